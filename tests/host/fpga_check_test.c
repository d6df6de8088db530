// rtl/boards/check.py, on reports in the form that nextpnr writes.
#include "support/product.h"
#include "support/test.h"

static struct outcome judge(int luts, const char *path_from, double path_ns)
{
    char report[1024];
    snprintf(report, sizeof report,
             "{'utilization': {'TRELLIS_COMB': {'used': %d, 'available': 83640},"
             " 'TRELLIS_FF': {'used': 1, 'available': 2}, 'DP16KD': {'used': 1, 'available': 2},"
             " 'MULT18X18D': {'used': 1, 'available': 2}},"
             " 'fmax': {'slow': {'constraint': 27, 'achieved': 40},"
             "          'fast': {'constraint': 108, 'achieved': 160}},"
             " 'critical_paths': [{'from': '%s', 'to': 'posedge fast', 'path': [{'delay': %g}]}]}",
             luts, path_from, path_ns);
    file_write("report", report);
    return shell("tr \\' '\"' < report > report.json && "
                 "python3 -B $BACKPORCH_ROOT/rtl/boards/check.py timing report.json");
}

static void assert_fails(struct outcome run, const char *claim)
{
    assert_int_equal(run.status, 1);
    assert_contains(run.out, claim);
}

TEST(a_placed_design_passes_only_within_its_budget_and_margins)
{
    assert_int_equal(judge(56000, "posedge slow", 8.4).status, 0);
    assert_fails(judge(56001, "posedge slow", 8.4), "not ok the placed design takes at most 56000");
    assert_fails(judge(56000, "posedge slow", 8.5), "not ok paths from 27 to 108 MHz");
}

TEST(a_report_in_which_no_path_is_recognised_fails)
{
    assert_fails(judge(56000, "rising slow", 99), "not ok the report has paths between the clocks");
}

RUN_TESTS(cmocka_unit_test(a_placed_design_passes_only_within_its_budget_and_margins),
          cmocka_unit_test(a_report_in_which_no_path_is_recognised_fails))
