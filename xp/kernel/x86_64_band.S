/* Products and Montgomery's reduction, a band of up to eight rows at a time. So many digits of the
 * sum stay in registers and slide along it, so it is loaded and stored once for the whole band. */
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

/* Adds rdx times the digits at base to the window, whose lowest digit is in rbx, and stays there as
 * the window moves up. rbp is 0. */
.macro SLIDE base, window:vararg
    .set offset, 0
    SLIDE_STEPS \base, %rbx, \window
.endm

.set SAVED_END, -8
.set SAVED_INVERSE, -16

/* z in rdi, n >= 1 in rsi, x in rdx, y in rcx. Sets z[n + rows] = x[n] * y[rows], plus z[n] if it
 * adds. The window is `rows` registers from r8 on, of which those from r12 belong to the caller. */
.macro PRODUCT_BAND name, adds, rows, window:vararg
FUNCTION \name
    SAVE %rbx
    SAVE %rbp
    .irp number, 12, 13, 14, 15
    .if \number < 8 + \rows
    SAVE %r\number
    .endif
    .endr
    lea (%rdx, %rsi, 8), %rax
    mov %rax, SAVED_END(%rsp)
    mov %rdx, %rsi
    .irp register, \window
    xor \register, \register
    .endr

    .p2align 4
1:  mov (%rsi), %rdx
    xor %ebp, %ebp
    mov %r8, %rbx
    .if \adds
    adcx (%rdi), %rbx
    .endif
    SLIDE %rcx, \window
    mov %rbx, (%rdi)
    add $8, %rsi
    add $8, %rdi
    cmp SAVED_END(%rsp), %rsi
    jne 1b

    EACH_DIGIT STORE, STORE, %rdi, \window
    .irp number, 15, 14, 13, 12
    .if \number < 8 + \rows
    RESTORE %r\number
    .endif
    .endr
    RESTORE %rbp
    RESTORE %rbx
    ret
END \name
.endm

PRODUCT_BAND Kernel_adx_mul_band1, 0, 1, %r8
PRODUCT_BAND Kernel_adx_mul_band2, 0, 2, %r8, %r9
PRODUCT_BAND Kernel_adx_mul_band3, 0, 3, %r8, %r9, %r10
PRODUCT_BAND Kernel_adx_mul_band4, 0, 4, %r8, %r9, %r10, %r11
PRODUCT_BAND Kernel_adx_mul_band5, 0, 5, %r8, %r9, %r10, %r11, %r12
PRODUCT_BAND Kernel_adx_mul_band6, 0, 6, %r8, %r9, %r10, %r11, %r12, %r13
PRODUCT_BAND Kernel_adx_mul_band7, 0, 7, %r8, %r9, %r10, %r11, %r12, %r13, %r14
PRODUCT_BAND Kernel_adx_mul_band8, 0, 8, WINDOW
PRODUCT_BAND Kernel_adx_addmul_band, 1, 8, WINDOW

    .section POINTERS
    .p2align 3
    LABEL Kernel_adx_mul_bands
    .irp rows, 1, 2, 3, 4, 5, 6, 7, 8
    POINTER Kernel_adx_mul_band\rows
    .endr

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
    SLIDE %rsi, WINDOW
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
    SLIDE %rdi, WINDOW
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
