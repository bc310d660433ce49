/* Mulders' short product. The top k digits of both operands are multiplied in full, which leaves
 * two corners of n - k digits, each a short product again. Those are worked out with a digit to
 * spare, so their errors do not add up. */
#include "xp/mul/high.h"

#include "base/scope.h"
#include "xp/thresholds.h"

static void multiply_in_full(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y) {
    Scope scope = Scope_open();
    XP_digit *product = SCOPE_ARRAY(XP_digit, 2 * n);
    XP_mul(product, n, x, n, y);
    Digits_copy(n, z, product + n);
    Scope_close(scope);
}

/* The kernel leaves out less than a unit, and the digits that are dropped are less than another. */
static void multiply_on_limbs(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y) {
    XP_digit product[2 * KERNEL_COLUMNS_MAX];
    Kernel.mul_from(product, n, n, x, y);
    Digits_copy(n, z, product + n);
}

/* Adds to z[count] the top of x[low] y[low], where x is the low part of one operand and y the top
 * of the other. Under y is a digit more, and x is given a 0 under it. */
static void add_corner(size_t count, XP_digit *z, size_t low, const XP_digit *x, const XP_digit *y,
                       XP_digit times) {
    XP_digit *padded = SCOPE_ARRAY(XP_digit, 2 * (low + 1));
    XP_digit *corner = padded + low + 1;
    padded[0] = 0;
    Digits_copy(low, padded + 1, x);
    High_product(low + 1, corner, padded, y - 1);
    XP_sum(count - low, z + low, z + low, XP_addmul(low, z, corner + 1, times));
}

/* What is left out is a unit for the top part, two for each corner, and less than one for the rest.
 */
static void split(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y) {
    Scope scope = Scope_open();
    size_t low = n * HIGH_CORNER_PERCENT / 100;
    size_t k = n - low;
    XP_digit *product = SCOPE_ARRAY(XP_digit, 2 * k);
    XP_mul(product, k, x + low, k, y + low);
    Digits_copy(n, z, product + k - low);

    add_corner(n, z, low, x, y + k, x == y ? 2 : 1);
    if (x != y) {
        add_corner(n, z, low, y, x + k, 1);
    }
    Scope_close(scope);
}

void High_product(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y) {
    switch (n) {
    case 1:
        High_product_short(1, z, x, y);
        break;
    case 2:
        High_product_short(2, z, x, y);
        break;
    case 3:
        High_product_short(3, z, x, y);
        break;
    case 4:
        High_product_short(4, z, x, y);
        break;
    case 5:
        High_product_short(5, z, x, y);
        break;
    case 6:
        High_product_short(6, z, x, y);
        break;
    case 7:
        High_product_short(7, z, x, y);
        break;
    case HIGH_SHORT:
        High_product_short(HIGH_SHORT, z, x, y);
        break;
    default:
        if (High_pays(n)) {
            (Mul_has_limbs() ? multiply_on_limbs : split)(n, z, x, y);
        } else {
            multiply_in_full(n, z, x, y);
        }
    }
}
