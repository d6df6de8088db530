#include "media/signal/tbc_sidecar.h"

#include <ctype.h>
#include <jansson.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>

#include "util/failure.h"

enum { NAME_SIZE = 24, BUSY_MS = 5000 };

const char *tbc_sidecar_add_field(struct tbc_sidecar *sidecar, uint64_t field, bool is_first)
{
    size_t count = sidecar->run_count;
    const struct tbc_run *last = count ? &sidecar->runs[count - 1] : NULL;
    if (last && (field <= last->field || (last->is_first ^ (field - last->field) % 2) == is_first))
        return NULL;
    if (!last || (count & (count - 1)) == 0) { // full at each power of two
        struct tbc_run *runs = reallocarray(sidecar->runs, count ? 2 * count : 1, sizeof *runs);
        if (!runs)
            return OUT_OF_MEMORY;
        sidecar->runs = runs;
    }
    sidecar->runs[sidecar->run_count++] =
        count ? (struct tbc_run){field, is_first} : (struct tbc_run){0, is_first ^ field % 2};
    return NULL;
}

// All that matters in it is ASCII, so this serves for UTF-8, Latin-1 and UTF-16 alike.
static int next_ascii(FILE *json)
{
    int c;
    while ((c = getc_unlocked(json)) == 0 || c > 0x7f)
        continue;
    return c;
}

static int next_mark(FILE *json)
{
    int c;
    while (isspace(c = next_ascii(json)))
        continue;
    return c;
}

// Goes on to the value of the next member, at any depth. A long name is cut.
static bool next_member(FILE *json, char name[NAME_SIZE])
{
    for (int c = next_ascii(json); c != EOF;) {
        if (c != '"') {
            c = next_ascii(json);
            continue;
        }
        size_t length = 0;
        while ((c = next_ascii(json)) != EOF && c != '"') {
            c = c == '\\' ? next_ascii(json) : c;
            if (length < NAME_SIZE - 1)
                name[length++] = (char)c;
        }
        name[length] = '\0';
        if ((c = next_mark(json)) == ':')
            return true;
    }
    return false;
}

// A byte at a time, so that jansson takes no more than the value.
static size_t give_byte(void *into, size_t size, void *json)
{
    (void)size;
    int c = next_ascii(json);
    *(char *)into = (char)c;
    return c != EOF;
}

static double number_of(const json_t *object, const char *name)
{
    return json_number_value(json_object_get(object, name));
}

static const char *read_video_parameters(struct tbc_sidecar *sidecar, FILE *json)
{
    json_error_t error;
    json_t *video = json_load_callback(give_byte, json, JSON_DISABLE_EOF_CHECK, &error);
    if (!video)
        return failure("its videoParameters are not JSON: %s", error.text);
    sidecar->width = number_of(video, "fieldWidth");
    sidecar->height = number_of(video, "fieldHeight");
    sidecar->black = number_of(video, "black16bIre");
    sidecar->white = number_of(video, "white16bIre");
    sidecar->blanking = number_of(video, "blanking16bIre");
    sidecar->subcarrier_locked = json_is_true(json_object_get(video, "isSubcarrierLocked"));
    json_decref(video);
    return NULL;
}

const char *tbc_sidecar_of_json(struct tbc_sidecar *sidecar, FILE *json)
{
    const char *why = NULL;
    uint64_t field = 0;
    for (char name[NAME_SIZE]; !why && next_member(json, name);) {
        if (strcmp(name, "videoParameters") == 0) {
            why = read_video_parameters(sidecar, json);
        } else if (strcmp(name, "isFirstField") == 0) {
            int c = next_mark(json);
            if (c == '"')
                why = failure("the isFirstField of field %llu is text, not true or false",
                              field + 1ULL);
            else if (c > 0 && strchr("tf10", c))
                why = tbc_sidecar_add_field(sidecar, field, c == 't' || c == '1');
            field++;
        }
    }
    return why;
}

// Columns are found by name, since each release has added some.
static double column_of(sqlite3_stmt *row, const char *name)
{
    for (int i = 0; i < sqlite3_column_count(row); i++)
        if (sqlite3_stricmp(sqlite3_column_name(row, i), name) == 0)
            return sqlite3_column_double(row, i);
    return 0;
}

static const char *read_tables(struct tbc_sidecar *sidecar, sqlite3_stmt *capture,
                               sqlite3_stmt *fields)
{
    int status = sqlite3_step(capture);
    if (status != SQLITE_ROW)
        return status == SQLITE_DONE ? "it describes no capture" : sqlite3_errstr(status);
    sidecar->width = column_of(capture, "field_width");
    sidecar->height = column_of(capture, "field_height");
    sidecar->black = column_of(capture, "black_16b_ire");
    sidecar->white = column_of(capture, "white_16b_ire");
    sidecar->blanking = column_of(capture, "blanking_16b_ire");
    sidecar->subcarrier_locked = column_of(capture, "is_subcarrier_locked") != 0;

    const char *why = NULL;
    while (!why && (status = sqlite3_step(fields)) == SQLITE_ROW)
        why = tbc_sidecar_add_field(sidecar, (uint64_t)sqlite3_column_int64(fields, 0),
                                    sqlite3_column_int(fields, 1));
    return why || status == SQLITE_DONE ? why : sqlite3_errstr(status);
}

const char *tbc_sidecar_of_database(struct tbc_sidecar *sidecar, const char *path)
{
    static const char FIELDS[] = "SELECT field_id, is_first_field FROM field_record WHERE field_id "
                                 "BETWEEN 0 AND 4294967295 AND is_first_field NOT NULL ORDER BY 1";
    // SQLite would take a name that begins with "file:" as a URI.
    char *whole_path = realpath(path, NULL);
    sqlite3 *database = NULL;
    sqlite3_stmt *capture = NULL, *fields = NULL;
    bool ready =
        sqlite3_open_v2(whole_path ? whole_path : path, &database, SQLITE_OPEN_READONLY, NULL) ==
            SQLITE_OK &&
        sqlite3_busy_timeout(database, BUSY_MS) == SQLITE_OK &&
        // A view could compute for ever.
        sqlite3_db_config(database, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL) == SQLITE_OK &&
        sqlite3_prepare_v2(database, "SELECT * FROM capture", -1, &capture, NULL) == SQLITE_OK &&
        sqlite3_prepare_v2(database, FIELDS, -1, &fields, NULL) == SQLITE_OK;
    const char *why =
        ready ? read_tables(sidecar, capture, fields) : failure("%s", sqlite3_errmsg(database));
    sqlite3_finalize(capture);
    sqlite3_finalize(fields);
    sqlite3_close(database);
    free(whole_path);
    return why;
}
