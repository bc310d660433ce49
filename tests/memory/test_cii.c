/* Failing each allocation in turn leaks nothing from xpcalc-cii, and harms no operand. */
#include <string.h>

#include "compat/cii/include/array.h"
#include "compat/cii/include/bit.h"
#include "compat/cii/include/list.h"
#include "compat/cii/include/mem.h"
#include "compat/cii/include/ring.h"
#include "compat/cii/include/set.h"
#include "compat/cii/include/str.h"
#include "compat/cii/include/xp.h"
#include "tests/support/check.h"

enum { ITEMS = 40, BYTES = 300 };

static char items[ITEMS];

static void discard(void *block) {
    FREE(block);
}

static void use_array(void *unused) {
    (void)unused;
    Array_T array = Array_new(1, 1);
    Array_put(array, 0, "x");
    TRY {
        Array_resize(array, ITEMS);
        Array_free(&(Array_T){Array_copy(array, 2)});
    }
    FINALLY {
        CHECK(*(char *)Array_get(array, 0) == 'x');
        Array_free(&array);
    }
    END_TRY;
}

static void use_list(void *unused) {
    (void)unused;
    List_T list = List_list(items, items + 1, items + 2, NULL);
    TRY {
        List_free(&(List_T){List_copy(list)});
        discard(List_toArray(list, NULL));
    }
    FINALLY {
        CHECK(List_length(list) == 3);
        List_free(&list);
    }
    END_TRY;
}

static void use_ring(void *unused) {
    (void)unused;
    char *x = items;
    Ring_T ring = Ring_ring(x, x, x, x, x, x, x, x, x, x, NULL);
    volatile int length = Ring_length(ring);
    TRY {
        for (; length < ITEMS; length++) {
            Ring_add(ring, length / 2, x);
            Ring_rotate(ring, length / 3);
        }
    }
    FINALLY {
        CHECK(Ring_length(ring) == length);
        Ring_free(&ring);
    }
    END_TRY;
}

static void use_set(void *unused) {
    (void)unused;
    Set_T set = Set_new(0, NULL, NULL);
    volatile int length = 0;
    TRY {
        for (; length < ITEMS; length++) {
            Set_put(set, &items[length]);
        }
        discard(Set_toArray(set, NULL));
        Set_free(&(Set_T){Set_union(set, set)});
        Set_free(&(Set_T){Set_inter(set, set)});
        Set_free(&(Set_T){Set_minus(set, NULL)});
        Set_free(&(Set_T){Set_diff(NULL, set)});
    }
    FINALLY {
        CHECK(Set_length(set) == length);
        Set_free(&set);
    }
    END_TRY;
}

static void use_bits_and_strings(void *unused) {
    (void)unused;
    Bit_free(&(Bit_T){Bit_new(ITEMS)});
    discard(Str_dup("abc", 1, 0, 3));
    discard(Str_cat("abc", 1, 0, "d", 1, 0));
    discard(Str_reverse("abc", 1, 0));
    discard(Str_map("abc", 1, 0, "a", "b"));
}

static void use_xp(void *unused) {
    (void)unused;
    unsigned char x[BYTES];
    unsigned char z[2 * BYTES] = {0};
    unsigned char r[BYTES];
    char text[3 * BYTES];
    memset(x, 'x', sizeof x);

    XP_mul(z, BYTES, x, BYTES, x);
    XP_div(2 * BYTES, z, z, BYTES, x, r, NULL);
    XP_tostr(text, sizeof text, 10, BYTES, z);
    CHECK(XP_fromstr(BYTES, z, text, 10, NULL) == 0 && XP_cmp(BYTES, z, x) == 0);
}

TEST(each_allocation) {
    void (*const uses[])(void *) = {use_array, use_list, use_ring, use_set, use_bits_and_strings,
                                    use_xp};
    for (size_t i = 0; i < COUNT_OF(uses); i++) {
        Check_each_allocation(uses[i], NULL);
    }
}
