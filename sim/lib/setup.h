// The options that say which board to open, and what to connect to it.
#ifndef SETUP_H
#define SETUP_H

#include "board/board.h"
#include "lib/option.h"

// It points into the words that it was read from.
struct setup {
    struct board_options board;
    const char *port;
    struct option_list commands; // of -e
    bool json, keep_going;
};

enum { SETUP_SIMULATION, SETUP_ANY_BOARD, SETUP_TABLES };

// Gives `setup` its defaults, and fills in the tables with which `option_scan` reads the rest.
void setup_begin(struct setup *setup, struct option_table tables[SETUP_TABLES]);

// Fills in what follows from the options, and fails if they contradict each other.
const char *setup_end(struct setup *setup, const struct option_table tables[SETUP_TABLES]);

#endif
