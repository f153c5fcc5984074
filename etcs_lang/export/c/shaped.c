/* Shaped telegrams (SUBSET-036 4.3)
 *
 * What a balise sends is scrambled, and can pass for a valid record by chance. It is recognised, but not opened. */

#define ETCS_WORD_BITS 11u
#define ETCS_CHECK_BITS 85u

/* Whether the telegram, divided by f(x)g(x), leaves g(x) (SUBSET-036 4.3.2.4). */
static bool etcs_has_check_bits(const etcs_cursor *at, const etcs_shape *shape)
{
    uint32_t high = 0u;
    uint32_t middle = 0u;
    uint32_t low = 0u;
    for (unsigned bit = 0u; bit < shape->bits; bit++) {
        high = (high << 1) | (middle >> 31);
        middle = (middle << 1) | (low >> 31);
        low = (low << 1) | etcs_peek(at, bit, 1u);
        if ((high >> (ETCS_CHECK_BITS - 64u)) != 0u) {
            high ^= shape->fg[0];
            middle ^= shape->fg[1];
            low ^= shape->fg[2];
        }
    }
    return high == shape->g[0] && middle == shape->g[1] && low == shape->g[2];
}

static bool etcs_is_valid_word(unsigned word)
{
    const unsigned lower = (word < 1024u) ? word : 2047u - word; /* the complement of a valid word is valid */
    return (((unsigned)etcs_valid_words[lower / 8u] >> (lower % 8u)) & 1u) != 0u;
}

/* Whether it is likely to be a damaged one: nine in ten words are valid, and half are distinct, unlike a fill. */
static bool etcs_has_shaped_words(const etcs_cursor *at, const etcs_shape *shape)
{
    const unsigned words = shape->bits / ETCS_WORD_BITS;
    unsigned valid = 0u;
    unsigned distinct = 0u;
    for (unsigned index = 0u; index < words; index++) {
        if (etcs_is_valid_word((unsigned)etcs_peek(at, index * ETCS_WORD_BITS, ETCS_WORD_BITS))) {
            valid++;
        }
    }
    if (valid * 10u < words * 9u) {
        return false;
    }
    for (unsigned index = 0u; index < words; index++) {
        const uint32_t word = etcs_peek(at, index * ETCS_WORD_BITS, ETCS_WORD_BITS);
        unsigned first = 0u;
        while (etcs_peek(at, first * ETCS_WORD_BITS, ETCS_WORD_BITS) != word) {
            first++;
        }
        if (first == index) {
            distinct++;
        }
    }
    return distinct * 2u >= words;
}

/* NULL unless the size is that of a shaped telegram. */
static const etcs_shape *etcs_shape_of(size_t size)
{
    if (size == (etcs_short_shape.bits + 7u) / 8u) {
        return &etcs_short_shape;
    }
    return (size == (etcs_long_shape.bits + 7u) / 8u) ? &etcs_long_shape : NULL;
}
