/* Reads a gfan, msolve or PHCpack file, and prints its leading monomials for a prime and a tie-break. */
#include <stdio.h>
#include <stdlib.h>
#include <tropical.h>

static void check(tropical_status status)
{
    if (status != TROPICAL_OK) {
        fprintf(stderr, "%s\n", tropical_last_error());
        exit(EXIT_FAILURE);
    }
}

int main(int argc, char **argv)
{
    if (argc != 4) {
        fputs("usage: read FILE PRIME ORDER\n", stderr);
        return EXIT_FAILURE;
    }

    tropical_polynomials *system, *leads;
    tropical_ring *ring;
    char *text, *stats;
    check(tropical_read(argv[1], NULL, NULL, NULL, 0, NULL, &system));
    check(tropical_ring_of(system, &ring));
    check(tropical_ring_variables(ring, &text));
    printf("variables: %s\n", text);
    tropical_free(text);

    tropical_options options = TROPICAL_OPTIONS_INIT;
    options.valuation = argv[2];
    options.tiebreak = argv[3];
    options.stats = &stats;
    check(tropical_leading_monomials(system, &options, &leads));
    fprintf(stderr, "%s\n", stats);
    tropical_free(stats);

    size_t count;
    check(tropical_count(leads, &count));
    for (size_t i = 0; i < count; i++) {
        check(tropical_to_text(leads, i, NULL, &text));
        puts(text);
        tropical_free(text);
    }
    return tropical_release(leads) || tropical_release(ring) || tropical_release(system);
}
