// The .tbc files of ld-decode and vhs-decode, with their sidecars and without.
#include <sqlite3.h>

#include "support/composite.h"
#include "support/playing.h"
#include "support/product.h"
#include "support/test.h"

static const struct source_options TBC = {.path = "in.tbc"};

static int width_of(const struct standard *standard)
{
    return standard->lines == 625 ? 1135 : 910;
}

static int height_of(const struct standard *standard)
{
    return standard->lines / 2 + 1;
}

// `order` has a 1 for each first field and a 2 for each second.
static void write_json(const char *path, const struct standard *standard, const char *order,
                       const char *more)
{
    FILE *file = fopen(path, "w");
    fputs("{\"note\": \"\\\"isFirstField\\\": false\", \"fields\": [", file);
    for (const char *field = order; *field; field++)
        fprintf(file, "{\"isFirstField\" : %s}%s", *field == '1' ? "true" : "false",
                field[1] ? "," : "");
    fprintf(file,
            "],\n \"videoParameters\": {\"sampleRate\": 2e7, \"fieldWidth\": %d, \"fieldHeight\": "
            "%d%s}}",
            width_of(standard), height_of(standard), more);
    fclose(file);
}

// Each stored row holds its own number, in steps of 1/1024 of full scale.
static void write_numbered(const struct standard *standard, const char *order, const char *more)
{
    shell("rm -f in.tbc* in_chroma.tbc");
    size_t width = (size_t)width_of(standard),
           count = width * (size_t)height_of(standard) * strlen(order);
    uint16_t *codes = malloc(count * sizeof *codes);
    for (size_t n = 0; n < count; n++)
        codes[n] = (uint16_t)(32768 + 32 * (n / width % 1000));
    bytes_write("in.tbc", codes, count * sizeof *codes);
    free(codes);
    write_json("in.tbc.json", standard, order, more);
}

static double at_line(const struct standard *standard, int line, int clock)
{
    return played[line * standard->line_clocks + clock];
}

static void assert_row(const struct standard *standard, int line, int row)
{
    assert_near(1024 * at_line(standard, line, 800), row, 0.1);
}

// Two fields of bars, by the nearest sample, beginning with that one.
static void write_bars(const char *path, const struct standard *standard, int field,
                       double blanking, double white)
{
    static struct composite frames[2];
    struct composite *frame = &frames[standard == PAL];
    if (!frame->count)
        *frame = composite_encode((struct encoding){standard, 1, .no_colour = true});
    shell("rm -f in.tbc* in_chroma.tbc");
    size_t width = (size_t)width_of(standard), stored = width * (size_t)height_of(standard);
    double gain = (white - blanking) / (standard->white * 0.7 / 4096);
    uint16_t *codes = malloc(2 * stored * sizeof *codes);
    for (size_t n = 0; n < 2 * stored; n++) {
        size_t clock = (n + (field == 2) * stored) % (2 * stored) * standard->line_clocks / width;
        codes[n] = (uint16_t)fmax(0, blanking + gain * frame->volts[clock % frame->count]);
    }
    bytes_write(path, codes, 2 * stored * sizeof *codes);
    free(codes);
}

static void assert_true_volts(struct source_options options, const struct standard *standard)
{
    play(options, 101 * standard->line_clocks);
    assert_near(at_line(standard, 100, 60), -standard->sync * 0.7 / 4096, 0.002);
    assert_near(at_line(standard, 100, 200), 0, 0.002);
    assert_near(at_line(standard, 100, 360), standard->white * 0.7 / 4096, 0.003);
}

TEST(lines_have_exactly_the_field_width_and_each_second_field_loses_its_padding)
{
    struct source_options plain = {"in.tbc", .given.scale = 1};
    write_numbered(PAL, "1212", "");
    assert_int_equal(play(plain, 3 * frame_clocks(PAL)), 2 * frame_clocks(PAL));
    assert_row(PAL, 624, 624);
    assert_row(PAL, 625, 626);

    write_numbered(NTSC, "2112", "");
    size_t length = 2 * frame_clocks(NTSC);
    assert_int_equal(play(plain, length + 1), length);
    assert_row(NTSC, 261, 261);
    assert_row(NTSC, 262, 263);
    assert_row(NTSC, 262 + 2 * 263 - 1, 3 * 263 - 1);
    for (size_t start = 450001; start < length - 3000; start += 450000)
        play_assert_in_step(plain, start, length - start);
}

TEST(pal_that_is_locked_to_its_subcarrier_has_four_more_samples_in_a_frame)
{
    write_numbered(PAL, "1212", ", \"isSubcarrierLocked\": true");
    assert_int_equal(play((struct source_options){"in.tbc", .given.scale = 1}, PLAYED_MOST),
                     2 * frame_clocks(PAL));
    assert_contains(played_remarks, "17.734475 MS/s");
    assert_row(PAL, 625, 626);
}

TEST(levels_are_true_volts_whether_the_sidecar_is_plain_widened_or_silent)
{
    const struct {
        const struct standard *standard;
        double blanking, white, stated_black, stated_white;
    } cases[] = {
        {PAL, 16384, 54016, 16384, 54016},
        {PAL, 16384, 54016, 16384 * 0.8, 54016 * 1.2},
        {PAL, 20000, 50000, 20000, 50000},
        {PAL, 20000, 50000, 20000 * 0.9, 50000 * 1.1},
        {PAL, 18000, 55632, 16384, 54016}, // a tape whose blanking has strayed
        {PAL, 20000, 45000, 0, 0},
        {NTSC, 15360, 51200, 18048, 51200},
        {NTSC, 15360, 51200, 15360 * 0.9, 51200 * 1.1},
        {NTSC, 15360, 51200, 18048 * 0.9, 51200 * 1.1},
        {NTSC, 20000, 50000, 22250, 50000},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        char levels[80];
        snprintf(levels, sizeof levels, ", \"black16bIre\": %f, \"white16bIre\": %f",
                 cases[i].stated_black, cases[i].stated_white);
        write_bars("in.tbc", cases[i].standard, 1, cases[i].blanking, cases[i].white);
        write_json("in.tbc.json", cases[i].standard, "12", levels);
        assert_true_volts((struct source_options){"in.tbc", .fallback.scale = 32},
                          cases[i].standard);
    }
}

TEST(a_sync_that_is_too_small_stays_so_for_the_instrument_to_measure)
{
    write_bars("in.tbc", PAL, 1, 16384, 16384 + 0.8 * 37632);
    write_json("in.tbc.json", PAL, "12", ", \"black16bIre\": 16384, \"white16bIre\": 54016");
    play(TBC, 101 * PAL->line_clocks);
    assert_near(at_line(PAL, 100, 60), -0.24, 0.002);
}

TEST(the_sidecar_may_be_a_database_and_names_may_be_in_capitals)
{
    sqlite3 *database;
    write_bars("TAPE.TBC", NTSC, 2, 20000, 50000);
    sqlite3_open("TAPE.TBC.DB", &database);
    assert_int_equal(sqlite3_exec(database,
                                  "CREATE TABLE capture (system, field_height, field_width, "
                                  "white_16b_ire, black_16b_ire);"
                                  "INSERT INTO capture VALUES ('NTSC', 263, 910, 50000, 22250);"
                                  "CREATE TABLE field_record (field_id, is_first_field, pad);"
                                  "INSERT INTO field_record VALUES (1, 1, NULL), (0, NULL, NULL);",
                                  NULL, NULL, NULL),
                     SQLITE_OK);
    sqlite3_close(database);
    file_write("tape.tbc.json", "{\"videoParameters\": {\"fieldWi"); // cut off, so passed over

    struct source *source = play_open((struct source_options){.path = "TAPE.TBC"});
    assert_true(source_reads(source, "./TAPE.TBC.DB"));
    assert_null(source_file(source, 2));
    source_close(source);
    assert_true_volts((struct source_options){"TAPE.TBC", .start = 262 * NTSC->line_clocks}, NTSC);
    assert_near(at_line(NTSC, 3, 400), -0.286, 0.002); // the first broad pulse of field 1
    assert_near(at_line(NTSC, 2, 1200), 0, 0.002);
}

TEST(with_no_sidecar_it_is_read_only_if_length_and_contents_leave_no_doubt)
{
    for (int field = 1; field <= 2; field++) {
        for (const struct standard *standard = PAL; standard <= NTSC; standard++) {
            write_bars("in.tbc", standard, field, standard == PAL ? 16384 : 15360,
                       standard == PAL ? 54016 : 51200);
            size_t start = field == 2 ? standard->lines / 2 * standard->line_clocks : 0;
            assert_true_volts((struct source_options){"in.tbc", .start = start}, standard);
            assert_near(at_line(standard, standard == PAL ? 0 : 3, 400), -0.29, 0.02);
            assert_near(at_line(standard, 2, 1200), 0, 0.002);
        }
    }
    shell("truncate -s -2 in.tbc");
    assert_contains(play_refusal("in.tbc"), "no sidecar, in.tbc.json or in.tbc.db, and its length");
    write_numbered(PAL, "12", "");
    remove("in.tbc.json");
    assert_contains(play_refusal("in.tbc"), "its contents");
}

TEST(a_chroma_file_beside_it_is_added_unasked)
{
    write_bars("in.tbc", PAL, 1, 16384, 54016);
    static uint16_t chroma[1135 * 200];
    for (size_t n = 0; n < COUNT(chroma); n++)
        chroma[n] = 32767 + (n / 1135 == 100 ? 5376 : 0);
    bytes_write("in_chroma.tbc", chroma, sizeof chroma);
    play(TBC, 300 * PAL->line_clocks);
    assert_contains(played_remarks, "colour from in_chroma.tbc, which ends early");
    assert_near(at_line(PAL, 100, 200), 0.1, 0.001);
    assert_near(at_line(PAL, 101, 200), 0, 0.001);
    assert_near(at_line(PAL, 250, 200), 0, 0.001);

    // Or each is played by itself. Line 100 has its sync at clock 60.
    play((struct source_options){"in.tbc", .part = SOURCE_LUMA}, 101 * PAL->line_clocks);
    assert_near(at_line(PAL, 100, 60), -0.3, 0.002);
    play((struct source_options){"in.tbc", .part = SOURCE_CHROMA}, 101 * PAL->line_clocks);
    assert_near(at_line(PAL, 100, 60), 0.1, 0.002);
    assert_contains(play_refusal("in_chroma.tbc"), "only the colour of in.tbc");
}

TEST(a_sidecar_may_be_utf_16_and_one_that_cannot_be_used_is_named)
{
    write_numbered(NTSC, "21", ", \"osInfo\": \"\u00e9\"");
    shell("iconv -f utf-8 -t utf-16 in.tbc.json > wide; mv wide in.tbc.json");
    play((struct source_options){"in.tbc", .given.scale = 1}, 300 * NTSC->line_clocks);
    assert_row(NTSC, 262, 263);

    file_write("in.tbc.json", "{\"videoParameters\": {\"fieldWidth\": 910}}");
    assert_contains(play_refusal("in.tbc"), "in.tbc.json: it lacks a fieldWidth, or a fieldHeight");
    rename("in.tbc.json", "in.tbc.db");
    assert_contains(play_refusal("in.tbc"), "in.tbc.db: file is not a database");
}

RUN_TESTS(
    cmocka_unit_test(lines_have_exactly_the_field_width_and_each_second_field_loses_its_padding),
    cmocka_unit_test(pal_that_is_locked_to_its_subcarrier_has_four_more_samples_in_a_frame),
    cmocka_unit_test(levels_are_true_volts_whether_the_sidecar_is_plain_widened_or_silent),
    cmocka_unit_test(a_sync_that_is_too_small_stays_so_for_the_instrument_to_measure),
    cmocka_unit_test(the_sidecar_may_be_a_database_and_names_may_be_in_capitals),
    cmocka_unit_test(with_no_sidecar_it_is_read_only_if_length_and_contents_leave_no_doubt),
    cmocka_unit_test(a_chroma_file_beside_it_is_added_unasked),
    cmocka_unit_test(a_sidecar_may_be_utf_16_and_one_that_cannot_be_used_is_named))
