#include "support/terminal.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utmp.h>

#include "support/test.h"

enum { PATIENCE_MS = 60000 };

struct terminal terminal_open(void)
{
    struct terminal terminal = {.master = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC)};
    assert_true(terminal.master >= 0 && unlockpt(terminal.master) == 0);
    assert_int_equal(ptsname_r(terminal.master, terminal.path, sizeof terminal.path), 0);
    terminal.slave = open(terminal.path, O_RDWR | O_NOCTTY | O_CLOEXEC);
    assert_true(terminal.slave >= 0);
    return terminal;
}

void terminal_close(struct terminal terminal)
{
    close(terminal.master);
    close(terminal.slave);
}

pid_t process_start(const struct terminal *terminal, const char *format, ...)
{
    char line[1024] = "PATH=\"$BACKPORCH_ROOT/build:$PATH\"; ";
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line + strlen(line), sizeof line - strlen(line), format, arguments);
    va_end(arguments);

    pid_t process = fork();
    assert_true(process >= 0);
    if (process == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL); // a test that fails leaves nothing running
        if (!terminal || login_tty(terminal->slave) == 0)
            execlp("bash", "bash", "-c", line, NULL);
        _exit(127);
    }
    return process;
}

int process_wait(pid_t process)
{
    int status;
    assert_int_equal(waitpid(process, &status, 0), process);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

void terminal_type(int descriptor, const char *text)
{
    assert_int_equal(write(descriptor, text, strlen(text)), strlen(text));
}

const char *terminal_await(int descriptor, const char *text)
{
    static char heard[1 << 16];
    size_t length = 0;
    heard[0] = '\0';
    while (!strstr(heard, text)) {
        struct pollfd ready = {.fd = descriptor, .events = POLLIN};
        if (length + 1 == sizeof heard || poll(&ready, 1, PATIENCE_MS) != 1 ||
            read(descriptor, heard + length, 1) != 1)
            fail_msg("'%s' never came, only: %s", text, heard);
        length += heard[length] != '\0';
        heard[length] = '\0';
    }
    return heard;
}
