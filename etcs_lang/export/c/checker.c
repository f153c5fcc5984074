/* Checking
 *
 * The first fault sticks, so that the checks of a layout need no branch for errors. */

typedef struct {
    etcs_cursor at;
    etcs_error error;
    unsigned stated_end;     /* of the packet or message being checked */
    bool is_from_train;
    bool is_radio;
    bool ignores_unknown;    /* the data is of a newer version, so it may hold unknown packets (3.17.3.11) */
    bool has_unknown;
} etcs_checker;

static ETCS_RARE void etcs_fail(etcs_checker *c, etcs_status code, unsigned bit, const char *variable)
{
    if (c->error.code == ETCS_OK) {
        c->error.code = code;
        c->error.bit = (uint16_t)bit;
        c->error.variable = variable;
    }
}

/* Moves to the end of the data, where every counter is 0 and so every loop ends. */
static ETCS_RARE void etcs_fail_truncated(etcs_checker *c, const char *variable)
{
    etcs_fail(c, ETCS_ERROR_TRUNCATED, c->at.bit, variable);
    c->at.bit = (uint16_t)etcs_end_of(&c->at);
}

/* For the variable that has just been taken. */
static ETCS_RARE void etcs_fail_spare(etcs_checker *c, unsigned bits, const char *variable)
{
    etcs_fail(c, ETCS_ERROR_SPARE_VALUE, c->at.bit - bits, variable);
}

static ETCS_HOT bool etcs_has_room(etcs_checker *c, unsigned bits, const char *variable)
{
    if (c->at.bit + bits > etcs_end_of(&c->at)) {
        etcs_fail_truncated(c, variable);
        return false;
    }
    return true;
}

/* A variable of which every value is valid. */
static ETCS_HOT void etcs_pass(etcs_checker *c, unsigned bits, const char *variable)
{
    if (etcs_has_room(c, bits, variable)) {
        etcs_skip(&c->at, bits);
    }
}

/* A variable of 1 to 25 bits whose value matters. */
static ETCS_HOT uint32_t etcs_take(etcs_checker *c, unsigned bits, const char *variable)
{
    return etcs_has_room(c, bits, variable) ? etcs_get(&c->at, bits) : 0u;
}

static uint32_t etcs_take32(etcs_checker *c, unsigned bits, const char *variable)
{
    return etcs_has_room(c, bits, variable) ? etcs_get32(&c->at, bits) : 0u;
}

static uint64_t etcs_take64(etcs_checker *c, unsigned bits, const char *variable)
{
    return etcs_has_room(c, bits, variable) ? etcs_get64(&c->at, bits) : 0u;
}

/* A variable of 1 to 25 bits whose values above `most` are spare. */
static ETCS_HOT uint32_t etcs_take_up_to(etcs_checker *c, unsigned bits, uint32_t most, const char *variable)
{
    const uint32_t value = etcs_take(c, bits, variable);
    if (value > most) {
        etcs_fail_spare(c, bits, variable);
    }
    return value;
}

static void etcs_pass_text(etcs_checker *c, uint32_t count, const char *variable)
{
    const uint32_t room = (etcs_end_of(&c->at) - c->at.bit) / 8u;
    if (count <= room) {
        etcs_skip(&c->at, count * 8u);
    } else {
        etcs_skip(&c->at, room * 8u);
        etcs_fail_truncated(c, variable);
    }
}

/* Opaque bits. If the stated end lies beyond the data, the caller finds that the length is wrong. */
static void etcs_pass_rest(etcs_checker *c)
{
    etcs_skip(&c->at, etcs_bits_before(&c->at, c->stated_end));
}
