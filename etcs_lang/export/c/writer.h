/* Encoding */

/* Builds one telegram or message in the caller's buffer: etcs_writer_init, the etcs_write_... of a header or message,
 * one for each packet, and etcs_finish.
 *
 * The first error sticks and later calls do nothing, so it is enough to test what etcs_finish returns.
 * Only `error` is for the caller to look at.
 */
typedef struct {
    etcs_error error;
    uint8_t *data;
    uint16_t room;       /* of the buffer, in bits */
    uint16_t bit;        /* the next to write */
    uintptr_t first;     /* the address of the buffer, by which data that lies in it is refused */
    uint16_t size;       /* of the buffer, in bytes */
    uint32_t by_length;  /* a bit for each condition on L_MESSAGE whose variables were written */
    etcs_type type;      /* of the header or message; ETCS_TYPE_NONE before it is written */
    etcs_kind kind;
    uint8_t m_version;   /* as it was given */
    uint8_t version;     /* the ETCS_VERSION_... whose layouts apply */
    bool is_from_train;
    bool takes_packets;
    bool is_finished;
} etcs_writer;

/* What follows packet 255. Fill is ones; after it, zeros complete the last byte. */
typedef enum {
    ETCS_FILL_USUAL = 0, /* a balise telegram is short if that is enough, else long; loops and radio have no fill */
    ETCS_FILL_NONE,
    ETCS_FILL_SHORT,     /* to 210 bits, in 27 bytes (SUBSET-036 4.3.1.2) */
    ETCS_FILL_LONG       /* to 830 bits, in 104 bytes */
} etcs_fill;

/* Holds the elements that etcs_append_... has packed, until their packet is written. Lists may follow each other in
 * one scratch; lists that grow at the same time, such as nested ones, need one each. */
typedef struct {
    uint8_t *data;
    uint16_t room;       /* in bits */
    uint16_t bit;        /* the next to write */
    uint16_t list_bit;   /* where the last list begins */
    uint16_t list_count; /* of its elements */
} etcs_scratch;

/* The buffer need not be cleared. A decoded list, packet or text that lies in it is refused, and so is a scratch. */
void etcs_writer_init(etcs_writer *writer, uint8_t *data, size_t size);
void etcs_scratch_init(etcs_scratch *scratch, uint8_t *data, size_t size);

/* Appends a decoded packet as it stands. It must have been read by the version that is being written. */
etcs_status etcs_copy_packet(etcs_writer *writer, const etcs_packet *packet);

/* Adds packet 255 and the fill, or L_MESSAGE and the padding, and has etcs_decode check the result.
 * `size` is set to the bytes written, or to 0 after an error. */
etcs_status etcs_finish(etcs_writer *writer, etcs_fill fill, size_t *size);

/* In the structs that the functions below take:
 * - Numbers that the type settles (NID_PACKET, Q_MEDIA), lengths and counters are derived. Their members are ignored.
 * - A bit that announces variables, such as Q_NEWCOUNTRY, is sent as 1 if it is 1 or if any of them is not 0.
 *   Set it wherever they may all be 0.
 * - A member whose condition does not hold must be 0, so that no value is silently left out.
 * - A list is `items` and `count`, or was built by etcs_append_..., or is a decoded one that has not been walked.
 *   The `count` of those two may be lowered, but not raised.
 */
