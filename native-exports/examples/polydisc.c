/* The zeros of an inexact polynomial in a disc, and a basis in a Tate algebra. */
#include <stdio.h>
#include <stdlib.h>
#include <tropical.h>

int main(void)
{
    const char *variables[] = {"x"}, *radii[] = {"0"};
    tropical_ring *ring;
    tropical_polynomials *cubic, *quadric, *basis;
    tropical_solutions *solutions;
    tropical_table *table;
    char *element;
    if (tropical_ring_new("Qp(7)", variables, 1, &ring)
        || tropical_parse(ring, "(x - 1)^2*(x - 2) + O(7^4)", NULL, &cubic)
        || tropical_parse(ring, "7x^2 + x - 1 + O(7^2)", NULL, &quadric)
        || tropical_solve_in(cubic, NULL, radii, 1, NULL, 0, 4, TROPICAL_SOLVE_PARTIAL, NULL, &solutions)
        || tropical_solutions_table(solutions, &table) || tropical_tate_basis(quadric, radii, 1, NULL, &basis)
        || tropical_to_text(basis, 0, NULL, &element)) {
        fprintf(stderr, "%s\n", tropical_last_error());
        return EXIT_FAILURE;
    }
    for (size_t i = 0; i < table->rows; i++) {
        const char *const *row = table->entries + i * table->columns;
        printf(row[0][0] == '0' ? "undecided, of radius %s\n" : "a zero of valuation %s\n", row[2]);
    }
    puts(element);
    tropical_free(table);
    tropical_free(element);
    return tropical_release(solutions) || tropical_release(basis) || tropical_release(cubic)
           || tropical_release(quadric) || tropical_release(ring);
}
