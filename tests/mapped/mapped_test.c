// `backporch-mapped` simulates every LUT, flip-flop, block RAM and multiplier that Yosys has mapped
// the design to. It is so slow that one short script must do.
#include "support/composite.h"
#include "support/product.h"
#include "support/test.h"

TEST(the_mapped_netlist_locks_and_captures_the_same_bytes)
{
    struct image picture = image_scene(720, 480, 1);
    struct composite signal =
        composite_encode((struct encoding){NTSC, 8, &picture, .picture_count = 1});
    composite_write(composite_add_noise(signal, 40, 1), "a.s16");
    file_write("script.bp", "set hdmi.link hdmi\nset decode.denoise 50\nset decode.repair on\n"
                            "set proc.chroma 130\nset capture.bits 10\nwait lock\ncapture\n"
                            "save 0 capture.y4m\nexpect status.comb == frame\n");

    struct outcome run = shell("play() { mkdir $1 && cd $1 && $1 run ../script.bp --json "
                               "-i ../a.s16 -o out.s16 --tmds out.tmds > replies && cd ..; } && "
                               "play backporch && play backporch-mapped && "
                               "diff -rq backporch backporch-mapped");
    assert_string_equal(run.err, "");
    assert_string_equal(run.out, "");
    assert_int_equal(run.status, 0);
}

RUN_TESTS(cmocka_unit_test(the_mapped_netlist_locks_and_captures_the_same_bytes))
