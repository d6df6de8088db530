#include "util/offspring.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "util/failure.h"

pid_t offspring_fork(void)
{
    pid_t parent = getpid(), id = fork();
    if (id == 0 && (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent))
        _exit(EXIT_FAILURE);
    return id;
}

int offspring_wait(pid_t id)
{
    int status = 0;
    while (waitpid(id, &status, 0) < 0 && errno == EINTR)
        continue;
    return status;
}

void offspring_kill(pid_t id)
{
    if (id > 0 && kill(id, SIGKILL) == 0)
        offspring_wait(id);
}

const char *offspring_fate(int status)
{
    if (!WIFSIGNALED(status))
        return failure("exited with status %d", WEXITSTATUS(status));
    return failure("was killed by signal %d (%s)", WTERMSIG(status), strsignal(WTERMSIG(status)));
}
