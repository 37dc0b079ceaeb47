/* Complexes, on examples small enough to draw. */
#include "results.h"

/* At 2 this line has the vertex (3, 3) and three rays, and swapping x and y keeps it. */
#define LINE "x + y + 8"
static const int32_t swapped[] = {1, 0};
static const tropical_symmetry swap = {swapped, NULL};

static int has_cells(tropical_weighted_complex *weighted, size_t vertices, size_t rays, size_t cells)
{
    tropical_complex *all;
    OK(tropical_complex_cells(weighted, 9, NULL, &all));
    OK(tropical_release(weighted));
    return counts(all, vertices, rays, cells);
}

static tropical_weighted_complex *curve(const char *text)
{
    tropical_options options = at("2", NULL, 0);
    tropical_complex *cells;
    tropical_weighted_complex *result;
    OK(tropical_variety(in(2, text), NULL, 0, 0, &options, &cells));
    OK(tropical_complex_new(cells, NULL, 0, 1, NULL, &result));
    tropical_free(cells);
    inputs[input_count++] = result;
    return result;
}

static void ideals(void)
{
    const tropical_polynomials *planes = in(3, "x + y + z, x + y + 2z");
    tropical_options options = at("2", NULL, 0), trivial = at("trivial", NULL, 0);
    const int32_t images[] = {1, 0, 2};
    const tropical_symmetry symmetry = {images, NULL};
    tropical_complex *cells;
    tropical_weighted_complex *weighted;
    tropical_polynomials *basis;
    tropical_table *point;
    OK(tropical_groebner_complex(in(2, "x + 2y"), NULL, 0, &options, &cells));
    CHECK(counts(cells, 1, 2, 3));
    OK(tropical_prevariety(in(2, LINE), &options, &cells));
    CHECK(counts(cells, 1, 3, 4));
    OK(tropical_prevariety_complex(in(2, LINE ", x - 2"), &options, &weighted));
    CHECK(has_cells(weighted, 1, 0, 1));
    /* These two planes meet in the line x + y = -1, z = 1. */
    OK(tropical_tropicalize(in(3, "x + y + z, x + y + 3z - 2"), NULL, 0, &options, &weighted));
    CHECK(has_cells(weighted, 1, 3, 4));

    /* The planes meet in z = 0, outside the torus, but have one tropical hypersurface. */
    OK(tropical_point_off_variety(planes, &trivial, &point));
    CHECK(point->rows == 1 && point->columns == 3);
    tropical_free(point);
    OK(tropical_basis_of_variety(planes, &trivial, &basis));
    OK(tropical_point_off_by_orbits(basis, &symmetry, 1, &trivial, &point));
    CHECK(has_rows(point, "") && lists(basis, "x + y + z, x + y + 2*z, z"));
    OK(tropical_basis_by_orbits(planes, &symmetry, 1, &trivial, &basis));
    CHECK(lists(basis, "x + y + z, x + y + 2*z, z"));
}

static void orbits(void)
{
    tropical_options options = at("2", NULL, 0);
    tropical_search *search;
    tropical_complex *some, *all;
    tropical_weighted_complex *weighted;
    tropical_table *table;
    size_t count;
    int32_t answer = 0;
    OK(tropical_search_variety(in(2, LINE), &swap, 1, 0, &options, &search));
    OK(tropical_search_poll(search, NULL));
    while (!answer)
        OK(tropical_search_advance(search, 1, NULL, &answer));
    OK(tropical_search_count(search, &count));
    CHECK(count == 2);
    OK(tropical_search_finish(search, NULL, &some));
    OK(tropical_release(search));
    OK(tropical_complex_images(some, &swap, 1, NULL, &all));
    CHECK(counts(all, 1, 3, 4));

    options.convention = "min";
    OK(tropical_complex_restore(some, &swap, 1, &options, &weighted));
    OK(tropical_complex_symmetries(weighted, &table));
    OK(tropical_complex_convention(weighted, &answer));
    CHECK(has_rows(table, "1 0") && answer == TROPICAL_CONVENTION_MIN && counts(some, 1, 2, 3));
    OK(tropical_complex_equals(weighted, curve(LINE), NULL, &answer));
    CHECK(answer && has_cells(weighted, 1, 3, 4));
}

static void operations(void)
{
    const char *on_leg[] = {"3", "7/2"}, *sum[] = {"1", "1"};
    tropical_weighted_complex *line = curve(LINE), *result;
    tropical_table *table;
    int32_t answer;
    OK(tropical_complex_is_equivalent(line, curve("x - y + 24"), NULL, &answer));
    CHECK(answer);
    OK(tropical_complex_is_equivalent(line, curve("(" LINE ")^2"), NULL, &answer));
    CHECK(!answer);
    OK(tropical_complex_coarsened(line, NULL, &result));
    CHECK(has_cells(result, 1, 3, 4));
    OK(tropical_complex_star(line, on_leg, 2, NULL, &result));
    OK(tropical_complex_quotient_map(result, NULL, &table));
    CHECK(has_rows(table, "1 0") && has_cells(result, 1, 0, 1));
    OK(tropical_complex_image(line, &(tropical_table){1, 2, sum}, NULL, &result));
    OK(tropical_complex_contains(result, on_leg, 1, NULL, &answer));
    CHECK(answer);
    OK(tropical_release(result));
    OK(tropical_complex_is_pointed(line, NULL, &answer));
    CHECK(!answer);
    OK(tropical_complex_genus(curve("2x^3 + 2y^3 + x*y + 2"), NULL, &answer));
    CHECK(answer == 1);
    OK(tropical_complex_edges(curve("x^2 + y^2 + 1"), NULL, &table));
    CHECK(has_rows(table, "0 1 0 2; 0 2 0 2; 0 3 0 2"));
    OK(tropical_complex_component_count(line = curve("(x - 1)(x - 2)(x - 4)"), NULL, &answer));
    OK(tropical_complex_component(line, 2, NULL, &result));
    CHECK(answer == 3 && has_cells(result, 1, 0, 1));
}

static void assurances(void)
{
    const char *vertex[] = {"3", "3"};
    tropical_weighted_complex *line = curve(LINE), *doubted, *star, *result;
    char *check;
    int32_t proved;
    OK(tropical_complex_assured(line, 0, "a guess", &doubted));
    OK(tropical_complex_star(doubted, vertex, 2, NULL, &star));
    OK(tropical_complex_resting_on(line, star, &result));
    OK(tropical_complex_is_proved(line, &proved));
    CHECK(proved);
    OK(tropical_complex_is_proved(result, &proved));
    OK(tropical_complex_check(result, &check));
    CHECK(!proved && says(check, "common faces; an operand by a guess"));
    CHECK(has_cells(doubted, 1, 3, 4) && has_cells(star, 1, 3, 4) && has_cells(result, 1, 3, 4));
}

static void tables(void)
{
    const char *pluecker[] = {"0", "0", "1", "0", "0", "2", "0", "1", "2"};
    const char *segments[] = {"0", "0", "0", "0", "2", "0", "1", "0", "0", "1", "0", "3/4"};
    const char *quadrant[] = {"0", "1", "0", "0", "1", "1"};
    tropical_options options = at("2", NULL, 0);
    tropical_weighted_complex *result;
    tropical_table *table;
    char *text;
    OK(tropical_tropicalization(in(2, LINE), &options, &table));
    OK(tropical_dual_subdivision(table, NULL, &result));
    CHECK(has_rows(table, "0 0 0 1; 0 0 1 0; 0 3 0 0") && has_cells(result, 3, 0, 7));
    OK(tropical_linear_space(&(tropical_table){3, 3, pluecker}, 3, NULL, &result));
    CHECK(has_cells(result, 1, 3, 4));
    OK(tropical_mixed_volume_of_points(&(tropical_table){4, 3, segments}, NULL, &text));
    CHECK(says(text, "3/2"));
    OK(tropical_dual_cone(&(tropical_table){2, 3, quadrant}, NULL, &table));
    CHECK(has_rows(table, "0 0 1; 0 1 -1"));
    OK(tropical_complex_slice_map(curve("x - y^2"), NULL, &table));
    CHECK(has_rows(table, "1 -2"));
    options = at("trivial", NULL, 0);
    options.convention = "max";
    OK(tropical_global_order(in(2, "x + y + 1"), &(tropical_table){2, 3, quadrant}, &options, &table));
    CHECK(has_rows(table, "1 0; 2 1"));
}

int main(void)
{
    ideals();
    orbits();
    operations();
    assurances();
    tables();
    release_inputs();
}
