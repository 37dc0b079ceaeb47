/* Gauss's equation, with the exponents 0 and 4/5 at the origin, and the cusp. */
#include "results.h"

int main(void)
{
    const char *names[] = {"x", "dx"}, *w[] = {"1"}, *weights[] = {"-1", "1"};
    tropical_options options = at(NULL, weights, 2);
    tropical_ring *ring;
    tropical_polynomials *gauss, *found;
    int32_t is_weyl;
    char *rank;
    OK(tropical_weyl_ring_new("QQ", names, 2, 0, &ring));
    OK(tropical_parse(ring, "x*(1 - x)*dx^2 + (1/5 - 2x)*dx - 2/9", NULL, &gauss));
    OK(tropical_holonomic_rank(gauss, NULL, &rank));
    CHECK(says(rank, "2"));
    OK(tropical_indicial_ideal(gauss, w, 1, NULL, &found));
    CHECK(lists(found, "theta_x^2 - 4/5*theta_x"));
    OK(tropical_b_function(gauss, w, 1, NULL, &found));
    CHECK(lists(found, "s^2 - 4/5*s"));
    OK(tropical_initial_ideal(gauss, &options, &found));
    OK(tropical_is_weyl(found, &is_weyl));
    CHECK(is_weyl && lists(found, "x*dx^2 + 1/5*dx"));
    OK(tropical_bernstein_sato(in(2, "x^2 + y^3"), NULL, &found));
    CHECK(lists(found, "s^3 + 3*s^2 + 107/36*s + 35/36"));
    CHECK(tropical_bernstein_sato(gauss, NULL, &found) == TROPICAL_INPUT_ERROR);
    CHECK(tropical_holonomic_rank(in(1, "x"), NULL, &rank) == TROPICAL_INPUT_ERROR);
    OK(tropical_release(gauss));
    OK(tropical_release(ring));
    release_inputs();
}
