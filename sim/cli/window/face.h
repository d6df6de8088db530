// What the window looks like: the monitor, and beside it the board's panel.
#ifndef FACE_H
#define FACE_H

#include <cairo.h>

#include "board/panel.h"

enum { FACE_WIDTH = 1040, FACE_HEIGHT = 640 };

// What a key of the face does: a name for `panel_press`, or this.
#define FACE_RUN "run"

enum pace {
    PACE_RUNNING, // a command, or `serve`, lets time pass
    PACE_STILL,   // at the prompt
    PACE_FREE,    // at the prompt, and told to run on
};

struct face {
    cairo_surface_t *picture; // NULL until the monitor has one
    uint8_t segments[PANEL_DIGITS], leds;
    bool left_dark, right_dark;
    double seconds;
    enum pace pace;
    const char *pressed; // a key, or NULL
};

void face_draw(cairo_t *sheet, const struct face *face);

// The key at that point of the face, or the one that a typed character stands for; or NULL.
const char *face_key_at(double x, double y);
const char *face_key_of(char typed);

#endif
