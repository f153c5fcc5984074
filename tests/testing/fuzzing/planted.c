/* A decoder with one bug for each first byte. It speaks the line protocol, or takes one input as its argument. */
#include <assert.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static volatile int sink, large = INT_MAX, nine = 9;
static char *volatile kept;

static void copy_text(char *to) { memcpy(to, "123456789", nine); }
static void copy_name(char *to) { memcpy(to, "987654321", nine); }
static void add_distance(int n) { sink = large + n; }
static void use_unset(char *from) { if (from[1] == 7) sink = 1; }
static void lose_memory(void) { kept = malloc(40); kept = NULL; }
static void check_length(int n) { assert(n != 6); }
static void follow_null(void) { *kept = 1; }
static int descend(int n) { return n < 0 ? 0 : descend(n + 1) + sink; }
static void free_twice(void) { kept = malloc(4); free(kept); free(kept); }

static int decode(int first) {
    char *buffer = malloc(4);
    if (first == 1) copy_text(buffer);
    if (first == 2) copy_name(buffer);
    if (first == 3) add_distance(first);
    if (first == 4) use_unset(buffer);
    if (first == 5) lose_memory();
    check_length(first);
    if (first == 7) follow_null();
    if (first == 8) descend(0);
    free(buffer);
    if (first == 0xFF) fputs("input:1:2: runtime error: unknown packet\n", stderr);
    return first != 0xFF;
}

int main(int argc, char **argv) {
    char *line = NULL; /* never freed: a leak that no input is to blame for */
    size_t size = 0;
    unsigned first = 0;
    if (argc > 1) {
        sscanf(argv[1], "%2x", &first);
        return !decode(first);
    }
    while (getline(&line, &size, stdin) > 0) {
        sscanf(line, "%2x", &first);
        printf("{\"accepted\": %s}\n", decode(first) ? "true" : "false");
        fflush(stdout);
        if (first == 9) free_twice();
    }
    line = NULL;
    return 0;
}
