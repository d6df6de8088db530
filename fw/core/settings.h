// The settings of every feature, by name.
#ifndef SETTINGS_H
#define SETTINGS_H

#include "core/feature.h"

enum { SETTING_TEXT_SIZE = 96 };

const struct setting *setting_find(const char *name); // or NULL
const struct setting *setting_at(size_t index);       // NULL past the last

// Each returns NULL, or the reason for refusing, in which case nothing has changed.
const char *setting_set(const struct setting *setting, int32_t value);
const char *setting_set_text(const struct setting *setting, const char *text);

// The steps that come before setting, for several settings that must change as one (change.h).
const char *setting_parse(const struct setting *setting, const char *text, int32_t *value);
const char *setting_refuse(const struct setting *setting, int32_t value);

// The value as `setting_set_text` takes it, and the range or the choices.
void setting_text(const struct setting *setting, char text[SETTING_TEXT_SIZE]);
void setting_range_text(const struct setting *setting, char text[SETTING_TEXT_SIZE]);

void setting_reply(const struct setting *setting, const char *name);

#endif
