// `data.*`, and the shape of the picture that follows from them.
#include <stdio.h>

#include "core/feature.h"
#include "core/reply.h"
#include "data/aspect.h"
#include "data/data.h"
#include "data/slicer.h"

enum shape { SHAPE_UNKNOWN, SHAPE_4_3, SHAPE_16_9 };
enum { WSS_SHAPE = 15, WSS_ANAMORPHIC = 7, CGMS_ANAMORPHIC = 1 };

static const char *const shapes[] = {"auto", "4:3", "16:9", NULL};
static int32_t chosen_shape;

// A letterbox is a 4:3 picture with black bars.
static enum shape signalled_shape(void)
{
    uint32_t bits;
    if (!HAS_DATA)
        return SHAPE_UNKNOWN;
    if (data_value(SERVICE_WSS, &bits))
        return (bits & WSS_SHAPE) == WSS_ANAMORPHIC ? SHAPE_16_9 : SHAPE_4_3;
    if (data_value(SERVICE_CGMS, &bits))
        return bits & CGMS_ANAMORPHIC ? SHAPE_16_9 : SHAPE_4_3;
    return SHAPE_UNKNOWN;
}

bool aspect_chosen_or(bool was_16_9)
{
    return chosen_shape ? chosen_shape == SHAPE_16_9 : was_16_9;
}

bool aspect_is_16_9(void)
{
    return aspect_chosen_or(signalled_shape() == SHAPE_16_9);
}

static void reply_timecode(unsigned code)
{
    char text[sizeof "HH:MM:SS:FF"];
    snprintf(text, sizeof text, "%02x:%02x:%02x%c%02x", code >> 24 & 0xff, code >> 16 & 0xff,
             code >> 8 & 0xff, code & TIMECODE_DROP_FRAME ? ';' : ':', code & 0x3f);
    reply_word(NULL, text);
}

// `which` is a service, or SERVICE_NONE for the shape.
static const char *get(int which)
{
    const char *missing = slicer_missing();
    if (missing)
        return missing;
    uint32_t value = signalled_shape();
    bool known = which == SERVICE_NONE ? value : data_value((enum service)which, &value);
    if (which == SERVICE_PROTECTION)
        reply_yes_no(NULL, known);
    else if (!known)
        reply_null(NULL);
    else if (which == SERVICE_NONE)
        reply_word(NULL, shapes[value]);
    else if (which == SERVICE_VITC)
        reply_timecode(value);
    else
        reply_number(NULL, value, 0, NULL);
    return NULL;
}

static const struct reading readings[] = {
    {"data.aspect", "The picture's shape by WSS or CGMS-A", get, SERVICE_NONE},
    {"data.wss", "The 14 bits of the wide-screen signal (WSS), the first lowest", get, SERVICE_WSS},
    {"data.cgms", "The 14 bits of CGMS-A, the first lowest", get, SERVICE_CGMS},
    {"data.timecode", "The current time code (VITC)", get, SERVICE_VITC},
    {"data.protected", "There are copy-protection pulses", get, SERVICE_PROTECTION},
    {0},
};

static const struct setting settings[] = {
    {"picture.aspect", "The shape that files and HDMI state; auto follows data.aspect",
     &chosen_shape, .words = shapes},
    {0},
};

FEATURE(data_readings) = {.stage = STAGE_TOOLS, .settings = settings, .readings = readings};
