/* The cells of a 2-adic tropical line in the plane, which x and y may exchange. */
#include <stdio.h>
#include <stdlib.h>
#include <tropical.h>

int main(void)
{
    const char *variables[] = {"x", "y"};
    const int32_t exchange[] = {1, 0};
    const tropical_symmetry symmetry = {exchange, NULL};
    tropical_options options = TROPICAL_OPTIONS_INIT;
    options.valuation = "2";

    tropical_ring *ring;
    tropical_polynomials *generators;
    tropical_complex *curve;
    if (tropical_ring_new("QQ", variables, 2, &ring) || tropical_parse(ring, "x + y + 8", NULL, &generators)
        || tropical_variety(generators, &symmetry, 1, 0, &options, &curve)) {
        fprintf(stderr, "%s\n", tropical_last_error());
        return EXIT_FAILURE;
    }

    for (const tropical_cell *cell = curve->cells; cell < curve->cells + curve->cell_count; cell++) {
        printf("dimension %d, orbit %d:", (int)cell->dimension, (int)cell->orbit);
        for (int64_t i = 0; i < cell->count; i++) {
            size_t member = (size_t)curve->members[cell->first + i];
            const char *const *row = curve->coordinates + (curve->line_count + member) * curve->ambient_dimension;
            printf(" %s (%s, %s)", member < curve->vertex_count ? "vertex" : "ray", row[0], row[1]);
        }
        putchar('\n');
    }

    tropical_free(curve);
    return tropical_release(generators) || tropical_release(ring);
}
