#include "media/data/data_file.h"

#include "media/data/timecode.h"
#include "util/failure.h"
#include "util/paths.h"

enum { IDLE = 0x80, MOST_WORDS = 30 }; // readers give a whole line its first word's time

enum service data_file_service(const char *path)
{
    return path_has_extension(path, "t42")   ? SERVICE_TELETEXT
           : path_has_extension(path, "scc") ? SERVICE_CAPTION
                                             : SERVICE_NONE;
}

const char *data_file_open(struct data_file *data, const char *path, enum service service)
{
    *data = (struct data_file){.service = service};
    const char *why = safe_file_open(&data->file, path);
    if (!why && service == SERVICE_CAPTION)
        fputs("Scenarist_SCC V1.0", data->file.stream);
    return why;
}

// The format has a word for each frame at 29.97 Hz, whatever the signal's rate was.
static void put_caption(struct data_file *data, const uint8_t *pair, double seconds)
{
    int64_t frame = (int64_t)(seconds * 30000 / 1001 + 0.25);
    if (!data->count || frame > data->next_frame || data->words == MOST_WORDS) {
        char text[TIMECODE_TEXT_SIZE];
        data->next_frame = frame > data->next_frame ? frame : data->next_frame;
        data->words = 0;
        fprintf(
            data->file.stream, "\n\n%s",
            timecode_text((struct timecode){data->next_frame, .rate = 30, .drops = true}, text));
    }
    fprintf(data->file.stream, "%c%02x%02x", data->words++ ? ' ' : '\t', pair[0], pair[1]);
    data->next_frame++;
    data->count++;
}

const char *data_file_add(struct data_file *data, const struct field_data *field, double seconds)
{
    for (const struct slice *slice = field->slices; slice < field->slices + field->count; slice++) {
        if (slice->service != data->service)
            continue;
        if (slice->service == SERVICE_TELETEXT)
            data->count += (int64_t)fwrite(slice->bytes, TELETEXT_BYTES, 1, data->file.stream);
        else if (!line_is_in_field_2(slice->line) &&
                 (slice->bytes[0] != IDLE || slice->bytes[1] != IDLE))
            put_caption(data, slice->bytes, seconds);
    }
    return ferror(data->file.stream) ? failure_of_file(data->file.name) : NULL;
}

const char *data_file_end(struct data_file *data)
{
    if (data->service == SERVICE_CAPTION)
        fputs("\n\n", data->file.stream);
    return safe_file_sync(&data->file);
}
