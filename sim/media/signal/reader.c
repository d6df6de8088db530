// Chooses the reader for a file.
#include "media/signal/reader.h"

static bool is_sound(enum file_kind kind)
{
    return kind == KIND_WAV || kind == KIND_W64 || kind == KIND_FLAC || kind == KIND_OGG_FLAC;
}

// A header outweighs --format, and --format outweighs a name.
enum file_kind reader_kind(struct bytes *bytes, const struct source_options *options)
{
    enum file_kind named = file_kind_of_name(options->path), found = file_kind_of_contents(bytes);
    if (is_sound(found))
        return found;
    if (options->given.format)
        return named == KIND_TBC && options->given.rate == 0 ? KIND_TBC : KIND_HEADERLESS;
    if (found && (!named || is_sound(named)))
        return found;
    return named ? named : KIND_HEADERLESS;
}

const struct sample_format *reader_format(const struct source_options *options)
{
    const struct sample_format *format = options->given.format;
    format = format ? format : sample_format_of_path(options->path);
    format = format ? format : options->fallback.format;
    return format ? format : &sample_formats[FORMAT_S16];
}

const char *reader_open(struct reader **reader, struct bytes *bytes,
                        const struct source_options *options)
{
    enum file_kind kind = reader_kind(bytes, options);
    switch (kind) {
    case KIND_PACKED:
        return packed_open(reader, bytes);
    case KIND_TBC:
        return tbc_open(reader, bytes, options);
    case KIND_WAV:
    case KIND_W64:
        return wave_open(reader, bytes);
    case KIND_FLAC:
    case KIND_OGG_FLAC:
        return flac_open(reader, bytes, kind == KIND_OGG_FLAC);
    case KIND_STILL:
    case KIND_VIDEO:
        return camera_open(reader, bytes, options, "pal");
    default:
        return raw_open(reader, bytes, reader_format(options));
    }
}
