#include "media/data/timecode.h"

#include <stdio.h>

#include "protocol/data_lines.h"

enum { DROPPED = 2, MINUTES_A_DAY = 24 * 60 };

static int decimal(uint32_t digits)
{
    return (int)(10 * (digits >> 4 & 15) + (digits & 15));
}

static int64_t frames_in(struct timecode code, int64_t minutes)
{
    return minutes * 60 * code.rate - (code.drops ? DROPPED * (minutes - minutes / 10) : 0);
}

struct timecode timecode_of_vitc(uint32_t value, int rate)
{
    struct timecode code = {.rate = rate, .drops = value & TIMECODE_DROP_FRAME};
    code.frames = frames_in(code, 60 * decimal(value >> 24) + decimal(value >> 16)) +
                  decimal(value >> 8) * rate + decimal(value & ~TIMECODE_DROP_FRAME);
    return code;
}

const char *timecode_text(struct timecode code, char text[TIMECODE_TEXT_SIZE])
{
    int64_t day = frames_in(code, MINUTES_A_DAY), frames = (code.frames % day + day) % day;
    int64_t minute = 60 * code.rate;
    if (code.drops) {
        int64_t tens = frames / frames_in(code, 10), rest = frames % frames_in(code, 10);
        frames += DROPPED * (9 * tens + (rest - DROPPED) / (minute - DROPPED));
    }
    snprintf(text, TIMECODE_TEXT_SIZE, "%02u:%02u:%02u%c%02u",
             (unsigned)(frames / minute / 60) % 24, (unsigned)(frames / minute) % 60,
             (unsigned)(frames / code.rate) % 60, code.drops ? ';' : ':',
             (unsigned)(frames % code.rate) % 30);
    return text;
}
