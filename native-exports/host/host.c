#define _GNU_SOURCE
#include "host.h"

#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

enum { MESSAGE_BYTES = 2048, FINALIZER_STACK_BYTES = 1 << 20, EXIT_WAITS = 100000 };

/* Threads that the runtime knows: callers that are still alive, and workers. */
static atomic_int known_threads, workers, calls;
static atomic_bool started;
static int forked, unusable, abandoned;
static pthread_key_t exit_key;
static void (*detach_from_runtime)(void *);
static __thread int known, depth;
static __thread char last_error[MESSAGE_BYTES];

int __real_pthread_key_create(pthread_key_t *, void (*)(void *));

const char *tropical_version(void) { return TROPICAL_VERSION; }
const char *tropical_isa(void) { return TROPICAL_ISA; }
const char *tropical_last_error(void) { return last_error; }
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
    __real_pthread_key_create(&exit_key, on_thread_exit);
    pthread_atfork(before_fork, NULL, after_fork_in_child);
}

void tropical_abandon(void)
{
    if (forked && depth == 0 && !abandoned) {
        unusable = abandoned = 1;
        heap_unmap();
    }
}

/* A thread that ends tidies its corner of the heap, so it must not once the heap is gone. */
static void detach_unless_abandoned(void *thread)
{
    if (!abandoned)
        detach_from_runtime(thread);
}

int __wrap_pthread_key_create(pthread_key_t *key, void (*destructor)(void *))
{
    if (!destructor || detach_from_runtime)
        return __real_pthread_key_create(key, destructor);
    detach_from_runtime = destructor;
    return __real_pthread_key_create(key, detach_unless_abandoned);
}

static int start_once(void)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    started = started || heap_fit_address_space();
    pthread_mutex_unlock(&lock);
    return started;
}

tropical_status host_enter(void)
{
    if (abandoned) {
        host_set_error("This copy of the library was abandoned after a fork.");
        return TROPICAL_FORK_ERROR;
    }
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
    depth++;
    return TROPICAL_OK;
}

tropical_status host_leave(tropical_status status)
{
    calls--;
    depth--;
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

static int create_thread(pthread_t *thread, const pthread_attr_t *attributes, void *(*routine)(void *), void *argument)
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

/* The host's signals are for the host's threads. Ours take only faults, and the one by which the collector stops them. */
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*routine)(void *), void *argument)
{
    const int own[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGRTMIN};
    sigset_t inherited, before;
    sigfillset(&inherited);
    for (size_t i = 0; i < sizeof own / sizeof *own; i++)
        sigdelset(&inherited, own[i]);
    pthread_sigmask(SIG_BLOCK, &inherited, &before);
    int failure = create_thread(thread, attributes, routine, argument);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return failure;
}
