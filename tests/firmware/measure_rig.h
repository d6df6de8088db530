// Runs `measure` on the fake recorder, and judges its figures. With MEASURE_ERRORS set in the
// environment it prints every error, for the tables in docs/measurements.md.
#ifndef MEASURE_RIG_H
#define MEASURE_RIG_H

#include <jansson.h>

#include "fake_recorder.h"

static json_t *figures;

static inline void measure(void)
{
    const char *reply = fake_command("measure");
    json_decref(figures);
    figures = json_loads(reply, 0, NULL);
    if (!figures)
        fail_msg("%s", reply);
}

static inline void check_value(const char *name, const json_t *value, double truth,
                               double tolerance)
{
    if (!json_is_number(value))
        fail_msg("%s is not a number", name);
    if (getenv("MEASURE_ERRORS"))
        fprintf(stderr, "error %s %.4f\n", name, fabs(json_number_value(value) - truth));
    test_between(name, json_number_value(value), truth - tolerance, truth + tolerance, __FILE__,
                 __LINE__);
}

static inline void check(const char *name, double truth, double tolerance)
{
    check_value(name, json_object_get(figures, name), truth, tolerance);
}

static inline bool is_null(const char *name)
{
    return json_is_null(json_object_get(figures, name));
}

static inline double mv(int level)
{
    return level * 700.0 / 4096;
}

static inline void check_item(const char *name, size_t index, double truth, double tolerance)
{
    check_value(name, json_array_get(json_object_get(figures, name), index), truth, tolerance);
}

#endif
