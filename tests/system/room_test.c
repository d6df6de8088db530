// However the instrument's own firmware grows, it must leave room for a user's app.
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

RUN_TESTS(cmocka_unit_test(an_app_of_20_kb_links))
