/* The sums and differences of kernel.h, for any x86-64 processor and for those with AVX-512. */
#ifndef XP_KERNEL_X86_64_SUM_H
#define XP_KERNEL_X86_64_SUM_H

#include "xp/kernel/kernel.h"

typedef XP_digit Kernel_sum(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y,
                            XP_digit carry);

Kernel_sum Kernel_x86_add, Kernel_x86_sub;
Kernel_sum Kernel_wide_add, Kernel_wide_sub;

#endif
