#include "media/video/time_map.h"

#include <math.h>

static const double WANDER_S = 0.001; // an error up to this is taken out gently,
static const double PULL = 0.05;      // by this share in each frame
static const double GRAIN_S = 12e-6;  // and none below this: frames are timed to 256 clocks
static const double WILDEST_SPEED = 0.1;

void time_map_begin(struct time_map *map, double period, double began)
{
    *map = (struct time_map){.period = period, .began = began, .position = began, .speed = 1};
}

struct stretch time_map_step(struct time_map *map, double next_began)
{
    double error = next_began - (map->position + map->speed * map->period);
    double measured = (next_began - map->began) / map->period;
    struct stretch stretch = {.speed = map->speed};
    if (fabs(error) < WANDER_S) { // a critically damped loop
        error = copysign(fmax(0, fabs(error) - GRAIN_S), error);
        stretch.speed += PULL * error / map->period;
        map->speed += PULL * PULL / 4 * error / map->period;
    } else if (fabs(measured - 1) < WILDEST_SPEED) {
        stretch.speed += error / map->period;
        map->speed = measured;
    } else {
        stretch.jump = error;
    }
    map->began = next_began;
    map->position += stretch.speed * map->period + stretch.jump;
    return stretch;
}
