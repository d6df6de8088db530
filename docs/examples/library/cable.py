"""As cable.c, through ctypes: a board measures its own colour bars after a model of a long cable.

usage: python3 cable.py [PATH/libbackporch.so]
"""

import json
import sys
from ctypes import (
    CDLL,
    CFUNCTYPE,
    c_bool,
    c_char_p,
    c_int16,
    c_size_t,
    c_void_p,
    create_string_buffer,
)

BLOCK = 1728  # samples in the cable: one PAL line
Step = CFUNCTYPE(c_bool, c_void_p)

library = CDLL(sys.argv[1] if len(sys.argv) > 1 else "libbackporch.so.1")
library.backporch_open.restype = c_void_p
library.backporch_command.restype = c_char_p
library.backporch_clock.restype = c_bool

error = create_string_buffer(256)
options = (c_char_p * 3)(b"-e", b"show bars", None)
board = c_void_p(library.backporch_open(options, error, c_size_t(len(error))))
if not board:
    sys.exit(error.value.decode())

samples = (c_int16 * BLOCK)()
level = 0.0


def step(_context: int | None) -> bool:
    """Gives the board what is in the cable, and fills the cable from the board's output."""
    global level
    if not library.backporch_clock(board, samples, None, samples, c_size_t(BLOCK)):
        return False
    for n in range(BLOCK):  # loses a fifth, and more at high frequencies
        level += 0.6 * (0.8 * samples[n] - level)
        samples[n] = int(level)
    return True


driver = Step(step)  # ctypes needs this kept for as long as the board may call it
library.backporch_drive(board, driver, None)
reply = json.loads(library.backporch_command(board, b"measure"))
library.backporch_close(board)

if not reply["ok"]:
    sys.exit(reply["error"])
print(f"sync {reply['value']['sync_mv']} mV, burst {reply['value']['burst_mv']} mV")
