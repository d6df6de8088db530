// The commands that tell what there is: `help`, `list`, and `names` for completion.
#include <stdio.h>
#include <string.h>

#include "core/command.h"
#include "core/reply.h"
#include "core/settings.h"
#include "core/wait.h"

static void describe_command(const struct command *command)
{
    char usage[80];
    wait_keep_up();
    snprintf(usage, sizeof usage, "%s %s", command->name, command->usage ? command->usage : "");
    printf(strlen(usage) > 25 ? "%s\n%28s%s\n" : "%-27s%s %s\n", usage, "", command->help);
}

static void describe_setting(const struct setting *setting)
{
    char range[SETTING_TEXT_SIZE];
    setting_range_text(setting, range);
    printf("%s: %s\nTakes %s\n", setting->name, setting->help, range);
}

static bool describe_readings(const char *prefix)
{
    bool found = false;
    for (const struct feature *const *f = features(); *f; f++) {
        for (const struct reading *reading = (*f)->readings; reading && reading->name; reading++) {
            if (strncmp(reading->name, prefix, strlen(prefix)) == 0) {
                printf("%-26s  %s\n", reading->name, reading->help ? reading->help : "");
                found = true;
            }
        }
    }
    return found;
}

static const char *help_on(const char *name)
{
    const struct setting *setting = setting_find(name);
    if (setting) {
        describe_setting(setting);
        return NULL;
    }
    const struct command *command;
    const char *error = command_find(name, &command);
    if (!error && command->help)
        describe_command(command);
    return describe_readings(name) ? NULL : error;
}

static const char *run_help(int count, char **words)
{
    if (count)
        return help_on(words[0]);
    for (const struct feature *const *f = features(); *f; f++)
        for (const struct command *command = (*f)->commands; command && command->name; command++)
            if (command->help)
                describe_command(command);
    return NULL;
}

static const char *run_list(int count, char **words)
{
    (void)count, (void)words;
    const struct setting *setting;
    for (size_t i = 0; (setting = setting_at(i)); i++) {
        char value[SETTING_TEXT_SIZE], range[SETTING_TEXT_SIZE];
        wait_keep_up();
        setting_range_text(setting, range);
        if (reply_is_json()) {
            reply_group(setting->name);
            setting_reply(setting, "value");
            reply_word("unit", setting->unit && !setting->parse ? setting->unit : "");
            reply_word("range", range);
            reply_group_end();
        } else {
            setting_text(setting, value);
            printf("%-18s %-12s %s\n", setting->name, value, range);
        }
    }
    return NULL;
}

static const char *run_names(int count, char **words)
{
    (void)count, (void)words;
    for (const struct feature *const *f = features(); *f; f++) {
        for (const struct command *command = (*f)->commands; command && command->name; command++)
            if (command->help)
                puts(command->name);
        for (const struct setting *setting = (*f)->settings; setting && setting->name; setting++)
            puts(setting->name);
        for (const struct reading *reading = (*f)->readings; reading && reading->name; reading++)
            puts(reading->name);
    }
    return NULL;
}

static const struct command commands[] = {
    {"help", "[NAME]", "The commands, or one command or setting; 'help status' too", 0, 1,
     run_help},
    {"list", "", "Every setting, with its value, range and unit", 0, 0, run_list},
    {"names", "", NULL, 0, 0, run_names},
    {0},
};

FEATURE(help) = {.stage = STAGE_SYSTEM, .commands = commands};
