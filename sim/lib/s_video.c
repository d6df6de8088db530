#include "lib/s_video.h"

#include <string.h>

#include "lib/words.h"

static bool has_chroma(const struct backporch *backporch)
{
    return backporch->board && board_has_chroma(backporch->board);
}

// Firmware that refuses these questions knows no S-Video, which is no failure.
static const char *connect_cable(struct backporch *backporch)
{
    json_t *enable = NULL;
    (void)firmware_ask(&backporch->link, &enable, "get reg.s_video.control.enable");
    board_connect_s_video(backporch->board, json_number_value(enable) != 0);
    json_decref(enable);
    return link_fault(&backporch->link);
}

const char *s_video_choose(struct backporch *backporch)
{
    if (!has_chroma(backporch))
        return NULL;
    json_t *source = NULL;
    (void)firmware_ask(&backporch->link, &source, "get input.source");
    if (json_is_string(source) && strcmp(json_string_value(source), "a") == 0)
        (void)firmware_ask(&backporch->link, NULL, "set input.source s-video");
    json_decref(source);
    return connect_cable(backporch);
}

const char *s_video_follow(struct backporch *backporch, int count, char *const *words)
{
    if (words_begin(count, words, "defaults") || words_begin(count, words, "preset load"))
        return s_video_choose(backporch);
    bool rewires = words_begin(count, words, "set input.source") ||
                   words_begin(count, words, "set stereo.mode");
    return rewires && has_chroma(backporch) ? connect_cable(backporch) : NULL;
}
