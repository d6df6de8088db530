// Works out what a file that will not lock really holds, from its start and its middle. Neither
// function suits a camera or a .tbc, and neither uses up a pipe.
#ifndef GUESS_H
#define GUESS_H

#include "media/signal/reader.h"

enum guess { GUESS_NOTHING, GUESS_VIDEO, GUESS_FM };

// If it finds video, it changes those parts of `layout` that are clearly wrong. Only a headerless
// file's layout has a format.
enum guess guess_layout(struct bytes *bytes, const struct source_options *options,
                        struct source_layout *layout);

// A glance at the middle of a file, read as the options say.
bool guess_is_fm(struct bytes *bytes, const struct source_options *options);

#endif
