#include "media/signal/file_kind.h"

#include <string.h>

#include "media/signal/sample_format.h"
#include "protocol/count.h"

enum { HEAD_BYTES = 40 };

static const char VIDEO_EXTENSIONS[] =
    "mp4 m4v mov qt 3gp 3g2 f4v mkv webm avi divx mpg mpeg m1v m2v m2p vob vro mod tod ts m2t mts "
    "m2ts dv dif mxf y4m nut gif ogv wmv asf flv h264 264 h265 hevc mjpeg mjpg";

static const char *const extensions[] = {
    [KIND_PACKED] = "lds",
    [KIND_TBC] = "tbc",
    [KIND_WAV] = "wav rf64",
    [KIND_W64] = "w64",
    [KIND_FLAC] = "flac",
    [KIND_OGG_FLAC] = "ldf oga ogg",
    [KIND_STILL] = "png jpg jpeg jpe jfif bmp tif tiff webp pbm pgm ppm pnm tga",
    [KIND_VIDEO] = VIDEO_EXTENSIONS,
};

// A question mark stands for any byte. A weak signature only tells pictures from one another.
static const struct signature {
    const char *bytes;
    enum file_kind kind;
    const char *codec;
} signatures[] = {
    {"????????WAVE", KIND_WAV, NULL},
    {"riff\x2e\x91\xcf\x11", KIND_W64, NULL},
    {"fLaC", KIND_FLAC, NULL},
    {"OggS????????????????????????\177FLAC", KIND_OGG_FLAC, NULL},
    {"\x89PNG\r\n", KIND_STILL, "png"},
    {"\xff\xd8\xff???JFIF", KIND_STILL, "mjpeg"},
    {"\xff\xd8\xff???Exif", KIND_STILL, "mjpeg"},
    {"RIFF????WEBP", KIND_STILL, "webp"},
    {"RIFF????AVI ", KIND_VIDEO, NULL},
    {"????ftyp", KIND_VIDEO, NULL},
    {"\x1a\x45\xdf\xa3", KIND_VIDEO, NULL},
    {"YUV4MPEG2", KIND_VIDEO, NULL},
    {"GIF8?a", KIND_VIDEO, NULL},
    {"\xff\xd8\xff", KIND_UNKNOWN, "mjpeg"},
    {"BM", KIND_UNKNOWN, "bmp"},
    {"II*", KIND_UNKNOWN, "tiff"},
    {"MM?*", KIND_UNKNOWN, "tiff"},
};

static bool is_among(const char *word, const char *list)
{
    while (list && *list) {
        size_t length = strcspn(list, " ");
        if (length == strlen(word) && strncasecmp(word, list, length) == 0)
            return true;
        list += length + (list[length] == ' ');
    }
    return false;
}

enum file_kind file_kind_of_name(const char *path)
{
    const char *dot = strrchr(path, '.');
    for (size_t kind = 0; dot && kind < COUNT(extensions); kind++)
        if (is_among(dot + 1, extensions[kind]))
            return (enum file_kind)kind;
    return sample_format_of_path(path) ? KIND_HEADERLESS : KIND_UNKNOWN;
}

static struct signature signature_of(struct bytes *bytes)
{
    char head[HEAD_BYTES] = "";
    bytes_read(bytes, 0, head, sizeof head);
    for (size_t i = 0; i < COUNT(signatures); i++) {
        const char *wanted = signatures[i].bytes;
        size_t same = 0;
        while (wanted[same] && (wanted[same] == '?' || wanted[same] == head[same]))
            same++;
        if (!wanted[same])
            return signatures[i];
    }
    return (struct signature){0};
}

enum file_kind file_kind_of_contents(struct bytes *bytes)
{
    return signature_of(bytes).kind;
}

const char *file_kind_still_codec(struct bytes *bytes)
{
    return signature_of(bytes).codec;
}
