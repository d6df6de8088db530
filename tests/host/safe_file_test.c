// A file appears whole or not at all.
#include <signal.h>
#include <sys/resource.h>

#include "support/product.h"
#include "support/test.h"
#include "util/paths.h"
#include "util/safe_file.h"

static const char *write_zeros(const char *path, size_t count)
{
    struct safe_file file;
    const char *why = safe_file_open(&file, path);
    for (size_t i = 0; i < count && !why; i++)
        putc('0', file.stream);
    return why ? why : safe_file_commit(&file);
}

TEST(the_old_file_stays_until_the_commit_and_a_discard_leaves_no_trace)
{
    shell("mkdir one && echo old > one/file");
    struct safe_file file;
    assert_null(safe_file_open(&file, "one/file"));
    fputs("new", file.stream);
    fflush(file.stream);
    assert_string_equal(shell("cat one/file").out, "old\n");
    safe_file_discard(&file);
    assert_string_equal(shell("cat one/*").out, "old\n");
}

TEST(a_write_that_finds_no_room_keeps_the_old_file)
{
    shell("mkdir two && echo old > two/file");
    struct rlimit old;
    getrlimit(RLIMIT_FSIZE, &old);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){10000, old.rlim_max});
    const char *why = write_zeros("two/file", 50000);
    setrlimit(RLIMIT_FSIZE, &old);
    assert_string_equal(why, "two/file: File too large");
    assert_string_equal(shell("cat two/*").out, "old\n");
    assert_string_equal(write_zeros("/dev/full", 1), "/dev/full: No space left on device");
}

TEST(a_link_and_the_permissions_survive)
{
    shell("echo old > real && chmod 640 real && ln -s real link");
    assert_null(write_zeros("link", 3));
    assert_string_equal(shell("stat -c %%a real; readlink link; cat real").out, "640\nreal\n000");
}

TEST(one_file_is_known_under_any_name)
{
    shell("echo > a && ln a b && echo > c");
    assert_true(paths_are_same("a", "b"));
    assert_true(paths_are_same("new", "./new"));
    assert_false(paths_are_same("a", "c"));
    assert_false(paths_are_same("/dev/null", "/dev/null"));
}

RUN_TESTS(cmocka_unit_test(the_old_file_stays_until_the_commit_and_a_discard_leaves_no_trace),
          cmocka_unit_test(a_write_that_finds_no_room_keeps_the_old_file),
          cmocka_unit_test(a_link_and_the_permissions_survive),
          cmocka_unit_test(one_file_is_known_under_any_name))
