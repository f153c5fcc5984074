/* Writing bits
 *
 * The first fault sticks, and nothing is written after it, so that the rows of a layout need no branch for errors. */

#define ETCS_SHORT_BITS 210u /* SUBSET-036 4.3.1.2 */
#define ETCS_MOST_BITS (ETCS_MAX_BYTES * 8u)

static bool etcs_is_writing(const etcs_writer *writer)
{
    return writer->error.code == ETCS_OK;
}

static void etcs_refuse_at(etcs_writer *writer, etcs_status code, uint16_t bit, const char *variable)
{
    if (etcs_is_writing(writer)) {
        writer->error.code = code;
        writer->error.bit = bit;
        writer->error.variable = variable;
    }
}

static void etcs_refuse(etcs_writer *writer, etcs_status code, const char *variable)
{
    etcs_refuse_at(writer, code, writer->bit, variable);
}

static etcs_status etcs_status_of(const etcs_writer *writer)
{
    return writer == NULL ? ETCS_ERROR_USAGE : writer->error.code;
}

/* Whether a public function can go on with this argument. */
static bool etcs_can_write(etcs_writer *writer, const void *argument)
{
    if (writer != NULL && (argument == NULL || writer->is_finished)) {
        etcs_refuse(writer, ETCS_ERROR_USAGE, "");
    }
    return etcs_status_of(writer) == ETCS_OK;
}

static uint16_t etcs_room_in(const uint8_t *data, size_t size)
{
    if (data == NULL) {
        return 0u;
    }
    return (uint16_t)(size < ETCS_MAX_BYTES ? size * 8u : ETCS_MOST_BITS);
}

/* Whether any of these bytes lie in the writer's buffer, where they would be overwritten before they are read.
 * C does not order pointers into different objects, so their addresses are compared. */
static bool etcs_is_in_buffer(const etcs_writer *writer, const uint8_t *data, unsigned first_byte, uint32_t size)
{
    const uintptr_t first = (uintptr_t)data + first_byte;
    return size > 0u && (first - writer->first < writer->size || writer->first - first < size);
}

/* Sets 1 to 32 bits, the highest first (7.3.2.10), and keeps those around them. */
static void etcs_store(uint8_t *data, uint16_t bit, uint32_t value, uint8_t bits)
{
    unsigned at = bit;
    unsigned left = bits;
    while (left > 0u) {
        const unsigned in_byte = 8u - at % 8u;
        const unsigned taken = left < in_byte ? left : in_byte;
        const unsigned shift = in_byte - taken;
        const unsigned mask = ((1u << taken) - 1u) << shift;
        const unsigned part = (unsigned)((value >> (left - taken)) & 0xFFu) << shift;
        data[at / 8u] = (uint8_t)((data[at / 8u] & ~mask) | (part & mask));
        at += taken;
        left -= taken;
    }
}

/* The limit of the language is tested first, since a larger buffer would not help against it. */
static bool etcs_can_take(etcs_writer *writer, uint32_t bits, const char *variable)
{
    const uint32_t end = writer->bit + bits;
    if (writer->kind != ETCS_KIND_RADIO && end > ETCS_LONG_BITS) {
        etcs_refuse(writer, ETCS_ERROR_TELEGRAM_LENGTH, variable);
    } else if (end > ETCS_MOST_BITS) {
        etcs_refuse(writer, ETCS_ERROR_MESSAGE_LENGTH, variable);
    } else if (end > writer->room) {
        etcs_refuse(writer, ETCS_ERROR_NO_ROOM, variable);
    }
    return etcs_is_writing(writer);
}

static void etcs_put(etcs_writer *writer, uint32_t value, uint8_t bits, const char *variable)
{
    if (bits < 32u && (value >> bits) != 0u) {
        etcs_refuse(writer, ETCS_ERROR_VALUE, variable);
    } else if (etcs_can_take(writer, bits, variable)) {
        etcs_store(writer->data, writer->bit, value, bits);
        writer->bit = (uint16_t)(writer->bit + bits);
    }
}

/* For a member of 64 bits. Its variable may be narrower than 33 in some versions. */
static void etcs_put_wide(etcs_writer *writer, uint64_t value, uint8_t bits, const char *variable)
{
    if (bits < 64u && (value >> bits) != 0u) {
        etcs_refuse(writer, ETCS_ERROR_VALUE, variable);
    } else if (bits <= 32u) {
        etcs_put(writer, (uint32_t)value, bits, variable);
    } else if (etcs_can_take(writer, bits, variable)) {
        etcs_put(writer, (uint32_t)(value >> 32u), (uint8_t)(bits - 32u), variable);
        etcs_put(writer, (uint32_t)value, 32u, variable);
    }
}

/* Two's complement (7.3.2.7). Adding half the range moves exactly the values that fit to 0 and up. */
static void etcs_put_signed(etcs_writer *writer, int32_t value, uint8_t bits, const char *variable)
{
    const uint32_t half = (uint32_t)1u << (bits - 1u);
    etcs_put(writer, ((uint32_t)value + half) ^ half, bits, variable);
}

static void etcs_put_wide_signed(etcs_writer *writer, int64_t value, uint8_t bits, const char *variable)
{
    const uint64_t half = (uint64_t)1u << (bits - 1u);
    etcs_put_wide(writer, ((uint64_t)value + half) ^ half, bits, variable);
}

/* About the variable that was just written. */
static void etcs_refuse_spare(etcs_writer *writer, bool is_spare, uint8_t bits, const char *variable)
{
    if (is_spare) {
        etcs_refuse_at(writer, ETCS_ERROR_SPARE_VALUE, (uint16_t)(writer->bit - bits), variable);
    }
}

/* About a member whose condition does not hold. */
static void etcs_refuse_given(etcs_writer *writer, bool is_given, const char *variable)
{
    if (is_given) {
        etcs_refuse(writer, ETCS_ERROR_VALUE, variable);
    }
}

static uint8_t etcs_source_bit(const uint8_t *data, uint32_t bit)
{
    return (uint8_t)(((unsigned)data[bit / 8u] >> (7u - bit % 8u)) & 1u);
}

static void etcs_put_run(etcs_writer *writer, const uint8_t *data, uint16_t bit, uint32_t count, const char *variable)
{
    const uint32_t size = (bit % 8u + count + 7u) / 8u;
    if (count > 0u && (data == NULL || etcs_is_in_buffer(writer, data, bit / 8u, size))) {
        etcs_refuse(writer, ETCS_ERROR_USAGE, variable);
    } else if (etcs_can_take(writer, count, variable)) {
        for (uint32_t index = 0u; index < count; index++) {
            etcs_put(writer, etcs_source_bit(data, bit + index), 1u, variable);
        }
    }
}

static void etcs_put_text(etcs_writer *writer, const etcs_text *text, const char *variable)
{
    etcs_put_run(writer, text->data, text->bit, (uint32_t)text->count * 8u, variable);
}

/* Whether a list without `items` can still give `count` elements. `held` is how many were decoded or appended. */
static bool etcs_is_whole_view(const etcs_writer *writer, const etcs_cursor *at, uint16_t index, uint16_t count,
                               uint16_t held)
{
    return at->data != NULL && index == 0u && count <= held && !etcs_is_in_buffer(writer, at->data, 0u, at->size);
}

/* `least` is 1 where one element stands before the counter, which does not count it (7.3.3.6). */
static bool etcs_begin_list(etcs_writer *writer, bool is_whole, uint16_t count, uint8_t least, uint8_t bits,
                            const char *counter)
{
    if (count > 0u && !is_whole) {
        etcs_refuse(writer, ETCS_ERROR_USAGE, counter);
    } else if (count < least || ((uint32_t)count - least) >> bits != 0u) {
        etcs_refuse(writer, ETCS_ERROR_VALUE, counter);
    }
    return etcs_is_writing(writer);
}

/* Makes `part` a writer for one more element of the list at `at`, which must be new or the last in the scratch. */
static bool etcs_begin_element(etcs_writer *writer, etcs_writer *part, const etcs_scratch *scratch, bool has_items,
                               uint16_t count, const etcs_cursor *at)
{
    const bool is_last = at->data == scratch->data && at->bit == scratch->list_bit && count == scratch->list_count;
    const bool is_in_buffer = etcs_is_in_buffer(writer, scratch->data, 0u, scratch->room / 8u);
    if (writer->type == ETCS_TYPE_NONE || has_items || (count > 0u && !is_last) || is_in_buffer) {
        etcs_refuse(writer, ETCS_ERROR_USAGE, "");
    }
    *part = *writer;
    part->kind = ETCS_KIND_RADIO; /* which has the higher limit: a scratch may hold the lists of many packets */
    part->data = scratch->data;
    part->room = scratch->room;
    part->bit = scratch->bit;
    return etcs_is_writing(writer);
}

static void etcs_end_element(etcs_writer *writer, const etcs_writer *part, etcs_scratch *scratch, uint16_t *count,
                             etcs_cursor *at)
{
    writer->error = part->error;
    if (etcs_is_writing(writer)) {
        if (*count == 0u) {
            scratch->list_bit = scratch->bit;
        }
        (*count)++;
        scratch->list_count = *count;
        scratch->bit = part->bit;
        at->data = scratch->data;
        at->size = (uint16_t)((scratch->bit + 7u) / 8u);
        at->bit = scratch->list_bit;
        at->version = writer->version;
    }
}

static void etcs_begin_record(etcs_writer *writer, etcs_type type, etcs_kind kind, uint8_t m_version)
{
    if (writer->type != ETCS_TYPE_NONE) {
        etcs_refuse(writer, ETCS_ERROR_USAGE, "");
    }
    writer->type = type;
    writer->kind = kind;
    writer->m_version = m_version;
    writer->version = etcs_system_of(m_version);
    writer->takes_packets = true;
    if (writer->version == 0u) {
        const uint16_t bit = (uint16_t)(kind == ETCS_KIND_RADIO ? 0u : ETCS_M_VERSION_BIT);
        etcs_refuse_at(writer, ETCS_ERROR_UNKNOWN_VERSION, bit, "M_VERSION");
    }
}

static void etcs_begin_message(etcs_writer *writer, etcs_type type, bool is_from_train, uint8_t number,
                               uint8_t m_version)
{
    etcs_begin_record(writer, type, ETCS_KIND_RADIO, m_version);
    writer->is_from_train = is_from_train;
    if (etcs_is_writing(writer)) {
        const etcs_type defined = etcs_message_type(writer->version, number);
        if (defined != type) {
            const etcs_status code = defined == ETCS_TYPE_NONE ? ETCS_ERROR_NOT_EXPORTED : ETCS_ERROR_UNKNOWN_MESSAGE;
            etcs_refuse(writer, code, "NID_MESSAGE");
        }
    }
}

/* After opaque bits, which reach to the end of a message: a packet or padding would be read as a part of them. */
static void etcs_close_message(etcs_writer *writer, const char *variable)
{
    writer->takes_packets = false;
    if (writer->bit % 8u != 0u) {
        etcs_refuse(writer, ETCS_ERROR_VALUE, variable);
    }
}

/* Whether a decoder would read this number here as this type. */
static bool etcs_begin_packet(etcs_writer *writer, etcs_type type, bool is_from_train, uint8_t number,
                              uint16_t nid_xuser)
{
    if (writer->type == ETCS_TYPE_NONE) {
        etcs_refuse(writer, ETCS_ERROR_USAGE, "");
    } else if (!writer->takes_packets || is_from_train != writer->is_from_train || number == ETCS_END_OF_INFORMATION) {
        etcs_refuse(writer, ETCS_ERROR_PACKET_NOT_ALLOWED, "NID_PACKET");
    } else if (etcs_packet_type(writer->version, is_from_train, number, nid_xuser) != type) {
        etcs_refuse(writer, ETCS_ERROR_UNKNOWN_PACKET, "NID_PACKET");
    }
    return etcs_is_writing(writer);
}

/* Fills in L_PACKET, which can state more bits than any message has. */
static void etcs_end_packet(etcs_writer *writer, uint16_t start)
{
    if (etcs_is_writing(writer)) {
        const uint16_t at = (uint16_t)(start + etcs_header_bits(writer->is_from_train) - ETCS_L_PACKET_BITS);
        etcs_store(writer->data, at, (uint32_t)writer->bit - start, ETCS_L_PACKET_BITS);
    }
}

/* Zeros up to a whole byte (8.4.4.5). The room is whole bytes, so they always fit. */
static void etcs_pad(etcs_writer *writer)
{
    if (etcs_is_writing(writer) && writer->bit % 8u != 0u) {
        const uint8_t bits = (uint8_t)(8u - writer->bit % 8u);
        etcs_store(writer->data, writer->bit, 0u, bits);
        writer->bit = (uint16_t)(writer->bit + bits);
    }
}

static void etcs_finish_telegram(etcs_writer *writer, etcs_fill fill)
{
    uint16_t end;
    etcs_put(writer, ETCS_END_OF_INFORMATION, ETCS_NUMBER_BITS, "NID_PACKET");
    end = writer->bit;
    if (fill == ETCS_FILL_SHORT) {
        end = ETCS_SHORT_BITS;
    } else if (fill == ETCS_FILL_LONG) {
        end = ETCS_LONG_BITS;
    } else if (fill == ETCS_FILL_USUAL && writer->kind == ETCS_KIND_BALISE) {
        end = writer->bit <= ETCS_SHORT_BITS ? ETCS_SHORT_BITS : ETCS_LONG_BITS;
    } else if (fill != ETCS_FILL_USUAL && fill != ETCS_FILL_NONE) {
        etcs_refuse(writer, ETCS_ERROR_USAGE, "");
    }
    if (writer->bit > end) {
        etcs_refuse_at(writer, ETCS_ERROR_TELEGRAM_LENGTH, end, "");
    }
    while (etcs_is_writing(writer) && writer->bit < end) {
        etcs_put(writer, 1u, 1u, "");
    }
    etcs_pad(writer);
}

static void etcs_finish_message(etcs_writer *writer, etcs_fill fill)
{
    if (fill != ETCS_FILL_USUAL && fill != ETCS_FILL_NONE) {
        etcs_refuse(writer, ETCS_ERROR_USAGE, "");
    }
    etcs_pad(writer);
    if (etcs_is_writing(writer)) {
        const uint16_t length = (uint16_t)(writer->bit / 8u);
        etcs_store(writer->data, ETCS_NUMBER_BITS, length, ETCS_L_MESSAGE_BITS); /* 8.4.4.6.1, 8.4.4.7.1 */
        if (etcs_held_by_length(writer->type, length) != writer->by_length) {
            etcs_refuse_at(writer, ETCS_ERROR_MESSAGE_LENGTH, ETCS_NUMBER_BITS, "L_MESSAGE"); /* it would be misread */
        }
    }
}

void etcs_writer_init(etcs_writer *writer, uint8_t *data, size_t size)
{
    if (writer != NULL) {
        writer->error.code = data == NULL ? ETCS_ERROR_USAGE : ETCS_OK;
        writer->error.bit = 0u;
        writer->error.variable = "";
        writer->data = data;
        writer->room = etcs_room_in(data, size);
        writer->bit = 0u;
        writer->first = (uintptr_t)data;
        writer->size = (uint16_t)(writer->room / 8u);
        writer->by_length = 0u;
        writer->type = ETCS_TYPE_NONE;
        writer->kind = ETCS_KIND_ANY;
        writer->m_version = 0u;
        writer->version = 0u;
        writer->is_from_train = false;
        writer->takes_packets = false;
        writer->is_finished = false;
    }
}

void etcs_scratch_init(etcs_scratch *scratch, uint8_t *data, size_t size)
{
    if (scratch != NULL) {
        scratch->data = data;
        scratch->room = etcs_room_in(data, size);
        scratch->bit = 0u;
        scratch->list_bit = 0u;
        scratch->list_count = 0u;
    }
}

etcs_status etcs_copy_packet(etcs_writer *writer, const etcs_packet *packet)
{
    if (etcs_can_write(writer, packet) && etcs_can_write(writer, packet->at.data)) {
        etcs_packet here;
        etcs_identify_packet(&packet->at, writer->is_from_train, &here);
        if (writer->type == ETCS_TYPE_NONE || etcs_is_in_buffer(writer, packet->at.data, 0u, packet->at.size)) {
            etcs_refuse(writer, ETCS_ERROR_USAGE, "");
        } else if (!writer->takes_packets || here.type != packet->type) { /* no type is of both directions */
            etcs_refuse(writer, ETCS_ERROR_PACKET_NOT_ALLOWED, "NID_PACKET");
        } else if (packet->at.version != writer->version) { /* widths and spare values may differ */
            etcs_refuse(writer, ETCS_ERROR_UNKNOWN_PACKET, "NID_PACKET");
        }
        etcs_put_run(writer, packet->at.data, packet->bit, packet->length, "");
    }
    return etcs_status_of(writer);
}

etcs_status etcs_finish(etcs_writer *writer, etcs_fill fill, size_t *size)
{
    if (size != NULL) {
        *size = 0u;
    }
    if (etcs_can_write(writer, size)) {
        if (writer->type == ETCS_TYPE_NONE) {
            etcs_refuse(writer, ETCS_ERROR_USAGE, "");
        } else if (writer->kind == ETCS_KIND_RADIO) {
            etcs_finish_message(writer, fill);
        } else {
            etcs_finish_telegram(writer, fill);
        }
        writer->is_finished = true;
        if (etcs_is_writing(writer)) {
            const size_t bytes = writer->bit / 8u;
            if (etcs_decode(writer->data, bytes, writer->kind, writer->m_version, NULL, &writer->error) == ETCS_OK) {
                *size = bytes;
            }
        }
    }
    return etcs_status_of(writer);
}
