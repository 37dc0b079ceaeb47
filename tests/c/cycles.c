/* The calculus of cycles, on a line, a parabola and a cubic. */
#include "results.h"

/* The result of the last call. kept hands it on, and it lives until release_inputs. */
static tropical_weighted_complex *made;

static tropical_weighted_complex *kept(tropical_status status)
{
    OK(status);
    inputs[input_count++] = made;
    return made;
}

static tropical_table *terms(const char *text)
{
    const char *names[] = {"x", "y"};
    tropical_table *table;
    OK(tropical_parse_terms(text, names, 2, NULL, &table));
    return table;
}

static tropical_weighted_complex *hypersurface(const char *text)
{
    tropical_table *table = terms(text);
    tropical_weighted_complex *result = kept(tropical_hypersurface(table, NULL, &made));
    tropical_free(table);
    return result;
}

static int is(const tropical_weighted_complex *found, const char *text)
{
    int32_t same;
    OK(tropical_complex_is_equivalent(found, hypersurface(text), NULL, &same));
    return same;
}

static int32_t dimension(const tropical_weighted_complex *weighted)
{
    int32_t result;
    OK(tropical_complex_dimension(weighted, NULL, &result));
    return result;
}

static void motions(void)
{
    const char *shift[] = {"1", "2"}, *doubling[] = {"2", "0", "0", "1"}, *row[] = {"0", "0", "0"};
    const tropical_table square = {2, 2, doubling}, first = {1, 2, doubling};
    const tropical_weighted_complex *line = hypersurface("min(x, y, 0)"), *moved, *plane;
    tropical_table *table;
    int32_t answer;
    CHECK(is(kept(tropical_complex_negated(line, NULL, &made)), "min(-x, -y, 0)"));
    moved = kept(tropical_complex_translated(line, shift, 2, NULL, &made));
    CHECK(is(moved, "min(x - 1, y - 2, 0)"));
    CHECK(is(kept(tropical_complex_recession_fan(moved, NULL, &made)), "min(x, y, 0)"));
    CHECK(is(kept(tropical_complex_preimage(line, &square, NULL, &made)), "min(2x, y, 0)"));
    CHECK(dimension(kept(tropical_complex_projection(line, &first, NULL, &made))) == 1);
    CHECK(dimension(kept(tropical_complex_minkowski_sum(line, moved, NULL, &made))) == 2);
    OK(tropical_complex_ambient_dimension(kept(tropical_complex_product(line, line, NULL, &made)), &answer));
    CHECK(answer == 4);
    OK(tropical_complex_is_subset(kept(tropical_complex_bounded_complex(line, NULL, &made)), line, NULL, &answer));
    CHECK(answer == 1);
    OK(tropical_complex_cell_containing(moved, shift, 2, NULL, &answer));
    CHECK(answer == 0);
    CHECK(tropical_complex_cell_containing(line, shift, 2, NULL, &answer) == TROPICAL_INPUT_ERROR);

    const char *entries[] = {"0", NULL, "0", NULL, "0", "0"};
    plane = kept(tropical_linear_space_of_minors(entries, 2, 3, NULL, &made));
    OK(tropical_complex_lineality(plane, NULL, &table));
    CHECK(has_rows(table, "1 1 1"));
    CHECK(is(kept(tropical_complex_dehomogenized(plane, -1, NULL, &made)), "min(x, y, 0)"));
    OK(tropical_complex_has_faces(plane, &answer));
    CHECK(answer == 0);
    CHECK(tropical_linear_space_of_minors(row, 1, 0, NULL, &made) == TROPICAL_INPUT_ERROR);
}

static void numbers(void)
{
    const tropical_weighted_complex *cubic = hypersurface("min(3x + 1, 3y + 1, x + y, 1)");
    const tropical_weighted_complex *both[] = {cubic, hypersurface("min(2x, 2y, 0)")};
    tropical_table *table = terms("min(x, y, 7)");
    char *text;
    OK(tropical_complex_degree(kept(tropical_complex_divisor(cubic, table, NULL, &made)), NULL, &text));
    CHECK(says(text, "3"));
    tropical_free(table);
    OK(tropical_intersection_number(both, 2, NULL, &text));
    CHECK(says(text, "6"));
    CHECK(tropical_intersection_number(both, 1, NULL, &text) == TROPICAL_INPUT_ERROR);
    OK(tropical_complex_skeleton(cubic, NULL, &table));
    CHECK(has_rows(table, "0 0 3 1"));
}

static void polytopes(void)
{
    const char *names[] = {"s"}, *exponents[] = {"0", "1", "2"}, *weights[] = {"0", "0", "0"};
    const char *ends[] = {"0", "1", "1/3", "0", "1", "3/4"};
    const tropical_table points = {3, 1, exponents}, segment = {2, 3, ends};
    tropical_options options = at("2", NULL, 0);
    tropical_ring *ring;
    tropical_polynomials *functions;
    tropical_table *table;
    OK(tropical_ring_new("QQ", names, 1, &ring));
    OK(tropical_parse_fractions(ring, "1/s, 1/s^2 + 2", NULL, &functions));
    CHECK(is(kept(tropical_image(functions, 2, &options, &made)), "min(y, 2x, 1)"));
    OK(tropical_complex_newton_polytope(hypersurface("min(y, 2x, 1)"), NULL, &table));
    CHECK(has_rows(table, "0 0; 0 1; 2 0"));
    OK(tropical_release(functions));
    OK(tropical_release(ring));
    OK(tropical_discriminant_polytope(&points, NULL, &table));
    CHECK(has_rows(table, "0 2 0; 1 0 1"));
    options = at("2", weights, 3);
    OK(tropical_newton_okounkov_body(in(3, "x*z - y^2"), &options, &table));
    CHECK(has_rows(table, "0; 2"));
    OK(tropical_simple_point(&segment, NULL, &table));
    CHECK(has_rows(table, "1/2"));
}

int main(void)
{
    motions();
    numbers();
    polytopes();
    release_inputs();
}
