/* Bad handles, pointers and options get a status, and leave the library usable. */
#include "check.h"

static int stop(void *polls) { return ++*(int *)polls >= 3; }
static void count_progress(const tropical_progress *progress) { ((int *)progress->context)[1] += progress->phase[0] != 0; }

static void bad_handles(void)
{
    tropical_polynomials *ideal = read_ideal("a"), *result = ideal;
    size_t count = 7;
    CHECK(tropical_count(NULL, &count) == TROPICAL_HANDLE_ERROR && count == 0);
    CHECK(tropical_count((tropical_polynomials *)&count, &count) == TROPICAL_HANDLE_ERROR);
    CHECK(tropical_basis_elements((tropical_basis *)ideal, &result) == TROPICAL_HANDLE_ERROR && !result);
    CHECK(strstr(tropical_last_error(), "not a basis"));
    CHECK(tropical_count(ideal, NULL) == TROPICAL_INPUT_ERROR);
    OK(tropical_release(ideal));
    result = read_ideal("b");
    CHECK(tropical_count(ideal, &count) == TROPICAL_HANDLE_ERROR && strstr(tropical_last_error(), "released"));
    CHECK(tropical_release(ideal) == TROPICAL_HANDLE_ERROR);
    OK(tropical_release(result));
}

static void bad_arguments(void)
{
    const char *variables[] = {"x", NULL};
    const int32_t one[] = {1}, sizes[] = {5, 1};
    const uint64_t limbs[] = {1, 1};
    const tropical_arrays short_of_limbs = {sizeof short_of_limbs, 1, one, 1, one, 2, sizes, 2, limbs};
    tropical_ring *ring;
    tropical_polynomials *list;
    char *text;
    CHECK(tropical_ring_new(NULL, variables, 1, &ring) == TROPICAL_INPUT_ERROR);
    CHECK(tropical_ring_new("QQ", variables, 2, &ring) == TROPICAL_INPUT_ERROR);
    CHECK(tropical_ring_new("QQ", NULL, 1, &ring) == TROPICAL_INPUT_ERROR);
    OK(tropical_ring_new("QQ", variables, 1, &ring));
    CHECK(tropical_parse(ring, "x \xff", NULL, &list) == TROPICAL_INPUT_ERROR && strstr(tropical_last_error(), "UTF-8"));
    CHECK(tropical_from_arrays(ring, NULL, NULL, &list) == TROPICAL_INPUT_ERROR);
    CHECK(tropical_from_arrays(ring, &short_of_limbs, NULL, &list) == TROPICAL_INPUT_ERROR);
    OK(tropical_parse(ring, "x", NULL, &list));
    CHECK(tropical_to_text(list, 1, NULL, &text) == TROPICAL_INPUT_ERROR);
    OK(tropical_release(list));
    OK(tropical_release(ring));
}

static void options_of_other_sizes(void)
{
    struct { tropical_options known; size_t newer; } longer = {TROPICAL_OPTIONS_INIT, 0};
    tropical_polynomials *ideal = read_ideal("2a + b");
    int32_t answer;
    longer.known.valuation = "2";
    longer.known.size = sizeof longer;
    OK(tropical_is_groebner_basis(ideal, &longer.known, &answer));
    longer.newer = 1;
    CHECK(tropical_is_groebner_basis(ideal, &longer.known, &answer) == TROPICAL_INPUT_ERROR);
    longer.known.size = offsetof(tropical_options, weights);
    longer.known.algorithm = (const char *)1;
    OK(tropical_is_groebner_basis(ideal, &longer.known, &answer));
    longer.known.size = 0;
    CHECK(tropical_is_groebner_basis(ideal, &longer.known, &answer) == TROPICAL_INPUT_ERROR);
    OK(tropical_release(ideal));
}

static void stopping(void)
{
    int counts[2] = {0, 0};
    tropical_options options = TROPICAL_OPTIONS_INIT;
    tropical_polynomials *ideal = read_ideal(SLOW_IDEAL);
    tropical_basis *basis;
    options.valuation = "2";
    options.context = counts;
    options.cancel = stop;
    options.progress = count_progress;
    CHECK(tropical_groebner_basis(ideal, &options, &basis) == TROPICAL_CANCELLED && counts[0] == 3 && counts[1] == 3);
    options.cancel = NULL;
    options.timeout = 0.05;
    CHECK(tropical_groebner_basis(ideal, &options, &basis) == TROPICAL_TIMEOUT);
    options.timeout = 0;
    options.memory_limit = 1000000;
    CHECK(tropical_groebner_basis(ideal, &options, &basis) == TROPICAL_LIMIT_ERROR);
    OK(tropical_release(ideal));
}

static void steps_of_a_search(void)
{
    tropical_options options = TROPICAL_OPTIONS_INIT;
    tropical_polynomials *ideal = read_ideal("a + b + c + d, a + 2b + 3c + 4d");
    tropical_search *search, *other;
    tropical_complex *line;
    char *batch, *answer, *none;
    options.valuation = "trivial";
    OK(tropical_search_variety(ideal, NULL, 0, 0, &options, &search));
    OK(tropical_search_groebner_complex(ideal, NULL, 0, &options, &other));
    CHECK(tropical_search_take(search, 0, 1, NULL, &batch) == TROPICAL_INPUT_ERROR);
    CHECK(tropical_search_take((tropical_search *)ideal, 1, 1, NULL, &batch) == TROPICAL_HANDLE_ERROR);
    OK(tropical_search_take(search, (size_t)-1, 1, NULL, &batch));
    OK(tropical_search_take(search, 1, 1, NULL, &none));
    CHECK(batch && !none);
    CHECK(tropical_search_take_for(search, 1, 1, 0, NULL, &none) == TROPICAL_INPUT_ERROR);
    CHECK(tropical_search_merge_from(search, 1, NULL, NULL) == TROPICAL_INPUT_ERROR);
    OK(tropical_search_take_for(search, -7, 1, 1, NULL, &none));
    CHECK(!none);
    CHECK(tropical_search_expand(other, batch, NULL, &answer) == TROPICAL_INPUT_ERROR);
    CHECK(strstr(tropical_last_error(), "another problem"));
    CHECK(tropical_search_expand(search, NULL, NULL, &answer) == TROPICAL_INPUT_ERROR);
    CHECK(tropical_search_merge(search, batch, NULL) == TROPICAL_INPUT_ERROR);
    CHECK(tropical_search_merge(search, "", NULL) == TROPICAL_INPUT_ERROR);
    CHECK(tropical_search_save(search, NULL, NULL) == TROPICAL_INPUT_ERROR);
    OK(tropical_search_expand(search, batch, NULL, &answer));

    /* The answer is late, and then comes twice. */
    for (int round = 0; round < 3; round++) {
        OK(tropical_search_finish(search, NULL, &line));
        CHECK(line->ray_count == 4 && line->cell_count == 5);
        tropical_free(line);
        OK(tropical_search_merge(search, answer, NULL));
        OK(tropical_search_merge_from(search, round, answer, NULL));
    }
    tropical_free(batch);
    tropical_free(answer);
    OK(tropical_release(other));
    OK(tropical_release(search));
    OK(tropical_release(ideal));
}

int main(void)
{
    size_t live;
    bad_handles();
    bad_arguments();
    options_of_other_sizes();
    stopping();
    steps_of_a_search();
    check_a_small_basis();
    OK(tropical_live_handles(&live));
    CHECK(live == 0);
    puts(tropical_isa());
    return 0;
}
