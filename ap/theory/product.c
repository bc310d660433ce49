#include "ap/theory/product.h"

#include "base/work.h"

enum { LEAF_DIGITS = 16 };

void Product_close_digit(Product *product) {
    AP_T list = product->packed;
    if (list->length == list->capacity) {
        AP_reserve(list, 2 * list->length + LEAF_DIGITS);
    }
    list->digits[list->length++] = product->open;
    product->open = 1;
}

/* Sets z[count] to the product of count digits, none of them 0, and returns its length. */
static size_t multiply_all(XP_digit *z, size_t count, const XP_digit *factors) {
    if (count <= LEAF_DIGITS) {
        size_t length = 1;
        z[0] = factors[0];
        for (size_t i = 1; i < count; i++) {
            z[length] = XP_product(length, z, z, factors[i]);
            length += z[length] != 0;
        }
        return length;
    }

    Work_poll();
    Scope scope = Scope_open();
    size_t half = count / 2;
    XP_digit *parts = SCOPE_ARRAY(XP_digit, count);
    size_t low = multiply_all(parts, half, factors);
    size_t high = multiply_all(parts + half, count - half, factors + half);
    XP_mul(z, low, parts, high, parts + half);
    Scope_close(scope);
    return XP_length(low + high, z);
}

AP_T Product_take(AP_T z, Product *product) {
    Product_close_digit(product);
    size_t count = product->packed->length;
    AP_settle(z, multiply_all(AP_prepare(z, count), count, product->packed->digits), false);
    AP_clear(product->packed);
    return z;
}
