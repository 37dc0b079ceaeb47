/* Private stand-ins for state that the whole process shares. The linker's --wrap sends the runtime and GMP here. */
#define _GNU_SOURCE
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

/* Debian's static GMP is not position-independent in its one use of stderr. */
extern FILE *__real_stderr;
FILE *__wrap_stderr;

__attribute__((constructor(101))) static void on_load(void) { __wrap_stderr = __real_stderr; }

sighandler_t __real_signal(int number, sighandler_t handler);

/* The runtime ignores SIGPIPE for the sake of its sockets and pipes, and the library has neither. */
sighandler_t __wrap_signal(int number, sighandler_t handler) { return number == SIGPIPE ? SIG_DFL : __real_signal(number, handler); }

/* The runtime stirs these numbers into the system's random bytes. */
static __thread struct drand48_data generator;

void __wrap_srand48(long seed) { srand48_r(seed, &generator); }

long __wrap_lrand48(void)
{
    long value;
    lrand48_r(&generator, &value);
    return value;
}
