/* Telegrams and messages */

#define ETCS_UP_LINK 0x80u         /* Q_UPDOWN, in the first byte of a telegram (8.4.2.1, 8.4.3.1) */
#define ETCS_M_VERSION_MASK 0x7Fu  /* the rest of that byte */
#define ETCS_M_VERSION_BIT 1u
#define ETCS_Q_MEDIA_BIT 8u
#define ETCS_SHORT_BYTES 27u       /* SUBSET-036 4.3.1.2 */
#define ETCS_LONG_BYTES 104u
#define ETCS_LONG_BITS 830u
#define ETCS_MOST_PADDING 7u       /* bits, up to a whole byte (8.4.4.5) */

/* The bits of a packet up to and including L_PACKET (7.3.3.2). Only packets from the track have Q_DIR. */
static unsigned etcs_header_bits(bool is_from_train)
{
    return ETCS_NUMBER_BITS + (is_from_train ? 0u : 2u) + ETCS_L_PACKET_BITS;
}

static inline unsigned etcs_l_packet_at(const etcs_cursor *at, unsigned start, bool is_from_train)
{
    return (unsigned)etcs_peek(at, start + etcs_header_bits(is_from_train) - ETCS_L_PACKET_BITS, ETCS_L_PACKET_BITS);
}

static inline uint8_t etcs_number_at(const etcs_cursor *at, unsigned start)
{
    return (uint8_t)etcs_peek(at, start, ETCS_NUMBER_BITS);
}

static inline bool etcs_has_number_at(const etcs_cursor *at, unsigned start)
{
    return start + ETCS_NUMBER_BITS <= etcs_end_of(at);
}

static bool etcs_is_unknown_packet(etcs_type type)
{
    return type == ETCS_TYPE_UnknownPacket || type == ETCS_TYPE_UnknownTrainPacket;
}

/* The type and the stated length of the packet at the cursor. */
static ETCS_HOT void etcs_identify_packet(const etcs_cursor *at, bool is_from_train, etcs_packet *packet)
{
    uint16_t nid_xuser = 0u;
    packet->at = *at;
    packet->bit = at->bit;
    packet->number = etcs_number_at(at, at->bit);
    if (packet->number == ETCS_EXTERNAL_DATA) {
        nid_xuser = (uint16_t)etcs_peek(at, at->bit + etcs_header_bits(is_from_train), ETCS_NID_XUSER_BITS);
    }
    packet->type = etcs_packet_type(at->version, is_from_train, packet->number, nid_xuser);
    packet->length = etcs_unstated_length(packet->type);
    if (packet->length == 0u) {
        packet->length = (uint16_t)etcs_l_packet_at(at, at->bit, is_from_train);
    }
}

static bool etcs_are_all(const etcs_cursor *at, unsigned first, unsigned end, uint32_t value)
{
    for (unsigned bit = first; bit < end; bit++) {
        if (etcs_peek(at, bit, 1u) != value) {
            return false;
        }
    }
    return true;
}

/* Whether the L_PACKETs from here lead over known packets to a proper end. It only decides which fault is named. */
static bool etcs_is_packet_start(const etcs_checker *c, unsigned start)
{
    const unsigned end = etcs_end_of(&c->at);
    const unsigned header = etcs_header_bits(c->is_from_train);
    unsigned bit = start;
    while (etcs_has_number_at(&c->at, bit)) {
        const uint8_t number = etcs_number_at(&c->at, bit);
        const unsigned length = etcs_l_packet_at(&c->at, bit, c->is_from_train);
        if (number == ETCS_END_OF_INFORMATION) {
            return !c->is_radio && etcs_are_all(&c->at, bit, end - ETCS_MOST_PADDING, 1u);
        }
        if (bit + header > end || length < header ||
            etcs_is_unknown_packet(etcs_packet_type(c->at.version, c->is_from_train, number, 0u))) {
            return false;
        }
        bit += length;
    }
    return c->is_radio && bit <= end;
}

static void etcs_check_packet(etcs_checker *c)
{
    const unsigned header = etcs_header_bits(c->is_from_train);
    etcs_packet packet;
    etcs_identify_packet(&c->at, c->is_from_train, &packet);
    if (packet.type == ETCS_TYPE_NONE) {
        etcs_fail(c, ETCS_ERROR_NOT_EXPORTED, packet.bit, "NID_PACKET");
        return;
    }
    if (etcs_is_unknown_packet(packet.type)) {
        c->has_unknown = true;
        if (!c->ignores_unknown) {
            etcs_fail(c, ETCS_ERROR_UNKNOWN_PACKET, packet.bit, "NID_PACKET");
            return;
        }
    }
    c->stated_end = (unsigned)packet.bit + packet.length;
    etcs_check_rows(c, packet.type);
    if (c->error.code == ETCS_ERROR_TRUNCATED && packet.length >= header && etcs_is_packet_start(c, c->stated_end)) {
        c->error.code = ETCS_OK; /* the data is whole, and it is this packet that overruns its length */
    } else if (c->at.bit == c->stated_end) {
        return;
    }
    etcs_fail(c, ETCS_ERROR_PACKET_LENGTH, packet.bit + header - ETCS_L_PACKET_BITS, "L_PACKET");
}

static void etcs_check_telegram(etcs_checker *c, size_t size, etcs_record *record)
{
    const uint8_t m_version = (uint8_t)(etcs_number_at(&c->at, 0u) & ETCS_M_VERSION_MASK);
    const uint8_t system = etcs_system_of(m_version);
    const bool is_from_loop = etcs_peek(&c->at, ETCS_Q_MEDIA_BIT, 1u) == 1u;
    record->type = etcs_telegram_type(record->kind);
    record->version = m_version;
    if (record->type == ETCS_TYPE_NONE) {
        etcs_fail(c, ETCS_ERROR_NOT_EXPORTED, ETCS_Q_MEDIA_BIT, "Q_MEDIA");
        return;
    }
    c->at.version = system;
    c->ignores_unknown = system != m_version;
    etcs_check_rows(c, record->type);
    if (system == 0u) {
        etcs_fail(c, ETCS_ERROR_UNKNOWN_VERSION, ETCS_M_VERSION_BIT, "M_VERSION");
    }
    if (is_from_loop != (record->kind == ETCS_KIND_LOOP)) {
        etcs_fail(c, ETCS_ERROR_HEADER, ETCS_Q_MEDIA_BIT, "Q_MEDIA");
    }
    record->first_bit = c->at.bit;
    while (c->error.code == ETCS_OK && etcs_number_at(&c->at, c->at.bit) != ETCS_END_OF_INFORMATION) {
        if (etcs_has_number_at(&c->at, c->at.bit)) {
            etcs_check_packet(c);
        } else {
            etcs_fail(c, ETCS_ERROR_NO_END_PACKET, c->at.bit, "");
        }
    }
    record->end_bit = c->at.bit;
    etcs_skip(&c->at, ETCS_NUMBER_BITS);
    if (size > ETCS_LONG_BYTES || c->at.bit > ETCS_LONG_BITS) {
        etcs_fail(c, ETCS_ERROR_TELEGRAM_LENGTH, ETCS_LONG_BITS, "");
    }
}

static void etcs_check_message(etcs_checker *c, size_t size, etcs_record *record)
{
    const unsigned l_message = (unsigned)etcs_peek(&c->at, ETCS_NUMBER_BITS, ETCS_L_MESSAGE_BITS);
    const unsigned stated_end = l_message * 8u;
    const bool is_newer = c->at.version != record->version;
    record->type = etcs_message_type(c->at.version, etcs_number_at(&c->at, 0u));
    if (record->type == ETCS_TYPE_NONE) {
        etcs_fail(c, ETCS_ERROR_NOT_EXPORTED, 0u, "NID_MESSAGE");
        return;
    }
    c->is_radio = true;
    c->is_from_train = etcs_is_train_message(record->type);
    c->ignores_unknown = is_newer && etcs_takes_optional_packets(record->type, c->at.version);
    c->stated_end = etcs_end_of(&c->at);
    etcs_check_rows(c, record->type);
    if (record->type == ETCS_TYPE_UnknownMessage) {
        c->has_unknown = true;
        if (!is_newer) {
            etcs_fail(c, ETCS_ERROR_UNKNOWN_MESSAGE, 0u, "NID_MESSAGE");
        }
    }
    record->is_from_train = c->is_from_train;
    record->first_bit = c->at.bit;
    while (c->error.code == ETCS_OK && etcs_has_number_at(&c->at, c->at.bit)) {
        const unsigned bit = c->at.bit;
        if (bit <= stated_end && stated_end - bit <= ETCS_MOST_PADDING && !etcs_is_packet_start(c, bit)) {
            break; /* what follows is no part of the message, so L_MESSAGE is not its size */
        }
        if (etcs_number_at(&c->at, bit) == ETCS_END_OF_INFORMATION) {
            etcs_fail(c, ETCS_ERROR_PACKET_NOT_ALLOWED, bit, "NID_PACKET");
        } else {
            etcs_check_packet(c);
        }
    }
    record->end_bit = c->at.bit;
    if (l_message != size) {
        etcs_fail(c, ETCS_ERROR_MESSAGE_LENGTH, ETCS_NUMBER_BITS, "L_MESSAGE");
    }
}

/* Whether L_MESSAGE is right, if this is a radio message. */
static bool etcs_states_its_size(const uint8_t *data, size_t size)
{
    return size > 2u && (((unsigned)data[1] << 2) | ((unsigned)data[2] >> 6)) == size;
}

static bool etcs_is_message_number(uint8_t radio_version, uint8_t number)
{
    return etcs_message_type(etcs_system_of(radio_version), number) != ETCS_TYPE_UnknownMessage;
}

etcs_kind etcs_kind_of(const uint8_t *data, size_t size, uint8_t radio_version)
{
    if (data == NULL || size == 0u) {
        return ETCS_KIND_RADIO;
    }
    const etcs_kind telegram = (size > 1u && data[1] >= 0x80u) ? ETCS_KIND_LOOP : ETCS_KIND_BALISE; /* by Q_MEDIA */
    const bool is_up_link = data[0] >= ETCS_UP_LINK;
    const uint8_t m_version = (uint8_t)(data[0] & ETCS_M_VERSION_MASK);
    if (is_up_link && m_version != 0u && etcs_system_of(m_version) == m_version) {
        return telegram;
    }
    if (etcs_states_its_size(data, size)) {
        return ETCS_KIND_RADIO;
    }
    if ((size == ETCS_SHORT_BYTES || size == ETCS_LONG_BYTES) && data[size - 2u] == 0xFFu && data[size - 1u] >= 0xC0u) {
        return telegram; /* the size of a telegram, and its fill of ones */
    }
    return (!is_up_link || etcs_is_message_number(radio_version, data[0])) ? ETCS_KIND_RADIO : telegram;
}

/* For data that has been checked. What is valid, wholly known and ends in plain padding is not suspected. */
static bool etcs_is_shaped(const etcs_checker *c, size_t size, uint8_t radio_version)
{
    const etcs_shape *shape = etcs_shape_of(size);
    const unsigned end = etcs_end_of(&c->at);
    if (shape == NULL) {
        return false;
    }
    if (c->error.code == ETCS_OK && !c->has_unknown && end - c->at.bit <= ETCS_MOST_PADDING &&
        etcs_are_all(&c->at, c->at.bit, end, 0u)) {
        return false;
    }
    if (etcs_has_check_bits(&c->at, shape)) {
        return true;
    }
    /* Valid words only suggest it, so a radio message's own number and length outweigh them. */
    if (etcs_states_its_size(c->at.data, size) && etcs_is_message_number(radio_version, c->at.data[0])) {
        return false;
    }
    return etcs_has_shaped_words(&c->at, shape);
}

etcs_status etcs_decode(const uint8_t *data, size_t size, etcs_kind kind, uint8_t radio_version,
                        etcs_record *record, etcs_error *error)
{
    etcs_checker c = {0};
    etcs_record found = {0};
    c.at.data = data;
    c.at.size = (uint16_t)((size < ETCS_MAX_BYTES) ? size : ETCS_MAX_BYTES);
    c.at.version = etcs_system_of(radio_version);
    c.error.variable = "";
    if ((data == NULL && size != 0u) || (unsigned)kind > (unsigned)ETCS_KIND_RADIO) {
        etcs_fail(&c, ETCS_ERROR_USAGE, 0u, "");
    } else if (c.at.version == 0u) {
        etcs_fail(&c, ETCS_ERROR_UNKNOWN_VERSION, 0u, "");
    } else {
        found.kind = (kind == ETCS_KIND_ANY) ? etcs_kind_of(data, size, radio_version) : kind;
        if (found.kind == ETCS_KIND_RADIO) {
            found.version = radio_version;
            etcs_check_message(&c, size, &found);
        } else {
            etcs_check_telegram(&c, size, &found);
        }
        if (kind != ETCS_KIND_RADIO && etcs_is_shaped(&c, size, radio_version)) {
            c.error.code = ETCS_OK; /* any other fault follows from this one */
            etcs_fail(&c, ETCS_ERROR_SHAPED, 0u, "");
        }
    }
    if (record != NULL) {
        found.at = c.at;
        found.at.bit = 0u;
        *record = (c.error.code == ETCS_OK) ? found : (etcs_record){0};
    }
    if (error != NULL) {
        *error = c.error;
    }
    return c.error.code;
}

etcs_packets etcs_packets_of(const etcs_record *record)
{
    etcs_packets packets = {0};
    if (record != NULL) {
        packets.at = record->at;
        packets.at.bit = record->first_bit;
        packets.end_bit = record->end_bit;
        packets.is_from_train = record->is_from_train;
    }
    return packets;
}

bool etcs_next_packet(etcs_packets *packets, etcs_packet *packet)
{
    if (packet == NULL) {
        return false;
    }
    if (packets != NULL && packets->at.bit < packets->end_bit) {
        etcs_identify_packet(&packets->at, packets->is_from_train, packet);
        /* This holds unless the buffer has changed since it was checked. */
        if (packet->length != 0u && packet->length <= packets->end_bit - packets->at.bit) {
            etcs_skip(&packets->at, packet->length);
            return true;
        }
    }
    *packet = (etcs_packet){0};
    return false;
}

uint8_t etcs_text_at(const etcs_text *text, uint16_t index)
{
    if (text == NULL || text->data == NULL || index >= text->count) {
        return 0u;
    }
    const uint8_t *bytes = &text->data[text->bit / 8u + index];
    const unsigned shift = text->bit % 8u;
    if (shift == 0u) {
        return bytes[0];
    }
    return (uint8_t)(((unsigned)bytes[0] << shift) | ((unsigned)bytes[1] >> (8u - shift)));
}

uint8_t etcs_bit_at(const etcs_bits *bits, uint16_t index)
{
    if (bits == NULL || bits->data == NULL || index >= bits->count) {
        return 0u;
    }
    const uint32_t bit = (uint32_t)bits->bit + index;
    return (uint8_t)(((unsigned)bits->data[bit / 8u] >> (7u - bit % 8u)) & 1u);
}
