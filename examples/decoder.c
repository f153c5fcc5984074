/* A small decoder for three radio messages, speaking the line protocol of `etcs fuzz`.
 * It has one planted bug; docs/fuzzing.md finds it. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

static uint8_t data[1024];
static size_t size, position;
static char fields[2048];
static const char *error;

static uint32_t read_field(const char *name, int bits) {
    uint32_t value = 0;
    if (position + bits > size * 8) {
        error = "truncated";
        return 0;
    }
    for (int i = 0; i < bits; i++, position++)
        value = value << 1 | (data[position / 8] >> (7 - position % 8) & 1);
    size_t used = strlen(fields);
    snprintf(fields + used, sizeof fields - used, "%s[\"%s\", %d]", used ? ", " : "", name, value);
    return value;
}

static void decode(void) {
    uint32_t message = read_field("NID_MESSAGE", 8);
    if (message != 15 && message != 16 && message != 18) error = "unknown message";
    if (read_field("L_MESSAGE", 10) != size) error = "wrong L_MESSAGE";
    read_field("T_TRAIN", 32);
    read_field("M_ACK", 1);
    read_field("NID_LRBG", 24);
    read_field("NID_EM", 4);
    if (message == 15) {
        if (read_field("Q_SCALE", 2) == 3) error = "spare Q_SCALE";
        read_field("D_REF", 16);
        if (read_field("Q_DIR", 2) == 3) error = "spare Q_DIR";
        read_field("D_EMERGENCYSTOP", 15);
    }
    if (size * 8 - position >= 8) error = "data after the end";
}

int main(void) {
    char line[2 * sizeof data + 2];
    while (fgets(line, sizeof line, stdin)) {
        size = position = 0;
        fields[0] = '\0';
        error = NULL;
        while (size < sizeof data && sscanf(line + 2 * size, "%2hhx", &data[size]) == 1) size++;
        decode();
        if (error)
            printf("{\"error\": \"%s\"}\n", error);
        else
            printf("{\"fields\": [%s]}\n", fields);
        fflush(stdout);
    }
    return 0;
}
