/* A libFuzzer harness for the output of `etcs export c`; run_export.py builds it.
 *
 * Any bits are refused with a complete error, or else can be read to the last variable and written again to the same
 * bits. The first byte of an input chooses the kind and the version for radio, and the rest is the data.
 */
#define main main_of_the_tool /* for its functions that list and write every layout */
#include "etcs_tool.c"
#undef main

#define KIND_COUNT 4u

#define REQUIRE(promise)                                          \
    do {                                                          \
        if (!(promise)) {                                         \
            fprintf(stderr, "broken promise: %s\n", #promise);    \
            abort();                                              \
        }                                                         \
    } while (0)

static bool begin_alike(const uint8_t *one, const uint8_t *other, size_t bits)
{
    size_t whole = bits / 8u;
    unsigned unused = 8u - bits % 8u;

    return memcmp(one, other, whole) == 0 && (unused == 8u || one[whole] >> unused == other[whole] >> unused);
}

int LLVMFuzzerTestOneInput(const uint8_t *input, size_t input_size)
{
    static uint8_t written[ETCS_MAX_BYTES];
    etcs_record record, again;
    etcs_error error;
    etcs_writer writer;

    if (input_size == 0) {
        return 0;
    }
    const uint8_t *data = input + 1;
    size_t size = input_size - 1u;
    etcs_kind kind = (etcs_kind)(input[0] % KIND_COUNT);
    radio_version = input[0] / KIND_COUNT;

    etcs_status status = etcs_decode(data, size, kind, radio_version, &record, &error);
    REQUIRE(status == error.code);
    if (status != ETCS_OK) {
        REQUIRE(error.variable != NULL);
        REQUIRE(error.bit <= size * 8u);
        return 0;
    }
    REQUIRE(list_record(&record));

    etcs_writer_init(&writer, written, sizeof written);
    size_t written_size = write_record(&writer);
    REQUIRE(flat.problem == NULL);
    REQUIRE(writer.error.code == ETCS_OK);
    REQUIRE(etcs_decode(written, written_size, record.kind, radio_version, &again, NULL) == ETCS_OK);
    REQUIRE(again.end_bit == record.end_bit);
    REQUIRE(begin_alike(written, data, record.end_bit));

    /* With one byte less the encoder has to refuse, and the sanitizer sees if it writes on. */
    uint8_t *tight = malloc(written_size - 1u);
    REQUIRE(list_record(&record));
    etcs_writer_init(&writer, tight, written_size - 1u);
    write_record(&writer);
    REQUIRE(writer.error.code == ETCS_ERROR_NO_ROOM);
    free(tight);
    return 0;
}
