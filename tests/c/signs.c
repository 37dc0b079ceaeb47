/* The line x + y = 1, and a double root. */
#include "results.h"

static int has_rays(tropical_weighted_complex *complex, size_t rays)
{
    tropical_complex *cells;
    OK(tropical_complex_cells(complex, 1, NULL, &cells));
    OK(tropical_release(complex));
    return counts(cells, 1, rays, rays + 1);
}

int main(void)
{
    tropical_options options = at("trivial", NULL, 0);
    const tropical_polynomials *line = in(2, "x + y - 1");
    tropical_weighted_complex *variety, *part;
    tropical_search *search;
    tropical_table *table;

    OK(tropical_signed_points(in(1, "(x - 1)^2*(x + 2)*(x^2 - 2)*(x^2 + 1)"), "positive", &options, &table));
    CHECK(has_rows(table, "0 2"));
    CHECK(tropical_signed_points(line, "1", &options, &table) == TROPICAL_INPUT_ERROR);

    OK(tropical_signed_terms(line, "1,-1", &options, &table));
    OK(tropical_search_signed_prevariety(table, NULL, 0, NULL, &options, &search));
    CHECK(has_rows(table, "0 0 0 0 -1; 0 0 0 1 -1; 0 0 1 0 1"));
    OK(tropical_search_complex(search, &options, &part));
    OK(tropical_release(search));
    CHECK(has_rays(part, 2));

    OK(tropical_search_variety(line, NULL, 0, 0, &options, &search));
    OK(tropical_search_complex(search, &options, &variety));
    OK(tropical_positive_part(line, variety, "positive", 0, &options, &part));
    CHECK(has_rays(part, 2));
    CHECK(tropical_positive_part(in(1, "x - 1"), variety, "positive", 0, &options, &part) == TROPICAL_INPUT_ERROR);
    OK(tropical_release(variety));
    OK(tropical_release(search));
    release_inputs();
}
