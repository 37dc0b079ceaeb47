/* Rings, bases and single points, on examples small enough to work out on paper. */
#include "results.h"

static void rings(void)
{
    const char *names[] = {"x", "y"}, *pair[] = {"x", "dx"}, *texts[] = {"x/2 +\n y^2", "1/x + y"};
    tropical_options options = TROPICAL_OPTIONS_INIT;
    tropical_ring *ring;
    tropical_polynomials *list;
    char *text;
    int32_t answer;
    OK(tropical_ring_new("GF(4)", names, 2, &ring));
    OK(tropical_ring_field(ring, &text));
    CHECK(says(text, "GF(4,a^2+a+1)"));
    OK(tropical_release(ring));

    OK(tropical_weyl_ring_new("QQ", pair, 2, 0, &ring));
    OK(tropical_parse(ring, "dx*x", NULL, &list));
    CHECK(lists(list, "x*dx + 1"));
    OK(tropical_release(ring));

    options.laurent = 1;
    OK(tropical_ring_new("QQ", names, 2, &ring));
    OK(tropical_parse_each(ring, texts, 2, &options, &list));
    OK(tropical_is_laurent(list, &answer));
    CHECK(answer && lists(list, "1/2*x + y^2, 1 + x*y"));
    OK(tropical_release(ring));
    OK(tropical_is_laurent(in(1, "x"), &answer));
    CHECK(!answer);
    OK(tropical_as_laurent(in(1, "x^2/2"), &list));
    OK(tropical_is_laurent(list, &answer));
    OK(tropical_to_latex(list, 0, NULL, &text));
    CHECK(answer && says(text, "\\frac{1}{2} x^{2}") && lists(list, "1/2*x^2"));
}

/* The two points x = -2y, y^2 = 3. */
static void bases(void)
{
    const char *weights[] = {"2", "0"};
    tropical_options options = at("2", NULL, 0), other = at(NULL, weights, 2);
    tropical_polynomials *list;
    tropical_basis *basis, *next;
    char *text;
    int32_t answer;
    OK(tropical_basis_restore(in(2, "x + 2y, y^2 - 3"), in(2, "x + 2y, x*y + 6"), 1, &options, &basis));
    OK(tropical_basis_generators(basis, &list));
    CHECK(lists(list, "x + 2*y, x*y + 6"));
    OK(tropical_basis_leading_monomials(basis, &list));
    CHECK(lists(list, "x, y^2"));
    OK(tropical_basis_standard_monomials(basis, NULL, &list));
    CHECK(lists(list, "1, y"));
    OK(tropical_basis_multiplications(basis, 0, NULL, &list));
    CHECK(lists(list, "-2*y, -6"));
    OK(tropical_basis_dimension(basis, NULL, &answer));
    OK(tropical_basis_degree(basis, NULL, &text));
    CHECK(answer == 0 && says(text, "2"));
    OK(tropical_basis_contains(basis, in(2, "x^2 - 12"), NULL, &answer));
    CHECK(answer);
    OK(tropical_basis_contains(basis, in(2, "x^2 - 12, x"), NULL, &answer));
    CHECK(!answer);
    OK(tropical_basis_add_generators(basis, in(2, "x"), NULL, &next));
    CHECK(has_elements(next, "1"));
    OK(tropical_basis_change_order(basis, &other, &next));
    CHECK(has_elements(next, "y + 1/2*x, x^2 - 12"));
    OK(tropical_basis_to_classical(basis, "lex", NULL, &next));
    CHECK(has_elements(next, "y^2 - 3, x + 2*y"));
    OK(tropical_release(basis));

    other.valuation = "2";
    OK(tropical_sweep_basis(in(2, "x + 2y, x*y + 6"), &other, &basis));
    OK(tropical_basis_stats(basis, &text));
    CHECK(strstr(text, "\"route\"") && has_elements(basis, "y + 1/2*x, x^2 - 12"));
    tropical_free(text);
}

static void generic_coordinates(void)
{
    tropical_options options = at("101", NULL, 0);
    tropical_polynomials *list;
    int32_t trials = 3, agreeing, answer;
    OK(tropical_generic_initial_ideal(in(2, "x^2, y^2"), 1, &trials, &agreeing, &options, &list));
    CHECK(trials == 3 && agreeing >= 2);
    OK(tropical_is_borel_fixed(list, NULL, &answer));
    CHECK(answer);
    OK(tropical_is_semi_stable(list, NULL, &answer));
    CHECK(answer && lists(list, "x*y, x^2, y^3"));
    OK(tropical_is_borel_fixed(in(2, "x^2, y^2"), NULL, &answer));
    CHECK(!answer);
    OK(tropical_is_semi_stable(in(2, "x^2, y^2"), NULL, &answer));
    CHECK(!answer);
}

static void points(void)
{
    const char *leg[] = {"1", "1"}, *off[] = {"0", "1"};
    const tropical_polynomials *line = in(2, "x + y + 4");
    tropical_options on_leg = at("2", leg, 2), off_line = at("2", off, 2), at_zero = at("2", NULL, 0);
    tropical_polynomials *list;
    tropical_basis *basis;
    tropical_table *table;
    int32_t answer;
    OK(tropical_initial_forms(line, &on_leg, &list));
    CHECK(lists(list, "x + y"));
    OK(tropical_initial_ideal(line, &off_line, &list));
    CHECK(lists(list, "x"));
    OK(tropical_in_tropical_variety(line, &on_leg, &answer));
    CHECK(answer);
    OK(tropical_in_tropical_variety(line, &off_line, &answer));
    CHECK(!answer);
    OK(tropical_witness(line, &on_leg, &list));
    CHECK(lists(list, ""));
    OK(tropical_witness(line, &off_line, &list));
    CHECK(lists(list, "x + y + 4"));
    OK(tropical_is_toric_degeneration(line, &on_leg, &answer));
    CHECK(answer);
    OK(tropical_is_toric_degeneration(in(2, "x^2 + y^2 + 8"), &on_leg, &answer));
    CHECK(!answer);
    OK(tropical_groebner_polyhedron(in(2, "x + 4y"), &at_zero, &table));
    CHECK(has_rows(table, "0 2 -1 1"));
    OK(tropical_saturation(in(2, "x^2 - x, x*y - 2x"), NULL, &list));
    OK(tropical_groebner_basis(list, &at_zero, &basis));
    OK(tropical_release(list));
    CHECK(has_elements(basis, "y - 2, x - 1"));
    OK(tropical_orthogonal_forms(in(3, "x + z, y + 2z"), NULL, &list));
    CHECK(lists(list, "z - 2*y - x"));
}

static void solutions(void)
{
    tropical_options options = at("7", NULL, 0);
    tropical_solutions *found;
    char *text;
    tropical_polynomials *list;
    OK(tropical_solve(in(1, "x^2 - 7"), NULL, 0, 3, TROPICAL_SOLVE_EXTENSIONS, &options, &found));
    OK(tropical_solution_moduli(found, 0, &list));
    OK(tropical_to_text(list, 1, NULL, &text));
    CHECK(says(text, "pi^2 - 7"));
    OK(tropical_release(list));
    OK(tropical_release(found));
}

/* In the unit disc 2x^2 + x - 1 has only the zero -1, so the remainder of x^2 is 1. */
static void tate_algebra(void)
{
    const char *variables[] = {"x"}, *radii[] = {"0"};
    tropical_ring *ring;
    tropical_polynomials *quadric, *square, *basis, *remainder;
    char *text;
    OK(tropical_ring_new("Qp(2)", variables, 1, &ring));
    OK(tropical_parse(ring, "2x^2 + x - 1 + O(2^4)", NULL, &quadric));
    OK(tropical_parse(ring, "x^2", NULL, &square));
    OK(tropical_tate_basis(quadric, radii, 1, NULL, &basis));
    OK(tropical_tate_normal_forms(basis, square, radii, 1, NULL, &remainder));
    OK(tropical_to_text(remainder, 0, NULL, &text));
    CHECK(says(text, "1 + O(2^4)"));
    OK(tropical_release(remainder));
    OK(tropical_release(basis));
    OK(tropical_release(square));
    OK(tropical_release(quadric));
    OK(tropical_release(ring));
}

/* A call without statistics leaves those of the call before, which would otherwise be lost. */
static void statistics(void)
{
    tropical_options options = at("2", NULL, 0);
    tropical_polynomials *list;
    char *stats = NULL, *first, *text;
    options.stats = &stats;
    OK(tropical_leading_monomials(in(2, "x + 2y"), &options, &list));
    CHECK((first = stats) && strstr(stats, "\"seconds\""));
    OK(tropical_to_text(list, 0, &options, &text));
    CHECK(stats == first && says(text, "x"));
    CHECK(tropical_to_text(list, 1, &options, &text) == TROPICAL_INPUT_ERROR && stats == first);
    tropical_free(stats);
    OK(tropical_to_text(list, 0, &options, &text));
    CHECK(!stats && says(text, "x") && lists(list, "x"));
}

int main(void)
{
    rings();
    bases();
    generic_coordinates();
    points();
    solutions();
    tate_algebra();
    statistics();
    release_inputs();
    puts(tropical_version());
}
