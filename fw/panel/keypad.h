// The front panel's keypad and digits, which set and show `line.number`.
#ifndef KEYPAD_H
#define KEYPAD_H

enum keypad_message { KEYPAD_ERROR, KEYPAD_SAVED };

// Shows `Err` or `P0` for a second, or until a key is pressed or the line changes.
void keypad_flash(enum keypad_message message);

#endif
