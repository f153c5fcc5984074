/* Validates telegrams of 104 bytes from standard input and reads every variable, as a user of the API would.
 *
 * Usage: export REPEATS. Prints the CPU seconds, and the sum of all variables of one pass.
 */
#include "etcs.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define TELEGRAM_BYTES 104
#define MOST_TELEGRAMS 4096

static uint8_t telegrams[MOST_TELEGRAMS][TELEGRAM_BYTES];

static uint64_t sum_of_header(const etcs_record *record)
{
    etcs_BaliseTelegram t;

    etcs_read_BaliseTelegram(record, &t);
    return t.Q_UPDOWN + t.M_VERSION + t.Q_MEDIA + t.N_PIG + t.N_TOTAL + t.M_DUP + t.M_MCOUNT + t.NID_C + t.NID_BG +
           t.Q_LINK;
}

static uint64_t sum_of_authority(const etcs_packet *packet)
{
    etcs_Level1MovementAuthority p;
    etcs_Section s;
    uint64_t sum;

    etcs_read_Level1MovementAuthority(packet, &p);
    sum = p.NID_PACKET + p.Q_DIR + p.L_PACKET + p.Q_SCALE + p.V_MAIN + p.V_EMA + p.T_EMA + p.sections.count;
    while (etcs_next_Section(&p.sections, &s)) {
        sum += s.L_SECTION + s.Q_SECTIONTIMER + s.T_SECTIONTIMER + s.D_SECTIONTIMERSTOPLOC;
    }
    sum += p.L_ENDSECTION + p.Q_SECTIONTIMER + p.T_SECTIONTIMER + p.D_SECTIONTIMERSTOPLOC;
    sum += p.Q_ENDTIMER + p.T_ENDTIMER + p.D_ENDTIMERSTARTLOC + p.Q_DANGERPOINT + p.D_DP + p.V_RELEASEDP;
    return sum + p.Q_OVERLAP + p.D_STARTOL + p.T_OL + p.D_OL + p.V_RELEASEOL;
}

static uint64_t sum_of_gradients(const etcs_packet *packet)
{
    etcs_GradientProfile p;
    etcs_Gradient g;
    uint64_t sum;

    etcs_read_GradientProfile(packet, &p);
    sum = p.NID_PACKET + p.Q_DIR + p.L_PACKET + p.Q_SCALE + p.gradients.count - 1u;
    while (etcs_next_Gradient(&p.gradients, &g)) {
        sum += g.D_GRADIENT + g.Q_GDIR + g.G_A;
    }
    return sum;
}

static uint64_t sum_of_speeds(const etcs_packet *packet)
{
    etcs_StaticSpeedProfile p;
    etcs_SpeedSegment s;
    etcs_CategorySpeed c;
    uint64_t sum;

    etcs_read_StaticSpeedProfile(packet, &p);
    sum = p.NID_PACKET + p.Q_DIR + p.L_PACKET + p.Q_SCALE + p.segments.count - 1u;
    while (etcs_next_SpeedSegment(&p.segments, &s)) {
        sum += s.D_STATIC + s.V_STATIC + s.Q_FRONT + s.categories.count;
        while (etcs_next_CategorySpeed(&s.categories, &c)) {
            sum += c.Q_DIFF + c.NC_CDDIFF + c.NC_DIFF + c.V_DIFF;
        }
    }
    return sum;
}

static uint64_t sum_of_links(const etcs_packet *packet)
{
    etcs_Linking p;
    etcs_Link l;
    uint64_t sum;

    etcs_read_Linking(packet, &p);
    sum = p.NID_PACKET + p.Q_DIR + p.L_PACKET + p.Q_SCALE + p.links.count - 1u;
    while (etcs_next_Link(&p.links, &l)) {
        sum += l.D_LINK + l.Q_NEWCOUNTRY + l.NID_C + l.NID_BG + l.Q_LINKORIENTATION + l.Q_LINKREACTION + l.Q_LOCACC;
    }
    return sum;
}

static uint64_t sum_of_telegram(const uint8_t *data)
{
    etcs_record record;
    etcs_packets packets;
    etcs_packet packet;
    uint64_t sum;

    if (etcs_decode(data, TELEGRAM_BYTES, ETCS_KIND_ANY, ETCS_DEFAULT_VERSION, &record, NULL) != ETCS_OK) {
        exit(EXIT_FAILURE);
    }
    sum = sum_of_header(&record) + 255u; /* the NID_PACKET that ends it */
    packets = etcs_packets_of(&record);
    while (etcs_next_packet(&packets, &packet)) {
        switch (packet.type) {
        case ETCS_TYPE_Level1MovementAuthority:
            sum += sum_of_authority(&packet);
            break;
        case ETCS_TYPE_GradientProfile:
            sum += sum_of_gradients(&packet);
            break;
        case ETCS_TYPE_StaticSpeedProfile:
            sum += sum_of_speeds(&packet);
            break;
        case ETCS_TYPE_Linking:
            sum += sum_of_links(&packet);
            break;
        default:
            exit(EXIT_FAILURE);
        }
    }
    return sum;
}

int main(int argc, char **argv)
{
    unsigned repeats = argc > 1 ? (unsigned)atoi(argv[1]) : 1u;
    size_t count = fread(telegrams, TELEGRAM_BYTES, MOST_TELEGRAMS, stdin);
    uint64_t sum = 0;
    clock_t start = clock();

    for (unsigned repeat = 0; repeat < repeats; repeat++) {
        for (size_t i = 0; i < count; i++) {
            sum += sum_of_telegram(telegrams[i]);
        }
    }
    printf("%f %" PRIu64 "\n", (double)(clock() - start) / CLOCKS_PER_SEC, sum / repeats);
    return EXIT_SUCCESS;
}
