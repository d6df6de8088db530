// Teletext packets as .t42, or field 1's captions as Scenarist's .scc. Bytes are kept as they came.
#ifndef DATA_FILE_H
#define DATA_FILE_H

#include "media/data/field_data.h"
#include "util/safe_file.h"

struct data_file {
    struct safe_file file; // the caller commits or discards it, after `data_file_end`
    enum service service;
    int64_t count;      // packets, or pairs of caption bytes that are not idle
    int64_t next_frame; // for which the line of captions in hand has its next word
    int words;          // in that line
};

// SERVICE_TELETEXT or SERVICE_CAPTION, by the extension; otherwise SERVICE_NONE.
enum service data_file_service(const char *path);

const char *data_file_open(struct data_file *data, const char *path, enum service service);
const char *data_file_add(struct data_file *data, const struct field_data *field, double seconds);
const char *data_file_end(struct data_file *data); // and waits for the disk

#endif
