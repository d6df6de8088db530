// However the instrument's own firmware grows, it must leave room for a user's app.
#include "support/composite.h"
#include "support/product.h"
#include "support/test.h"

TEST(an_app_of_20_kb_links)
{
    struct outcome made =
        shell("echo 'volatile char room[20 * 1024]; void app_start(void) { room[0] = 1; }' > room.c"
              " && make -C \"$BACKPORCH_ROOT\" firmware APP=\"$PWD/room.c\"");
    if (made.status != 0)
        fail_msg("%s", made.err);
}

// The smallest model lacks the same blocks as the 45F.
TEST(the_45f_has_as_much_room_and_its_firmware_still_measures_and_refuses)
{
    composite_write(composite_hacktv(NTSC, 4, ""), "card.s16");
    struct outcome run = shell(
        "echo 'volatile char small[20 * 1024]; void app_start(void) { small[0] = 1; }' "
        "> small.c && make -C \"$BACKPORCH_ROOT\" firmware-fits DEVICE=45k APP=\"$PWD/small.c\" "
        "> made && backporch-small run --firmware $BACKPORCH_ROOT/build/ulx3s/trimmed.elf "
        "-i card.s16 --loop --keep-going -e measure -e 'expect measure.sync_mv within 276 296' "
        "-e vbi -e 'disparity 9 9' -e 'set hdmi.lag low' -e 'set decode.denoise 9'");
    assert_contains(run.out, "1 passed, 0 failed");
    assert_contains(run.err, "no data slicer");
    assert_contains(run.err, "no input B");
    assert_contains(run.err, "no HDMI");
    assert_contains(run.err, "no frame comb");
}

RUN_TESTS(cmocka_unit_test(an_app_of_20_kb_links),
          cmocka_unit_test(the_45f_has_as_much_room_and_its_firmware_still_measures_and_refuses))
