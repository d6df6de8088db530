#include "cli/convert/plan.h"

#include <stdbool.h>

enum { MS = 27000 };
// Lock takes up to two frames; the gain and the colour's strength settle in two more.
enum { RUN_UP = 160 * MS, DOUBT = MS / 2 };

int64_t plan_count(const struct parts_plan *plan)
{
    return plan->to == PLAN_OPEN ? 1 : (plan->to - plan->from - 1) / plan->part_length + 1;
}

// A picture that begins just where the span does is inside it, and one just at its end is not.
struct part plan_part(const struct parts_plan *plan, int64_t number)
{
    bool last = number == plan_count(plan) - 1;
    struct part part = {.from = plan->from + number * plan->part_length};
    part.to = last ? plan->to : part.from + plan->part_length;
    part.run_up = part.from > RUN_UP ? part.from - RUN_UP : 0;
    part.keeps_from = part.from - DOUBT;
    part.keeps_to = last ? part.to - DOUBT : part.to;
    return part;
}
