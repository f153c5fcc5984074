/* Reads a balise telegram, lists its static speed profile, and writes it again with no speed above a limit.
 *
 *     etcs export c --packet 27 -o out
 *     cc -std=c99 -Iout examples/slow_down.c out/etcs.c -o slow_down
 *     ./slow_down HEX KM/H
 */
#include <stdio.h>
#include <stdlib.h>

#include "etcs.h"

#define TELEGRAM_BYTES 104u
#define KMH_PER_STEP 5u     /* of V_STATIC and V_DIFF */
#define END_OF_PROFILE 127u /* a special value of V_STATIC (7.5.1.171) */
#define MOST_ELEMENTS 32u   /* one before N_ITER, and up to 31 after it */

static int fail(const char *step, const etcs_error *error)
{
    fprintf(stderr, "%s: %s at bit %u %s\n", step, etcs_status_name(error->code), (unsigned)error->bit, error->variable);
    return EXIT_FAILURE;
}

static uint8_t limited(uint8_t speed, unsigned long limit)
{
    return speed > limit ? (uint8_t)limit : speed;
}

/* The segments go into an array. Their categories are packed one at a time, which saves an array for each segment. */
static void write_slower(etcs_writer *writer, etcs_StaticSpeedProfile profile, unsigned long limit)
{
    etcs_SpeedSegment segments[MOST_ELEMENTS];
    uint8_t packed[TELEGRAM_BYTES];
    etcs_scratch scratch;
    unsigned count;

    etcs_scratch_init(&scratch, packed, sizeof packed);
    for (count = 0; count < MOST_ELEMENTS && etcs_next_SpeedSegment(&profile.segments, &segments[count]); count++) {
        etcs_SpeedSegment *segment = &segments[count];
        etcs_CategorySpeed_list slower = {0};
        etcs_CategorySpeed category;

        if (segment->V_STATIC == END_OF_PROFILE) {
            printf("D_STATIC %u: end\n", (unsigned)segment->D_STATIC);
        } else {
            printf("D_STATIC %u: %u km/h\n", (unsigned)segment->D_STATIC, segment->V_STATIC * KMH_PER_STEP);
            segment->V_STATIC = limited(segment->V_STATIC, limit);
        }
        while (etcs_next_CategorySpeed(&segment->categories, &category)) {
            printf("  for a category: %u km/h\n", category.V_DIFF * KMH_PER_STEP);
            category.V_DIFF = limited(category.V_DIFF, limit);
            etcs_append_CategorySpeed(writer, &scratch, &slower, &category);
        }
        segment->categories = slower;
    }
    profile.segments.items = segments;
    etcs_write_StaticSpeedProfile(writer, &profile);
}

int main(int argc, char **argv)
{
    uint8_t in[TELEGRAM_BYTES], out[TELEGRAM_BYTES];
    size_t size = 0, index;
    const char *hex;
    unsigned byte;
    int digits;
    etcs_error error;
    etcs_record record;
    etcs_BaliseTelegram header;
    etcs_packets packets;
    etcs_packet packet;
    etcs_writer writer;

    if (argc != 3) {
        fputs("usage: slow_down HEX KM/H\n", stderr);
        return EXIT_FAILURE;
    }
    for (hex = argv[1]; size < sizeof in && sscanf(hex, "%2x%n", &byte, &digits) == 1; hex += digits) {
        in[size++] = (uint8_t)byte;
    }
    if (*hex != '\0') {
        fputs("expected up to 104 bytes in hex\n", stderr);
        return EXIT_FAILURE;
    }
    if (etcs_decode(in, size, ETCS_KIND_BALISE, ETCS_DEFAULT_VERSION, &record, &error) != ETCS_OK) {
        return fail("decoding", &error);
    }

    etcs_read_BaliseTelegram(&record, &header);
    etcs_writer_init(&writer, out, sizeof out);
    etcs_write_BaliseTelegram(&writer, &header);
    packets = etcs_packets_of(&record);
    while (etcs_next_packet(&packets, &packet)) {
        etcs_StaticSpeedProfile profile;
        if (etcs_read_StaticSpeedProfile(&packet, &profile)) {
            write_slower(&writer, profile, strtoul(argv[2], NULL, 10) / KMH_PER_STEP);
        } else if (packet.number == 27u) {
            fputs("packet 27 has another layout in version 1, which this example leaves out\n", stderr);
            return EXIT_FAILURE;
        } else {
            etcs_copy_packet(&writer, &packet);
        }
    }
    if (etcs_finish(&writer, ETCS_FILL_USUAL, &size) != ETCS_OK) {
        return fail("encoding", &writer.error);
    }

    for (index = 0; index < size; index++) {
        printf("%02X", (unsigned)out[index]);
    }
    putchar('\n');
    return EXIT_SUCCESS;
}
