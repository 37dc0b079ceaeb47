/* Prints the multiply-adds per second of FLINT's LU modulo a 29-bit prime, for each size given. */
#define _POSIX_C_SOURCE 199309L
#include <flint/nmod_mat.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

int main(int argc, char **argv)
{
    const mp_limb_t prime = 536870909;
    for (int k = 1; k < argc; k++) {
        slong n = atol(argv[k]), *permutation = malloc(n * sizeof *permutation);
        double best = 1e9;
        nmod_mat_t matrix;
        nmod_mat_init(matrix, n, n, prime);
        for (int run = 0; run < 9; run++) {
            struct timespec start, end;
            for (slong i = 0; i < n * n; i++)
                nmod_mat_entry(matrix, i / n, i % n) = rand() % prime;
            clock_gettime(CLOCK_MONOTONIC, &start);
            if (!permutation || nmod_mat_lu(permutation, matrix, 0) != n)
                return EXIT_FAILURE;
            clock_gettime(CLOCK_MONOTONIC, &end);
            double seconds = end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) / 1e9;
            best = seconds < best ? seconds : best;
        }
        printf("%g\n", (double)n * n * n / 3 / best);
        nmod_mat_clear(matrix);
        free(permutation);
    }
    return EXIT_SUCCESS;
}
