// `convert`, `record` and `process` on whole inputs. Each frame of a tape is a grey of its own, and
// a file reads as a word of their letters; black is a dot. host/join has the files' formats.
#include <signal.h>

#include "support/composite.h"
#include "support/product.h"
#include "support/terminal.h"
#include "support/test.h"

enum { GREYS = 10, LEAST_LUMA = 46, LUMA_STEP = 18 };

static struct composite tape(const struct standard *standard, int first, int count, int field_lines)
{
    struct image greys[GREYS];
    for (int i = 0; i < count; i++) {
        float grey = (float)(LEAST_LUMA + LUMA_STEP * (first + i) - 16) / 219;
        greys[i] = image_flat(720, standard->rows, grey, grey, grey);
    }
    struct composite signal = composite_encode((struct encoding){
        standard, count, greys, .picture_count = count, .progressive_lines = field_lines});
    for (int i = 0; i < count; i++)
        image_free(greys[i]);
    return signal;
}

static const char *letters(const char *name)
{
    return shell(
               "ffmpeg -v error -i %s -vf crop=2:2,format=yuv422p,extractplanes=y,crop=1:1 -f "
               "rawvideo - | "
               "od -An -tu1 -v -w1 | awk '{printf \"%%c\", $1 < 30 ? 46 : 97.5 + ($1 - %d) / %d}'",
               name, LEAST_LUMA, LUMA_STEP)
        .out;
}

// A picture begins just where the span does, at the join, and where it ends.
TEST(parallel_makes_the_parts_of_a_span_past_4_gb_and_they_join_without_a_seam)
{
    composite_write(tape(PAL, 0, 6, 0), "piece.s16");
    shell("dd if=piece.s16 of=\"Jo's tape.s16\" bs=54000000 seek=100; echo old >span.mkv");
    const char *convert = "backporch convert span.mkv -i \"Jo's tape.s16\" --from 1:40.08 "
                          "--to 100.2 --part-length 0.08 -e 'set proc.luma 100'";
    struct outcome run = shell("%s --plan >plan && (cd /; parallel --will-cite <$OLDPWD/plan) && "
                               "wc -l <plan; awk '/^rchar/ {print $2}' /proc/$$/io",
                               convert);
    char *rest;
    assert_string_equal(run.err, "");
    assert_int_equal(strtol(run.out, &rest, 10), 2);
    assert_between(strtod(rest, NULL), 2e7, 2e8);
    assert_string_equal(shell("%s --plan; cat span.mkv", convert).out, "old\n");

    run = shell("mkdir bin; ln -s $(command -v backporch) bin; PATH=bin %s", convert);
    assert_contains(run.err, "ffmpeg, cannot be run");
    assert_contains(run.err, "2 of 2 parts are finished");
    assert_int_equal(run.status, 1);

    // The time allowed is too little to simulate again.
    shell("ffmpeg -v error -f lavfi -i sine=d=1 tone.wav");
    run = shell("ulimit -t 2; %s --audio tone.wav --audio-offset 1:40.12", convert);
    assert_string_equal(run.out, "span.mkv: 3 frames of pal, 0:00:00.12 long; 0 filled\n");
    assert_string_equal(letters("span.mkv"), "cde");
    run = shell("ffmpeg -i span.mkv -af silencedetect=d=0.01 -f null - 2>&1 | "
                "grep -oP 'silence_end: \\K[0-9.]+'");
    assert_near(strtod(run.out, NULL), 0.04, 0.005);
    assert_false(file_exists("span.mkv.parts"));
}

TEST(a_console_through_pipes_gives_a_frame_for_every_field_to_the_last)
{
    composite_write(tape(NTSC, 0, 7, 262), "console.s16");
    struct outcome run = shell("cat console.s16 | backporch-sanitized convert - -i - --json "
                               "--events console.csv | cat >console.y4m");
    assert_contains(run.err, "\"ok\": true, \"value\": {\"frames\": 7, \"filled\": ");
    assert_contains(shell("head -1 console.y4m").out, " H480 F1125000:18733 Ip A10:11 C422 ");
    const char *seen = letters("console.y4m");
    assert_int_equal(strlen(seen), 7);
    assert_between(strspn(seen, "."), 1, 4);
    assert_string_equal(seen + strspn(seen, "."), &"abcdefg"[strspn(seen, ".")]);
    assert_string_equal(shell("cut -d, -f3 console.csv | xargs").out, "event filled locked\n");
}

TEST(record_fills_a_gap_and_keeps_what_it_has_when_the_input_ends)
{
    struct composite gap = composite_silence(frame_clocks(NTSC));
    composite_write(composite_join(composite_join(tape(NTSC, 0, 3, 0), gap), tape(NTSC, 4, 3, 0)),
                    "gap.s16");
    struct outcome run = shell("backporch run --json -i gap.s16 -e 'record gap.y4m 99'");
    assert_int_equal(run.status, 0);
    assert_contains(run.err, "gap.y4m: the input ended after");
    long frames = strtol(strstr(run.out, "\"value\":") + strlen("\"value\":"), NULL, 10);
    const char *seen = letters("gap.y4m");
    assert_int_equal(strlen(seen), frames);
    seen += *seen == 'b'; // lock may take one frame or two
    assert_string_equal(seen, seen[3] == 'f' ? "cccfg" : "ccccg");
}

TEST(process_is_in_the_inputs_standard_within_100_lines)
{
    composite_write(tape(NTSC, 0, 2, 0), "ntsc.s16");
    struct outcome run =
        shell("cat ntsc.s16 | BACKPORCH_MONITOR=1 backporch process -i - -o o.s16");
    assert_string_equal(run.err, "");
    struct composite out = composite_read("o.s16");
    int lines_of_pal = 0, lines_of_ntsc = 0;
    for (size_t n = 1, last = 0; n < frame_clocks(NTSC) / 2; n++) {
        if (out.volts[n] < -0.15 && out.volts[n - 1] >= -0.15) {
            lines_of_pal += n - last == PAL->line_clocks;
            lines_of_ntsc += n - last == NTSC->line_clocks;
            last = n;
        }
    }
    assert_between(lines_of_pal, 0, 100);
    assert_between(lines_of_ntsc, 140, 262);
}

// The two workers of a long conversion, once both have begun their files.
static pid_t start_long_conversion(const struct terminal *terminal, pid_t workers[2])
{
    shell("rm -rf long.*; truncate -s 1G long.s16; echo old >long.y4m");
    pid_t id = process_start(terminal, "exec backporch convert long.y4m -i long.s16 --jobs 2");
    const char *ids = shell("until [ $(ls long.y4m.parts | wc -l) = 2 ]; do sleep 0.02; done; "
                            "cat /proc/%d/task/*/children",
                            id)
                          .out;
    for (int i = 0; i < 2; i++) {
        workers[i] = (pid_t)strtol(ids, (char **)&ids, 10);
        assert_between(workers[i], 2, INFINITY);
    }
    return id;
}

static void assert_gone(const pid_t workers[2])
{
    struct outcome run = shell("for n in {1..50}; do grep -sh '^State:.[^Z]' /proc/{%d,%d}/status "
                               "| grep -q . || exec cat long.y4m; sleep 0.02; done",
                               workers[0], workers[1]);
    assert_string_equal(run.out, "old\n");
}

TEST(a_killed_part_is_named_and_no_worker_outlives_the_program)
{
    struct terminal terminal = terminal_open();
    pid_t workers[2], id = start_long_conversion(&terminal, workers);
    assert_contains(terminal_await(terminal.master, " left"), "converting [");
    struct outcome run = shell("awk '/^VmHWM/ {print $2}' /proc/%d/status", workers[0]);
    assert_between(strtod(run.out, NULL), 1000, 200000);
    kill(workers[1], SIGKILL);
    terminal_await(terminal.master, "part 1 was killed by signal 9");
    assert_int_equal(process_wait(id), 1);
    assert_gone(workers);

    id = start_long_conversion(&terminal, workers);
    kill(id, SIGTERM);
    terminal_await(terminal.master, "interrupted");
    process_wait(id);
    assert_gone(workers);
    assert_false(file_exists("long.y4m.parts"));

    // With no terminal, whose hang-up would end the workers by itself.
    id = start_long_conversion(NULL, workers);
    kill(id, SIGKILL);
    process_wait(id);
    assert_gone(workers);
    terminal_close(terminal);
}

TEST(what_cannot_be_converted_is_refused_by_name_and_leaves_nothing)
{
    static const struct {
        const char *line, *reason;
        int status;
    } cases[] = {
        {"o.avi", "must end in .mkv, .mp4 or .y4m", 2},
        {"o.mkv --from 1:75", "as H:MM:SS.s", 2},
        {"o.mkv --from 2 --to 0:01", "later than --from", 2},
        {"o.mkv --from 9", "past the end of the input, at 0.020 s", 2},
        {"o.mkv --part 1", "the last part is 0", 2},
        {"o.mkv --audio none.wav", "none.wav: No such file", 2},
        {"o.y4m --audio none.wav", "bare frames have no sound", 2},
        {"o.mkv --events in.s16", "would overwrite the input", 2},
        {"o.mkv -o o.s16", "cannot go with -o", 2},
        {"none/o.mkv", "none/o.mkv: No such file", 2},
        {"o.mkv --flash none.bin", "none.bin: No such file", 2},
        {"- --plan", "a pipe is one part", 2},
        {"o.y4m -e 'set proc.luma 999'", "-e 'set proc.luma 999': ", 1},
        {"o.y4m --events o.csv", "no whole picture", 1},
    };
    shell("mkdir bare; truncate -s 1080000 bare/in.s16");
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct outcome run = shell("cd bare; backporch convert %s -i in.s16; status=$?; ls -A; "
                                   "exit $status",
                                   cases[i].line);
        assert_contains(run.err, cases[i].reason);
        assert_int_equal(run.status, cases[i].status);
        assert_string_equal(run.out, "in.s16\n");
    }
    assert_string_equal(
        shell("cd bare; (ulimit -f 0; backporch convert o.y4m -i in.s16) 2>&1 | cat; ls").out,
        "backporch: part 0: o.y4m.parts/000000.part: File too large\nin.s16\n");
    assert_contains(shell("backporch measure --jobs 2").err, "of convert only");
}

RUN_TESTS(
    cmocka_unit_test(parallel_makes_the_parts_of_a_span_past_4_gb_and_they_join_without_a_seam),
    cmocka_unit_test(a_console_through_pipes_gives_a_frame_for_every_field_to_the_last),
    cmocka_unit_test(record_fills_a_gap_and_keeps_what_it_has_when_the_input_ends),
    cmocka_unit_test(process_is_in_the_inputs_standard_within_100_lines),
    cmocka_unit_test(a_killed_part_is_named_and_no_worker_outlives_the_program),
    cmocka_unit_test(what_cannot_be_converted_is_refused_by_name_and_leaves_nothing))
