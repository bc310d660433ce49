/* The kernel that needs AVX-512 IFMA. */
#ifndef XP_KERNEL_X86_64_IFMA_H
#define XP_KERNEL_X86_64_IFMA_H

#include "xp/kernel/kernel.h"

/* Kernel_set's limb_mul. */
void Kernel_ifma_mul(const Kernel_limbs *modulus, XP_digit *z, const XP_digit *x,
                     const XP_digit *y);

#endif
