// How a span of the input is cut into parts, each of which a board of its own converts. Times are
// samples of the input, at 27 MHz, and no span includes its end.
#ifndef PLAN_OF_PARTS_H
#define PLAN_OF_PARTS_H

#include <stdint.h>

#define PLAN_OPEN INT64_MAX // the end of a pipe, which is not known until it comes

struct parts_plan {
    int64_t from, to, part_length; // if `to` is open, there is one part
};

struct part {
    int64_t from, to; // the parts share out the whole span
    int64_t run_up;   // where its board begins to play, so that it has settled by `from`
    // It keeps the pictures that begin in here. Two boards do not time a picture exactly alike, so
    // neighbours overlap a little, and the timeline drops what both have kept.
    int64_t keeps_from, keeps_to;
};

int64_t plan_count(const struct parts_plan *plan);
struct part plan_part(const struct parts_plan *plan, int64_t number);

#endif
