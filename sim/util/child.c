#include "util/child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

// In a process group of its own, it does not hear a Ctrl-C that is meant for one command, and it
// still ends with its pipe.
static int spawn(pid_t *id, const char *const *arguments, int input, int output)
{
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
    if (input >= 0)
        posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO);
    else
        posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, STDERR_FILENO, "/dev/null", O_WRONLY, 0);

    sigset_t defaults;
    sigemptyset(&defaults);
    sigaddset(&defaults, SIGPIPE);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &defaults);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);

    int error =
        posix_spawnp(id, arguments[0], &files, &attributes, (char *const *)arguments, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return error;
}

static int start(struct child *child, const char *const *arguments, int input)
{
    int ends[2];
    *child = (struct child){0};
    if (pipe2(ends, O_CLOEXEC) != 0)
        return errno;
    int error = spawn(&child->id, arguments, input, ends[1]);
    close(ends[1]);
    child->output = fdopen(ends[0], "rb");
    if (child->output)
        return error;
    close(ends[0]);
    return ENOMEM;
}

int child_start(struct child *child, const char *const *arguments)
{
    return start(child, arguments, -1);
}

int child_start_fed(struct child *child, const char *const *arguments, struct child *feeder)
{
    int error = start(child, arguments, fileno(feeder->output));
    fclose(feeder->output);
    feeder->output = NULL;
    return error;
}

bool child_speaks(const struct child *child, int patience_ms)
{
    struct pollfd ready = {.fd = fileno(child->output), .events = POLLIN};
    return poll(&ready, 1, patience_ms) == 1 && ready.revents & POLLIN;
}

void child_end(struct child *child)
{
    if (child->id > 0) {
        kill(child->id, SIGKILL);
        while (waitpid(child->id, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
    if (child->output)
        fclose(child->output);
    *child = (struct child){0};
}
