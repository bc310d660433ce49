/* Sequences and stacks. */
#include <string.h>

#include "seq.h"
#include "stack.h"
#include "tests/support/check.h"

TEST(a_sequence_from_arguments) {
    Seq_T seq = Seq_seq("a", "b", "c", NULL);
    CHECK(Seq_length(seq) == 3 && strcmp(Seq_get(seq, 2), "c") == 0);
    CHECK(strcmp(Seq_put(seq, 0, NULL), "a") == 0 && !Seq_get(seq, 0));
    Seq_free(&seq);
    CHECK(!seq);

    seq = Seq_seq(NULL);
    CHECK(Seq_length(seq) == 0);
    Seq_free(&seq);
}

TEST(both_ends_behave_as_an_array_does) {
    enum { STEPS = 3000 };
    void *model[2 * STEPS] = {0};

    for (int hint = 0; hint < 40; hint++) {
        Seq_T seq = Seq_new(hint);
        int low = STEPS;
        int high = STEPS;
        for (uintptr_t step = 0; step < STEPS; step++) {
            void *x = (void *)step;
            uint64_t choice = Check_below(low < high ? 6 : 4);
            if (choice < 2) {
                model[--low] = x;
                CHECK(Seq_addlo(seq, x) == x);
            } else if (choice < 4) {
                model[high++] = x;
                CHECK(Seq_addhi(seq, x) == x);
            } else if (choice == 4) {
                CHECK(Seq_remlo(seq) == model[low++]);
            } else {
                CHECK(Seq_remhi(seq) == model[--high]);
            }
        }

        CHECK(Seq_length(seq) == high - low);
        for (int i = low; i < high; i++) {
            CHECK(Seq_get(seq, i - low) == model[i]);
        }
        Seq_free(&seq);
    }
}

TEST(sequence_checked_errors) {
    Seq_T seq = Seq_new(0);
    CHECK_RAISES(Assert_Failed, Seq_remlo(seq));
    CHECK_RAISES(Assert_Failed, Seq_remhi(seq));
    Seq_addhi(seq, NULL);
    CHECK_RAISES(Assert_Failed, Seq_get(seq, 1));
    CHECK_RAISES(Assert_Failed, Seq_put(seq, -1, NULL));
    CHECK_RAISES(Assert_Failed, Seq_new(-1));
    Seq_free(&seq);
    CHECK_RAISES(Assert_Failed, Seq_addlo(seq, NULL));
    CHECK_RAISES(Assert_Failed, Seq_free(&seq));
}

TEST(a_stack_reverses) {
    Stack_T stack = Stack_new();
    for (uintptr_t i = 0; i < 100000; i++) {
        CHECK(Stack_empty(stack) == (i == 0));
        Stack_push(stack, (void *)i);
    }
    for (uintptr_t i = 100000; i-- > 0;) {
        CHECK(Stack_pop(stack) == (void *)i);
    }

    CHECK_RAISES(Assert_Failed, Stack_pop(stack));
    Stack_free(&stack);
    CHECK_RAISES(Assert_Failed, Stack_push(stack, NULL));
    CHECK_RAISES(Assert_Failed, Stack_free(&stack));
}
