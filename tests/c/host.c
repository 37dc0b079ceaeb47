/* Threads, forks, callbacks and repetition, as a C host would meet them. */
#include "check.h"

#include <pthread.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static atomic_int running, should_stop;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

static tropical_status slow_basis(const char *algorithm, int (*cancel)(void *), void *context)
{
    tropical_options options = TROPICAL_OPTIONS_INIT;
    tropical_polynomials *ideal = read_ideal(SLOW_IDEAL);
    tropical_basis *basis;
    options.valuation = "2";
    options.algorithm = algorithm;
    options.cancel = cancel;
    options.context = context;
    tropical_status status = tropical_groebner_basis(ideal, &options, &basis);
    OK(tropical_release(ideal));
    return status;
}

static int after_deadline(void *deadline) { return now() > *(double *)deadline; }

static int until_told(void *unused)
{
    (void)unused;
    running = 1;
    return should_stop;
}

static int call_back_in(void *polls)
{
    check_a_small_basis();
    return ++*(int *)polls == 3;
}

/* Enough calls to run the collector. */
static void *many_small_bases(void *unused)
{
    for (int i = 0; i < 1500; i++)
        check_a_small_basis();
    return unused;
}

static void *one_slow_basis(void *unused)
{
    CHECK(slow_basis("auto", until_told, NULL) == TROPICAL_CANCELLED);
    return unused;
}

static void in_a_child(void (*body)(void))
{
    int status;
    pid_t child = fork();
    if (child == 0) {
        alarm(60);
        body();
        _exit(0);
    }
    CHECK(waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 0);
}

static void eight_threads(void)
{
    pthread_t threads[8];
    for (int i = 0; i < 8; i++)
        CHECK(pthread_create(&threads[i], NULL, many_small_bases, NULL) == 0);
    for (int i = 0; i < 8; i++)
        pthread_join(threads[i], NULL);
}

static void is_refused(void)
{
    size_t live;
    CHECK(tropical_live_handles(&live) == TROPICAL_FORK_ERROR && strstr(tropical_last_error(), "forked"));
}

static void forks(void)
{
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, one_slow_basis, NULL) == 0);
    for (int i = 0; i < 20; i += running) {
        usleep(10000);
        if (running)
            in_a_child(is_refused);
    }
    should_stop = 1;
    pthread_join(thread, NULL);
    in_a_child(check_a_small_basis);
}

static void cancellation(void)
{
    const char *algorithms[] = {"auto", "f5", "f4", "macaulay"};
    int polls = 0;
    for (int i = 0; i < 8; i++) {
        double deadline = now() + rand() % 600 / 1000.0;
        CHECK(slow_basis(algorithms[i % 4], after_deadline, &deadline) == TROPICAL_CANCELLED);
        CHECK(now() < deadline + 1);
        check_a_small_basis();
    }
    CHECK(slow_basis("auto", call_back_in, &polls) == TROPICAL_CANCELLED && polls == 3);
}

static void repetition(void)
{
    struct rusage before, after;
    for (int i = 0; i < 100000; i++) {
        if (i == 20000)
            getrusage(RUSAGE_SELF, &before);
        check_a_small_basis();
    }
    getrusage(RUSAGE_SELF, &after);
    CHECK(after.ru_maxrss < before.ru_maxrss + 8000);
}

/* The argument leaves out the threads of a forked child, on which QEMU 7.2 aborts even without the library. */
int main(int argc, char **argv)
{
    size_t live;
    repetition();
    cancellation();
    eight_threads();
    if (argc < 2 || strcmp(argv[1], "--emulated") != 0)
        in_a_child(eight_threads);
    forks();
    OK(tropical_live_handles(&live));
    CHECK(live == 0);
    return 0;
}
