/* Tables, from keys to values. */
#include <string.h>

#include "atom.h"
#include "mem.h"
#include "table.h"
#include "tests/support/check.h"

enum { KEYS = 300 };

static int compare_strings(const void *x, const void *y) {
    return strcmp(x, y);
}

static unsigned first_letter(const void *key) {
    return *(const unsigned char *)key;
}

TEST(equal_keys_share_an_entry_and_the_first_is_kept) {
    char first[] = "key";
    char second[] = "key";
    Table_T table = Table_new(0, compare_strings, first_letter);
    CHECK(!Table_put(table, first, "old") && !Table_get(table, "kin"));
    CHECK(strcmp(Table_put(table, second, "new"), "old") == 0);

    void **array = Table_toArray(table, table);
    CHECK(array[0] == first && strcmp(array[1], "new") == 0 && array[2] == table);
    FREE(array);
    Table_free(&table);
    CHECK(!table);
}

static int compare_ints(const void *x, const void *y) {
    return *(const int *)x - *(const int *)y;
}

static unsigned poor_hash(const void *key) {
    return *(const int *)key % 23;
}

static void check_against_an_array(Table_T table) {
    static int keys[KEYS];
    void *values[KEYS] = {0};
    int length = 0;

    for (uintptr_t step = 1; step < 50000; step++) {
        int i = (int)Check_below(KEYS);
        keys[i] = i;
        CHECK(Table_get(table, &keys[i]) == values[i]);

        void *value = Check_below(3) ? (void *)step : NULL;
        void *old = value ? Table_put(table, &keys[i], value) : Table_remove(table, &keys[i]);
        length += (value != NULL) - (values[i] != NULL);
        CHECK(old == values[i] && Table_length(table) == length);
        values[i] = value;
    }
    Table_free(&table);
}

TEST(random_changes) {
    check_against_an_array(Table_new(0, NULL, NULL));
    check_against_an_array(Table_new(1000, compare_ints, poor_hash));
}

static long comparisons;

static int count_comparison(const void *x, const void *y) {
    comparisons++;
    return x != y;
}

TEST(a_million_keys_take_a_comparison_each) {
    enum { MILLION = 1000000 };
    Table_T table = Table_new(0, count_comparison, NULL);
    for (uintptr_t i = 1; i <= MILLION; i++) {
        Table_put(table, (void *)(i << 12), (void *)i);
    }
    for (uintptr_t i = 1; i <= MILLION; i++) {
        CHECK(Table_get(table, (void *)(i << 12)) == (void *)i);
    }
    CHECK(comparisons == MILLION);
    Table_free(&table);
}

static void point_at_key(const void *key, void **value, void *count) {
    *value = (void *)key;
    ++*(int *)count;
}

TEST(map_visits_each_key_and_may_change_values) {
    Table_T table = Table_new(0, NULL, NULL);
    int count = 0;
    Table_map(table, point_at_key, &count);
    for (int i = 0; i < KEYS; i++) {
        Table_put(table, Atom_int(i), NULL);
    }

    Table_map(table, point_at_key, &count);
    CHECK(count == KEYS);
    for (int i = 0; i < KEYS; i++) {
        CHECK(Table_get(table, Atom_int(i)) == Atom_int(i));
    }
    Table_free(&table);
}

static void remove_key(const void *key, void **value, void *table) {
    (void)value;
    Table_remove(table, key);
}

static void copy_entry(const void *key, void **value, void *copy) {
    CHECK(!Table_put(copy, key, *value));
}

TEST(map_visits_each_key_of_a_large_table_once) {
    enum { MANY = 20000 };
    Table_T table = Table_new(0, NULL, NULL);
    Table_T copy = Table_new(0, NULL, NULL);
    for (uintptr_t i = 1; i <= MANY; i++) {
        Table_put(table, (void *)i, table);
    }

    Table_map(table, copy_entry, copy);
    CHECK(Table_length(copy) == MANY);
    Table_free(&table);
    Table_free(&copy);
}

TEST(checked_errors) {
    Table_T table = Table_new(0, NULL, NULL);
    Table_put(table, "key", NULL);
    CHECK_RAISES(Assert_Failed, Table_map(table, remove_key, table));
    CHECK_RAISES(Assert_Failed, Table_map(table, NULL, NULL));
    CHECK_RAISES(Assert_Failed, Table_put(table, NULL, NULL));
    CHECK_RAISES(Assert_Failed, Table_get(table, NULL));
    CHECK_RAISES(Assert_Failed, Table_remove(table, NULL));
    CHECK_RAISES(Assert_Failed, Table_new(-1, NULL, NULL));
    Table_free(&table);
    CHECK_RAISES(Assert_Failed, Table_length(table));
    CHECK_RAISES(Assert_Failed, Table_free(&table));
}
