// `make install` and `make deb`: what they give works outside the checkout.
#include "support/image.h"
#include "support/product.h"
#include "support/test.h"

// Takes the program as it is built, whatever options it was built with.
#define MAKE "make -C $BACKPORCH_ROOT -o build/backporch -o build/libbackporch.so "

static void assert_succeeds(struct outcome run)
{
    if (run.status != 0)
        fail_msg("exit status %d: %s%s", run.status, run.out, run.err);
}

static void assert_grabs(const char *program)
{
    shell(
        "hacktv -m ntsc -s 27000000 -o file:- -t int16 test:colourbars | head -c 3603600 > in.s16");
    assert_succeeds(shell("rm -f out.png; %s grab out.png -i in.s16", program));
    assert_between(image_bars_error(image_read("out.png")), 0, 5);
}

TEST(the_installed_program_grabs_a_frame_and_uninstall_takes_all_away)
{
    assert_succeeds(shell(MAKE "install PREFIX=\"$PWD/my prefix\""));
    assert_grabs("my\\ prefix/bin/backporch");
    assert_true(file_exists("my prefix/share/man/man1/backporch.1"));
    assert_true(file_exists("my prefix/share/bash-completion/completions/backporch"));
    assert_succeeds(shell(MAKE "uninstall PREFIX=\"$PWD/my prefix\""));
    assert_string_equal(shell("find my\\ prefix -type f").out, "");
}

// Both examples are the same experiment: a cable that passes four fifths of the sync.
TEST(programs_in_c_and_python_run_a_board_through_the_installed_library)
{
    assert_succeeds(shell(MAKE "install PREFIX=$PWD/used"));
    struct outcome run =
        shell("export PKG_CONFIG_PATH=used/lib/pkgconfig LD_LIBRARY_PATH=used/lib; "
              "examples=used/share/doc/backporch/examples/library; "
              "cc $examples/cable.c $(pkg-config --cflags --libs libbackporch) -o cable && ./cable "
              "&& python3 $examples/cable.py");
    assert_succeeds(run);
    assert_string_equal(run.err, "");
    double from_c = strtod(strstr(run.out, "\"value\":") + strlen("\"value\":"), NULL);
    assert_near(from_c, 240, 3);
    assert_near(strtod(strstr(run.out, "\nsync ") + strlen("\nsync "), NULL), from_c, 0);
}

TEST(the_package_names_its_libraries_and_its_program_grabs_a_frame)
{
    assert_succeeds(shell(MAKE "deb && cp $(ls -t $BACKPORCH_ROOT/build/*.deb | head -1) a.deb && "
                               "dpkg-deb -x a.deb root"));
    assert_contains(shell("dpkg-deb -f a.deb Depends").out, "libsoxr0");
    assert_true(file_exists("root/usr/share/man/man1/backporch.1.gz"));
    assert_true(file_exists("root/usr/lib/libbackporch.so"));
    assert_true(file_exists("root/usr/include/libbackporch.h"));
    assert_true(file_exists("root/usr/lib/pkgconfig/libbackporch.pc"));
    assert_grabs("root/usr/bin/backporch");
}

// The clone shares the checkout's Python packages, so that nothing is fetched.
TEST(a_clone_from_a_git_url_builds_and_installs)
{
    if (shell("test -e $BACKPORCH_ROOT/.git").status != 0)
        skip();
    assert_succeeds(
        shell("venv=$(make -s -C $BACKPORCH_ROOT --eval 'v: ; echo $(abspath $(VENV))' v) && "
              "git clone -q file://$BACKPORCH_ROOT clone && "
              "make -C clone install QUICK=1 VENV=$venv PREFIX=$PWD/cloned && rm -rf clone"));
    assert_grabs("cloned/bin/backporch");
}

static const char *completions(const char *words)
{
    return shell(". $BACKPORCH_ROOT/sim/install/backporch.bash; COMP_WORDS=(backporch %s); "
                 "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _backporch; echo ${COMPREPLY[@]}",
                 words)
        .out;
}

TEST(bash_completes_jobs_options_and_formats)
{
    assert_string_equal(completions("gr"), "grab\n");
    assert_string_equal(completions("grab --ke"), "--keep-going\n");
    assert_string_equal(completions("grab --format u"), "u16 u8\n");
}

TEST(the_help_the_man_page_the_manual_and_the_completion_name_every_option)
{
    struct outcome run = shell(
        "backporch --help > help; sed 's/\\\\-/-/g' $BACKPORCH_ROOT/sim/install/backporch.1 > man; "
        "cd $BACKPORCH_ROOT; grep -rhoP '\\{\"--\\K(?!help|version)[a-z-]+(?=\", [a-z_]+,)' sim "
        "| while read name; do echo >&2; "
        "grep -L -e --$name $OLDPWD/{help,man} <(cat docs/*.md) sim/install/backporch.bash; done");
    assert_string_equal(run.out, "");
    assert_between(strlen(run.err), 16, INFINITY);
}

RUN_TESTS(cmocka_unit_test(the_installed_program_grabs_a_frame_and_uninstall_takes_all_away),
          cmocka_unit_test(programs_in_c_and_python_run_a_board_through_the_installed_library),
          cmocka_unit_test(the_package_names_its_libraries_and_its_program_grabs_a_frame),
          cmocka_unit_test(a_clone_from_a_git_url_builds_and_installs),
          cmocka_unit_test(bash_completes_jobs_options_and_formats),
          cmocka_unit_test(the_help_the_man_page_the_manual_and_the_completion_name_every_option))
