// The inputs' settings and status, and their place in the interrupt.
#include "core/feature.h"
#include "core/reply.h"
#include "core/wait.h"
#include "input/front_end.h"

static struct front_end fronts[INPUT_COUNT]; // B's has no page if it is not built in
static int built_in;
enum { SOURCE_S_VIDEO = INPUT_COUNT };
static int32_t source, standard, agc, invert;

struct front_end *input_front_end(enum input_id input)
{
    return &fronts[input];
}

const volatile struct input_status *input_status(enum input_id input)
{
    return &fronts[input].status;
}

enum input_id input_selected(void)
{
    return source == INPUT_B ? INPUT_B : INPUT_A;
}

bool input_inverted(void)
{
    return invert;
}

const char *input_wait_fields(uint32_t fields)
{
    const volatile struct input_status *status = input_status(input_selected());
    const char *error = NULL;
    for (uint32_t start = status->fields; !error && status->fields - start < fields;)
        error = wait_event();
    return error;
}

static void apply_source(void)
{
    fronts[INPUT_A].status.s_video = source == SOURCE_S_VIDEO;
    reg_write(REG_SYSTEM_SOURCE, input_selected());
}

static const char *refuse_source(int32_t value)
{
    if (value != SOURCE_S_VIDEO)
        return value < built_in ? NULL : NO_INPUT_B;
    bool fitted = reg_read(REG_S_VIDEO_CONTROL) & S_VIDEO_CONTROL_FITTED;
    return fitted ? NULL : NO_INPUT_B ", which would take the chroma";
}

static const char *refuse_standard(int32_t value)
{
    return value - 1 == STANDARD_SECAM && !secam_fitted() ? NO_SECAM : NULL;
}

static void apply_to_inputs(void)
{
    for (struct front_end *front = fronts; front < fronts + built_in; front++) {
        front->invert = invert;
        lock_restore_registers(front);
        lock_force(front, standard ? &standards[standard - 1] : NULL);
        front->agc_on = agc;
        agc_apply(front);
        colour_publish(front);
    }
}

static const struct setting settings[] = {
    {"input.source", "What is shown, captured and measured; s-video has luma at A, chroma at B",
     &source, .words = WORDS("a", "b", "s-video"), .apply = apply_source, .refuse = refuse_source},
    {"input.standard", "The television system; auto finds any but ntsc-j", &standard,
     .words =
         WORDS("auto", "pal", "ntsc", "ntsc-j", "pal-m", "pal-n", "pal-60", "ntsc-443", "secam"),
     .apply = apply_to_inputs, .refuse = refuse_standard},
    {"input.agc", "Scales the signal to its nominal sync height, short of overloading white", &agc,
     .initial = 1, .words = WORDS("off", "on"), .apply = apply_to_inputs},
    {"input.invert", "Turns over a signal whose sync points up", &invert,
     .words = WORDS("off", "on"), .apply = apply_to_inputs},
    {0},
};

enum { LOCK, STANDARD, COLOUR, INTERLACED, LINES, LINE_RATE, LOCK_LOSSES, CLIPPED, OF_B = 1 << 4 };

static const char *get_status(int which)
{
    const struct front_end *front = &fronts[which & OF_B ? INPUT_B : input_selected()];
    uint32_t state = interrupts_off();
    struct input_status status = front->status;
    interrupts_restore(state);

    switch (which & ~OF_B) {
    case LOCK:
        reply_yes_no(NULL, status.locked);
        break;
    case STANDARD:
        reply_word(NULL, status.standard->name);
        break;
    case COLOUR:
        reply_yes_no(NULL, status.colour);
        break;
    case INTERLACED:
        reply_yes_no(NULL, status.interlaced);
        break;
    case LINES:
        reply_number(NULL, status.lines, 0, NULL);
        break;
    case LINE_RATE:
        reply_number(NULL, (int64_t)((((uint64_t)SAMPLE_HZ * 20 << 16) / status.period + 1) / 2), 1,
                     "Hz");
        break;
    case LOCK_LOSSES:
        reply_number(NULL, front->losses, 0, NULL);
        break;
    default:
        reply_number(NULL,
                     front->page ? front_read(front, SYNC_CLIPPED) - front->clipped_at_clear : 0, 0,
                     NULL);
    }
    return NULL;
}

static const struct reading readings[] = {
    {"status.lock", "Line, field, level, standard and colour are settled", get_status, LOCK},
    {"status.standard", "The television system that the input is taken for", get_status, STANDARD},
    {"status.colour", "The burst, or SECAM's carrier, is being followed", get_status, COLOUR},
    {"status.interlaced", "The signal is interlaced, and not progressive", get_status, INTERLACED},
    {"status.lines", "Lines in a frame, or in one progressive field", get_status, LINES},
    {"status.line_rate", "Lines a second, as a mean over the last field", get_status, LINE_RATE},
    {"status.lock_losses", "Times that lock was lost", get_status, LOCK_LOSSES},
    {"status.clipped", "ADC samples at either end of the range", get_status, CLIPPED},
    {"status.b.lock", "Input B is locked", get_status, OF_B | LOCK},
    {"status.b.standard", "Input B's television system", get_status, OF_B | STANDARD},
    {"status.b.colour", "Input B has colour", get_status, OF_B | COLOUR},
    {"status.b.interlaced", "Input B is interlaced", get_status, OF_B | INTERLACED},
    {"status.b.lines", "Input B's lines in a frame, or progressive field", get_status,
     OF_B | LINES},
    {"status.b.line_rate", "Input B's lines a second", get_status, OF_B | LINE_RATE},
    {"status.b.lock_losses", "Times that input B lost lock", get_status, OF_B | LOCK_LOSSES},
    {"status.b.clipped", "Input B's samples at either end of the ADC's range", get_status,
     OF_B | CLIPPED},
    {0},
};

static void start(void)
{
    lock_start(&fronts[INPUT_A], PAGE_INPUT_A);
    fronts[INPUT_B] = (struct front_end){.status = fronts[INPUT_A].status};
    built_in = input_fitted(INPUT_B) ? 2 : 1;
    if (built_in > INPUT_B)
        lock_start(&fronts[INPUT_B], PAGE_INPUT_B);
}

static void interrupt(uint32_t events)
{
    for (struct front_end *front = fronts; front < fronts + built_in; front++) {
        if (events & (front == fronts ? EVENT_INPUT_A : EVENT_INPUT_B))
            lock_field(front);
        if (events & EVENT_TICK)
            lock_tick(front);
    }
}

static void clear(void)
{
    for (struct front_end *front = fronts; front < fronts + built_in; front++) {
        front->losses = 0;
        front->clipped_at_clear = front_read(front, SYNC_CLIPPED);
    }
}

FEATURE(input) = {
    .stage = STAGE_INPUT,
    .settings = settings,
    .readings = readings,
    .start = start,
    .events = EVENT_INPUT_A | EVENT_INPUT_B | EVENT_TICK,
    .interrupt = interrupt,
    .clear = clear,
};
