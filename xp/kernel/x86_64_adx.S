/* The x86-64 kernels. kernel.h gives their contracts.
 *
 * mulx leaves the flags alone, and adox and adcx each use only one, so a row of products keeps two
 * carry chains going: OF joins each high half to the next low half, and CF adds the result to z. */
#include "xp/kernel/kernel.h"

#ifdef KERNEL_X86_64

#include "xp/kernel/x86_64_frame.inc"

/* Sums and differences: n in rdi, z in rsi, x in rdx, y in rcx, the carry in r8.
 * lea, dec and jrcxz keep CF. */

.macro CARRY_BLOCK operation, count
    .set offset, 0
    .rept \count
    mov offset(%rdx), %r8
    \operation offset(%r9), %r8
    mov %r8, offset(%rsi)
    .set offset, offset + 8
    .endr
    lea offset(%rdx), %rdx
    lea offset(%r9), %r9
    lea offset(%rsi), %rsi
.endm

.macro CARRY_LOOP name, operation
FUNCTION \name
    mov %rcx, %r9
    mov %edi, %ecx
    and $3, %ecx
    shr $2, %rdi
    xor %eax, %eax
    neg %r8
    jrcxz 2f
1:  CARRY_BLOCK \operation, 1
    dec %ecx
    jnz 1b
2:  mov %rdi, %rcx
    jrcxz 4f
    .p2align 4
3:  CARRY_BLOCK \operation, 4
    dec %rcx
    jnz 3b
4:  setc %al
    ret
END \name
.endm

CARRY_LOOP Kernel_x86_add, adc
CARRY_LOOP Kernel_x86_sub, sbb

/* One digit of a row: x is at rcx, z at rsi, and the multiplier in rdx. The high half of the last
 * product is in `before`, and this one's goes to `after`. */

.macro PRODUCT_STEP before, after
    mulx offset(%rcx), %r8, \after
    adc \before, %r8
    mov %r8, offset(%rsi)
.endm

.macro ADDMUL_STEP before, after
    mulx offset(%rcx), %r8, \after
    adox \before, %r8
    adcx offset(%rsi), %r8
    mov %r8, offset(%rsi)
.endm

/* z - t is z + ~t + 1, so here CF starts as 1 and means "no borrow". */
.macro SUBMUL_STEP before, after
    mulx offset(%rcx), %r8, \after
    adox \before, %r8
    not %r8
    adcx offset(%rsi), %r8
    mov %r8, offset(%rsi)
.endm

/* Each of these ends a run of steps by moving the flags into the carry digit, rax. r8 is free. */

.macro PRODUCT_END
    adc $(0), %rax
.endm

.macro ADDMUL_END
    mov $(0), %r8d
    adox %r8, %rax
    adcx %r8, %rax
.endm

.macro SUBMUL_END
    mov $(0), %r8d
    adox %r8, %rax
    sbb $-1, %rax
.endm

/* A run of 1 or an even count of steps, with the carry digit in rax before and after. */
.macro ROW_BLOCK kind, count
    xor %r8d, %r8d
    .ifc \kind, SUBMUL
    stc
    .endif
    .set offset, 0
    .if \count == 1
    \kind\()_STEP %rax, %r9
    mov %r9, %rax
    .set offset, 8
    .endif
    .rept \count / 2
    \kind\()_STEP %rax, %r9
    .set offset, offset + 8
    \kind\()_STEP %r9, %rax
    .set offset, offset + 8
    .endr
    \kind\()_END
    add $offset, %rcx
    add $offset, %rsi
.endm

.macro ROW_BLOCK_IF kind, count
    test $\count, %dil
    jz 1f
    ROW_BLOCK \kind, \count
1:
.endm

/* A row of any length: n in rdi, z in rsi, x in rdx, y in rcx. */
.macro ROW_LOOP name, kind
FUNCTION \name
    xchg %rdx, %rcx
    xor %eax, %eax
    ROW_BLOCK_IF \kind, 1
    ROW_BLOCK_IF \kind, 2
    ROW_BLOCK_IF \kind, 4
    ROW_BLOCK_IF \kind, 8
    shr $4, %rdi
    jz 3f
2:  ROW_BLOCK \kind, 16
    dec %rdi
    jnz 2b
3:  ret
END \name
.endm

ROW_LOOP Kernel_adx_product, PRODUCT
ROW_LOOP Kernel_adx_addmul, ADDMUL
ROW_LOOP Kernel_adx_submul, SUBMUL

/* The square unrolls its longest row in full, and jumps into it so that the wanted
 * number of steps is left. rcx and rsi point BIAS bytes before the ends of x and z, which gives the
 * last 32 steps one-byte displacements. The row stores its carry digit at the end of z. */

.set BIAS, 120

.macro ENTRY table
1:  .pushsection CONSTANTS
    .long 1b - \table
    .popsection
.endm

.macro FULL_ROW kind, table
    .pushsection CONSTANTS
    .p2align 2
\table:
    .popsection
    .set offset, BIAS - 8 * KERNEL_ROW_MAX
    .rept KERNEL_ROW_MAX / 2
    ENTRY \table
    \kind\()_STEP %rax, %r9
    .set offset, offset + 8
    ENTRY \table
    \kind\()_STEP %r9, %rax
    .set offset, offset + 8
    .endr
    ENTRY \table
    \kind\()_END
    mov %rax, BIAS(%rsi)
.endm

/* Sets r11 to the entry that leaves as many steps as the negative of `steps`. */
.macro FIND_ENTRY table, steps
    lea \table(%rip), %rax
    movslq 4 * KERNEL_ROW_MAX(%rax, \steps, 4), %r11
    add %rax, %r11
.endm

.macro ENTER_ROW
    xor %eax, %eax
    xor %r9d, %r9d
    notrack jmp *%r11
.endm

/* z in rdi, n in rsi, x in rdx. First come the products of different digits, in rows that shorten
 * to nothing; r10 is minus a row's length. Then CF doubles them as OF adds the squares. */
FUNCTION Kernel_adx_square
    SAVE %rbx
    mov %rsi, %rbx
    neg %rbx
    lea -BIAS(%rdx, %rsi, 8), %rcx
    lea -BIAS(%rdi, %rsi, 8), %rsi
    movq $0, (%rdi)
    lea 1(%rbx), %r10
    mov (%rdx), %rdx
    FIND_ENTRY .Lsquare_first, %r10
    ENTER_ROW
    FULL_ROW PRODUCT, .Lsquare_first
    jmp 2f

    FULL_ROW ADDMUL, .Lsquare_next
2:  add $8, %rsi
    inc %r10
    jz 3f
    mov BIAS - 8(%rcx, %r10, 8), %rdx
    FIND_ENTRY .Lsquare_next, %r10
    ENTER_ROW

3:  movq $0, BIAS(%rsi)
    lea BIAS(%rcx), %rsi
    mov %rbx, %rcx
    xor %eax, %eax
4:  mov (%rsi, %rcx, 8), %rdx
    mulx %rdx, %r8, %r9
    mov (%rdi), %r10
    mov 8(%rdi), %r11
    adcx %r10, %r10
    adcx %r11, %r11
    adox %r8, %r10
    adox %r9, %r11
    mov %r10, (%rdi)
    mov %r11, 8(%rdi)
    lea 16(%rdi), %rdi
    lea 1(%rcx), %rcx
    jrcxz 5f
    jmp 4b
5:  RESTORE %rbx
    ret
END Kernel_adx_square

#endif

#ifdef __ELF__
    .section .note.GNU-stack, "", %progbits
#endif
