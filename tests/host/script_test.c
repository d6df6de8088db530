// Scripts as people type and save them.
#include "cli/script.h"
#include "support/product.h"
#include "support/test.h"

// The words of a script with `|` after each, and the line's number after each line that has any.
static const char *digest(const char *path)
{
    static char text[1024];
    static struct script script;
    static struct words words;
    const char *line, *why = script_open(&script, path);
    FILE *stream = fmemopen(text, sizeof text, "w");
    while (!why && !(why = script_next(&script, &line)) && line &&
           !(why = words_split(&words, line))) {
        for (int i = 0; i < words.count; i++) {
            char plain[JOINED_SIZE];
            fprintf(stream, "%s|", words_join(plain, 1, &words.word[i]));
        }
        if (words.count)
            fprintf(stream, "%d ", script.line_number);
    }
    fclose(stream);
    script_close(&script);
    return why ? why : text;
}

static const char *digest_of(const char *text)
{
    file_write("line.bp", text);
    return digest("line.bp");
}

TEST(every_way_of_saving_a_script_gives_the_words_of_the_clean_one)
{
    static const char *const ways[] = {"cat",
                                       "sed 's/$/\\r/'",
                                       "tr '\\n' '\\r'",
                                       "head -c -1",
                                       "sed '1s/^/\\xef\\xbb\\xbf/'",
                                       "sed 's/ /\\t/g; s/^/  /; s/$/ \\t/'",
                                       "sed 's/ /\\xc2\\xa0/g'",
                                       "sed 's/-/\\xe2\\x88\\x92/'",
                                       "iconv -f utf-8 -t latin1",
                                       "sed 's/$/\\r/' | iconv -f utf-8 -t utf-16",
                                       "{ printf '\\xfe\\xff'; iconv -f utf-8 -t utf-16be; }",
                                       "{ cat; printf '\\x1a'; }"};
    file_write("clean.bp", "#set up\nset proc.h_phase -2 µs # earlier\n\npress 17 #\n");
    for (size_t i = 0; i < COUNT(ways); i++) {
        assert_int_equal(shell("cat clean.bp | %s > saved.bp", ways[i]).status, 0);
        assert_string_equal(digest("saved.bp"), "set|proc.h_phase|-2|µs|2 press|17|#|4 ");
    }
}

TEST(a_hash_is_a_comment_only_at_the_start_or_between_spaces)
{
    assert_string_equal(digest_of("press 17# # line 17"), "press|17#|1 ");
    assert_string_equal(digest_of("save 0 #1.png"), "save|0|#1.png|1 ");
    assert_string_equal(digest_of("save 0 'take # 1.png' # it's good"), "save|0|take # 1.png|1 ");
}

TEST(quotes_hold_a_name_together_and_an_apostrophe_or_accent_does_no_harm)
{
    assert_string_equal(digest_of("load 0 “my cat.png”"), "load|0|my cat.png|1 ");
    assert_string_equal(digest_of("load 0 voilà's.png"), "load|0|voilà's.png|1 ");
    assert_string_equal(digest_of("load 0 \"my cat.png"), "a quote is not closed");
}

TEST(a_line_of_4096_bytes_is_read_and_a_longer_one_or_binary_is_refused)
{
    shell("printf 'list # %%04089d\\n' 0 > long.bp; printf '\\nlist # %%04090d\\n' 0 > longer.bp");
    assert_string_equal(digest("long.bp"), "list|1 ");
    assert_string_equal(digest("longer.bp"),
                        "longer.bp:2: the line is too long: the limit is 4096 bytes");
    assert_contains(digest("/dev/zero"), "not text");
    assert_contains(digest_of("wait\003 ms 1"), "control character");
}

RUN_TESTS(cmocka_unit_test(every_way_of_saving_a_script_gives_the_words_of_the_clean_one),
          cmocka_unit_test(a_hash_is_a_comment_only_at_the_start_or_between_spaces),
          cmocka_unit_test(quotes_hold_a_name_together_and_an_apostrophe_or_accent_does_no_harm),
          cmocka_unit_test(a_line_of_4096_bytes_is_read_and_a_longer_one_or_binary_is_refused))
