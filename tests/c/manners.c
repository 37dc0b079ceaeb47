/* The library leaves the host's signals and random numbers as it found them. */
#include "check.h"

#include <dirent.h>
#include <signal.h>
#include <unistd.h>

/* Every thread but the caller is the library's, and must block the signal. */
static int check_other_threads(void *seen)
{
    DIR *tasks = opendir("/proc/self/task");
    int others = 0;
    for (struct dirent *task; (task = readdir(tasks));) {
        char path[300], line[200];
        unsigned long long blocked;
        if (atoi(task->d_name) == 0 || atoi(task->d_name) == getpid())
            continue;
        snprintf(path, sizeof path, "/proc/self/task/%s/status", task->d_name);
        FILE *status = fopen(path, "r");
        while (status && fgets(line, sizeof line, status)) {
            if (sscanf(line, "SigBlk: %llx", &blocked) == 1) {
                CHECK(blocked >> (SIGUSR1 - 1) & blocked >> (SIGTERM - 1) & blocked >> (SIGINT - 1) & 1);
                others++;
            }
        }
        if (status)
            fclose(status);
    }
    closedir(tasks);
    return (*(int *)seen = others) >= 2;
}

static void workers_block_signals(void)
{
    tropical_options options = TROPICAL_OPTIONS_INIT;
    tropical_basis *basis;
    int seen = 0;
    options.valuation = "2";
    options.threads = 2;
    options.cancel = check_other_threads;
    options.context = &seen;
    CHECK(tropical_groebner_basis(read_ideal(SLOW_IDEAL), &options, &basis) == TROPICAL_CANCELLED && seen >= 2);
}

int main(void)
{
    struct sigaction action;
    sigset_t wanted, mask;
    int received;
    signal(SIGPIPE, SIG_DFL);
    srand48(7);
    long expected = lrand48();
    srand48(7);

    check_a_small_basis();
    workers_block_signals();
    CHECK(lrand48() == expected);
    CHECK(sigaction(SIGPIPE, NULL, &action) == 0 && action.sa_handler == SIG_DFL);

    /* A thread that did not block this signal would take it, and end the process. */
    sigemptyset(&wanted);
    sigaddset(&wanted, SIGUSR1);
    CHECK(sigprocmask(SIG_BLOCK, &wanted, &mask) == 0 && !sigismember(&mask, SIGUSR1));
    kill(getpid(), SIGUSR1);
    usleep(50000);
    CHECK(sigwait(&wanted, &received) == 0 && received == SIGUSR1);

    /* This is no forked child. */
    tropical_abandon();
    check_a_small_basis();
    return 0;
}
