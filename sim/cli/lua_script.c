#include "cli/lua_script.h"

#include <lauxlib.h>
#include <lualib.h>
#include <math.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include "cli/interrupt.h"
#include "cli/progress.h"

enum { INSTRUCTIONS_BETWEEN_LOOKS = 10000 };

// Ctrl-C and os.exit leave by `way_out`, not by an error, which the script could catch.
static struct {
    lua_State *state;
    struct session *session;
    jmp_buf way_out;
} script;

static void leave_if_interrupted(lua_State *lua, lua_Debug *where)
{
    (void)lua, (void)where;
    if (!interrupt_pending())
        return;
    session_abandon(script.session, EXIT_FAILURE, INTERRUPTED);
    longjmp(script.way_out, 1);
}

// NOLINTNEXTLINE(misc-no-recursion): a reply is at most a few levels deep
static void push_json(lua_State *lua, json_t *value)
{
    luaL_checkstack(lua, 3, NULL);
    if (json_is_object(value)) {
        lua_newtable(lua);
        for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at)) {
            push_json(lua, json_object_iter_value(at));
            lua_setfield(lua, -2, json_object_iter_key(at));
        }
    } else if (json_is_array(value)) {
        lua_newtable(lua);
        for (size_t i = 0; i < json_array_size(value); i++) {
            push_json(lua, json_array_get(value, i));
            lua_seti(lua, -2, (lua_Integer)i + 1);
        }
    } else if (json_is_string(value)) {
        lua_pushstring(lua, json_string_value(value));
    } else if (json_is_integer(value)) {
        lua_pushinteger(lua, json_integer_value(value));
    } else if (json_is_real(value)) {
        lua_pushnumber(lua, json_real_value(value));
    } else if (json_is_boolean(value)) {
        lua_pushboolean(lua, json_is_true(value));
    } else {
        lua_pushnil(lua);
    }
}

static int run_command(lua_State *lua, const char *line)
{
    json_t *value;
    const char *why = session_ask(script.session, line, &value);
    if (!why)
        push_json(lua, value);
    json_decref(value);
    leave_if_interrupted(lua, NULL);
    return why ? luaL_error(lua, "%s", why) : 1;
}

// An argument as a command takes it, which is never with an exponent.
static const char *word_of(lua_State *lua, int index, const char *yes, const char *no)
{
    if (lua_isboolean(lua, index))
        return lua_toboolean(lua, index) ? yes : no;
    if (lua_type(lua, index) != LUA_TNUMBER || lua_isinteger(lua, index))
        return luaL_checkstring(lua, index);
    double number = lua_tonumber(lua, index);
    luaL_argcheck(lua, fabs(number) < 1e15, index, "no setting or register takes such a number");
    char text[32];
    snprintf(text, sizeof text, "%.*f", number == floor(number) ? 0 : 6, number);
    return lua_pushstring(lua, text);
}

static int bp_run(lua_State *lua)
{
    luaL_argcheck(lua, lua_gettop(lua) <= 1, 2, "give the whole command as one string");
    return run_command(lua, luaL_checkstring(lua, 1));
}

static int bp_get(lua_State *lua)
{
    return run_command(lua, lua_pushfstring(lua, "get %s", luaL_checkstring(lua, 1)));
}

static int bp_set(lua_State *lua)
{
    const char *name = luaL_checkstring(lua, 1), *value = word_of(lua, 2, "on", "off");
    return run_command(lua, lua_pushfstring(lua, "set %s %s", name, value));
}

static int read_register(lua_State *lua)
{
    return run_command(lua, lua_pushfstring(lua, "get reg.%s", luaL_checkstring(lua, 2)));
}

static int write_register(lua_State *lua)
{
    const char *name = luaL_checkstring(lua, 2), *value = word_of(lua, 3, "1", "0");
    luaL_argcheck(lua, *value, 3, "a register cannot be empty");
    return run_command(lua, lua_pushfstring(lua, "reg %s %s", name, value));
}

// As Lua's own, but to standard error while standard output carries a file.
static int print(lua_State *lua)
{
    FILE *stream = script.session->replies;
    progress_hide();
    for (int i = 1, count = lua_gettop(lua); i <= count; i++) {
        size_t length;
        const char *text = luaL_tolstring(lua, i, &length);
        fputs(i > 1 ? "\t" : "", stream);
        fwrite(text, 1, length, stream);
        lua_pop(lua, 1);
    }
    fputc('\n', stream);
    if (fflush(stream) != 0) {
        session_abandon(script.session, EXIT_USAGE, failure_of_file("standard output"));
        longjmp(script.way_out, 1);
    }
    return 0;
}

// As Lua's own, but the run's files are completed.
static int os_exit(lua_State *lua)
{
    int status = lua_isboolean(lua, 1) ? !lua_toboolean(lua, 1) : (int)luaL_optinteger(lua, 1, 0);
    if (status) {
        script.session->status = status;
        script.session->over = true;
    }
    longjmp(script.way_out, 1);
}

static void add_globals(lua_State *lua, const struct options *options)
{
    static const luaL_Reg bp[] = {{"run", bp_run}, {"get", bp_get}, {"set", bp_set}, {0}};
    static const luaL_Reg registers[] = {
        {"__index", read_register}, {"__newindex", write_register}, {0}};
    luaL_openlibs(lua);
    luaL_newlib(lua, bp);
    lua_newtable(lua);
    luaL_newlib(lua, registers);
    lua_setmetatable(lua, -2);
    lua_setfield(lua, -2, "reg");
    lua_setglobal(lua, "bp");

    lua_register(lua, "print", print);
    lua_getglobal(lua, "os");
    lua_pushcfunction(lua, os_exit);
    lua_setfield(lua, -2, "exit");
    lua_pop(lua, 1);

    lua_newtable(lua);
    for (int i = 0; i <= options->arguments.count; i++) {
        lua_pushstring(lua, i ? options->arguments.word[i - 1] : options->script);
        lua_seti(lua, -2, i);
    }
    lua_setglobal(lua, "arg");
}

// Puts the script's line in front of an error that names none.
static int place_error(lua_State *lua)
{
    const char *message = luaL_tolstring(lua, 1, NULL);
    lua_Debug frame;
    for (int level = 1; lua_getstack(lua, level, &frame); level++) {
        lua_getinfo(lua, "Sl", &frame);
        if (frame.currentline <= 0)
            continue;
        if (!strstr(message, ".lua:"))
            lua_pushfstring(lua, "%s:%d: %s", frame.short_src, frame.currentline, message);
        break;
    }
    return 1;
}

const char *lua_script_load(const struct options *options)
{
    lua_State *lua = script.state = luaL_newstate();
    if (!lua)
        return OUT_OF_MEMORY;
    add_globals(lua, options);
    lua_pushcfunction(lua, place_error);
    return luaL_loadfilex(lua, options->script, "t") == LUA_OK ? NULL : lua_tostring(lua, -1);
}

void lua_script_run(struct session *session)
{
    const struct option_list *arguments = &session->options->arguments;
    script.session = session;
    if (setjmp(script.way_out) == 0) {
        lua_State *lua = script.state;
        lua_checkstack(lua, arguments->count);
        for (int i = 0; i < arguments->count; i++)
            lua_pushstring(lua, arguments->word[i]);
        lua_sethook(lua, leave_if_interrupted, LUA_MASKCOUNT, INSTRUCTIONS_BETWEEN_LOOKS);
        if (lua_pcall(lua, arguments->count, 0, 1) != LUA_OK)
            session_abandon(session, session_failure_status(session), lua_tostring(lua, -1));
        lua_close(lua);
    }
    fflush(NULL); // the files that the script has left open
}
