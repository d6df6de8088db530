// The manual against the product.
#include "support/product.h"
#include "support/test.h"

TEST(the_generated_pages_are_as_make_docs_writes_them)
{
    struct outcome run = shell("cd $BACKPORCH_ROOT && for page in commands registers; do "
                               "docs/reference $page | diff docs/$page.md - || exit; done");
    assert_string_equal(run.out, "");
    assert_int_equal(run.status, 0);
}

TEST(every_link_leads_to_a_file)
{
    struct outcome run =
        shell("cd $BACKPORCH_ROOT && grep -oP '\\]\\(\\K(?!http)[^)#]+' README.md docs/*.md | "
              "while IFS=: read -r page link; do "
              "[ -e \"$(dirname $page)/$link\" ] && echo >&2 || echo \"$page: $link\"; done");
    assert_string_equal(run.out, "");
    assert_between(strlen(run.err), 20, INFINITY);
}

RUN_TESTS(cmocka_unit_test(the_generated_pages_are_as_make_docs_writes_them),
          cmocka_unit_test(every_link_leads_to_a_file))
