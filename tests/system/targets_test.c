// The Makefile's targets that no other test reaches, short of what takes minutes or a board.
#include "support/product.h"
#include "support/test.h"

#define MAKE "make -s -C $BACKPORCH_ROOT -o build/backporch -o build/backporch.bit "

// host/make_flash has `make flash`.
TEST(load_hands_the_bitstream_to_the_loader)
{
    assert_string_equal(shell(MAKE "load LOADER=echo").out, "--board ulx3s build/backporch.bit\n");
}

TEST(a_name_that_does_not_exist_is_refused_with_those_that_do)
{
    static const char *const cases[][2] = {
        {"bitstream BOARD=none", "ulx3s"},
        {"bitstream DEVICE=99k", "85k"},
        {"test ONLY=none", "rtl/decoder"},
        {"firmware APP=none.c", "no such file"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct outcome run = shell(MAKE "%s", cases[i][0]);
        assert_int_equal(run.status, 2);
        assert_contains(run.err, cases[i][1]);
    }
}

TEST(a_user_who_cannot_install_a_missing_package_is_told_its_name)
{
    struct outcome run = shell("mkdir bin; echo 'echo 1000' >bin/id; echo 'exit 1' >bin/sudo; "
                               "chmod +x bin/*; PATH=$PWD/bin:$PATH "
                               "$BACKPORCH_ROOT/.ci/need bash no-such-package");
    assert_int_equal(run.status, 1);
    assert_contains(run.err, "apt-get install no-such-package\n");
}

RUN_TESTS(cmocka_unit_test(load_hands_the_bitstream_to_the_loader),
          cmocka_unit_test(a_name_that_does_not_exist_is_refused_with_those_that_do),
          cmocka_unit_test(a_user_who_cannot_install_a_missing_package_is_told_its_name))
