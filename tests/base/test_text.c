/* Text: positions, pieces and searches. */
#include <limits.h>
#include <pthread.h>
#include <stdbool.h>
#include <string.h>

#include "fmt.h"
#include "mem.h"
#include "tests/support/check.h"
#include "text.h"

static Text_T box(const char *str) {
    return Text_box(str, (int)strlen(str));
}

static bool is(Text_T s, const char *expected) {
    return (size_t)s.len == strlen(expected) && memcmp(s.str, expected, s.len) == 0;
}

TEST(in_and_out) {
    char word[] = "digit";
    Text_T s = Text_put(word);
    word[0] = '?';
    CHECK(is(s, "digit") && is(Text_put(""), "") && box(word).str == word);
    CHECK(Text_get(word, sizeof word, s) == word && strcmp(word, "digit") == 0);

    char *copy = Text_get(NULL, 0, Text_sub(s, 1, 4));
    CHECK(strcmp(copy, "dig") == 0);
    FREE(copy);
}

TEST(positions_count_from_either_end) {
    Text_T s = box("banana");
    CHECK(Text_pos(s, 0) == 7 && Text_pos(s, -6) == 1 && Text_pos(s, 3) == 3);
    CHECK(is(Text_sub(s, 2, 5), "ana") && is(Text_sub(s, -2, 2), "ana"));
    CHECK(is(Text_sub(s, 1, 0), "banana") && is(Text_sub(s, 7, 0), ""));
    CHECK(Text_sub(s, 3, 4).str == s.str + 2);
}

TEST(character_sets) {
    CHECK(is(Text_digits, "0123456789") && is(Text_null, ""));
    CHECK(is(Text_ucase, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"));
    CHECK(is(Text_lcase, "abcdefghijklmnopqrstuvwxyz"));
    CHECK(Text_cset.len == 256 && Text_cmp(Text_ascii, Text_sub(Text_cset, 1, 129)) == 0);
    for (int c = 0; c < 256; c++) {
        CHECK(Text_chr(Text_cset, 1, 0, c) == c + 1 && Text_rchr(Text_cset, 1, 0, c) == c + 1);
    }
}

TEST(building) {
    Text_T ab = Text_put("ab");
    CHECK(is(Text_cat(ab, box("c")), "abc") && is(Text_cat(ab, ab), "abab") && is(ab, "ab"));
    CHECK(is(Text_cat(ab, Text_null), "ab") && is(Text_cat(Text_null, ab), "ab"));
    CHECK(is(Text_dup(ab, 0), "") && is(Text_dup(ab, 1), "ab") && is(Text_dup(ab, 3), "ababab"));
    CHECK(is(Text_reverse(box("stop")), "pots") && is(Text_reverse(Text_null), ""));
    CHECK(is(Text_map(box("Pi, 3"), &Text_lcase, &Text_ucase), "PI, 3"));
    CHECK(is(Text_map(box("again"), NULL, NULL), "AGAIN"));
}

TEST(comparing) {
    CHECK(Text_cmp(box("ab"), box("abc")) < 0 && Text_cmp(box("b"), box("abc")) > 0);
    CHECK(Text_cmp(box("\xFF"), box("a")) > 0 && Text_cmp(Text_null, box("")) == 0);
    CHECK(Text_cmp(Text_box("a\0b", 3), Text_box("a\0c", 3)) < 0);
}

TEST(searching) {
    Text_T s = box("12 bananas 345");
    CHECK(Text_chr(s, 1, 0, 'a') == 5 && Text_chr(s, 0, 6, 'a') == 7 && !Text_chr(s, 1, 5, 'a'));
    CHECK(Text_rchr(s, 1, 0, 'a') == 9 && Text_rchr(s, 1, 9, 'a') == 7 && !Text_rchr(s, 1, 0, 0));
    CHECK(Text_upto(s, 3, 0, Text_digits) == 12 && !Text_upto(s, 3, 12, Text_digits));
    CHECK(Text_rupto(s, 1, 12, Text_digits) == 2 && !Text_rupto(s, 3, 12, Text_digits));

    CHECK(Text_any(s, 2, Text_digits) == 3 && Text_any(s, -1, Text_digits) == 15);
    CHECK(!Text_any(s, 3, Text_digits) && !Text_any(s, 0, Text_cset));
    CHECK(Text_many(s, 4, 0, Text_lcase) == 11 && Text_many(s, 4, 6, Text_lcase) == 6);
    CHECK(!Text_many(s, 3, 0, Text_lcase) && !Text_many(s, 4, 4, Text_lcase));
    CHECK(Text_rmany(s, 1, 0, Text_digits) == 12 && Text_rmany(s, 13, 0, Text_digits) == 13);
    CHECK(!Text_rmany(s, 1, 12, Text_digits));

    Text_T ana = box("ana");
    CHECK(Text_find(s, 1, 0, ana) == 5 && Text_find(s, 6, 10, ana) == 7);
    CHECK(Text_rfind(s, 1, 0, ana) == 7 && Text_rfind(s, 5, 9, ana) == 5);
    CHECK(!Text_find(s, 6, 9, ana) && !Text_rfind(s, 6, 9, ana) && !Text_rfind(s, 1, 2, ana));
    CHECK(Text_find(s, 3, 8, Text_null) == 3 && Text_rfind(s, 3, 8, Text_null) == 8);
    CHECK(Text_match(s, 5, 0, ana) == 8 && !Text_match(s, 5, 7, ana) && !Text_match(s, 4, 0, ana));
    CHECK(Text_rmatch(s, 1, 10, ana) == 7 && !Text_rmatch(s, 8, 10, ana));
    CHECK(Text_match(s, 3, 8, Text_null) == 3 && Text_rmatch(s, 3, 8, Text_null) == 8);
}

TEST(formatting) {
    Text_T s = Text_sub(box("banana"), 2, 5);
    char text[20];
    Fmt_register('T', Text_fmt);
    Fmt_sfmt(text, sizeof text, "%T|%5T|%-3.2T|", &s, &s, &s);
    CHECK(strcmp(text, "ana|  ana|an |") == 0);
}

TEST(appending_takes_linear_space_and_restore_frees_it) {
    enum { APPENDS = 300000 };
    Text_T kept = Text_put("kept");
    Mem_trim();
    long before = Mem_in_use();

    Text_save_T save = Text_save();
    Text_T s = kept;
    for (int i = 0; i < APPENDS; i++) {
        s = Text_cat(s, box("xy"));
    }
    CHECK(Mem_in_use() - before < 10 * APPENDS);
    Mem_trim();
    CHECK(Text_cmp(Text_sub(s, 5, 0), Text_dup(box("xy"), APPENDS)) == 0);

    Text_save();
    Text_restore(&save);
    Mem_trim();
    CHECK(!save && Mem_in_use() == before && is(kept, "kept"));
}

static void *use_own_space(void *unused) {
    (void)unused;
    Text_T s = Text_map(Text_put("ABC"), &Text_ucase, &Text_lcase);
    return is(s, "abc") ? "right" : NULL;
}

TEST(each_thread_has_its_own_space_and_mapping) {
    Text_T ours = Text_map(box("abc"), &Text_lcase, &Text_ucase);
    pthread_t thread;
    void *verdict = NULL;
    CHECK(pthread_create(&thread, NULL, use_own_space, NULL) == 0);
    pthread_join(thread, &verdict);
    CHECK(verdict && is(ours, "ABC") && is(Text_map(box("aZ"), NULL, NULL), "AZ"));
}

static void *keep_two_strings(void *strings) {
    ((Text_T *)strings)[0] = Text_put("first");
    ((Text_T *)strings)[1] = Text_dup(box("ab"), 100000);
    Text_keep();

    Text_save_T save = Text_save();
    Text_dup(box("?"), 300000);
    Text_restore(&save);
    return NULL;
}

TEST(kept_strings_outlast_their_thread) {
    Text_T strings[2];
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, keep_two_strings, strings) == 0);
    pthread_join(thread, NULL);
    CHECK(is(strings[0], "first") && Text_cmp(strings[1], Text_dup(box("ab"), 100000)) == 0);
}

static void *save_and_keep(void *unused) {
    (void)unused;
    Text_save_T save = Text_save();
    Text_keep();
    return save;
}

TEST(the_save_of_another_thread_frees_nothing) {
    Text_T ours = Text_put("ours");
    pthread_t thread;
    void *theirs = NULL;
    CHECK(pthread_create(&thread, NULL, save_and_keep, NULL) == 0);
    pthread_join(thread, &theirs);

    Text_save_T save = theirs;
    Text_restore(&save);
    Text_put("overwritten");
    CHECK(!save && is(ours, "ours"));
}

TEST(errors) {
    Text_T s = box("abc");
    char three[3];
    CHECK_RAISES(Mem_Failed, Text_dup(s, INT_MAX));
    CHECK_RAISES(Assert_Failed, Text_dup(s, -1));
    CHECK_RAISES(Assert_Failed, Text_pos(s, 5));
    CHECK_RAISES(Assert_Failed, Text_sub(s, 1, -4));
    CHECK_RAISES(Assert_Failed, Text_get(three, sizeof three, s));
    CHECK_RAISES(Assert_Failed, Text_put(NULL));
    CHECK_RAISES(Assert_Failed, Text_box("x", -1));
    CHECK_RAISES(Assert_Failed, Text_map(s, &s, NULL));
    CHECK_RAISES(Assert_Failed, Text_map(s, &s, &Text_digits));
    CHECK_RAISES(Assert_Failed, Text_find(s, 1, 0, (Text_T){0}));
    CHECK_RAISES(Assert_Failed, Text_restore(&(Text_save_T){NULL}));
}
