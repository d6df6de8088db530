// Pages of teletext and screens of captions, as libzvbi decodes them. Teletext's are numbered 0x100
// to 0x8ff, and the channels of captions 1 to 4.
#ifndef PAGES_H
#define PAGES_H

#include <stdio.h>

#include "media/data/field_data.h"

enum { CAPTION_CHANNELS = 4, FIRST_PAGE = 0x100, PAGE_NUMBERS = 0x900 };
enum { PAGE_TEXT_SIZE = 25 * (3 * 41 + 1) + 1 };

struct pages;

struct pages *pages_open(void); // NULL if memory is short
void pages_close(struct pages *pages);

// Decodes the next field. `pages_next_news` then gives each page that it has completed or changed,
// and at last 0.
void pages_add(struct pages *pages, const struct field_data *field);
int pages_next_news(struct pages *pages);

bool pages_is_subtitles(const struct pages *pages, int number);

// The words of a page of subtitles, in UTF-8, with a line for each row that has any.
void pages_subtitle(struct pages *pages, int number, char text[PAGE_TEXT_SIZE]);

// Whether the name ends in .txt, .png or .html; and the latest of a teletext page, in that form.
bool pages_can_export(const char *path);
const char *pages_export(struct pages *pages, int number, const char *path, FILE *stream);

#endif
