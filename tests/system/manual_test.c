// The manual against the product.
#include "support/product.h"
#include "support/test.h"

TEST(the_generated_pages_are_as_make_docs_writes_them)
{
    struct outcome run = shell("cd $BACKPORCH_ROOT && for page in commands registers; do "
                               "docs/reference $page | diff docs/$page.md - || exit; done; "
                               "cmp build/gen/backporch.svd docs/backporch.svd");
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

TEST(the_example_of_a_new_block_gets_its_module_and_its_names)
{
    struct outcome run = shell(
        "root=$BACKPORCH_ROOT; { sed '$d' $root/rtl/soc/registers.rdl; "
        "sed -n '/regfile counter/,/0x30000;/p' $root/docs/architecture.md; echo '};'; } >map.rdl; "
        "python=$(make -s -C $root --eval 'v: ; echo $(abspath $(VENV))' v)/bin/python; "
        "$python -B $root/rtl/soc/generator/generate.py map.rdl . && "
        "grep -h -i counter registers.sv *registers.h");
    assert_contains(run.out, "module counter_registers");
    assert_contains(run.out, "PAGE_COUNTER 0x10030000");
    assert_contains(run.out, "REG_COUNTER_LINES");
}

RUN_TESTS(cmocka_unit_test(the_example_of_a_new_block_gets_its_module_and_its_names),
          cmocka_unit_test(the_generated_pages_are_as_make_docs_writes_them),
          cmocka_unit_test(every_link_leads_to_a_file))
