#include "store/screen.h"

#include "core/feature.h"
#include "engine/engine.h"
#include "stereo/stereo.h"
#include "store/buffers.h"
#include "store/frames.h"

static uint32_t on_screen;  // the word in the `fixed` register
static uint32_t last_mixed; // the word of the left eye's frame

static struct {
    bool running, wanted;
    uint32_t sources[2], target; // all held
    uint32_t word;
} job;

static uint32_t buffer_of(uint32_t word)
{
    return word & FRAME_VALID ? BUFFER_ADDRESS(word & FRAME_BUFFER) : NO_BUFFER;
}

static void put(uint32_t word)
{
    uint32_t old = on_screen;
    buffer_hold(buffer_of(word));
    on_screen = word;
    reg_write(REG_STORE_FIXED, word);
    buffer_release(buffer_of(old));
    job.wanted = false;
}

void screen_put(const struct picture *picture)
{
    put(frame_of_picture(picture));
}

void screen_put_bars(void)
{
    put(BUFFER_NUMBER(BARS_ADDRESS) | FRAME_VALID);
    enum { BAR_PAIRS = NATIVE_WIDTH / 8 / 2 };
    // BT.601 codes: white at 100 %, six colours at 75 %, and black.
    static const struct {
        uint8_t y, cb, cr;
    } bars[] = {{235, 128, 128}, {162, 44, 142}, {131, 156, 44}, {112, 72, 58},
                {84, 184, 198},  {65, 100, 212}, {35, 212, 114}, {16, 128, 128}};

    uint32_t *pair = (uint32_t *)sdram_pointer(BARS_ADDRESS);
    for (size_t bar = 0; bar < COUNT(bars); bar++)
        for (int i = 0; i < BAR_PAIRS; i++)
            *pair++ = bars[bar].y * 0x10001U | bars[bar].cb << 8 | (uint32_t)bars[bar].cr << 24;
}

void screen_clear(void)
{
    put(0);
    last_mixed = 0;
}

bool screen_has_picture(void)
{
    return on_screen & FRAME_VALID;
}

static void end_job(void)
{
    buffer_release(job.sources[0]);
    buffer_release(job.sources[1]);
    buffer_release(job.target);
    job.running = false;
}

// Takes over the caller's holds on `left` and `right`. Without a `right`, it converts.
static bool start_job(const struct picture *left, const struct picture *right, uint32_t timing)
{
    struct picture to = picture_native(buffer_take(), PICTURE_COLOUR, left->standard);
    job.sources[0] = left->address;
    job.sources[1] = right ? right->address : NO_BUFFER;
    job.target = to.address;
    job.running = job.wanted = to.address != NO_BUFFER && (right ? stereo_combine(left, right, &to)
                                                                 : engine_convert(left, &to));
    if (job.running)
        job.word = frame_of_picture(&to) | timing;
    else
        end_job();
    return job.running;
}

bool screen_start_convert(const struct picture *from)
{
    if (job.running || engine_busy())
        return false;
    buffer_hold(from->address);
    return start_job(from, NULL, 0);
}

bool screen_start_mix(void)
{
    enum input_id leader = stereo_input(EYE_LEFT);
    if (job.running || frame_newest(leader) == last_mixed || engine_busy())
        return false;
    struct picture left, right;
    uint32_t word = frame_hold_newest(leader, &left);
    if (!word)
        return false;
    if (!frame_hold_newest(stereo_input(EYE_RIGHT), &right)) {
        buffer_release(left.address);
        return false;
    }
    if (start_job(&left, &right, word & (FRAME_BEGAN | FRAME_NUMBER)))
        last_mixed = word;
    return job.running;
}

void screen_poll(void)
{
    if (!job.running || engine_busy())
        return;
    if (job.wanted)
        put(job.word);
    end_job();
}

bool screen_mixes(uint32_t left_word)
{
    return left_word == last_mixed;
}

uint32_t screen_hold_mix(uint32_t left_word)
{
    uint32_t state = interrupts_off();
    uint32_t address = screen_mixes(left_word) && !job.running ? buffer_of(on_screen) : NO_BUFFER;
    buffer_hold(address);
    interrupts_restore(state);
    return address;
}
