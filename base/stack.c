/* A stack is a sequence under another type, used at its high end. */
#include "base/stack.h"

#include <stddef.h>

#include "base/require.h"
#include "base/seq.h"

Stack_T Stack_new(void) {
    return (Stack_T)Seq_new(0);
}

int Stack_empty(Stack_T stk) {
    return Seq_length((Seq_T)stk) == 0;
}

void Stack_push(Stack_T stk, void *x) {
    Seq_addhi((Seq_T)stk, x);
}

void *Stack_pop(Stack_T stk) {
    return Seq_remhi((Seq_T)stk);
}

void Stack_free(Stack_T *stk) {
    REQUIRE(stk);

    Seq_T seq = (Seq_T)*stk;
    Seq_free(&seq);
    *stk = NULL;
}
