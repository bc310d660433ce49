/* Failing each allocation in turn leaks nothing from the interfaces of base/. */
#include <string.h>

#include "arena.h"
#include "base/atom_pool.h"
#include "fmt.h"
#include "mem.h"
#include "seq.h"
#include "stack.h"
#include "table.h"
#include "tests/support/check.h"
#include "text.h"

enum { ITEMS = 100 };

static char items[ITEMS];

static void use_table(void *unused) {
    (void)unused;
    Table_T table = Table_new(0, NULL, NULL);
    volatile int added = 0;
    TRY {
        for (; added < ITEMS; added++) {
            Table_put(table, &items[added], &items[added]);
        }
        void **array = Table_toArray(table, NULL);
        FREE(array);
    }
    FINALLY {
        CHECK(Table_length(table) == added);
        for (int i = 0; i < added; i++) {
            CHECK(Table_get(table, &items[i]) == &items[i]);
        }
        Table_free(&table);
    }
    END_TRY;
}

static void use_seq(void *unused) {
    (void)unused;
    char *x = items;
    Seq_T seq = Seq_seq(x, x + 1, x + 2, x + 3, x + 4, x + 5, x + 6, x + 7, x + 8, NULL);
    TRY {
        while (Seq_length(seq) < ITEMS) {
            Seq_addhi(seq, &items[Seq_length(seq)]);
        }
    }
    FINALLY {
        for (int i = 0; i < Seq_length(seq); i++) {
            CHECK(Seq_get(seq, i) == &items[i]);
        }
        Seq_free(&seq);
    }
    END_TRY;
}

static void use_stack(void *unused) {
    (void)unused;
    Stack_T stack = Stack_new();
    TRY {
        for (int i = 0; i < ITEMS; i++) {
            Stack_push(stack, items);
        }
    }
    FINALLY {
        Stack_free(&stack);
    }
    END_TRY;
}

static void use_pool(void *unused) {
    (void)unused;
    Atom_pool_T pool = Atom_pool_new();
    volatile size_t added = 0;
    TRY {
        for (; added < ITEMS; added++) {
            Atom_pool_intern(pool, items, added);
        }
    }
    FINALLY {
        for (size_t i = 0; i < ITEMS; i++) {
            CHECK((Atom_pool_find(pool, items, i) != NULL) == (i < added));
        }
        Atom_pool_free(&pool);
    }
    END_TRY;
}

static void use_arena(void *unused) {
    (void)unused;
    Arena_T arena = Arena_new();
    TRY {
        Arena_calloc(arena, 10, 10, __FILE__, __LINE__);
        for (int i = 0; i < ITEMS; i++) {
            Arena_append(arena, items, sizeof items);
        }
        Arena_finish(arena);
    }
    FINALLY {
        Arena_dispose(&arena);
    }
    END_TRY;
}

static void use_text(void *unused) {
    (void)unused;
    Text_save_T save = Text_save();
    TRY {
        Text_T s = Text_dup(Text_cat(Text_put("ab"), Text_digits), 3);
        char *copy = Text_get(NULL, 0, Text_reverse(Text_map(s, &Text_lcase, &Text_ucase)));
        CHECK(strncmp(copy, "9876543210BA9", 13) == 0);
        FREE(copy);
    }
    FINALLY {
        Text_restore(&save);
    }
    END_TRY;
}

static void use_fmt(void *unused) {
    (void)unused;
    char *string = Fmt_string("%2000s", "x");
    FREE(string);
}

TEST(containers) {
    Check_each_allocation(use_table, NULL);
    Check_each_allocation(use_seq, NULL);
    Check_each_allocation(use_stack, NULL);
    Check_each_allocation(use_pool, NULL);
    Check_each_allocation(use_arena, NULL);
}

TEST(strings) {
    Check_each_allocation(use_text, NULL);
    Check_each_allocation(use_fmt, NULL);
    Check_each_poll(use_fmt, NULL);
}
