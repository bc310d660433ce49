/* What the kernels in assembly share: the object format, a function's frame, and numbers in
 * registers. In a macro with no parameters Apple's assembler takes $0 for an argument, so a zero is
 * written $(0) there. */
#ifdef __APPLE__
#define CONSTANTS __TEXT, __const
#define POINTERS __DATA, __const

.macro LABEL name
    .globl _\name
    .private_extern _\name
_\name:
.endm

.macro POINTER name
    .quad _\name
.endm
#else
#include <cet.h>

#define CONSTANTS .rodata
#define POINTERS .data.rel.ro, "aw"

.macro LABEL name
    .globl \name
    .hidden \name
\name:
.endm

.macro POINTER name
    .quad \name
.endm
#endif

.macro FUNCTION name
    .text
    .p2align 5
    LABEL \name
    .cfi_startproc
#ifdef __ELF__
    .type \name, @function
    _CET_ENDBR
#endif
.endm

.macro END name
    .cfi_endproc
#ifdef __ELF__
    .size \name, . - \name
#endif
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
