// The plan, as a table: what is wished, what the two inputs carry, and what must then go where.
#include "route/plan.h"
#include "support/composite.h"
#include "support/test.h"

// clang-format off
#define NONE     {PAL, 625, false, false, .interlaced = true}
#define COLOUR   {PAL, 625, true, true, .interlaced = true}
#define S_VIDEO  {PAL, 625, true, true, .interlaced = true, .s_video = true}
#define GREY     {PAL, 625, true, false, .interlaced = true}
#define AMERICAN {NTSC, 525, true, true, .interlaced = true}
#define CONSOLE  {NTSC, 263, true, true, .interlaced = false}
#define PAL_N    {&standards[STANDARD_PAL_N], 625, true, true, .interlaced = true}
#define BARE_N   {&standards[STANDARD_PAL_N], 625, true, false, .interlaced = true}

#define LIVE      .show.what = SHOW_LIVE
#define TBC       LIVE, .tbc = true
#define GENLOCK   TBC, .reference_b = true
#define GREY_SLOT .show = {.what = 3, .picture = {.format = PICTURE_GREY, .standard = NTSC}}
#define SEQUENTIAL .stereo = STEREO_SEQUENTIAL
#define ANAGLYPH  LIVE, .stereo = STEREO_ANAGLYPH

// Each row's plan is made from the plan of the row above. What is expected reads:
//   standard | eyes and their state | channels | screen | composite output | glasses
static const struct row {
    const char *name;
    struct wishes wishes;
    struct inputs inputs;
    const char *expected;
} rows[] = {
    {"power-up", {LIVE}, {.signals = {NONE, NONE}},
     "pal | aa ok | run, - | nothing | direct internal colour pass | -"},
    {"a signal", {LIVE}, {.signals = {COLOUR, NONE}},
     "pal | aa ok | run, - | inputs | direct a colour pass | -"},
    {"a console at B", {LIVE}, {.signals = {COLOUR, CONSOLE}, .selected = INPUT_B},
     "ntsc | bb ok | -, run | inputs | direct b colour pass 263p 1=b 2=b | -"},
    {"the corrector", {TBC}, {.signals = {GREY, COLOUR}},
     "pal | aa ok | run raw, - | inputs | store internal grey pass | -"},
    {"a held grey picture", {TBC}, {.signals = {NONE, COLOUR}},
     "pal | aa ok | run raw, - | inputs | store internal grey pass | -"},
    {"blanked data lines", {TBC, .vbi = PROC_VBI_BLANK}, {.signals = {COLOUR, NONE}},
     "pal | aa ok | run, - | inputs | store internal colour blank | -"},
    {"a held colour picture", {TBC}, {.signals = {NONE, NONE}},
     "pal | aa ok | run raw, - | inputs | store internal colour pass | -"},

    {"genlock", {GENLOCK}, {.signals = {COLOUR, COLOUR}},
     "pal | aa ok | run raw, - | inputs | store b colour pass | -"},
    {"to bare sync", {GENLOCK}, {.signals = {COLOUR, BARE_N}},
     "pal | aa ok | run raw, - | inputs | store b colour pass | -"},
    {"to another subcarrier", {GENLOCK}, {.signals = {COLOUR, PAL_N}},
     "pal | aa ok | run raw, - | inputs | store mismatch colour pass | -"},
    {"to other lines", {GENLOCK}, {.signals = {COLOUR, AMERICAN}},
     "pal | aa ok | run raw, - | inputs | store mismatch colour pass | -"},
    {"to a console", {GENLOCK}, {.signals = {AMERICAN, CONSOLE}},
     "ntsc | aa ok | run raw, - | inputs | store mismatch colour pass | -"},
    {"to nothing", {GENLOCK}, {.signals = {COLOUR, NONE}},
     "pal | aa ok | run raw, - | inputs | store no-reference colour pass | -"},
    {"on the direct path", {LIVE, .reference_b = true}, {.signals = {COLOUR, COLOUR}},
     "pal | aa ok | run, - | inputs | direct a colour pass | -"},

    {"bars", {.show.what = SHOW_BARS}, {.signals = {GREY, NONE}},
     "pal | aa ok | run, - | fixed | store internal colour blank | -"},
    {"with test lines", {.show.what = SHOW_BARS, .vbi = PROC_VBI_INSERT}, {.signals = {AMERICAN, NONE}},
     "ntsc | aa ok | run, - | fixed | store internal colour insert | -"},
    {"a slot", {GREY_SLOT}, {.signals = {COLOUR, NONE}},
     "ntsc | aa ok | run, - | fixed | store internal grey blank | -"},
    {"a slot, genlocked", {GREY_SLOT, .reference_b = true}, {.signals = {COLOUR, AMERICAN}},
     "ntsc | aa ok | run, - | fixed | store b grey blank | -"},

    {"a capture of B", {TBC, .uses[INPUT_B] = FRAMES_SINGLE}, {.signals = {COLOUR, COLOUR}},
     "pal | aa ok | run raw, run doubling | inputs | store internal colour pass | -"},
    {"a recording", {LIVE, .uses = {FRAMES_EVERY_FIELD}}, {.signals = {CONSOLE, NONE}},
     "ntsc | aa ok | run doubling every, - | inputs | direct a colour pass 263p | -"},
    {"a still of B", {TBC, .uses[INPUT_B] = FRAMES_MEAN}, {.signals = {COLOUR, COLOUR}},
     "pal | aa ok | run, run doubling still | inputs | store internal colour pass | -"},
    {"an unseparated one", {LIVE, .uses = {FRAMES_MEAN_UNSEPARATED}}, {.signals = {COLOUR, NONE}},
     "pal | aa ok | run doubling still unseparated, - | inputs | direct a colour pass | -"},

    {"s-video", {TBC}, {.signals = {S_VIDEO, NONE}},
     "pal | aa ok | run raw s-video, - | inputs | store internal colour pass | -"},
    {"yields B to a camera", {TBC, SEQUENTIAL}, {.signals = {S_VIDEO, COLOUR}},
     "pal | ab ok | run raw, run raw | inputs | store internal colour pass | a b"},

    {"cameras in step", {LIVE, SEQUENTIAL}, {.signals = {COLOUR, COLOUR}, .in_step = true},
     "pal | ab ok | run, run | inputs | direct a colour pass 2=b | a b"},
    {"swapped", {LIVE, SEQUENTIAL, .swap = true}, {.signals = {COLOUR, COLOUR}, .in_step = true},
     "pal | ba ok | run, run | inputs | direct a colour pass 1=b | a b"},
    {"out of step", {LIVE, SEQUENTIAL}, {.signals = {COLOUR, COLOUR}},
     "pal | aa unlocked | run, run | inputs | direct a colour pass | a"},
    {"running free", {TBC, SEQUENTIAL}, {.signals = {GREY, COLOUR}},
     "pal | ab ok | run raw, run raw | inputs | store internal colour pass | a b"},
    {"of two standards", {TBC, SEQUENTIAL}, {.signals = {COLOUR, AMERICAN}},
     "pal | aa mismatch | run raw, run raw | inputs | store internal colour pass | a"},
    {"A goes", {TBC, SEQUENTIAL}, {.signals = {NONE, COLOUR}},
     "pal | bb no-left | run raw, run raw | inputs | store internal colour pass | b"},
    {"then B, which is held", {TBC, SEQUENTIAL}, {.signals = {NONE, NONE}},
     "pal | bb no-left | run raw, run raw | inputs | store internal colour pass | b"},
    {"A returns", {TBC, SEQUENTIAL}, {.signals = {COLOUR, NONE}},
     "pal | aa no-right | run raw, run raw | inputs | store internal colour pass | a"},
    {"playback", {LIVE, .stereo = STEREO_PLAYBACK, .swap = true}, {.signals = {COLOUR, COLOUR}},
     "pal | aa ok | run, - | inputs | direct a colour pass | a reversed"},
    {"of nothing", {LIVE, .stereo = STEREO_PLAYBACK}, {.signals = {NONE, COLOUR}},
     "pal | aa no-left | run, - | nothing | direct internal colour pass | a"},
    {"grey anaglyph", {ANAGLYPH, .tbc = true}, {.signals = {GREY, GREY}},
     "pal | ab ok | run, run | anaglyph | store internal colour pass | -"},
    {"with one camera", {ANAGLYPH}, {.signals = {GREY, NONE}},
     "pal | aa no-right | run, run | inputs | store internal grey pass | -"},
    {"side by side", {LIVE, .stereo = STEREO_SIDE_BY_SIDE}, {.signals = {GREY, GREY}},
     "pal | ab ok | run, run | side-by-side | store internal grey pass | -"},
};
// clang-format on

static void put_if(FILE *text, bool condition, const char *word)
{
    if (condition)
        fputs(word, text);
}

static void describe_channel(FILE *text, const struct channel_plan *channel)
{
    fputs(channel->runs ? "run" : "-", text);
    put_if(text, channel->doubling, " doubling");
    put_if(text, channel->every_field, " every");
    put_if(text, channel->still, " still");
    put_if(text, channel->unseparated, " unseparated");
    put_if(text, channel->keeps_raw, " raw");
    put_if(text, channel->s_video, " s-video");
}

static void describe_output(FILE *text, const struct output_plan *output)
{
    static const char *const timings[] = {"internal", "a", "b", "no-reference", "mismatch"};
    static const char *const vbis[] = {"pass", "blank", "insert"};
    fprintf(text, "%s %s %s %s", output->direct ? "direct" : "store", timings[output->timing],
            output->colour ? "colour" : "grey", vbis[output->vbi]);
    if (output->progressive_lines)
        fprintf(text, " %dp", output->progressive_lines);
    put_if(text, output->fields_from_b & 1, " 1=b");
    put_if(text, output->fields_from_b & 2, " 2=b");
}

static void describe(FILE *text, const struct plan *plan)
{
    static const char *const states[] = {"ok", "no-left", "no-right", "unlocked", "mismatch"};
    static const char *const screens[] = {"inputs", "mix", "fixed", "nothing"};
    static const char *const mixes[] = {"interleave", "anaglyph", "side-by-side"};
    const struct glasses_plan *glasses = &plan->glasses;

    fprintf(text, "%s | %c%c %s | ", plan->standard->name, 'a' + plan->left, 'a' + plan->right,
            states[plan->stereo]);
    describe_channel(text, &plan->channels[INPUT_A]);
    fputs(", ", text);
    describe_channel(text, &plan->channels[INPUT_B]);
    fprintf(text, " | %s | ",
            plan->screen == SCREEN_MIX ? mixes[plan->mix] : screens[plan->screen]);
    describe_output(text, &plan->output);
    fputs(" |", text);
    put_if(text, glasses->needs[INPUT_A], " a");
    put_if(text, glasses->needs[INPUT_B], " b");
    put_if(text, !glasses->needs[INPUT_A] && !glasses->needs[INPUT_B], " -");
    put_if(text, glasses->reversed, " reversed");
}

TEST(each_row_gives_its_plan_and_gives_it_again)
{
    struct plan plan = {0};
    for (size_t i = 0; i < 2 * COUNT(rows); i++) {
        const struct row *row = &rows[i / 2];
        plan_make(&plan, &row->wishes, &row->inputs);

        char seen[160];
        FILE *text = fmemopen(seen, sizeof seen, "w");
        describe(text, &plan);
        fclose(text);
        if (strcmp(seen, row->expected) != 0)
            fail_msg("%s:\n  gives %s\n  not   %s", row->name, seen, row->expected);
        assert_ptr_equal(plan.output.standard, plan.standard);
    }
}

TEST(the_store_s_output_takes_any_system_with_as_many_lines_but_never_secam)
{
    static const struct {
        enum standard_id input, asked, sent;
        bool tbc;
    } cases[] = {
        {STANDARD_PAL_60, STANDARD_NTSC, STANDARD_NTSC, true},
        {STANDARD_PAL_60, STANDARD_NTSC, STANDARD_PAL_60, false},
        {STANDARD_PAL_N, STANDARD_NTSC, STANDARD_PAL_N, true},
        {STANDARD_SECAM, STANDARD_PAL_N, STANDARD_PAL_N, true},
        {STANDARD_SECAM, STANDARD_NTSC, STANDARD_PAL, true},
        {STANDARD_SECAM, STANDARD_PAL, STANDARD_SECAM, false},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const struct standard *input = &standards[cases[i].input],
                              *sent = &standards[cases[i].sent];
        struct wishes wished = {LIVE, .tbc = cases[i].tbc, .reference_b = true,
                                .output_standard = (int32_t)cases[i].asked + 1};
        struct inputs inputs = {.signals = {{input, input->lines, true, true, true, false},
                                            {sent, sent->lines, true, true, true, false}}};
        struct plan plan = {0};
        plan_make(&plan, &wished, &inputs);
        assert_ptr_equal(plan.standard, input);
        assert_ptr_equal(plan.output.standard, sent);
        assert_int_equal(plan.output.timing, cases[i].tbc ? TIMING_B : TIMING_A);
    }
}

RUN_TESTS(cmocka_unit_test(the_store_s_output_takes_any_system_with_as_many_lines_but_never_secam),
          cmocka_unit_test(each_row_gives_its_plan_and_gives_it_again))
