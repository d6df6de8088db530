#include "route/wishes.h"

#include "core/change.h"

struct wishes wishes = {.show.what = SHOW_LIVE};

void wish_to_show(int what, const struct picture *picture)
{
    change_begin();
    wishes.show.what = what;
    if (picture)
        wishes.show.picture = *picture;
    wishes.show.generation++;
    change_commit();
}

void frames_use(enum input_id input, enum frames_use use)
{
    if (wishes.uses[input] == use)
        return;
    change_begin();
    wishes.uses[input] = use;
    change_commit();
}
