/* The program: one line out for each line in. */

#define BAD_USAGE 2
#define LONGEST_FIELD 128u /* in JSON, with a name of 64 letters and a value of 20 digits */

static const char usage[] =
    "usage: etcs_tool [--encode] [--kind KINDS] [--system-version X.Y] < LINES\n"
    "Answers each line of hex with a line of JSON: its fields, or an error.\n"
    "  --encode          answer each line of `etcs decode --format flat` with its hex\n"
    "  --kind            balise, loop, radio, or several parted by commas; by default $ETCS_KIND, or all\n"
    "  --system-version  of radio messages; by default $ETCS_VERSION, or that of the export\n";

static char line[MAX_BITS * LONGEST_FIELD];

/* False at the end of the input. A line that is too long, or holds a NUL, is read to its end and has a problem. */
static bool read_line(const char **problem)
{
    size_t length = 0;
    int character;

    *problem = NULL;
    while ((character = getchar()) != EOF && character != '\n') {
        if (length == sizeof line - 1u) {
            *problem = "line-too-long";
        } else {
            line[length++] = (char)character;
        }
        if (character == '\0') {
            *problem = "not-text";
        }
    }
    line[length] = '\0';
    return character != EOF || length > 0;
}

static void print_error(const etcs_error *error)
{
    printf("{\"error\": \"%s\", \"code\": %d, \"bit\": %u, \"variable\": \"%s\"}\n", etcs_status_name(error->code),
           (int)error->code, (unsigned)error->bit, error->variable);
}

/* What is wrong with a line before the library sees it has no code, and no bit. */
static void print_problem(const char *problem, const char *variable)
{
    printf("{\"error\": \"%s\", \"code\": null, \"bit\": null, \"variable\": \"%s\"}\n", problem, variable);
}

static void print_fields(const etcs_record *record)
{
    printf("{\"kind\": \"%s\", \"version\": \"%d.%d\", \"fields\": [", kind_names[record->kind],
           record->version / Y_COUNT, record->version % Y_COUNT);
    for (size_t i = 0; i < flat.count; i++) {
        const flat_field *field = &flat.fields[i];

        printf("%s[\"%s\", ", i > 0 ? ", " : "", field->name);
        if (field->is_opaque) {
            putchar('"');
            for (uint16_t bit = 0; bit < field->bits.count; bit++) {
                putchar('0' + etcs_bit_at(&field->bits, bit));
            }
            printf("\"]");
        } else {
            printf("%" PRIu64 "]", field->value);
        }
    }
    puts("]}");
}

/* Of several kinds, the one that the bits suggest; if that is not among them, the first. */
static etcs_kind kind_to_read(const uint8_t *data, size_t size, unsigned kinds, uint8_t version)
{
    etcs_kind suggested = etcs_kind_of(data, size, version);
    unsigned first = ETCS_KIND_BALISE;

    if ((kinds & (1u << suggested)) != 0) {
        return suggested;
    }
    while ((kinds & (1u << first)) == 0) {
        first++;
    }
    return (etcs_kind)first;
}

static void answer_hex(unsigned kinds, uint8_t version)
{
    const uint8_t *data;
    size_t size;
    etcs_record record;
    etcs_error error;

    if (!parse_hex(line, &size)) {
        print_problem("not-hex", "");
        return;
    }
    /* At the very end of the array, where a sanitizer sees any read past the data. */
    data = memmove(line + sizeof line - size, line, size);
    if (etcs_decode(data, size, kind_to_read(data, size, kinds, version), version, &record, &error) != ETCS_OK) {
        print_error(&error);
    } else if (list_record(&record)) {
        print_fields(&record);
    } else {
        fputs("etcs_tool: the library accepts a record that it then cannot read\n", stderr);
        abort();
    }
}

static void answer_fields(uint8_t version)
{
    static uint8_t data[ETCS_MAX_BYTES];
    char *stated_version = NULL;
    etcs_writer writer;
    size_t size;

    if (!parse_document(line, &stated_version)) {
        print_problem("not-flat", "");
        return;
    }
    radio_version = version;
    if (stated_version != NULL && !parse_version(stated_version, &radio_version)) {
        complain(etcs_status_name(ETCS_ERROR_UNKNOWN_VERSION), "");
    }
    etcs_writer_init(&writer, data, sizeof data);
    size = write_record(&writer);
    if (flat.problem != NULL) {
        print_problem(flat.problem, flat.culprit);
    } else if (writer.error.code != ETCS_OK) {
        print_error(&writer.error);
    } else {
        printf("{\"hex\": \"");
        for (size_t i = 0; i < size; i++) {
            printf("%02X", (unsigned)data[i]);
        }
        puts("\"}");
    }
}

static int refuse(const char *complaint, const char *text)
{
    fprintf(stderr, "etcs_tool: %s '%s'\n%s", complaint, text, usage);
    return BAD_USAGE;
}

int main(int argc, char **argv)
{
    const char *kinds_text = getenv("ETCS_KIND");
    char *version_text = getenv("ETCS_VERSION");
    bool is_encoder = false;
    unsigned kinds;
    uint8_t version = ETCS_DEFAULT_VERSION;
    const char *problem;

    /* A subset may have no use for these. */
    (void)put_signed, (void)put_text, (void)put_bits;
    (void)take_signed, (void)take_text, (void)take_bits, (void)take_length;

    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--encode") == 0 || strcmp(argv[i], "--encoder") == 0) {
            is_encoder = true;
        } else if (strcmp(argv[i], "--kind") == 0 && i + 1 < argc) {
            kinds_text = argv[++i];
        } else if (strcmp(argv[i], "--system-version") == 0 && i + 1 < argc) {
            version_text = argv[++i];
        } else if (strcmp(argv[i], "--help") == 0) {
            fputs(usage, stdout);
            return EXIT_SUCCESS;
        } else {
            return refuse("no such option, or its value is missing:", argv[i]);
        }
    }
    kinds = parse_kinds(kinds_text == NULL || *kinds_text == '\0' ? "balise,loop,radio" : kinds_text);
    if (kinds == 0) {
        return refuse("there is no kind", kinds_text);
    }
    if (version_text != NULL && *version_text != '\0' && !parse_version(version_text, &version)) {
        return refuse("there is no system version", version_text);
    }

    while (read_line(&problem)) {
        /* A line that begins with a brace is no hex, so `etcs fuzz --encoder` works without the option too. */
        if (problem != NULL) {
            print_problem(problem, "");
        } else if (is_encoder || line[0] == '{') {
            answer_fields(version);
        } else {
            answer_hex(kinds, version);
        }
        if (fflush(stdout) != 0) {
            return EXIT_FAILURE;
        }
    }
    return ferror(stdin) ? EXIT_FAILURE : EXIT_SUCCESS;
}
