/* From an ideal to its lex basis and its tropical points. */
#include <stdio.h>
#include <stdlib.h>
#include <tropical.h>

int main(void)
{
    const char *variables[] = {"x", "y"};
    tropical_options options = TROPICAL_OPTIONS_INIT;
    options.valuation = "2";

    tropical_ring *ring;
    tropical_polynomials *generators, *elements;
    tropical_basis *basis, *lex;
    tropical_table *points;
    char *eliminant;
    if (tropical_ring_new("QQ", variables, 2, &ring) || tropical_parse(ring, "x^2 = 2; y = 4x", NULL, &generators)
        || tropical_groebner_basis(generators, &options, &basis) || tropical_basis_shape_position(basis, NULL, &lex)
        || tropical_basis_elements(lex, &elements) || tropical_to_text(elements, 0, NULL, &eliminant)
        || tropical_points(generators, &options, &points)) {
        fprintf(stderr, "%s\n", tropical_last_error());
        return EXIT_FAILURE;
    }

    puts(eliminant);
    for (size_t i = 0; i < points->rows; i++) {
        const char *const *row = points->entries + i * points->columns;
        printf("(%s, %s) with multiplicity %s\n", row[0], row[1], row[2]);
    }

    tropical_free(eliminant);
    tropical_free(points);
    return tropical_release(elements) || tropical_release(lex) || tropical_release(basis)
        || tropical_release(generators) || tropical_release(ring);
}
