/* Passes (2^64 x + 3 y) in as arrays, and reads the monic basis back as arrays, with a log callback. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <tropical.h>

static void log_line(const tropical_log_record *record)
{
    fprintf((FILE *)record->context, "log: %s\n", record->message);
}

int main(void)
{
    const char *variables[] = {"x", "y"};
    const int32_t term_counts[] = {2}, exponents[] = {1, 0, 0, 1};
    const int32_t sizes[] = {2, 1, 1, 1}; /* 2^64 / 1, then 3 / 1 */
    const uint64_t limbs[] = {0, 1, 1, 3, 1};
    const tropical_arrays input = {sizeof input, 1, term_counts, 4, exponents, 4, sizes, 5, limbs};

    tropical_options options = TROPICAL_OPTIONS_INIT;
    options.valuation = "2";
    options.log = log_line;
    options.log_level = TROPICAL_LOG_INFO;
    options.context = stderr;

    tropical_ring *ring;
    tropical_polynomials *generators, *elements;
    tropical_basis *basis;
    tropical_arrays *output;
    if (tropical_ring_new("QQ", variables, 2, &ring) || tropical_from_arrays(ring, &input, NULL, &generators)
        || tropical_groebner_basis(generators, &options, &basis) || tropical_basis_elements(basis, &elements)
        || tropical_to_arrays(elements, NULL, &output)) {
        fprintf(stderr, "%s\n", tropical_last_error());
        return EXIT_FAILURE;
    }

    const uint64_t *limb = output->limbs;
    for (size_t i = 0; i < output->integer_count; i++) {
        if (i % 2 == 0)
            printf("x^%d y^%d:", (int)output->exponents[i], (int)output->exponents[i + 1]);
        fputs(i % 2 ? " /" : output->sizes[i] < 0 ? " -" : "", stdout);
        for (int k = 0; k < abs(output->sizes[i]); k++)
            printf(" %" PRIu64, *limb++);
        fputs(i % 2 ? "\n" : "", stdout);
    }

    tropical_free(output);
    return tropical_release(elements) || tropical_release(basis) || tropical_release(generators) || tropical_release(ring);
}
