#include "media/data/pages.h"

#include <libzvbi.h>
#include <stdlib.h>
#include <string.h>

#include "protocol/count.h"
#include "util/failure.h"
#include "util/paths.h"
#include "util/text.h"

enum { TELETEXT_ROWS = 25, FIRST_MOSAIC = 0xe600 };
enum { MOST_NEWS = FIELD_MOST_SLICES + CAPTION_CHANNELS };

struct pages {
    vbi_decoder *decoder;
    double seconds;
    int news[MOST_NEWS], news_count;
    bool subtitles[PAGE_NUMBERS];
    uint16_t subpages[PAGE_NUMBERS]; // the latest of each
    vbi_page page;
};

static void hear(vbi_event *event, void *context)
{
    struct pages *pages = context;
    bool caption = event->type == VBI_EVENT_CAPTION;
    int number = caption ? event->ev.caption.pgno : event->ev.ttx_page.pgno;
    if (number < 1 || number > (caption ? CAPTION_CHANNELS : PAGE_NUMBERS - 1))
        return;
    if (!caption)
        pages->subpages[number] = (uint16_t)event->ev.ttx_page.subno;
    for (int i = 0; i < pages->news_count; i++)
        if (pages->news[i] == number)
            return;
    if (pages->news_count < MOST_NEWS)
        pages->news[pages->news_count++] = number;
}

struct pages *pages_open(void)
{
    struct pages *pages = calloc(1, sizeof *pages);
    if (pages && (pages->decoder = vbi_decoder_new()) &&
        vbi_event_handler_register(pages->decoder, VBI_EVENT_TTX_PAGE | VBI_EVENT_CAPTION, hear,
                                   pages))
        return pages;
    pages_close(pages);
    return NULL;
}

void pages_close(struct pages *pages)
{
    if (pages && pages->decoder)
        vbi_decoder_delete(pages->decoder);
    free(pages);
}

// Negative if damaged. libzvbi's own vbi_unham16p then shifts a negative number.
static int unham_pair(const uint8_t *bytes)
{
    int low = vbi_unham8(bytes[0]), high = vbi_unham8(bytes[1]);
    return low < 0 || high < 0 ? -1 : low | high << 4;
}

// libzvbi does not tell of a header's flag C6.
static void note_subtitles(struct pages *pages, const uint8_t *packet)
{
    int address = unham_pair(packet), page = unham_pair(packet + 2);
    int flags = vbi_unham8(packet[7]);
    if (address >= 0 && address < 8 && page >= 0 && flags >= 0)
        pages->subtitles[(address ? address : 8) << 8 | page] = flags & 8;
}

// libzvbi takes any step in time but a frame's for a loss, and drops the pages that it has in hand.
void pages_add(struct pages *pages, const struct field_data *field)
{
    vbi_sliced lines[FIELD_MOST_SLICES];
    int count = 0;
    for (const struct slice *slice = field->slices; slice < field->slices + field->count; slice++) {
        bool teletext = slice->service == SERVICE_TELETEXT;
        if (!teletext && slice->service != SERVICE_CAPTION)
            continue;
        if (teletext)
            note_subtitles(pages, slice->bytes);
        lines[count] = (vbi_sliced){.id = teletext ? VBI_SLICED_TELETEXT_B : VBI_SLICED_CAPTION_525,
                                    .line = teletext                          ? slice->line
                                            : line_is_in_field_2(slice->line) ? 284
                                                                              : 21};
        memcpy(lines[count++].data, slice->bytes, teletext ? TELETEXT_BYTES : CAPTION_BYTES);
    }
    pages->news_count = 0;
    vbi_decode(pages->decoder, lines, count, pages->seconds += 0.04);
}

int pages_next_news(struct pages *pages)
{
    return pages->news_count ? pages->news[--pages->news_count] : 0;
}

bool pages_is_subtitles(const struct pages *pages, int number)
{
    return number <= CAPTION_CHANNELS || pages->subtitles[number];
}

static vbi_page *fetch(struct pages *pages, int number)
{
    bool found =
        number <= CAPTION_CHANNELS
            ? vbi_fetch_cc_page(pages->decoder, &pages->page, number, true)
            : vbi_fetch_vt_page(pages->decoder, &pages->page, number, pages->subpages[number],
                                VBI_WST_LEVEL_1p5, TELETEXT_ROWS, !pages->subtitles[number]);
    return found ? &pages->page : NULL;
}

// Gaps become one space. The cells that a large letter spreads into are passed over.
static char *put_row(char *text, const vbi_char *cells, int count)
{
    const char *start = text;
    bool gap = false;
    for (const vbi_char *cell = cells; cell < cells + count; cell++) {
        if (cell->size > VBI_DOUBLE_SIZE)
            continue;
        if (cell->unicode <= ' ' || cell->unicode >= FIRST_MOSAIC || cell->conceal ||
            cell->opacity == VBI_TRANSPARENT_SPACE) {
            gap = text > start;
            continue;
        }
        if (gap)
            *text++ = ' ';
        text += text_put_utf8(text, cell->unicode);
        gap = false;
    }
    if (text > start)
        *text++ = '\n';
    return text;
}

void pages_subtitle(struct pages *pages, int number, char text[PAGE_TEXT_SIZE])
{
    vbi_page *page = fetch(pages, number);
    for (int row = number >= FIRST_PAGE; page && row < page->rows; row++) // not the header
        text = put_row(text, page->text + (ptrdiff_t)row * page->columns, page->columns);
    *text = '\0';
    if (page)
        vbi_unref_page(page);
}

static const char *exporter_of(const char *path)
{
    static const struct {
        const char *extension, *exporter;
    } forms[] = {{"txt", "text;charset=UTF-8"}, {"png", "png"}, {"html", "html"}};
    for (size_t i = 0; i < COUNT(forms); i++)
        if (path_has_extension(path, forms[i].extension))
            return forms[i].exporter;
    return NULL;
}

bool pages_can_export(const char *path)
{
    return exporter_of(path);
}

const char *pages_export(struct pages *pages, int number, const char *path, FILE *stream)
{
    vbi_export *exporter = vbi_export_new(exporter_of(path), NULL);
    if (!exporter)
        return failure("%s: this libzvbi cannot write such a file", path);
    vbi_page *page = fetch(pages, number);
    const char *why = !page ? failure("page %X is not one that can be shown", number)
                      : !vbi_export_stdio(exporter, stream, page)
                          ? failure("%s: %s", path, vbi_export_errstr(exporter))
                          : NULL;
    if (page)
        vbi_unref_page(page);
    vbi_export_delete(exporter);
    return why;
}
