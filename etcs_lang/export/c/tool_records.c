/* Whole telegrams and messages, to fields and from them. */

static const layout_entry *entry_of_type(etcs_type type)
{
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        if (layouts[i].type == type) {
            return &layouts[i];
        }
    }
    return NULL;
}

/* False if the library does not give out all of a record that it has found valid. */
static bool list_record(const etcs_record *record)
{
    const layout_entry *entry = entry_of_type(record->type);
    etcs_packets packets = etcs_packets_of(record);
    etcs_packet packet;

    clear_fields();
    if (entry == NULL || !entry->list(record, record->at.version)) {
        return false;
    }
    while (etcs_next_packet(&packets, &packet)) {
        entry = entry_of_type(packet.type);
        if (entry == NULL || !entry->list(&packet, packet.at.version)) {
            return false;
        }
    }
    if (record->kind != ETCS_KIND_RADIO) {
        put("NID_PACKET", END_OF_INFORMATION);
    }
    return flat.problem == NULL;
}

/* The newest defined version with the same X that is not newer (3.17.3.11), or 0. */
static uint8_t defined_version(int m_version)
{
    uint8_t found = 0;

    for (size_t i = 0; i < COUNT_OF(versions); i++) {
        if (versions[i] <= m_version && versions[i] / Y_COUNT == m_version / Y_COUNT) {
            found = versions[i];
        }
    }
    return found;
}

/* A variable that chooses the layout, from among the next few fields; ANY if it is not there. */
static int peek(const char *name)
{
    const size_t reach = 4; /* NID_XUSER comes latest, after NID_PACKET, Q_DIR and L_PACKET */

    for (size_t i = flat.next; i < flat.count && i < flat.next + reach; i++) {
        if (strcmp(flat.fields[i].name, name) == 0 && flat.fields[i].value <= INT16_MAX) {
            return (int)flat.fields[i].value;
        }
    }
    return ANY;
}

/* The first entry that fits: the table has those for ANY after those that they stand in for. */
static const layout_entry *entry_for(layout_family family, int number, uint8_t version)
{
    int application = peek("NID_XUSER");

    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        const layout_entry *entry = &layouts[i];

        if (entry->family == family && entry->oldest <= version && version <= entry->newest &&
            (entry->number == number || entry->number == ANY) &&
            (entry->application == application || entry->application == ANY)) {
            return entry;
        }
    }
    return NULL;
}

/* Writes the header or packet whose fields are next. `chooser` is the variable that holds its number. */
static const layout_entry *write_part(etcs_writer *writer, layout_family family, const char *chooser, uint8_t version)
{
    int number = peek(chooser);
    const layout_entry *entry = entry_for(family, number, version);

    if (number == ANY) {
        complain("missing-field", chooser);
    } else if (entry == NULL) {
        complain(etcs_status_name(ETCS_ERROR_NOT_EXPORTED), chooser);
    } else {
        entry->write(writer, version);
        if (entry->number == ANY && flat.next < flat.count && !next_is("NID_PACKET")) {
            complain(etcs_status_name(ETCS_ERROR_NOT_EXPORTED), chooser); /* it has more fields than opaque bits */
        }
    }
    return entry;
}

/* Gives the size in bytes. Whether it went well is in flat.problem and then in writer->error. */
static size_t write_record(etcs_writer *writer)
{
    bool is_radio = next_is("NID_MESSAGE");
    int m_version = is_radio ? radio_version : peek("M_VERSION");
    uint8_t version = defined_version(m_version);
    const layout_entry *header;
    size_t size = 0;

    if (m_version == ANY) {
        complain("missing-field", "M_VERSION");
    } else if (version == 0) {
        complain(etcs_status_name(ETCS_ERROR_UNKNOWN_VERSION), "M_VERSION");
    }
    header = write_part(writer, is_radio ? MESSAGE : TELEGRAM, is_radio ? "NID_MESSAGE" : "Q_MEDIA", version);
    while (next_is("NID_PACKET")) {
        if (!is_radio && peek("NID_PACKET") == END_OF_INFORMATION) {
            flat.next++;
            break;
        }
        write_part(writer, header->is_from_train ? TRAIN_PACKET : TRACK_PACKET, "NID_PACKET", version);
    }
    if (flat.next < flat.count) {
        complain("unexpected-field", flat.fields[flat.next].name);
    }
    etcs_finish(writer, ETCS_FILL_USUAL, &size);
    return size;
}
