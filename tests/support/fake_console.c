// The console half of fake_hardware.h.
#include "core/command.h"
#include "core/reply.h"
#include "support/fake_hardware.h"
#include "support/test.h"

static FILE *real_stdout;
static char *heard;
static size_t heard_size;

void fake_listen(void)
{
    free(heard);
    real_stdout = stdout;
    stdout = open_memstream(&heard, &heard_size);
}

const char *fake_heard(void)
{
    fclose(stdout);
    stdout = real_stdout;
    return heard;
}

const char *fake_command(const char *line)
{
    fake_listen();
    reply_begin(true);
    const char *error = command_run(line);
    reply_end();
    fake_heard();
    if (error)
        return reason("error: %s", error);
    if (heard_size && heard[heard_size - 1] == '\n')
        heard[heard_size - 1] = '\0';
    return heard + (heard[0] == '=');
}
