/* Products of many words, by a balanced tree. */
#ifndef AP_THEORY_PRODUCT_H
#define AP_THEORY_PRODUCT_H

#include "ap/integer.h"
#include "xp/digit.h"

/* Factors that wait to be multiplied, packed as many to a digit as fit. */
typedef struct Product {
    XP_digit open; /* the digit that is being filled */
    AP_T packed;   /* the full ones: a list, not a number */
} Product;

/* Returns an empty product, which lasts until the scope closes. */
static inline Product Product_temp(void) {
    return (Product){1, AP_temp()};
}

void Product_close_digit(Product *product);

/* factor is not 0. */
static inline void Product_add(Product *product, XP_digit factor) {
    if (Digit_high(Digit_mul(product->open, factor)) != 0) {
        Product_close_digit(product);
    }
    product->open *= factor;
}

/* Sets z to the product of the factors, and empties the product. */
AP_T Product_take(AP_T z, Product *product);

#endif
