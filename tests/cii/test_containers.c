/* Array, Bit, List, Ring and Set, each against a plain C array. */
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "compat/cii/include/arrayrep.h"
#include "compat/cii/include/atom.h"
#include "compat/cii/include/bit.h"
#include "compat/cii/include/list.h"
#include "compat/cii/include/mem.h"
#include "compat/cii/include/ring.h"
#include "compat/cii/include/set.h"
#include "tests/support/check.h"

#define REFUSED(statement) CHECK_RAISES(Assert_Failed, statement)

enum { STEPS = 4000, MOST = 200 };

static char items[MOST];

static int below(int bound) {
    return (int)Check_below((uint64_t)bound);
}

TEST(array) {
    long before = Mem_in_use();
    for (int size = 1; size <= 9; size += 4) {
        char model[MOST][9] = {0};
        int length = below(MOST);
        Array_T array = Array_new(length, size);

        for (int step = 0; step < STEPS / 4; step++) {
            int action = below(8);
            int wanted = below(4) ? below(MOST) : 0;
            if (action == 0) {
                Array_resize(array, length = wanted);
            } else if (action == 1) {
                Array_T copy = Array_copy(array, length = wanted);
                Array_free(&array);
                CHECK(!array);
                array = copy;
            } else if (length > 0) {
                int i = below(length);
                for (int k = 0; k < size; k++) {
                    model[i][k] = (char)Check_random();
                }
                CHECK(Array_put(array, i, model[i]) == model[i]);
            }

            memset(model[length], 0, (size_t)(MOST - length) * sizeof *model);
            CHECK(Array_length(array) == length && Array_size(array) == size);
            CHECK(!array->array == (length == 0));
            for (int i = 0; i < length; i++) {
                CHECK(memcmp(Array_get(array, i), model[i], (size_t)size) == 0);
            }
        }
        Array_free(&array);
    }
    CHECK(Mem_in_use() == before);
}

TEST(array_representation_and_errors) {
    int numbers[] = {5, 6, 7};
    struct Array_T array;
    ArrayRep_init(&array, 3, sizeof(int), numbers);
    CHECK(Array_get(&array, 2) == &numbers[2]);

    REFUSED(Array_get(&array, 3));
    REFUSED(Array_get(&array, -1));
    REFUSED(Array_put(&array, 0, NULL));
    REFUSED(Array_resize(&array, -1));
    REFUSED(Array_copy(&array, -1));
    REFUSED(Array_new(1, 0));
    REFUSED(Array_length(NULL));
    REFUSED(Array_free(&(Array_T){NULL}));
    REFUSED(ArrayRep_init(&array, 0, 1, numbers));
    REFUSED(ArrayRep_init(&array, 1, 1, NULL));
    CHECK_RAISES(Mem_Failed, Array_new(INT_MAX, INT_MAX));
}

/* Whether each of union, inter, minus and diff keeps a member, by whether s and t have it. */
static const bool keeps[4][2][2] = {
    {{0, 1}, {1, 1}}, {{0, 0}, {0, 1}}, {{0, 0}, {1, 0}}, {{0, 1}, {1, 0}}};

static void note_bit(int n, int bit, void *seen) {
    ((char *)seen)[n] = (char)('0' + bit);
}

static void check_bits(Bit_T set, int length, const bool *model) {
    char seen[MOST] = {0};
    Bit_map(set, note_bit, seen);

    int count = 0;
    for (int n = 0; n < length; n++) {
        CHECK(Bit_get(set, n) == model[n] && seen[n] == '0' + model[n]);
        count += model[n];
    }
    CHECK(Bit_length(set) == length && Bit_count(set) == count && !seen[length]);
}

static void change_bits(Bit_T set, int length, bool *model) {
    int lo = below(2) ? below(length) : 0;
    int hi = below(2) ? lo + below(length - lo) : length - 1;
    int action = below(4);
    if (action == 3) {
        int bit = below(2);
        CHECK(Bit_put(set, hi, bit) == model[hi]);
        model[hi] = bit;
        return;
    }

    (action == 0 ? Bit_clear : action == 1 ? Bit_set : Bit_not)(set, lo, hi);
    for (int n = lo; n <= hi; n++) {
        model[n] = action == 2 ? !model[n] : action;
    }
}

static void check_bit_operation(Bit_T sets[2], int length, bool models[2][MOST]) {
    static Bit_T (*const operations[])(Bit_T, Bit_T) = {Bit_union, Bit_inter, Bit_minus, Bit_diff};
    int which = below(4);
    int absent = below(6);
    int second = below(6) > 0;

    bool model[MOST];
    for (int n = 0; n < length; n++) {
        model[n] = keeps[which][absent != 0 && models[0][n]][absent != 1 && models[second][n]];
    }
    Bit_T result =
        operations[which](absent == 0 ? NULL : sets[0], absent == 1 ? NULL : sets[second]);
    check_bits(result, length, model);
    Bit_free(&result);
    CHECK(!result);
}

TEST(bit) {
    static const int lengths[] = {0, 1, 2, 8, 63, 64, 65, 127, 128, 129, MOST - 1};
    for (size_t k = 0; k < COUNT_OF(lengths); k++) {
        int length = lengths[k];
        Bit_T sets[] = {Bit_new(length), Bit_new(length)};
        bool models[2][MOST] = {0};

        for (int step = 0; step < STEPS / 8; step++) {
            int side = below(2);
            if (length > 0) {
                change_bits(sets[side], length, models[side]);
            }
            check_bits(sets[side], length, models[side]);
            check_bit_operation(sets, length, models);

            bool equal = memcmp(models[0], models[1], sizeof *models) == 0;
            bool within = true;
            for (int n = 0; n < length; n++) {
                within &= models[0][n] <= models[1][n];
            }
            CHECK(Bit_eq(sets[0], sets[1]) == equal && Bit_leq(sets[0], sets[1]) == within);
            CHECK(Bit_lt(sets[0], sets[1]) == (within && !equal));
        }
        Bit_free(&sets[0]);
        Bit_free(&sets[1]);
    }
}

static void pass_it_on(int n, int bit, void *set) {
    if (n + 1 < Bit_length(set)) {
        Bit_put(set, n + 1, bit);
    }
}

TEST(bit_map_sees_changes_and_errors) {
    Bit_T set = Bit_new(70);
    Bit_T other = Bit_new(71);
    Bit_put(set, 0, 1);
    Bit_map(set, pass_it_on, set);
    CHECK(Bit_count(set) == 70);

    REFUSED(Bit_new(-1));
    REFUSED(Bit_get(set, 70));
    REFUSED(Bit_put(set, -1, 0));
    REFUSED(Bit_put(set, 0, 2));
    REFUSED(Bit_set(set, 3, 2));
    REFUSED(Bit_not(set, 0, 70));
    REFUSED(Bit_clear(set, -1, 0));
    REFUSED(Bit_eq(set, other));
    REFUSED(Bit_lt(set, NULL));
    REFUSED(Bit_union(set, other));
    REFUSED(Bit_diff(NULL, NULL));
    REFUSED(Bit_count(NULL));
    Bit_free(&set);
    Bit_free(&other);
}

/* The model of a list or a ring. */
typedef struct Row {
    int length;
    void *values[MOST];
} Row;

static void insert(Row *row, int i, void *x) {
    memmove(&row->values[i + 1], &row->values[i], (size_t)(row->length++ - i) * sizeof x);
    row->values[i] = x;
}

static void *extract(Row *row, int i) {
    void *x = row->values[i];
    memmove(&row->values[i], &row->values[i + 1], (size_t)(--row->length - i) * sizeof x);
    return x;
}

static void swap_with_carried(void **x, void *carried) {
    void *old = *x;
    *x = *(void **)carried;
    *(void **)carried = old;
}

static List_T change_list(List_T list, Row *model) {
    void *x = &items[below(MOST)];
    switch (model->length > MOST - 3 ? 0 : below(8)) {
    case 0:
    case 1: {
        void *popped = x;
        list = List_pop(list, &popped);
        CHECK(popped == (model->length > 0 ? extract(model, 0) : x));
        return list;
    }
    case 2:
        insert(model, model->length, x);
        insert(model, model->length, items);
        return List_append(list, List_list(x, items, NULL));
    case 3:
        for (int i = 0; i < model->length; i++) {
            insert(model, 0, extract(model, i));
        }
        return List_reverse(list);
    case 4: {
        List_T copy = List_copy(list);
        List_free(&list);
        CHECK(!list);
        return copy;
    }
    case 5:
        insert(model, 0, x);
        List_map(list, swap_with_carried, &x);
        CHECK(x == extract(model, model->length - 1));
        return list;
    default:
        insert(model, 0, x);
        return List_push(list, x);
    }
}

TEST(list) {
    long before = Mem_in_use();
    List_T list = List_list(NULL);
    Row model = {0};
    for (int step = 0; step < STEPS; step++) {
        list = change_list(list, &model);

        void **array = List_toArray(list, &model);
        CHECK(List_length(list) == model.length && array[model.length] == &model);
        CHECK(memcmp(array, model.values, (size_t)model.length * sizeof *array) == 0);
        FREE(array);
    }

    REFUSED(List_map(list, NULL, NULL));
    REFUSED(List_free(NULL));
    list = List_pop(list, NULL);
    CHECK(List_length(list) == model.length - 1 && list->first == model.values[1]);
    List_free(&list);
    CHECK(Mem_in_use() == before);
}

static void grow_ring(Ring_T ring, Row *model) {
    void *x = &items[below(MOST)];
    int i = below(model->length + 1);
    int action = below(4);
    if (action < 2) {
        CHECK(Ring_add(ring, action ? i + 1 : i - model->length, x) == x);
    } else {
        CHECK((action == 2 ? Ring_addlo : Ring_addhi)(ring, x) == x);
        i = action == 2 ? 0 : model->length;
    }
    insert(model, i, x);
}

static void change_ring(Ring_T ring, Row *model) {
    int length = model->length;
    int i = below(length);
    int action = below(6);
    if (action == 0) {
        CHECK(Ring_remlo(ring) == extract(model, 0));
    } else if (action == 1) {
        CHECK(Ring_remhi(ring) == extract(model, length - 1));
    } else if (action == 2) {
        CHECK(Ring_put(ring, i, &items[i]) == model->values[i]);
        model->values[i] = &items[i];
    } else if (action == 3) {
        int n = below(2 * length + 1) - length;
        Row old = *model;
        Ring_rotate(ring, n);
        for (int k = 0; k < length; k++) {
            model->values[k] = old.values[(k + n + length) % length];
        }
    } else {
        CHECK(Ring_remove(ring, i) == extract(model, i));
    }
}

TEST(ring) {
    Ring_T ring = Ring_ring(&items[2], &items[1], NULL);
    Row model = {2, {&items[2], &items[1]}};
    for (int step = 0; step < 2 * STEPS; step++) {
        (model.length <= below(step % 1000 / 10 + 1) ? grow_ring : change_ring)(ring, &model);

        CHECK(Ring_length(ring) == model.length);
        for (int i = 0; i < model.length; i++) {
            CHECK(Ring_get(ring, i) == model.values[i]);
        }
    }

    REFUSED(Ring_get(ring, model.length));
    REFUSED(Ring_remove(ring, model.length));
    REFUSED(Ring_remove(ring, -1));
    REFUSED(Ring_add(ring, model.length + 2, items));
    REFUSED(Ring_add(ring, -model.length - 1, items));
    REFUSED(Ring_rotate(ring, model.length + 1));
    REFUSED(Ring_rotate(ring, -model.length - 1));
    Ring_free(&ring);
    CHECK(!ring);
    REFUSED(Ring_free(&ring));

    Ring_T empty = Ring_new();
    Ring_rotate(empty, 0);
    REFUSED(Ring_remlo(empty));
    REFUSED(Ring_remhi(empty));
    Ring_free(&empty);
}

/* Each number has two copies, which are equal members at different addresses. */
static int numbers[2][MOST];

static int compare_numbers(const void *x, const void *y) {
    return *(const int *)x - *(const int *)y;
}

static unsigned hash_poorly(const void *x) {
    return (unsigned)*(const int *)x / 3;
}

static void tally(const void *member, void *counts) {
    ((int *)counts)[*(const int *)member]++;
}

static void check_set_operation(Set_T sets[2], int *models[2][MOST]) {
    static Set_T (*const operations[])(Set_T, Set_T) = {Set_union, Set_inter, Set_minus, Set_diff};
    int which = below(4);
    int absent = below(6);
    int second = below(6) > 0;
    Set_T result =
        operations[which](absent == 0 ? NULL : sets[0], absent == 1 ? NULL : sets[second]);

    int counts[MOST] = {0};
    Set_map(result, tally, counts);
    for (int n = 0; n < MOST; n++) {
        bool kept = keeps[which][absent != 0 && models[0][n]][absent != 1 && models[second][n]];
        CHECK(counts[n] == kept && Set_member(result, &n) == kept);
    }
    Set_free(&result);
    CHECK(!result);
}

TEST(set) {
    long before = Mem_in_use();
    Set_T sets[] = {Set_new(0, compare_numbers, hash_poorly),
                    Set_new(99, compare_numbers, hash_poorly)};
    int *models[2][MOST] = {0};
    int lengths[2] = {0};

    for (int step = 0; step < STEPS / 2; step++) {
        int side = below(2);
        int n = below(MOST);
        int *member = below(3) ? &numbers[below(2)][n] : NULL;
        if (member) {
            *member = n;
            Set_put(sets[side], member);
        } else {
            CHECK(Set_remove(sets[side], &n) == models[side][n]);
        }
        lengths[side] += (member != NULL) - (models[side][n] != NULL);
        models[side][n] = member;

        void **array = Set_toArray(sets[side], items);
        CHECK(Set_length(sets[side]) == lengths[side] && array[lengths[side]] == items);
        for (int i = 0; i < lengths[side]; i++) {
            CHECK(array[i] == models[side][*(int *)array[i]]);
        }
        FREE(array);
        check_set_operation(sets, models);
    }
    Set_free(&sets[0]);
    Set_free(&sets[1]);
    CHECK(Mem_in_use() == before);
}

static void put_again(const void *member, void *set) {
    Set_put(set, member);
}

TEST(set_of_atoms_and_errors) {
    Set_T set = Set_new(0, NULL, NULL);
    Set_T other = Set_new(0, compare_numbers, NULL);
    Set_put(set, Atom_string("12"));
    CHECK(Set_member(set, Atom_int(12)) && !Set_member(set, "12"));

    REFUSED(Set_map(set, put_again, set));
    REFUSED(Set_map(set, NULL, NULL));
    REFUSED(Set_new(-1, NULL, NULL));
    REFUSED(Set_put(set, NULL));
    REFUSED(Set_member(NULL, items));
    REFUSED(Set_union(NULL, NULL));
    REFUSED(Set_minus(set, other));
    Set_free(&set);
    Set_free(&other);
}
