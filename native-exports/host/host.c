#define _GNU_SOURCE
#include "host.h"

#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { MESSAGE_BYTES = 2048, FINALIZER_STACK_BYTES = 1 << 20, EXIT_WAITS = 100000, HEAP_GRAIN = 32 << 20 };

/* Threads that the runtime knows: callers that are still alive, and workers. */
static atomic_int known_threads, workers, calls;
static atomic_bool started;
static int forked, unusable;
static pthread_key_t exit_key;
static char heap_range[24], heap_limit[24];
static __thread int known;
static __thread char last_error[MESSAGE_BYTES];

/* Debian's static GMP is not position-independent in its one use of stderr; --wrap gives it this local copy. */
extern FILE *__real_stderr;
FILE *__wrap_stderr;

const char *tropical_version(void) { return TROPICAL_VERSION; }
const char *tropical_isa(void) { return TROPICAL_ISA; }
const char *tropical_last_error(void) { return last_error; }
void tropical_free(void *memory) { free(memory); }
void host_set_error(const char *message) { snprintf(last_error, sizeof last_error, "%s", message); }
int host_is_forked(void) { return forked; }

static void on_thread_exit(void *counter) { atomic_fetch_sub((atomic_int *)counter, 1); }

/* A joined worker may still be leaving the runtime, with one of its locks. */
static void before_fork(void)
{
    for (int i = 0; i < EXIT_WAITS && workers > 0 && calls == 0; i++)
        sched_yield();
}

/* The collector would wait for, or walk the reused stacks of, threads that the child does not have. */
static void after_fork_in_child(void)
{
    forked |= started;
    unusable |= known_threads > known || workers > 0;
}

__attribute__((constructor(101))) static void on_load(void)
{
    __wrap_stderr = __real_stderr;
    pthread_key_create(&exit_key, on_thread_exit);
    pthread_atfork(before_fork, NULL, after_fork_in_child);
}

char *__real_getenv(const char *name);

/* The runtime reads its settings from the environment, which belongs to the host, so ours are answered here. */
char *__wrap_getenv(const char *name)
{
    if (heap_limit[0] && strcmp(name, "DOTNET_GCHeapHardLimit") == 0)
        return heap_limit;
    if (heap_range[0] && strcmp(name, "DOTNET_GCRegionRange") == 0)
        return heap_range;
    if (heap_range[0] && strcmp(name, "DOTNET_GCRegionSize") == 0)
        return "100000";
    if (heap_range[0] && strcmp(name, "DOTNET_GCLOHThreshold") == 0)
        return "20000"; /* Larger objects would leave the small regions half empty. */
    if (heap_range[0] && strcmp(name, "DOTNET_GCGen0MaxBudget") == 0)
        return "0"; /* The runtime then fits it to the limit. */
    return __real_getenv(name);
}

/* Under ulimit -v the runtime would reserve half the limit, and abort if the host had used that up; and
 * its collector (in .NET 10.0) crashes when it takes the last region of its reservation. So it gets two
 * thirds of what is free, in small regions, and a limit far within that, where allocations fail cleanly. */
static int fit_address_space(void)
{
    struct rlimit limit;
    unsigned long pages = 0;
    if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return 1;
    FILE *status = fopen("/proc/self/statm", "re");
    if (status) {
        pages = fscanf(status, "%lu", &pages) == 1 ? pages : 0;
        fclose(status);
    }
    unsigned long used = pages * (unsigned long)sysconf(_SC_PAGESIZE);
    unsigned long range = limit.rlim_cur > used ? (limit.rlim_cur - used) / 3 * 2 / HEAP_GRAIN * HEAP_GRAIN : 0;
    if (range < 5ul * HEAP_GRAIN)
        return 0;
    snprintf(heap_range, sizeof heap_range, "%lx", range);
    snprintf(heap_limit, sizeof heap_limit, "%lx", range / 5 * 2);
    return 1;
}

static int start_once(void)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    started = started || fit_address_space();
    pthread_mutex_unlock(&lock);
    return started;
}

tropical_status host_enter(void)
{
    if (unusable) {
        host_set_error("This process was forked while other threads used the library, so it cannot compute. "
                       "Fork before those threads call it, or start a new program.");
        return TROPICAL_FORK_ERROR;
    }
    if (!known) {
        known = 1;
        known_threads++;
        pthread_setspecific(exit_key, &known_threads);
    }
    if (!started && !start_once()) {
        host_set_error("The library needs 256 MiB of free address space to start. Raise ulimit -v.");
        return TROPICAL_LIMIT_ERROR;
    }
    calls++;
    return TROPICAL_OK;
}

tropical_status host_leave(tropical_status status)
{
    calls--;
    return status;
}

struct start {
    void *(*routine)(void *);
    void *argument;
};

static void *run_worker(void *boxed)
{
    struct start start = *(struct start *)boxed;
    free(boxed);
    pthread_setspecific(exit_key, &workers);
    return start.routine(start.argument);
}

int __real_pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);

/* The runtime's first thread is its finalizer, which a child inherits as a dead entry. On a stack of
 * our own, its record is safe from glibc, which hands dead threads' stacks to new ones. */
static int create_finalizer(pthread_t *thread, void *(*routine)(void *), void *argument)
{
    void *stack = mmap(NULL, FINALIZER_STACK_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, -1, 0);
    pthread_attr_t attributes;
    if (stack == MAP_FAILED || pthread_attr_init(&attributes) != 0)
        return EAGAIN;
    pthread_attr_setstack(&attributes, stack, FINALIZER_STACK_BYTES);
    int failure = __real_pthread_create(thread, &attributes, routine, argument);
    pthread_attr_destroy(&attributes);
    return failure;
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*routine)(void *), void *argument)
{
    static atomic_flag has_finalizer = ATOMIC_FLAG_INIT;
    if (!atomic_flag_test_and_set(&has_finalizer))
        return create_finalizer(thread, routine, argument);

    struct start *start = malloc(sizeof *start);
    if (!start)
        return EAGAIN;
    *start = (struct start){routine, argument};
    workers++;
    int failure = __real_pthread_create(thread, attributes, run_worker, start);
    if (failure) {
        workers--;
        free(start);
    }
    return failure;
}
