// The one owner of routing. After each change, and within a millisecond of news from an input, it
// makes the plan and hands it down: every feature that asks for EVENT_PLAN is called, with
// interrupts off. A feature's `start` and `defaults` find the plan ready too.
#ifndef ROUTE_H
#define ROUTE_H

#include "route/plan.h"

enum { EVENT_PLAN = 1 << 29 }; // for `feature.events`, above the hardware's

// The interrupt rewrites it, so outside that, read members that must agree with interrupts off.
const struct plan *route_plan(void);

#endif
