/* What became of a call. The errors are named after the rules of `etcs check`. */
typedef enum {
    ETCS_OK = 0,
    ETCS_ERROR_USAGE,              /* a null pointer, no such kind, or a call out of order */
    ETCS_ERROR_NOT_EXPORTED,       /* in the language, but outside this export: it may be valid or not */
    ETCS_ERROR_TRUNCATED,          /* the data ends inside a variable */
    ETCS_ERROR_SPARE_VALUE,        /* a value that the standard leaves spare */
    ETCS_ERROR_HEADER,             /* Q_MEDIA contradicts the kind that was asked for */
    ETCS_ERROR_UNKNOWN_VERSION,    /* 3.17.3.5 */
    ETCS_ERROR_UNKNOWN_MESSAGE,    /* 8.4.4.1.1 */
    ETCS_ERROR_UNKNOWN_PACKET,     /* 7.3.3.4 */
    ETCS_ERROR_PACKET_NOT_ALLOWED, /* such as packet 255 in a radio message */
    ETCS_ERROR_PACKET_LENGTH,      /* L_PACKET is not the size of the packet */
    ETCS_ERROR_MESSAGE_LENGTH,     /* L_MESSAGE is not the size of the message */
    ETCS_ERROR_TELEGRAM_LENGTH,    /* more than the 830 bits of a long telegram */
    ETCS_ERROR_NO_END_PACKET,      /* a telegram without packet 255 */
    ETCS_ERROR_SHAPED,             /* the 341 or 1023 bits that a balise sends, not the user data in them */
    ETCS_ERROR_VALUE,              /* encoding: a value or a count does not fit its variable */
    ETCS_ERROR_NO_ROOM             /* encoding: the buffer is too small */
} etcs_status;

typedef struct {
    etcs_status code;
    uint16_t bit;         /* from the start of the buffer, whose first bit is 0 */
    const char *variable; /* such as "Q_SCALE"; "" where no one variable is at fault */
} etcs_error;

typedef enum {
    ETCS_KIND_ANY = 0, /* tell the kind from the bits */
    ETCS_KIND_BALISE,
    ETCS_KIND_LOOP,
    ETCS_KIND_RADIO
} etcs_kind;

/* A place in the caller's buffer. Only the functions here need to look inside. */
typedef struct {
    const uint8_t *data;
    uint16_t size;   /* of the buffer, in bytes */
    uint16_t bit;    /* the next to read */
    uint8_t version; /* the ETCS_VERSION_... whose layouts apply */
} etcs_cursor;

/* Characters of ISO 8859-1, which need not begin on a byte. To encode your own, point `data` at them. */
typedef struct {
    const uint8_t *data;
    uint16_t bit;   /* where they begin in `data` */
    uint16_t count; /* of characters */
} etcs_text;

/* Opaque bits, the highest of a byte first. To encode your own, point `data` at them. */
typedef struct {
    const uint8_t *data;
    uint16_t bit;   /* where they begin in `data` */
    uint16_t count; /* of bits */
} etcs_bits;

/* A telegram or message that etcs_decode has found valid. */
typedef struct {
    etcs_type type;      /* says which etcs_read_... gives its header */
    etcs_kind kind;      /* never ETCS_KIND_ANY */
    uint8_t version;     /* as M_VERSION: the one that a telegram carries, or that was given for radio */
    bool is_from_train;
    uint16_t first_bit;  /* of its packets */
    uint16_t end_bit;    /* of its packets: packet 255 or the padding begins here */
    etcs_cursor at;
} etcs_record;

/* One packet of a record. */
typedef struct {
    etcs_type type;  /* says which etcs_read_... gives its variables */
    uint8_t number;  /* NID_PACKET */
    uint16_t bit;    /* where it begins in the buffer */
    uint16_t length; /* in bits */
    etcs_cursor at;
} etcs_packet;

/* The packets of a record that are still to come. */
typedef struct {
    etcs_cursor at;
    uint16_t end_bit;
    bool is_from_train;
} etcs_packets;

/* Checks a whole telegram or message, and stops at the first fault.
 *
 * Balises and loops are read by the version that they carry. Radio messages are read by `radio_version`, which is an
 * M_VERSION such as ETCS_DEFAULT_VERSION. `record` and `error` may be NULL. After an error the record is empty.
 * Nothing is copied: the buffer has to outlive the record and all that is read from it.
 */
etcs_status etcs_decode(const uint8_t *data, size_t size, etcs_kind kind, uint8_t radio_version,
                        etcs_record *record, etcs_error *error);

/* The kind that etcs_decode takes the data for, valid or not, when it is given ETCS_KIND_ANY. */
etcs_kind etcs_kind_of(const uint8_t *data, size_t size, uint8_t radio_version);

/* The packets of a record, without packet 255. etcs_next_packet gives false after the last. */
etcs_packets etcs_packets_of(const etcs_record *record);
bool etcs_next_packet(etcs_packets *packets, etcs_packet *packet);

/* One character or bit; 0 past the end. */
uint8_t etcs_text_at(const etcs_text *text, uint16_t index);
uint8_t etcs_bit_at(const etcs_bits *bits, uint16_t index);

/* A name such as "spare-value". */
const char *etcs_status_name(etcs_status status);
