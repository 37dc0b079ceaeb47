/* What the C tests share. */
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tropical.h>

#define CHECK(condition)                                                                               \
    do {                                                                                               \
        if (!(condition)) {                                                                            \
            fprintf(stderr, "%s:%d: %s\n%s\n", __FILE__, __LINE__, #condition, tropical_last_error()); \
            exit(1);                                                                                   \
        }                                                                                              \
    } while (0)
#define OK(call) CHECK((call) == TROPICAL_OK)

/* Cyclic 8, which runs for seconds. */
#define SLOW_IDEAL                                                                                                \
    "a+b+c+d+e+f+g+h, ab+bc+cd+de+ef+fg+gh+ha, abc+bcd+cde+def+efg+fgh+gha+hab,"                                  \
    "abcd+bcde+cdef+defg+efgh+fgha+ghab+habc, abcde+bcdef+cdefg+defgh+efgha+fghab+ghabc+habcd,"                   \
    "abcdef+bcdefg+cdefgh+defgha+efghab+fghabc+ghabcd+habcde,"                                                    \
    "abcdefg+bcdefgh+cdefgha+defghab+efghabc+fghabcd+ghabcde+habcdef, abcdefgh-1"

static inline tropical_polynomials *read_ideal(const char *text)
{
    const char *variables[] = {"a", "b", "c", "d", "e", "f", "g", "h"};
    tropical_ring *ring;
    tropical_polynomials *ideal;
    OK(tropical_ring_new("QQ", variables, 8, &ring));
    OK(tropical_parse(ring, text, NULL, &ideal));
    OK(tropical_release(ring));
    return ideal;
}

/* The case "unused-variable", whose certified basis is (y^2 + 2x^2, xy, x^3). */
static inline void check_a_small_basis(void)
{
    const char *expected[] = {"b^2 + 2*a^2", "a*b", "a^3"};
    tropical_options options = TROPICAL_OPTIONS_INIT;
    tropical_polynomials *ideal = read_ideal("2a^2 + b^2, ab"), *elements;
    tropical_basis *basis;
    size_t count;
    options.valuation = "2";
    OK(tropical_groebner_basis(ideal, &options, &basis));
    OK(tropical_basis_elements(basis, &elements));
    OK(tropical_count(elements, &count));
    CHECK(count == 3);
    for (size_t i = 0; i < count; i++) {
        char *text;
        OK(tropical_to_text(elements, i, NULL, &text));
        CHECK(strcmp(text, expected[i]) == 0);
        tropical_free(text);
    }
    OK(tropical_release(elements));
    OK(tropical_release(basis));
    OK(tropical_release(ideal));
}
