/* The kernels that need AVX-512 IFMA. */
#ifndef XP_KERNEL_X86_64_IFMA_H
#define XP_KERNEL_X86_64_IFMA_H

#include "xp/kernel/kernel.h"

/* Kernel_set's limb_mul. */
void Kernel_ifma_mul(const Kernel_limbs *modulus, XP_digit *z, const XP_digit *x,
                     const XP_digit *y);

/* Kernel_set's mul_from, for any two lengths and for squares. They need AVX-512 BW and VBMI too. */
void Kernel_ifma_product(XP_digit *z, size_t from, size_t n, const XP_digit *x, size_t m,
                         const XP_digit *y);
void Kernel_ifma_square(XP_digit *z, size_t from, size_t n, const XP_digit *x);

#endif
