/* Reading the text that comes in: versions, kinds, hex, and the JSON of `--format flat`. */

static const char *const kind_names[] = {
    [ETCS_KIND_BALISE] = "balise", [ETCS_KIND_LOOP] = "loop", [ETCS_KIND_RADIO] = "radio"
};

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static bool is_space(char character)
{
    return character == ' ' || (character >= '\t' && character <= '\r');
}

static bool parse_number(char **text, uint64_t *number)
{
    if (!is_digit(**text)) {
        return false;
    }
    for (*number = 0; is_digit(**text); ++*text) {
        unsigned digit = (unsigned)(**text - '0');

        if (*number > (UINT64_MAX - digit) / 10u) {
            return false;
        }
        *number = *number * 10u + digit;
    }
    return true;
}

/* "2.1" as M_VERSION (7.5.1.79), if there is a defined version to read it by. */
static bool parse_version(char *text, uint8_t *m_version)
{
    uint64_t x, y;

    if (!parse_number(&text, &x) || *text++ != '.' || !parse_number(&text, &y) || *text != '\0') {
        return false;
    }
    if (x >= X_COUNT || y >= Y_COUNT) {
        return false;
    }
    *m_version = (uint8_t)(x * Y_COUNT + y);
    return defined_version(*m_version) != 0;
}

/* Names parted by commas, as a set with one bit for each etcs_kind. Empty if a name is wrong. */
static unsigned parse_kinds(const char *text)
{
    unsigned kinds = 0;

    do {
        size_t length = strcspn(text, ",");
        unsigned kind = ETCS_KIND_BALISE;

        while (strlen(kind_names[kind]) != length || strncmp(text, kind_names[kind], length) != 0) {
            if (++kind == COUNT_OF(kind_names)) {
                return 0;
            }
        }
        kinds |= 1u << kind;
        text += length;
    } while (*text++ == ',');
    return kinds;
}

/* Turns hex into bytes in place, as `etcs decode` reads it: spaces and 0x are skipped, and half a byte is padded. */
static bool parse_hex(char *text, size_t *size)
{
    static const char digits[] = "0123456789ABCDEF0123456789abcdef";
    uint8_t *bytes = (uint8_t *)text;
    size_t count = 0;

    while (is_space(*text)) {
        text++;
    }
    if (text[0] == '0' && (text[1] == 'x' || text[1] == 'X')) {
        text += 2;
    }
    for (; *text != '\0'; text++) {
        const char *digit = strchr(digits, *text);

        if (digit != NULL) {
            unsigned value = (unsigned)(digit - digits) % 16u;

            bytes[count / 2u] = (uint8_t)(count % 2u == 0 ? value << 4 : bytes[count / 2u] | value);
            count++;
        } else if (!is_space(*text)) {
            return false;
        }
    }
    *size = (count + 1u) / 2u;
    return true;
}

/* Skips spaces, and then this character if it is next. */
static bool skip(char **text, char character)
{
    while (is_space(**text)) {
        ++*text;
    }
    if (**text != character) {
        return false;
    }
    ++*text;
    return true;
}

/* The string is ended in place. Its escapes stay as they are, since no name has any. */
static char *parse_string(char **text)
{
    char *start;

    if (!skip(text, '"')) {
        return NULL;
    }
    for (start = *text; **text != '"'; ++*text) {
        if (**text == '\\') {
            ++*text;
        }
        if (**text == '\0') {
            return NULL;
        }
    }
    *(*text)++ = '\0';
    return start;
}

/* Passes over a value of any depth, up to the comma or brace after it. */
static bool skip_value(char **text)
{
    size_t depth = 0;

    while (depth > 0 || (**text != ',' && **text != '}')) {
        if (**text == '"') {
            if (parse_string(text) == NULL) {
                return false;
            }
            continue;
        }
        if (**text == '\0' || (**text == ']' && depth == 0)) {
            return false;
        }
        if (**text == '[' || **text == '{') {
            depth++;
        } else if (**text == ']' || **text == '}') {
            depth--;
        }
        ++*text;
    }
    return true;
}

/* Packs a string of 0 and 1 in place. */
static bool parse_bits(char *text, etcs_bits *bits)
{
    uint8_t *bytes = (uint8_t *)text;
    size_t count = text == NULL ? 0 : strlen(text);

    if (text == NULL || count > UINT16_MAX || strspn(text, "01") != count) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        unsigned bit = text[i] == '1' ? 0x80u >> (i % 8u) : 0u;

        bytes[i / 8u] = (uint8_t)(i % 8u == 0 ? bit : bytes[i / 8u] | bit);
    }
    *bits = (etcs_bits){.data = bytes, .count = (uint16_t)count};
    return true;
}

/* ["NID_C", 426] or ["DATA", "0110"] */
static bool parse_field(char **text)
{
    static const char letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_";
    flat_field field = {.name = skip(text, '[') ? parse_string(text) : NULL};

    /* The name may be quoted in an error, which has to stay JSON. */
    if (field.name == NULL || field.name[strspn(field.name, letters)] != '\0' || !skip(text, ',')) {
        return false;
    }
    while (is_space(**text)) {
        ++*text;
    }
    field.is_opaque = **text == '"';
    if (field.is_opaque ? !parse_bits(parse_string(text), &field.bits) : !parse_number(text, &field.value)) {
        return false;
    }
    put_field(field);
    return skip(text, ']');
}

static bool parse_fields(char **text)
{
    if (!skip(text, '[')) {
        return false;
    }
    do {
        if (!parse_field(text)) {
            return false;
        }
    } while (skip(text, ','));
    return skip(text, ']');
}

/* Takes the fields, and the version if there is one. The first field says what kind it is. */
static bool parse_document(char *text, char **version)
{
    clear_fields();
    if (!skip(&text, '{')) {
        return false;
    }
    do {
        const char *key = parse_string(&text);
        bool is_sound;

        if (key == NULL || !skip(&text, ':')) {
            return false;
        }
        if (strcmp(key, "fields") == 0) {
            is_sound = parse_fields(&text);
        } else if (strcmp(key, "version") == 0) {
            *version = parse_string(&text);
            is_sound = *version != NULL;
        } else {
            is_sound = skip_value(&text);
        }
        if (!is_sound) {
            return false;
        }
    } while (skip(&text, ','));
    return skip(&text, '}') && skip(&text, '\0');
}
