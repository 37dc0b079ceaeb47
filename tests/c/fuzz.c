/* Mutates valid arrays, and computes with whatever is accepted. The argument is the number of inputs. */
#include "check.h"

enum { CAPACITY = 128 };

struct input {
    size_t counts[4];
    int32_t terms[CAPACITY], exponents[CAPACITY], sizes[CAPACITY];
    uint64_t limbs[CAPACITY];
};

static uint64_t state = 1;

static uint64_t draw(uint64_t bound)
{
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (state >> 33) % bound;
}

static void mutate(struct input *input)
{
    const int32_t numbers[] = {0, 1, 2, 3, -1, -2, 40, 1000000000, INT32_MAX, INT32_MIN};
    const uint64_t words[] = {0, 1, 2, 3, 8, 1000001, UINT64_MAX, UINT64_C(1) << 63};
    size_t array = draw(4), place = draw(input->counts[array] + 1) % CAPACITY;
    if (draw(8) == 0)
        input->counts[array] = draw(CAPACITY);
    else if (array == 3)
        input->limbs[place] = words[draw(8)];
    else
        (array == 0 ? input->terms : array == 1 ? input->exponents : input->sizes)[place] = numbers[draw(10)];
}

static int succeeded(tropical_status status)
{
    CHECK(status <= TROPICAL_TIMEOUT);
    return status == TROPICAL_OK;
}

static long fuzz(const char *field, const char *valuation, const char *text, long inputs)
{
    const char *variables[] = {"x", "y"};
    tropical_options options = TROPICAL_OPTIONS_INIT;
    tropical_ring *ring;
    tropical_polynomials *list, *result;
    tropical_basis *basis;
    tropical_arrays *a;
    long accepted = 0;
    options.valuation = valuation;
    options.timeout = 0.05;
    OK(tropical_ring_new(field, variables, 2, &ring));
    OK(tropical_parse(ring, text, NULL, &list));
    OK(tropical_to_arrays(list, NULL, &a));
    OK(tropical_release(list));
    struct input seed = {{a->polynomial_count, a->exponent_count, a->integer_count, a->limb_count}, {0}, {0}, {0}, {0}};
    memcpy(seed.terms, a->term_counts, 4 * a->polynomial_count);
    memcpy(seed.exponents, a->exponents, 4 * a->exponent_count);
    memcpy(seed.sizes, a->sizes, 4 * a->integer_count);
    memcpy(seed.limbs, a->limbs, 8 * a->limb_count);
    tropical_free(a);

    for (long i = 0; i < inputs; i++) {
        struct input in = seed;
        for (uint64_t edits = 1 + draw(3); edits > 0; edits--)
            mutate(&in);
        tropical_arrays arrays = {sizeof arrays, in.counts[0], in.terms, in.counts[1], in.exponents,
                                  in.counts[2],  in.sizes,     in.counts[3], in.limbs};
        if (!succeeded(tropical_from_arrays(ring, &arrays, &options, &list)))
            continue;
        accepted++;
        if (succeeded(tropical_groebner_basis(list, &options, &basis))) {
            if (succeeded(tropical_basis_normal_forms(basis, list, &options, &result)))
                OK(tropical_release(result));
            OK(tropical_release(basis));
        }
        OK(tropical_release(list));
    }
    OK(tropical_release(ring));
    return accepted;
}

int main(int argc, char **argv)
{
    long inputs = argc > 1 ? atol(argv[1]) : 1000;
    size_t live;
    CHECK(fuzz("QQ", "2", "2x^2 + y/3 - 1, x*y - 2^70", inputs) > inputs / 20);
    CHECK(fuzz("GF(9)", NULL, "a*x^2 + y, x*y - 1", inputs) > inputs / 20);
    CHECK(fuzz("QQ(t)", NULL, "t*x + y/(1 + t), y^2 - t", inputs) > inputs / 20);
    CHECK(fuzz("Qp(3)", NULL, "(3 + O(3^5))*x^2 + y, x*y + O(3^4)", inputs) > inputs / 20);
    CHECK(fuzz("GF(2)((t))", NULL, "(t + O(t^4))*x + y, y^2 + 1", inputs) > inputs / 20);
    OK(tropical_live_handles(&live));
    CHECK(live == 0);
    check_a_small_basis();
    return 0;
}
