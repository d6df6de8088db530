// The simulator is worth only as much as Yosys agrees with Verilator on what the RTL means.
// `backporch-netlist` runs the design as Yosys has read it. It is slow, so one short script goes
// through as many blocks as it can.
#include "support/composite.h"
#include "support/product.h"
#include "support/test.h"

static double wow(double clock)
{
    return 20 * sin(2 * M_PI * 12 * clock / 27e6);
}

TEST(the_design_as_yosys_reads_it_gives_the_same_bytes)
{
    struct image left = image_bars(720, 480), right = image_flat(720, 480, 0.2F, 0.4F, 0.7F);
    struct composite a = composite_encode((struct encoding){NTSC, 8, &left, 1, .delay = wow});
    struct composite b = composite_encode((struct encoding){NTSC, 8, &right, .picture_count = 1});
    composite_write(composite_scale(composite_add_noise(a, 40, 1), 0.8, -0.2), "a.s16");
    composite_write(composite_cut(b, 2500, SIZE_MAX), "b.s16");
    file_write("tour.bp", "set proc.chroma 130\nset proc.sharpness 2\nset proc.clip 600\n"
                          "set proc.burst_phase -30\nset proc.h_phase 1\nset proc.vbi insert\n"
                          "set stereo.mode playback\nwait lock\nwait fields 1\n"
                          "set stereo.mode anaglyph\nset proc.reference b\n"
                          "set capture.mode 301x200\ncapture\nsave 0 capture.y4m\n"
                          "screenshot dvi.png\nwaveform line.csv\nexpect status.stereo == ok\n");

    struct outcome run = shell("play() { mkdir $1 && cd $1 && $1 run ../tour.bp --json -i ../a.s16 "
                               "-b ../b.s16 -o out.s16 --pins pins.vcd > replies && cd ..; } && "
                               "play backporch && play backporch-netlist && "
                               "diff -rq backporch backporch-netlist");
    assert_string_equal(run.err, "");
    assert_string_equal(run.out, "");
    assert_int_equal(run.status, 0);
}

RUN_TESTS(cmocka_unit_test(the_design_as_yosys_reads_it_gives_the_same_bytes))
