// Sends a board's colour bars through a model of a long cable, back into its own input, and has it
// measure what the cable did.
//
//     cc cable.c $(pkg-config --cflags --libs libbackporch) -o cable && ./cable
#include <libbackporch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK = 1728 }; // samples in the cable: one PAL line

struct cable {
    struct backporch *board;
    int16_t samples[BLOCK];
    double level;
};

// Gives the board what is in the cable, and fills the cable from the board's output.
static bool step(void *context)
{
    struct cable *cable = context;
    if (!backporch_clock(cable->board, cable->samples, NULL, cable->samples, BLOCK))
        return false;
    for (int n = 0; n < BLOCK; n++) { // loses a fifth, and more at high frequencies
        cable->level += 0.6 * (0.8 * cable->samples[n] - cable->level);
        cable->samples[n] = (int16_t)cable->level;
    }
    return true;
}

int main(void)
{
    char error[256];
    static struct cable cable;
    cable.board = backporch_open((const char *[]){"-e", "show bars", NULL}, error, sizeof error);
    if (!cable.board) {
        fprintf(stderr, "%s\n", error);
        return EXIT_FAILURE;
    }
    backporch_drive(cable.board, step, &cable);

    const char *commands[] = {"measure", "get measure.sync_mv", "get measure.burst_mv", NULL};
    bool ok = true;
    for (const char **command = commands; *command && ok; command++) {
        const char *reply = backporch_command(cable.board, *command);
        ok = strstr(reply, "\"ok\": true") != NULL;
        if (!ok || command > commands)
            puts(reply);
    }
    backporch_close(cable.board);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
