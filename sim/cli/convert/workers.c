#include "cli/convert/workers.h"

#include <inttypes.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "cli/convert/play.h"
#include "cli/interrupt.h"
#include "cli/progress.h"
#include "util/offspring.h"

enum { LOOK_EVERY_NS = 10000000 };

// In memory that the process shares.
struct worker {
    pid_t id; // 0 while there is none
    int64_t number;
    struct play_report report;
};

struct team {
    const struct conversion *conversion;
    struct worker *workers;
    int size, busy;
    int64_t next, end, finished;
    bool bad_file;
};

// Those that this process may use, which a cluster's scheduler limits.
static int cores(void)
{
    cpu_set_t set;
    return sched_getaffinity(0, sizeof set, &set) == 0 ? CPU_COUNT(&set)
                                                       : (int)sysconf(_SC_NPROCESSORS_ONLN);
}

static const char *start(struct team *team, struct worker *worker)
{
    while (team->next < team->end && conversion_has_part(team->conversion, team->next))
        team->next++;
    if (team->next == team->end)
        return NULL;

    *worker = (struct worker){.number = team->next++};
    pid_t id = offspring_fork();
    if (id == 0) {
        progress_disown();
        _exit(play_part_into_file(team->conversion, worker->number, &worker->report) != NULL);
    }
    if (id < 0)
        return failure_of_file("a process for the next part");
    worker->id = id;
    team->busy++;
    return NULL;
}

static const char *collect(struct team *team, struct worker *worker)
{
    int status;
    if (waitpid(worker->id, &status, WNOHANG) != worker->id)
        return NULL;
    worker->id = 0;
    team->busy--;
    team->finished += status == 0;
    team->bad_file = worker->report.bad_file;
    if (status == 0)
        return NULL;
    if (*worker->report.reason)
        return failure("part %" PRId64 ": %s", worker->number, worker->report.reason);
    return failure("part %" PRId64 " %s", worker->number, offspring_fate(status));
}

// Asked to end, a worker removes its unfinished file.
static void stop(struct team *team)
{
    for (struct worker *worker = team->workers; worker < team->workers + team->size; worker++)
        if (worker->id && kill(worker->id, SIGTERM) == 0 && kill(worker->id, SIGCONT) == 0)
            offspring_wait(worker->id);
}

static const char *run(struct team *team)
{
    double parts = (double)(team->end - team->next), before = 0;
    for (int64_t number = team->next; number < team->end; number++)
        before += conversion_has_part(team->conversion, number);

    const char *why = NULL;
    while (!why && (team->busy || team->next < team->end)) {
        double done = 0;
        for (int i = 0; i < team->size && !why; i++) {
            struct worker *worker = &team->workers[i];
            why = worker->id ? collect(team, worker) : NULL;
            why = why || worker->id ? why : start(team, worker);
            done += worker->id ? worker->report.done : 0;
        }
        progress_estimate((before + (double)team->finished + done) / parts, before / parts);
        if (team->busy)
            nanosleep(&(struct timespec){.tv_nsec = LOOK_EVERY_NS}, NULL);
        why = interrupt_pending() ? INTERRUPTED : why;
    }
    stop(team);
    return why;
}

const char *workers_run(const struct conversion *conversion, int64_t first, int64_t end,
                        bool *bad_file)
{
    int jobs = conversion->request->jobs;
    struct team team = {conversion, .size = jobs ? jobs : cores(), .next = first, .end = end};
    size_t bytes = (size_t)team.size * sizeof *team.workers;
    team.workers = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (team.workers == MAP_FAILED)
        return OUT_OF_MEMORY;
    const char *why = run(&team);
    munmap(team.workers, bytes);
    *bad_file = team.bad_file;
    return why;
}
