/* Uses the encoder as a program would. Each case prints its name and the bytes or the error, for test_c_encoder.py. */
#include <stdio.h>
#include <string.h>

#include "etcs.h"

static etcs_writer writer;
static uint8_t buffer[2000];

static void start(size_t size)
{
    memset(buffer, 0xA5, sizeof buffer); /* the encoder may not count on zeros */
    etcs_writer_init(&writer, buffer, size);
}

static void telegram_in(size_t size, uint8_t version)
{
    const etcs_BaliseTelegram header = {
        .Q_UPDOWN = 1, .M_VERSION = version, .M_MCOUNT = 255, .NID_C = 426, .NID_BG = 1, .Q_LINK = 1};
    start(size);
    etcs_write_BaliseTelegram(&writer, &header);
}

static void telegram(void)
{
    telegram_in(sizeof buffer, ETCS_VERSION_2_1);
}

static void message(uint8_t version)
{
    const etcs_GeneralMessage general = {.T_TRAIN = 100, .NID_LRBG = 1};
    start(sizeof buffer);
    etcs_write_GeneralMessage(&writer, version, &general);
}

static void show_filled(const char *name, etcs_fill fill)
{
    size_t size = 1, index;
    const etcs_status status = etcs_finish(&writer, fill, &size);
    printf("%s: ", name);
    if (status != ETCS_OK) {
        printf("%s %u %s", etcs_status_name(status), (unsigned)writer.error.bit, writer.error.variable);
    }
    for (index = 0; index < size; index++) {
        printf("%02X", (unsigned)buffer[index]);
    }
    putchar('\n');
}

static void show(const char *name)
{
    show_filled(name, ETCS_FILL_USUAL);
}

static void write_links(const etcs_Link *links, uint16_t count)
{
    const etcs_Linking linking = {.Q_DIR = 1, .Q_SCALE = 1, .links = {.items = links, .count = count}};
    etcs_write_Linking(&writer, &linking);
}

static void write_data(uint16_t nid_xuser, uint16_t bits)
{
    static const uint8_t ones[1100] = {0xFF};
    const etcs_ExternalData packet = {.Q_DIR = 1, .NID_XUSER = nid_xuser, .DATA = {ones, 3, bits}};
    etcs_write_ExternalData(&writer, &packet);
}

static const etcs_Link two_links[] = {{.D_LINK = 500, .NID_BG = 7}, {.D_LINK = 9, .NID_C = 3, .NID_BG = 8}};

static void frames(void)
{
    const etcs_LoopMessage loop = {.Q_UPDOWN = 1, .M_VERSION = ETCS_VERSION_2_1, .NID_C = 426, .NID_LOOP = 5};
    telegram(), show("short");
    telegram(), show_filled("long", ETCS_FILL_LONG);
    telegram(), show_filled("no fill", ETCS_FILL_NONE);
    telegram(), write_data(1, 120), show("just short");
    telegram(), write_data(1, 121), show("just long");
    telegram(), write_data(1, 121), show_filled("too long for short", ETCS_FILL_SHORT);
    telegram(), write_data(1, 740), show("longest");
    telegram(), write_data(1, 741), show("too long");
    start(8), etcs_write_LoopMessage(&writer, &loop), show("loop");
    message(ETCS_VERSION_2_1), show("radio");
    message(ETCS_VERSION_2_1), show_filled("radio with fill", ETCS_FILL_LONG);
    message(ETCS_VERSION_2_1), write_data(1, 8077), show("longest message");
    message(ETCS_VERSION_2_1), write_data(1, 8078), show("too long a message");
    telegram_in(27, ETCS_VERSION_2_1), show("exact room");
    telegram_in(26, ETCS_VERSION_2_1), show("no room for fill");
    telegram_in(4, ETCS_VERSION_2_1), show("no room for header");
    printf("past the room: %02X\n", (unsigned)buffer[4]);
}

static void values(void)
{
    static const etcs_Link many[33];
    etcs_ConditionalEmergencyStop stop = {.T_TRAIN = 100, .NID_LRBG = 1, .D_REF = -2};
    etcs_SessionManagement session = {.Q_DIR = 1, .NID_RADIO = 0x123456789FFFFFFFu};
    etcs_PlainText text = {.Q_DIR = 1, .X_TEXT = {(const uint8_t *)"Hi", 0, 2}};
    etcs_Link link = {.Q_NEWCOUNTRY = 1};

    telegram(), write_links(two_links, 2), show("links");
    telegram(), write_links(&link, 1), show("announced zero");
    link.Q_NEWCOUNTRY = 2;
    telegram(), write_links(&link, 1), show("announcer of 2");
    link = (etcs_Link){.NID_BG = 16384};
    telegram(), write_links(&link, 1), show("too large");
    link = (etcs_Link){.Q_LINKREACTION = 3};
    telegram(), write_links(&link, 1), write_links(many, 33), show("spare, and the first error sticks");
    message(ETCS_VERSION_2_1), write_links(many, 32), show("most links");
    message(ETCS_VERSION_2_1), write_links(many, 33), show("too many links");
    telegram(), write_links(many, 0), show("no link");
    telegram(), write_links(NULL, 1), show("no items");
    start(20), etcs_write_ConditionalEmergencyStop(&writer, ETCS_VERSION_2_1, &stop), show("negative");
    telegram(), etcs_write_SessionManagement(&writer, &session), show("64 bits");
    session.NID_RADIO = 0xA23456789FFFFFFFu;
    telegram(), etcs_write_SessionManagement(&writer, &session), show("no digit");
    telegram(), etcs_write_PlainText(&writer, &text), show("text");
    text.X_TEXT.count = 256;
    telegram(), etcs_write_PlainText(&writer, &text), show("too much text");
    text.NID_NTC = 5;
    telegram(), etcs_write_PlainText(&writer, &text), show("given but not sent");
}

static void places(void)
{
    const etcs_PositionReport report = {0};
    const etcs_ConditionalEmergencyStop stop = {0};
    const etcs_StaticSpeedProfileV1 old = {0};
    const etcs_GeneralMessage general = {0};
    etcs_UnknownPacket unknown = {.NID_PACKET = 222, .Q_DIR = 1};
    etcs_SessionAcknowledgement session = {.T_TRAIN = 100};

    telegram(), etcs_write_PositionReport(&writer, &report), show("wrong direction");
    telegram(), etcs_write_StaticSpeedProfileV1(&writer, &old), show("packet of another version");
    start(20), etcs_write_ConditionalEmergencyStop(&writer, ETCS_VERSION_1_0, &stop), show("message of another version");
    telegram_in(27, 64), show("no such version");
    telegram(), etcs_write_UnknownPacket(&writer, &unknown), show("unknown packet");
    telegram_in(27, 47), etcs_write_UnknownPacket(&writer, &unknown), show("unknown packet of a newer version");
    unknown.NID_PACKET = 255;
    telegram_in(27, 47), etcs_write_UnknownPacket(&writer, &unknown), show("packet 255");
    start(27), write_links(two_links, 2), show("no header");
    telegram(), etcs_write_GeneralMessage(&writer, ETCS_VERSION_2_1, &general), show("two headers");
    telegram(), etcs_write_Linking(&writer, NULL), show("null");
    telegram(), show("once"), show("twice");
    start(20), etcs_write_SessionAcknowledgement(&writer, ETCS_VERSION_3_0, &session), show("without LRBG");
    session.NID_LRBG = 1;
    start(20), etcs_write_SessionAcknowledgement(&writer, ETCS_VERSION_3_0, &session), show("with LRBG");
    start(20), etcs_write_SessionAcknowledgement(&writer, ETCS_VERSION_3_0, &session), write_data(1, 0), show("misread");
}

static void unknown_messages(void)
{
    static const uint8_t ones[] = {0xFF};
    etcs_UnknownMessage unknown = {.NID_MESSAGE = 99, .T_TRAIN = 100, .DATA = {ones, 0, 6}};
    start(20), etcs_write_UnknownMessage(&writer, 47, &unknown), show("unknown message of a newer version");
    start(20), etcs_write_UnknownMessage(&writer, ETCS_VERSION_2_1, &unknown), show("unknown message");
    start(20), etcs_write_UnknownMessage(&writer, 47, &unknown), write_data(1, 0), show("packet after opaque bits");
    unknown.DATA.count = 5;
    start(20), etcs_write_UnknownMessage(&writer, 47, &unknown), show("padding after opaque bits");
}

static void one_at_a_time(void)
{
    static const etcs_Region region = {1};
    const etcs_KvStep step = {.V_NVKVINT = 2, .M_NVKVINT = 3, .M_NVKVINT_P23 = 4};
    const etcs_KvStep steps[] = {step, step};
    const etcs_KrStep kr_step = {5, 6};
    etcs_KvSet set = {.Q_NVKVINTSET = 1};
    etcs_NationalValues national = {.regions = {.items = &region, .count = 1}};
    etcs_Linking linking = {.Q_DIR = 1, .Q_SCALE = 1};
    etcs_Link_list other = {0};
    uint8_t outer_bytes[40], inner_bytes[10];
    etcs_scratch outer, inner;

    telegram();
    etcs_scratch_init(&outer, outer_bytes, sizeof outer_bytes);
    etcs_append_Link(&writer, &outer, &linking.links, &two_links[0]);
    etcs_append_Link(&writer, &outer, &linking.links, &two_links[1]);
    etcs_write_Linking(&writer, &linking), show("appended links");

    telegram();
    etcs_append_Link(&writer, &outer, &other, &two_links[0]);
    etcs_append_Link(&writer, &outer, &linking.links, &two_links[0]), show("two lists at once");

    telegram();
    etcs_scratch_init(&inner, inner_bytes, 4);
    other = (etcs_Link_list){0};
    etcs_append_Link(&writer, &inner, &other, &two_links[0]), show("small scratch");

    telegram();
    etcs_scratch_init(&outer, outer_bytes, sizeof outer_bytes);
    etcs_scratch_init(&inner, inner_bytes, sizeof inner_bytes);
    etcs_append_KvStep(&writer, &inner, &set.steps, &step, set.Q_NVKVINTSET);
    etcs_append_KvStep(&writer, &inner, &set.steps, &step, set.Q_NVKVINTSET);
    etcs_append_KvSet(&writer, &outer, &national.kv_sets, &set);
    etcs_append_KrStep(&writer, &outer, &national.kr_steps, &kr_step);
    etcs_write_NationalValues(&writer, &national), show("nested, appended");

    set.steps = (etcs_KvStep_list){.items = steps, .count = 2};
    national.kv_sets = (etcs_KvSet_list){.items = &set, .count = 1};
    national.kr_steps = (etcs_KrStep_list){.items = &kr_step, .count = 1};
    telegram(), etcs_write_NationalValues(&writer, &national), show("nested arrays");
}

static void again(void)
{
    uint8_t received[27];
    size_t size;
    etcs_record record;
    etcs_packets packets;
    etcs_packet packet;
    etcs_Linking linking;
    etcs_Link link;

    telegram(), write_links(two_links, 2), etcs_finish(&writer, ETCS_FILL_USUAL, &size);
    memcpy(received, buffer, sizeof received);
    etcs_decode(received, size, ETCS_KIND_ANY, ETCS_DEFAULT_VERSION, &record, NULL);
    packets = etcs_packets_of(&record);
    etcs_next_packet(&packets, &packet);
    etcs_read_Linking(&packet, &linking);

    message(ETCS_VERSION_2_1), etcs_copy_packet(&writer, &packet), show("copied");
    message(ETCS_VERSION_1_0), etcs_copy_packet(&writer, &packet), show("copied to another version");
    start(40), etcs_write_TrainPositionReport(&writer, ETCS_VERSION_2_1, &(etcs_TrainPositionReport){0});
    etcs_copy_packet(&writer, &packet), show("copied to the other direction");
    linking.Q_SCALE = 2;
    telegram(), etcs_write_Linking(&writer, &linking), show("changed");
    linking.links.count = 3;
    telegram(), etcs_write_Linking(&writer, &linking), show("count raised");
    linking.links.count = 1;
    telegram(), etcs_write_Linking(&writer, &linking), show("count lowered");
    linking.links.count = 2;
    etcs_next_Link(&linking.links, &link);
    telegram(), etcs_write_Linking(&writer, &linking), show("walked");
}

/* What is being encoded lies in the buffer that is being written. */
static void in_place(void)
{
    const etcs_GeneralMessage general = {.T_TRAIN = 100, .NID_LRBG = 1};
    etcs_ExternalData external = {.Q_DIR = 1, .NID_XUSER = 1, .DATA = {buffer + 8, 0, 16}};
    size_t size;
    etcs_record record;
    etcs_packets packets;
    etcs_packet packet;
    etcs_Linking linking;
    etcs_scratch scratch;

    telegram(), write_links(two_links, 2), etcs_finish(&writer, ETCS_FILL_USUAL, &size);
    etcs_decode(buffer, size, ETCS_KIND_ANY, ETCS_DEFAULT_VERSION, &record, NULL);
    packets = etcs_packets_of(&record);
    etcs_next_packet(&packets, &packet);
    etcs_read_Linking(&packet, &linking);
    etcs_writer_init(&writer, buffer + 10, 40), etcs_write_GeneralMessage(&writer, ETCS_VERSION_2_1, &general);
    etcs_copy_packet(&writer, &packet), show("copied in place");
    telegram(), etcs_write_Linking(&writer, &linking), show("list in place");
    telegram(), etcs_write_ExternalData(&writer, &external), show("bits in place");

    linking.links = (etcs_Link_list){0};
    telegram(), etcs_scratch_init(&scratch, buffer + 4, 20);
    etcs_append_Link(&writer, &scratch, &linking.links, &two_links[0]), show("scratch in place");

    external.DATA = (etcs_bits){buffer + 27, 0, 5};
    telegram_in(27, ETCS_VERSION_2_1), buffer[27] = 0xFF;
    etcs_write_ExternalData(&writer, &external), show("bits just after the buffer");
}

int main(void)
{
    frames();
    values();
    places();
    unknown_messages();
    one_at_a_time();
    again();
    in_place();
    return 0;
}
