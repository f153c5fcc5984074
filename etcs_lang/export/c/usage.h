/* Check first, then read. Nothing is allocated, nothing is copied, and there is no state outside your variables.
 *
 *     etcs_record record;
 *     etcs_error error;
 *     if (etcs_decode(data, size, ETCS_KIND_ANY, ETCS_DEFAULT_VERSION, &record, &error) != ETCS_OK) {
 *         return report(etcs_status_name(error.code), error.variable, error.bit);
 *     }
 *     etcs_packets packets = etcs_packets_of(&record);
 *     etcs_packet packet;
 *     while (etcs_next_packet(&packets, &packet)) {
 *         etcs_Linking linking;
 *         if (etcs_read_Linking(&packet, &linking)) {
 *             etcs_Link link;
 *             while (etcs_next_Link(&linking.links, &link)) {
 *                 expect(link.NID_BG, link.D_LINK);
 *             }
 *         }
 *     }
 *
 * etcs_read_X gives false, and a struct of zeros, for a record or packet of another type. Values are raw, as on the
 * wire. A member whose condition does not hold is 0.
 *
 * A list is a view of the buffer with `count` elements, of which etcs_next_X has given `index`. Copy it first to go
 * through it twice. To encode your own, point `items` at an array, set `count`, and leave the rest 0.
 */
