/* Uses the decoder wrongly in ways that a caller can, for AddressSanitizer to watch. Prints "ok" at the end. */
#include "etcs.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

static unsigned sum;

static void read_speeds(const etcs_packet *packet)
{
    etcs_StaticSpeedProfile profile;
    etcs_SpeedSegment segment;
    etcs_CategorySpeed category;
    const bool is_read = etcs_read_StaticSpeedProfile(packet, &profile);
    assert(is_read == (packet->type == ETCS_TYPE_StaticSpeedProfile));
    assert(is_read || profile.segments.count == 0u);
    while (etcs_next_SpeedSegment(&profile.segments, &segment)) {
        while (etcs_next_CategorySpeed(&segment.categories, &category)) {
            sum += category.V_DIFF;
        }
    }
}

static void read_views(const etcs_packet *packet)
{
    etcs_PlainText text;
    etcs_ExternalData external;
    (void)etcs_read_PlainText(packet, &text);
    (void)etcs_read_ExternalData(packet, &external);
    for (uint16_t index = 0u; index < text.X_TEXT.count; index++) {
        sum += etcs_text_at(&text.X_TEXT, index);
    }
    for (uint16_t index = 0u; index < external.DATA.count; index++) {
        sum += etcs_bit_at(&external.DATA, index);
    }
    assert(etcs_text_at(&text.X_TEXT, text.X_TEXT.count) == 0u);
    assert(etcs_bit_at(&external.DATA, external.DATA.count) == 0u);
}

/* As its own type, and then with its type overwritten. */
static void read_as_anything(etcs_packet packet)
{
    const etcs_type types[] = {packet.type, ETCS_TYPE_StaticSpeedProfile, ETCS_TYPE_PlainText, ETCS_TYPE_ExternalData};
    for (size_t index = 0u; index < sizeof types / sizeof types[0]; index++) {
        packet.type = types[index];
        read_speeds(&packet);
        read_views(&packet);
    }
}

static unsigned read_packets(const etcs_record *record)
{
    etcs_packets packets = etcs_packets_of(record);
    etcs_packet packet;
    unsigned count = 0u;
    while (etcs_next_packet(&packets, &packet)) {
        read_as_anything(packet);
        count++;
    }
    read_as_anything(packet);
    return count;
}

/* The buffer has exactly its size, so that a read of one byte more is seen. */
static void try_size(const char *hex, size_t size, bool is_whole)
{
    uint8_t *data = malloc(size);
    etcs_record record;
    for (size_t index = 0u; index < size; index++) {
        unsigned byte = 0u;
        (void)sscanf(&hex[2u * index], "%2x", &byte);
        data[index] = (uint8_t)byte;
    }
    const bool is_valid = etcs_decode(data, size, ETCS_KIND_ANY, ETCS_DEFAULT_VERSION, &record, NULL) == ETCS_OK;
    assert(is_valid || !is_whole);
    assert((read_packets(&record) > 0u) == is_valid);
    for (unsigned round = 0u; is_valid && round < 20u; round++) {
        data[(size_t)rand() % size] = (uint8_t)rand(); /* the buffer is reused while the record is still read */
        (void)read_packets(&record);
    }
    free(data);
}

int main(void)
{
    char hex[2u * ETCS_MAX_BYTES + 1u];
    int digits;
    etcs_PlainText text;
    etcs_packet packet;
    assert(etcs_decode(NULL, 5u, ETCS_KIND_ANY, ETCS_DEFAULT_VERSION, NULL, NULL) == ETCS_ERROR_USAGE);
    assert(etcs_decode(NULL, 0u, (etcs_kind)9, ETCS_DEFAULT_VERSION, NULL, NULL) == ETCS_ERROR_USAGE);
    assert(etcs_decode(NULL, 0u, ETCS_KIND_ANY, 200u, NULL, NULL) == ETCS_ERROR_UNKNOWN_VERSION);
    assert(etcs_decode(NULL, 0u, ETCS_KIND_BALISE, ETCS_DEFAULT_VERSION, NULL, NULL) == ETCS_ERROR_TRUNCATED);
    assert(read_packets(NULL) == 0u);
    assert(!etcs_next_packet(NULL, &packet));
    assert(!etcs_read_PlainText(NULL, &text) && !etcs_read_PlainText(&packet, NULL));
    while (scanf(" %2046s", hex) == 1) {
        for (digits = 0; hex[digits] != '\0'; digits += 2) {
            try_size(hex, (size_t)digits / 2u + 1u, hex[digits + 2] == '\0');
        }
    }
    puts("ok");
    return 0;
}
