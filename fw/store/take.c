#include "store/take.h"

#include "core/reply.h"
#include "core/wait.h"
#include "decode/decode.h"
#include "store/buffers.h"
#include "store/frames.h"

enum { GIVE_UP_MS = 2000, MEAN_FRAMES = 4 };
// From a frame's line 1, where the proc amp takes its settings, to its first row in the store.
enum { LEAD_IN_CLOCKS = 27 * 1728 };
enum { DECODER_CHANGE_MS = 22 }; // the decoder's next field has begun by then

static void start(struct take *take, enum input_id input, enum frames_use use)
{
    frames_use(input, use);
    take->seen[input] = frame_newest(input);
    take->since = time_clocks();
}

void take_begin(struct take *take, enum input_id input)
{
    take->wanted[input] = true;
    start(take, input, FRAMES_SINGLE);
}

static void release(struct picture *frame)
{
    buffer_release(frame->address);
    frame->address = NO_BUFFER;
}

bool take_try(struct take *take, enum input_id input)
{
    struct picture *frame = &take->frames[input];
    if (frame->address == NO_BUFFER && frame_newest(input) != take->seen[input]) {
        // Only whole frames are numbered, so a loss of lock misses none.
        uint32_t word = frame_hold_newest(input, frame);
        uint32_t due = FIELD_PUT(FRAME_NUMBER, FIELD_GET(FRAME_NUMBER, take->seen[input]) + 1);
        take->missed[input] = (word & FRAME_NUMBER) != due;
        take->seen[input] = word ? word : frame_newest(input);
        if (word && frame_age_clocks(word) + LEAD_IN_CLOCKS > time_clocks() - take->since)
            release(frame);
    }
    return frame->address != NO_BUFFER;
}

static const char *wait_on(enum input_id input, uint32_t began_ms)
{
    if (time_ms() - began_ms > GIVE_UP_MS)
        return reason("input %c did not stay locked for a whole picture in %d s",
                      input == INPUT_A ? 'A' : 'B', GIVE_UP_MS / 1000);
    return wait_event();
}

static const char *wait_for(struct take *take, bool for_a, bool for_b)
{
    for (uint32_t began = time_ms();;) {
        bool has_a = !for_a || take_try(take, INPUT_A);
        bool has_b = !for_b || take_try(take, INPUT_B);
        if (has_a && has_b)
            return NULL;
        const char *error = wait_on(has_a ? INPUT_B : INPUT_A, began);
        if (error)
            return error;
    }
}

static bool subcarrier_cancels(enum input_id input)
{
    unsigned frames = decode_colour_frames(input);
    return frames && MEAN_FRAMES % frames == 0;
}

// Takes the mean of four unseparated frames, in which the subcarrier cancels. If the subcarrier
// slips against the lines meanwhile it does not cancel, so the frame is dropped: `take` is then
// left without one, which is no error.
static const char *try_unseparated(struct take *take, enum input_id input)
{
    start(take, input, FRAMES_MEAN_UNSEPARATED);
    const char *error = wait_ms(DECODER_CHANGE_MS);
    uint32_t slips = decode_slips(input), began = time_ms();
    while (!error && decode_slips(input) == slips && !take_try(take, input))
        error = wait_on(input, began);
    if (decode_slips(input) != slips)
        release(&take->frames[input]);
    return error;
}

static const char *take_still(struct take *take, enum input_id input)
{
    const char *error = subcarrier_cancels(input) ? try_unseparated(take, input) : NULL;
    if (!error && take->frames[input].address == NO_BUFFER) {
        start(take, input, FRAMES_MEAN);
        error = wait_for(take, input == INPUT_A, input == INPUT_B);
    }
    frames_use(input, FRAMES_SINGLE);
    return error;
}

const char *take_first(struct take *take, bool still)
{
    if (!still)
        return wait_for(take, take->wanted[INPUT_A], take->wanted[INPUT_B]);
    // There is room for one sum, so two inputs take turns.
    const char *error = take->wanted[INPUT_A] ? take_still(take, INPUT_A) : NULL;
    return !error && take->wanted[INPUT_B] ? take_still(take, INPUT_B) : error;
}

const char *take_next(struct take *take, enum input_id leader)
{
    const char *error = wait_for(take, leader == INPUT_A, leader == INPUT_B);
    if (error)
        return error;
    if (take->missed[leader])
        return "frames came faster than they could be taken";

    enum input_id other = leader == INPUT_A ? INPUT_B : INPUT_A;
    if (take->wanted[other] && !frame_hold_newest(other, &take->frames[other]))
        return "one of the cameras has changed its standard";
    return NULL;
}

void take_release(struct take *take)
{
    release(&take->frames[INPUT_A]);
    release(&take->frames[INPUT_B]);
}

void take_end(struct take *take)
{
    take_release(take);
    frames_use(INPUT_A, FRAMES_UNUSED);
    frames_use(INPUT_B, FRAMES_UNUSED);
}
