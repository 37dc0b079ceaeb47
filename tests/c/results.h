/* Comparisons of results with text. Each frees what it is given, so that a test can end with no live handle. */
#include "check.h"

static inline int says(char *text, const char *expected)
{
    int same = strcmp(text, expected) == 0;
    if (!same)
        fprintf(stderr, "found: %s\n", text);
    tropical_free(text);
    return same;
}

/* Polynomials, between commas. */
static inline int lists(tropical_polynomials *polynomials, const char *expected)
{
    char *all = calloc(1, 4096), *text;
    size_t count;
    OK(tropical_count(polynomials, &count));
    for (size_t i = 0; i < count; i++) {
        OK(tropical_to_text(polynomials, i, NULL, &text));
        strcat(strcat(all, i ? ", " : ""), text);
        tropical_free(text);
    }
    OK(tropical_release(polynomials));
    return says(all, expected);
}

static inline int has_elements(tropical_basis *basis, const char *expected)
{
    tropical_polynomials *elements;
    OK(tropical_basis_elements(basis, &elements));
    OK(tropical_release(basis));
    return lists(elements, expected);
}

static inline int by_text(const void *first, const void *second) { return strcmp(first, second); }

/* The rows, sorted as text, between semicolons. */
static inline int has_rows(tropical_table *table, const char *expected)
{
    char *all = calloc(1, 4096), rows[32][100] = {""};
    CHECK(table->rows <= 32);
    for (size_t i = 0; i < table->rows * table->columns; i++)
        strcat(strcat(rows[i / table->columns], i % table->columns ? " " : ""), table->entries[i]);
    qsort(rows, table->rows, sizeof *rows, by_text);
    for (size_t i = 0; i < table->rows; i++)
        strcat(strcat(all, i ? "; " : ""), rows[i]);
    tropical_free(table);
    return says(all, expected);
}

static inline int counts(tropical_complex *complex, size_t vertices, size_t rays, size_t cells)
{
    int same = complex->vertex_count == vertices && complex->ray_count == rays && complex->cell_count == cells;
    if (!same)
        fprintf(stderr, "found: %zu %zu %zu\n", complex->vertex_count, complex->ray_count, complex->cell_count);
    tropical_free(complex);
    return same;
}

/* Over QQ, in the first variables of x, y, z. It lives until release_inputs. */
static const void *inputs[100];
static size_t input_count;

static inline const tropical_polynomials *in(size_t variables, const char *text)
{
    const char *names[] = {"x", "y", "z"};
    tropical_ring *ring;
    tropical_polynomials *result;
    OK(tropical_ring_new("QQ", names, variables, &ring));
    OK(tropical_parse(ring, text, NULL, &result));
    OK(tropical_release(ring));
    return inputs[input_count++] = result;
}

static inline void release_inputs(void)
{
    size_t live;
    while (input_count)
        OK(tropical_release(inputs[--input_count]));
    OK(tropical_live_handles(&live));
    CHECK(live == 0);
}

static inline tropical_options at(const char *valuation, const char *const *weights, size_t count)
{
    tropical_options options = TROPICAL_OPTIONS_INIT;
    options.valuation = valuation;
    options.weights = weights;
    options.weight_count = count;
    return options;
}
