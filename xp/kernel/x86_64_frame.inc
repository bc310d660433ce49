/* What the kernels in assembly share: a function's frame, and numbers in registers. */
#include <cet.h>

.macro FUNCTION name
    .text
    .globl \name
    .hidden \name
    .type \name, @function
    .p2align 5
\name:
    .cfi_startproc
    _CET_ENDBR
.endm

.macro END name
    .cfi_endproc
    .size \name, . - \name
.endm

.macro SAVE register
    push \register
    .cfi_adjust_cfa_offset 8
    .cfi_rel_offset \register, 0
.endm

.macro RESTORE register
    pop \register
    .cfi_adjust_cfa_offset -8
    .cfi_restore \register
.endm

/* Applies `first` to the lowest digit at base and its register, and `next` to the others. */
.macro EACH_DIGIT first, next, base, registers:vararg
    .set offset, 0
    .irp register, \registers
    .if offset == 0
    \first offset(\base), \register
    .else
    \next offset(\base), \register
    .endif
    .set offset, offset + 8
    .endr
.endm

.macro STORE place, register
    mov \register, \place
.endm
