/* A program around etcs.h that speaks the protocol of `etcs fuzz`. Leave it out of your own product.
 * Written by `etcs export c`; do not edit.
 *
 *     cc -std=c99 -o tool etcs.c etcs_tool.c
 *     etcs fuzz -- ./tool                       a line of hex in, the fields of `--format flat` out
 *     etcs fuzz --encoder -- ./tool --encode    the other way round
 *
 * It uses nothing but the public API, so what is found here holds for the library. Unlike the library, it has static
 * buffers and does I/O.
 */
#include "etcs.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Not macros, which would replace a member that a user's definitions give the same name. */
enum {
    MAX_BITS = ETCS_MAX_BYTES * 8,
    END_OF_INFORMATION = 255, /* 7.4.2.39 */
    X_COUNT = 8,              /* M_VERSION is X in three bits, then Y in four (7.5.1.79) */
    Y_COUNT = 16,
    ANY = -1                  /* in place of a number that chooses a layout */
};

/* The fields of one record, in wire order. The decoder's half puts them here, and the encoder's half takes them. */

typedef struct {
    const char *name;
    uint64_t value; /* as sent, so a negative number is its two's complement */
    bool is_opaque; /* then it is `bits` and not `value` */
    etcs_bits bits;
} flat_field;

static struct {
    flat_field fields[MAX_BITS]; /* each takes a bit or more */
    size_t count;
    size_t next;         /* to take */
    const char *problem; /* the first thing that was wrong with the fields to take, or NULL */
    const char *culprit; /* the variable that it concerns */
    uint8_t characters[ETCS_MAX_BYTES];
    size_t characters_used;
} flat;

static void clear_fields(void)
{
    flat.count = 0;
    flat.next = 0;
    flat.problem = NULL;
    flat.characters_used = 0;
}

static void complain(const char *problem, const char *culprit)
{
    if (flat.problem == NULL) {
        flat.problem = problem;
        flat.culprit = culprit;
    }
}

static void put_field(flat_field field)
{
    if (flat.count < COUNT_OF(flat.fields)) {
        flat.fields[flat.count++] = field;
    } else {
        complain("too-many-fields", "");
    }
}

static void put(const char *name, uint64_t value)
{
    put_field((flat_field){.name = name, .value = value});
}

static void put_signed(const char *name, int64_t value, unsigned bits)
{
    put(name, (uint64_t)value & (UINT64_MAX >> (64u - bits)));
}

static void put_text(const char *counter, const char *name, const etcs_text *text)
{
    put(counter, text->count);
    for (uint16_t i = 0; i < text->count; i++) {
        put(name, etcs_text_at(text, i));
    }
}

static void put_bits(const char *name, const etcs_bits *bits)
{
    if (bits->count > 0) {
        put_field((flat_field){.name = name, .is_opaque = true, .bits = *bits});
    }
}

static bool next_is(const char *name)
{
    return flat.problem == NULL && flat.next < flat.count && strcmp(flat.fields[flat.next].name, name) == 0;
}

/* The next field, which has to be this variable. `top` guards the cast to its member; the library judges the rest. */
static uint64_t take(const char *name, uint64_t top)
{
    const flat_field *field = &flat.fields[flat.next];

    if (!next_is(name)) {
        complain("missing-field", name);
        return 0;
    }
    if (field->is_opaque || field->value > top) {
        complain(etcs_status_name(ETCS_ERROR_VALUE), name);
        return 0;
    }
    flat.next++;
    return field->value;
}

static int64_t take_signed(const char *name, unsigned bits)
{
    uint64_t top = UINT64_MAX >> (64u - bits);
    uint64_t value = take(name, top);

    return value > top / 2u ? -(int64_t)(top - value) - 1 : (int64_t)value; /* 7.3.2.7 */
}

/* The library derives lengths, so they may be wrong or left out. */
static uint16_t take_length(const char *name)
{
    return next_is(name) ? (uint16_t)take(name, UINT16_MAX) : 0u;
}

/* Whether to take one more element or character into an array of `room`, of which `used` are in use. */
static bool has_room(size_t used, size_t room, const char *counter)
{
    if (used >= room) {
        complain(etcs_status_name(ETCS_ERROR_VALUE), counter);
    }
    return flat.problem == NULL;
}

static etcs_text take_text(const char *counter, const char *name)
{
    etcs_text text = {.data = &flat.characters[flat.characters_used], .count = 0};
    uint64_t count = take(counter, UINT16_MAX);

    while (text.count < count && has_room(flat.characters_used, sizeof flat.characters, counter)) {
        flat.characters[flat.characters_used++] = (uint8_t)take(name, UINT8_MAX);
        text.count++;
    }
    return text;
}

static etcs_bits take_bits(const char *name)
{
    if (next_is(name) && flat.fields[flat.next].is_opaque) {
        return flat.fields[flat.next++].bits;
    }
    return (etcs_bits){.data = NULL, .count = 0};
}

/* For each layout, one function lists its fields and one writes them. `version` is the defined one that applies. */

typedef enum { TELEGRAM, MESSAGE, TRACK_PACKET, TRAIN_PACKET } layout_family;

typedef struct {
    layout_family family;
    int number;      /* NID_MESSAGE or NID_PACKET; for a telegram, Q_MEDIA */
    int application; /* NID_XUSER */
    uint8_t oldest;
    uint8_t newest;
    bool is_from_train;
    etcs_type type;
    bool (*list)(const void *record_or_packet, uint8_t version);
    void (*write)(etcs_writer *writer, uint8_t version);
} layout_entry;

static uint8_t radio_version = ETCS_DEFAULT_VERSION; /* of the message to write; it may be newer than any defined */
