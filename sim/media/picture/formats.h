// The picture files. A reader's reason does not name the file, and after it the caller still frees
// the bitmap. A writer may convert the bitmap, and leaves errors of the stream to whoever closes
// it.
#ifndef FORMATS_H
#define FORMATS_H

#include <stdio.h>

#include "media/picture/bitmap.h"

// PNG, JPEG, PGM or YUV4MPEG2, by its contents. A photograph is turned as its tag says.
const char *any_picture_read(FILE *stream, struct bitmap *bitmap);

const char *jpeg_file_read(FILE *stream, struct bitmap *bitmap);

// Any kind of PNG; what is transparent becomes black. One that is written states its pixel shape,
// and has 16 bits a sample if the bitmap has `exact`.
const char *png_file_read(FILE *stream, struct bitmap *bitmap);
const char *png_file_write(FILE *stream, struct bitmap *bitmap);

const char *pgm_read(FILE *stream, struct bitmap *bitmap);
void pgm_write(FILE *stream, struct bitmap *bitmap);

// Bare grey bytes.
const char *raw_picture_read(FILE *stream, struct bitmap *bitmap, int width, int height);
void raw_picture_write(FILE *stream, struct bitmap *bitmap);

// The first frame of YUV4MPEG2. One is written with ten bits if the bitmap has `exact`.
const char *y4m_read(FILE *stream, struct bitmap *bitmap);
void y4m_write(FILE *stream, const struct picture *picture, struct bitmap *bitmap);
const char *y4m_colour_tag(bool mono, bool ten_bits); // what follows the header's C

#endif
