/* Bits
 *
 * etcs_peek is the one place that reads the buffer of a cursor. Past the end it gives zeros. */

#define ETCS_NUMBER_BITS 8u /* of NID_PACKET, and of NID_MESSAGE */
#define ETCS_L_PACKET_BITS 13u
#define ETCS_L_MESSAGE_BITS 10u
#define ETCS_NID_XUSER_BITS 9u
#define ETCS_END_OF_INFORMATION 255u /* 7.4.2.39 */
#define ETCS_EXTERNAL_DATA 44u       /* 7.4.2.11 */

/* Hints for speed, which change no result: without them gcc stops inlining part of the way through this file. */
#if defined(__GNUC__)
#define ETCS_RARE __attribute__((noinline))
#else
#define ETCS_RARE
#endif
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define ETCS_HOT inline __attribute__((always_inline))
#else
#define ETCS_HOT inline
#endif

/* The four bytes from `first`, where the buffer ends before the last of them. */
static ETCS_RARE uint32_t etcs_last_word(const uint8_t *data, unsigned size, unsigned first)
{
    uint32_t word = 0u;
    for (unsigned byte = first; byte < first + 4u; byte++) {
        word <<= 8;
        if (byte < size) {
            word |= data[byte];
        }
    }
    return word;
}

/* 1 to 25 bits, which lie within four bytes wherever they begin. */
static ETCS_HOT uint32_t etcs_peek(const etcs_cursor *at, unsigned bit, unsigned bits)
{
    const unsigned first = bit / 8u;
    uint32_t word;
    if (first + 4u <= at->size) {
        const uint8_t *bytes = &at->data[first];
        word = ((uint32_t)bytes[0] << 24) | ((uint32_t)bytes[1] << 16) | ((uint32_t)bytes[2] << 8) | bytes[3];
    } else {
        word = etcs_last_word(at->data, at->size, first);
    }
    return (uint32_t)(word << (bit % 8u)) >> (32u - bits);
}

static ETCS_HOT unsigned etcs_end_of(const etcs_cursor *at)
{
    return (unsigned)at->size * 8u;
}

static ETCS_HOT void etcs_skip(etcs_cursor *at, uint32_t bits)
{
    at->bit = (uint16_t)(at->bit + bits);
}

/* The next 1 to 25 bits. */
static ETCS_HOT uint32_t etcs_get(etcs_cursor *at, unsigned bits)
{
    const uint32_t value = etcs_peek(at, at->bit, bits);
    etcs_skip(at, bits);
    return value;
}

/* One of the neighbouring variables that were got at once. `after` counts the bits that follow it in the run. */
static ETCS_HOT uint32_t etcs_part(uint32_t run, unsigned bits, unsigned after)
{
    return (run >> after) & (((uint32_t)1u << bits) - 1u);
}

/* The next 17 to 32 bits. */
static inline uint32_t etcs_get32(etcs_cursor *at, unsigned bits)
{
    const uint32_t high = etcs_get(at, bits - 16u);
    return (high << 16) | etcs_get(at, 16u);
}

/* The next 33 to 64 bits. */
static uint64_t etcs_get64(etcs_cursor *at, unsigned bits)
{
    const unsigned high_bits = bits - 32u;
    const uint64_t high = (high_bits > 16u) ? etcs_get32(at, high_bits) : etcs_get(at, high_bits);
    return (high << 32) | etcs_get32(at, 32u);
}

/* Two's complement (7.3.2.7), without a conversion that C leaves to the compiler. */
static int32_t etcs_signed32(uint32_t raw, unsigned bits)
{
    const uint32_t sign = (uint32_t)1u << (bits - 1u);
    return (raw < sign) ? (int32_t)raw : -(int32_t)(~raw & (sign - 1u)) - 1;
}

/* Two's complement (7.3.2.7) of more than 32 bits. */
static int64_t etcs_signed64(uint64_t raw, unsigned bits)
{
    const uint64_t sign = (uint64_t)1u << (bits - 1u);
    return (raw < sign) ? (int64_t)raw : -(int64_t)(~raw & (sign - 1u)) - 1;
}

/* The bits from here to `end`, as far as the buffer has them. */
static unsigned etcs_bits_before(const etcs_cursor *at, unsigned end)
{
    const unsigned stop = (end < etcs_end_of(at)) ? end : etcs_end_of(at);
    return (stop > at->bit) ? stop - at->bit : 0u;
}

/* A counter, and the characters that it counts. */
static void etcs_get_text(etcs_cursor *at, unsigned counter_bits, etcs_text *text)
{
    const unsigned count = (unsigned)etcs_get(at, counter_bits);
    const unsigned room = etcs_bits_before(at, etcs_end_of(at)) / 8u;
    text->data = at->data;
    text->bit = at->bit;
    text->count = (uint16_t)((count < room) ? count : room);
    etcs_skip(at, (uint32_t)text->count * 8u);
}

static void etcs_get_rest(const etcs_cursor *at, unsigned end, etcs_bits *rest)
{
    rest->data = at->data;
    rest->bit = at->bit;
    rest->count = (uint16_t)etcs_bits_before(at, end);
}

/* Whether every group of four bits is a decimal digit, or F as fill. */
static bool etcs_is_bcd(uint32_t digits)
{
    for (uint32_t left = digits; left != 0u; left >>= 4) {
        const uint32_t digit = left & 0xFu;
        if (digit > 9u && digit != 0xFu) {
            return false;
        }
    }
    return true;
}

static bool etcs_is_bcd64(uint64_t digits)
{
    return etcs_is_bcd((uint32_t)(digits >> 32)) && etcs_is_bcd((uint32_t)digits);
}
