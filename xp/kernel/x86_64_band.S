/* Montgomery's reduction, a band of eight rows at a time. Eight digits of the sum stay in registers
 * and slide along t, so t is loaded and stored once for eight products. */
#include "xp/kernel/kernel.h"

#ifdef KERNEL_X86_64

#include "xp/kernel/x86_64_frame.inc"

#define WINDOW %r8, %r9, %r10, %r11, %r12, %r13, %r14, %r15

/* Each high half takes the place of the digit that has moved down. OF carries the low halves, and
 * CF the digits. Eight digits, plus one, plus a digit times eight, always fit in nine. */
.macro SLIDE_STEPS base, below, this, above, rest:vararg
    mulx offset(\base), %rax, \this
    adox %rax, \below
    .set offset, offset + 8
    .ifb \above
    adcx %rbp, \this
    adox %rbp, \this
    .else
    adcx \above, \this
    SLIDE_STEPS \base, \this, \above, \rest
    .endif
.endm

/* Adds rdx times the eight digits at base to the window, whose lowest digit is in rbx, and stays
 * there as the window moves up. rbp is 0. */
.macro SLIDE base
    .set offset, 0
    SLIDE_STEPS \base, %rbx, WINDOW
.endm

.set SAVED_END, -8
.set SAVED_INVERSE, -16

/* t in rdi, n >= 8 in rsi, m in rdx, the inverse in rcx. Does the first eight rows of redc. The low
 * digits of t hold the rows' multipliers, and at last their carries. */
FUNCTION Kernel_adx_redc_band
    .irp register, %rbx, %rbp, %r12, %r13, %r14, %r15
    SAVE \register
    .endr
    mov %rsi, SAVED_END(%rsp)
    mov %rcx, SAVED_INVERSE(%rsp)
    mov %rdx, %rsi
    EACH_DIGIT mov, mov, %rdi, WINDOW

    /* Each multiplier in turn, times the low digits of m. */
    xor %ecx, %ecx
1:  mov %r8, %rbx
    mov %r8, %rdx
    imul SAVED_INVERSE(%rsp), %rdx
    mov %rdx, (%rdi, %rcx, 8)
    xor %ebp, %ebp
    SLIDE %rsi
    inc %rcx
    cmp $KERNEL_BAND, %rcx
    jne 1b
    jmp 3f

    /* Each other digit of m, times the multipliers. */
    .p2align 4
2:  mov (%rsi, %rcx, 8), %rdx
    mov (%rdi, %rcx, 8), %rbx
    xor %ebp, %ebp
    adcx %r8, %rbx
    SLIDE %rdi
    mov %rbx, (%rdi, %rcx, 8)
    inc %rcx
3:  cmp SAVED_END(%rsp), %rcx
    jne 2b

    EACH_DIGIT STORE, STORE, %rdi, WINDOW
    .irp register, %r15, %r14, %r13, %r12, %rbp, %rbx
    RESTORE \register
    .endr
    ret
END Kernel_adx_redc_band

#endif

#ifdef __ELF__
    .section .note.GNU-stack, "", %progbits
#endif
