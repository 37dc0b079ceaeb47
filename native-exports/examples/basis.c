/* Reads an ideal as text, prints its 2-adic basis, and reduces a polynomial by it. */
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

static void print(const tropical_polynomials *polynomials)
{
    size_t count;
    check(tropical_count(polynomials, &count));
    for (size_t i = 0; i < count; i++) {
        char *text;
        check(tropical_to_text(polynomials, i, NULL, &text));
        puts(text);
        tropical_free(text);
    }
}

int main(void)
{
    const char *variables[] = {"x", "y", "z"};
    const char *weights[] = {"0", "1", "-1"};
    tropical_options options = TROPICAL_OPTIONS_INIT;
    options.valuation = "2";
    options.weights = weights;
    options.weight_count = 3;

    tropical_ring *ring;
    tropical_polynomials *generators, *elements, *dividend, *remainder;
    tropical_basis *basis;
    check(tropical_ring_new("QQ", variables, 3, &ring));
    check(tropical_parse(ring, "x + 2*y, y^2 + 4*x*z", NULL, &generators));
    check(tropical_groebner_basis(generators, &options, &basis));
    check(tropical_basis_elements(basis, &elements));
    print(elements);

    check(tropical_parse(ring, "x^2", NULL, &dividend));
    check(tropical_basis_normal_forms(basis, dividend, NULL, &remainder));
    print(remainder);

    const void *handles[] = {ring, generators, basis, elements, dividend, remainder};
    for (size_t i = 0; i < sizeof handles / sizeof *handles; i++)
        check(tropical_release(handles[i]));
    return EXIT_SUCCESS;
}
