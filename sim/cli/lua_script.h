// Runs a script in Lua 5.4, with `arg` and the table `bp`. There is one in a process.
#ifndef LUA_SCRIPT_H
#define LUA_SCRIPT_H

#include "cli/session.h"

// Compiles the options' script. A reason names its line.
const char *lua_script_load(const struct options *options);

// An uncaught error, os.exit or Ctrl-C ends the session.
void lua_script_run(struct session *session);

#endif
