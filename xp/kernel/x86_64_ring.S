/* Arithmetic modulo a short number, unrolled for each length with every digit in a register, and
 * without a branch. kernel.h gives the contracts: z is in rdi, x in rsi, y in rdx, m in rcx and the
 * inverse in r8. A macro that takes a list of registers does the first, and calls itself for the
 * rest. */
#include "xp/kernel/kernel.h"

#ifdef KERNEL_X86_64

#include "xp/kernel/x86_64_frame.inc"

/* The number in the registers, with rax above it, is below 2m. Stores it mod m at r11. */
.macro STORE_REDUCED digits:vararg
    EACH_DIGIT STORE, STORE, %r11, \digits
    EACH_DIGIT sub, sbb, %rcx, \digits
    sbb $0, %rax
    EACH_DIGIT cmovc, cmovc, %r11, \digits
    EACH_DIGIT STORE, STORE, %r11, \digits
.endm

/* The registers that a function must preserve are used last, after these many others. */
.set FREE_REGISTERS, 4

.macro EACH_PRESERVED action, used, place, register, rest:vararg
    .if \used > \place
    .ifc \action, SAVE
    SAVE \register
    .endif
    EACH_PRESERVED \action, \used, (\place + 1), \rest
    .ifc \action, RESTORE
    RESTORE \register
    .endif
    .endif
.endm

.macro PRESERVED action, used
    EACH_PRESERVED \action, \used, FREE_REGISTERS, %rbx, %rbp, %r12, %r13, %r14, %r15
.endm

/* Adds rdx times the n digits at base to n + 2 registers. OF carries the low halves of the
 * products, and CF the high ones. */
.macro ROW_STEPS base, low, high, top, rest:vararg
    mulx offset(\base), %rax, %r11
    adox %rax, \low
    adcx %r11, \high
    .set offset, offset + 8
    .ifb \rest
    mov $0, %eax
    adox %rax, \high
    adcx %rax, \top
    adox %rax, \top
    .else
    ROW_STEPS \base, \high, \top, \rest
    .endif
.endm

.macro ROW base, sum:vararg
    xor %eax, %eax
    .set offset, 0
    ROW_STEPS \base, \sum
.endm

/* A product keeps these arguments below the stack pointer. */
.set SAVED_Z, -8
.set SAVED_Y, -16
.set SAVED_INVERSE, -24

/* Each round adds x times a digit of y, and then the multiple of m that clears the lowest register,
 * which becomes the highest. The sum stays below 2m. */
.macro ROUNDS n, done, lowest, rest:vararg
    .if \done < \n
    mov SAVED_Y(%rsp), %rdx
    mov 8 * \done(%rdx), %rdx
    ROW %rsi, \lowest, \rest
    mov SAVED_INVERSE(%rsp), %rdx
    imul \lowest, %rdx
    ROW %rcx, \lowest, \rest
    ROUNDS \n, (\done + 1), \rest, \lowest
    .endif
.endm

/* The n rounds turn the list of n + 2 registers by n places, so it starts turned by the other two.
 * clang's assembler nests macros at most 20 deep, which leaves no room for a longer ring. */
.macro PRODUCT n, first, second, rest:vararg
    ROUNDS \n, 0, \rest, \first, \second
.endm

/* The three kernels for n digits. Only the product uses the two spare registers. */
.macro RING n, spare, other_spare, digits:vararg
FUNCTION Kernel_adx_ring_mul_\n
    PRESERVED SAVE, (\n + 2)
    mov %rdi, SAVED_Z(%rsp)
    mov %rdx, SAVED_Y(%rsp)
    mov %r8, SAVED_INVERSE(%rsp)
    .irp register, \digits, \spare, \other_spare
    xor \register, \register
    .endr
    PRODUCT \n, \digits, \spare, \other_spare
    mov \spare, %rax
    mov SAVED_Z(%rsp), %r11
    STORE_REDUCED \digits
    PRESERVED RESTORE, (\n + 2)
    ret
END Kernel_adx_ring_mul_\n

FUNCTION Kernel_adx_ring_add_\n
    PRESERVED SAVE, \n
    mov %rdi, %r11
    xor %eax, %eax
    EACH_DIGIT mov, mov, %rsi, \digits
    EACH_DIGIT add, adc, %rdx, \digits
    adc %eax, %eax
    STORE_REDUCED \digits
    PRESERVED RESTORE, \n
    ret
END Kernel_adx_ring_add_\n

FUNCTION Kernel_adx_ring_sub_\n
    PRESERVED SAVE, \n
    mov %rdi, %r11
    EACH_DIGIT mov, mov, %rsi, \digits
    EACH_DIGIT sub, sbb, %rdx, \digits
    sbb %eax, %eax
    EACH_DIGIT STORE, STORE, %r11, \digits
    EACH_DIGIT add, adc, %rcx, \digits
    test %eax, %eax
    EACH_DIGIT cmovz, cmovz, %r11, \digits
    EACH_DIGIT STORE, STORE, %r11, \digits
    PRESERVED RESTORE, \n
    ret
END Kernel_adx_ring_sub_\n

    .section POINTERS
    POINTER Kernel_adx_ring_mul_\n
    POINTER Kernel_adx_ring_add_\n
    POINTER Kernel_adx_ring_sub_\n
.endm

/* An array of Kernel_ring, to which each RING adds one. */
    .section POINTERS
    .p2align 3
    LABEL Kernel_adx_rings

RING 1, %r9, %r10, %r8
RING 2, %r10, %rdi, %r8, %r9
RING 3, %rdi, %rbx, %r8, %r9, %r10
RING 4, %rbx, %rbp, %r8, %r9, %r10, %rdi
RING 5, %rbp, %r12, %r8, %r9, %r10, %rdi, %rbx
RING 6, %r12, %r13, %r8, %r9, %r10, %rdi, %rbx, %rbp
RING 7, %r13, %r14, %r8, %r9, %r10, %rdi, %rbx, %rbp, %r12
RING 8, %r14, %r15, %r8, %r9, %r10, %rdi, %rbx, %rbp, %r12, %r13

#endif

#ifdef __ELF__
    .section .note.GNU-stack, "", %progbits
#endif
