#include "media/data/subtitles.h"

#include <math.h>
#include <string.h>
#include <sys/mman.h>

#include "util/failure.h"

static void put_time(FILE *stream, double seconds, const char *after)
{
    long long ms = llround(1000 * seconds);
    fprintf(stream, "%02lld:%02lld:%02lld,%03lld%s", ms / 3600000, ms / 60000 % 60, ms / 1000 % 60,
            ms % 1000, after);
}

static void show(struct subtitle_track *track, const char *text, double seconds)
{
    if (strcmp(text, track->showing) == 0)
        return;
    if (*track->showing && seconds > track->since) {
        fprintf(track->stream, "%d\n", ++track->cues);
        put_time(track->stream, track->since, " --> ");
        put_time(track->stream, seconds, "\n");
        fprintf(track->stream, "%s\n", track->showing);
    }
    snprintf(track->showing, sizeof track->showing, "%s", text);
    track->since = seconds;
}

static const char *show_page(struct subtitles *subtitles, int page, double seconds)
{
    char text[PAGE_TEXT_SIZE];
    pages_subtitle(subtitles->pages, page, text);
    struct subtitle_track *track = subtitles->tracks, *end = track + subtitles->count;
    while (track < end && track->page != page)
        track++;
    if (track == end) {
        if (!*text || subtitles->count == MOST_SUBTITLE_TRACKS)
            return NULL;
        *track = (struct subtitle_track){
            .page = page, .stream = fdopen(memfd_create("subtitles", MFD_CLOEXEC), "w+")};
        if (!track->stream)
            return failure_of_file("the subtitles");
        snprintf(track->title, sizeof track->title, page < FIRST_PAGE ? "CC%X" : "Teletext %X",
                 page);
        subtitles->count++;
    }
    show(track, text, seconds);
    return NULL;
}

const char *subtitles_add(struct subtitles *subtitles, const struct field_data *field,
                          double seconds)
{
    if (!subtitles->pages && !(subtitles->pages = pages_open()))
        return OUT_OF_MEMORY;
    pages_add(subtitles->pages, field);
    const char *why = NULL;
    for (int page; !why && (page = pages_next_news(subtitles->pages));)
        if (pages_is_subtitles(subtitles->pages, page))
            why = show_page(subtitles, page, seconds);
    return why;
}

const char *subtitles_end(struct subtitles *subtitles, double seconds)
{
    const char *why = NULL;
    int kept = 0;
    for (int i = 0; i < subtitles->count; i++) {
        struct subtitle_track *track = &subtitles->tracks[i];
        show(track, "", seconds);
        if (fflush(track->stream) != 0 || ferror(track->stream))
            why = failure_of_file("the subtitles");
        rewind(track->stream);
        if (track->cues)
            subtitles->tracks[kept++] = *track;
        else
            fclose(track->stream);
    }
    subtitles->count = kept;
    return why;
}

void subtitles_free(struct subtitles *subtitles)
{
    for (int i = 0; i < subtitles->count; i++)
        fclose(subtitles->tracks[i].stream);
    pages_close(subtitles->pages);
    memset(subtitles, 0, sizeof *subtitles);
}
