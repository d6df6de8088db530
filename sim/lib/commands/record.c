// `record`. The firmware's hidden `frames N` announces each frame in a line, and holds it until
// the line is acknowledged; meanwhile it is read from the SDRAM model, in no simulated time.
#include <stdlib.h>
#include <string.h>

#include "lib/commands/command.h"
#include "lib/commands/pictures.h"
#include "lib/link/firmware.h"
#include "lib/link/link.h"
#include "lib/link/transfer.h"
#include "media/picture/formats.h"
#include "protocol/count.h"
#include "protocol/parse.h"
#include "util/failure.h"
#include "util/paths.h"
#include "util/safe_file.h"
#include "util/text.h"

enum { MOST_FRAMES = 1000000 };

struct recording {
    struct backporch *backporch;
    struct safe_file file;
    struct picture first;
    int32_t frames, wanted;
};

static const char *parse_frame(const char *line, struct picture *picture)
{
    unsigned long n[7];
    for (size_t i = 0; i < COUNT(n); i++)
        n[i] = strtoul(line, (char **)&line, 10);
    return transfer_unpack(&(struct packet_picture){n[0], n[1], n[2], n[3], n[4], n[5], n[6]},
                           picture);
}

static const char *take_frame(const char *line, void *context)
{
    struct recording *recording = context;
    struct backporch *backporch = recording->backporch;
    if (!text_starts(line, FRAME_LINE)) {
        observer_remark(backporch->observer, "%s", line);
        return NULL;
    }
    struct picture picture;
    const char *why = parse_frame(line + strlen(FRAME_LINE), &picture);
    if (why)
        return why;
    if (!recording->frames) {
        recording->first = picture;
        y4m_write_header(recording->file.stream, &picture);
    }
    const struct picture *first = &recording->first;
    if (picture.width != first->width || picture.height != first->height ||
        picture.format != first->format || picture.standard->lines != first->standard->lines)
        return "the standard changed during the recording";

    struct bitmap bitmap;
    if ((why = pictures_fetch(backporch, &picture, &bitmap)))
        return why;
    link_send(&backporch->link, &(uint8_t){FRAME_TAKEN}, 1);
    y4m_write_frame(recording->file.stream, &bitmap);
    bitmap_free(&bitmap);
    observer_fraction(backporch->observer, (double)++recording->frames / recording->wanted);
    return fflush(recording->file.stream) == 0 ? NULL : failure_of_file(recording->file.name);
}

const char *command_record(struct backporch *backporch, int count, char **words, json_t **value)
{
    (void)count, (void)value;
    struct recording recording = {.backporch = backporch};
    if (strcmp(words[0], "-") != 0 && !path_has_extension(words[0], "y4m"))
        return failure("%s: a recording's name must end in .y4m", words[0]);
    const char *why =
        parse_integer(words[1], "the count of frames", 1, MOST_FRAMES, &recording.wanted);
    if (why || (why = safe_file_open(&recording.file, words[0])))
        return why;

    char command[32];
    snprintf(command, sizeof command, "frames %d", (int)recording.wanted);
    why = firmware_tell(&backporch->link, command, take_frame, &recording);
    if (!why)
        return safe_file_commit(&recording.file);
    safe_file_discard(&recording.file);
    return why;
}
