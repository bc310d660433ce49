/* Making, measuring and multiplying matrices of integers. */
#include "ap/matrix/integers.h"

#include "ap/ball/bound.h"
#include "base/work.h"

static void clear(void *matrix) {
    Integers *z = matrix;
    for (size_t i = 0; i < z->rows * z->columns; i++) {
        AP_clear(&z->entries[i]);
    }
}

Integers *Integers_temp(size_t rows, size_t columns) {
    size_t count = Heap_size(rows, columns);
    struct AP_T *entries = SCOPE_ARRAY(struct AP_T, count);
    Integers *z = Scope_object(sizeof *z, clear);
    *z = (Integers){rows, columns, memset(entries, 0, count * sizeof *entries)};
    return z;
}

size_t Integers_length(const Integers *a) {
    size_t longest = 0;
    for (size_t i = 0; i < a->rows * a->columns; i++) {
        longest = Size_max(longest, AP_bit_length(&a->entries[i]));
    }
    return longest;
}

int64_t *Integers_words(const Integers *a) {
    int64_t *words = SCOPE_ARRAY(int64_t, a->rows * a->columns);
    for (size_t i = 0; i < a->rows * a->columns; i++) {
        AP_to_int64(&a->entries[i], &words[i]);
    }
    return words;
}

/* Of the product of the lengths of so many lines. Each counts as more than 1, so the bound holds
 * when some are left out. */
static size_t product_bits(const struct AP_T *entries, size_t lines, size_t line_step, size_t count,
                           size_t step) {
    Bound product = Bound_of(1, 0);
    for (size_t i = 0; i < lines; i++) {
        Bound square = Bound_of(1, 0);
        for (size_t j = 0; j < count; j++) {
            AP_const_T x = &entries[i * line_step + j * step];
            Bound size = Bound_of_digits(x->length, x->digits, 0);
            square = Bound_add(square, Bound_mul(size, size));
        }
        product = Bound_mul(product, square);
    }
    return (size_t)(product.exponent + 1) / 2;
}

size_t Integers_minor_bits(const Integers *a) {
    return Size_min(product_bits(a->entries, a->rows, a->columns, a->columns, 1),
                    product_bits(a->entries, a->columns, 1, a->rows, a->columns));
}

static size_t count_bits(size_t count) {
    return XP_DIGIT_BITS - Digit_leading_zeros(count);
}

/* By Cramer's rule, it is a sum of entries of b times minors of a. */
size_t Integers_solution_bits(const Integers *a, const Integers *b) {
    return Integers_minor_bits(a) + Integers_length(b) + count_bits(a->rows);
}

AP_T Words_store(AP_T z, Signed_wide x) {
    XP_wide size = x < 0 ? -(XP_wide)x : (XP_wide)x;
    XP_digit *digits = AP_prepare(z, 2);
    digits[0] = Digit_low(size);
    digits[1] = Digit_high(size);
    return AP_settle(z, 2, x < 0);
}

static void multiply_words(Integers *z, const Integers *a, const Integers *b) {
    size_t n = a->columns;
    const int64_t *left = Integers_words(a);
    const int64_t *right = Integers_words(b);
    for (size_t i = 0; i < z->rows; i++) {
        Work_poll();
        for (size_t j = 0; j < z->columns; j++) {
            Words_store(Integers_at(z, i, j), Words_dot(n, left + i * n, right + j * n));
        }
    }
}

static void multiply_long(Integers *z, const Integers *a, const Integers *b) {
    AP_T product = AP_temp();
    for (size_t i = 0; i < z->rows * z->columns; i++) {
        Work_poll();
        AP_T sum = &z->entries[i];
        for (size_t k = 0; k < a->columns; k++) {
            AP_mul_to(product, Integers_at(a, i / z->columns, k),
                      Integers_at(b, i % z->columns, k));
            AP_add_to(sum, sum, product);
        }
    }
}

/* The mean length of the entries. */
static double usual_length(const Integers *a) {
    double total = 0;
    for (size_t i = 0; i < a->rows * a->columns; i++) {
        total += (double)AP_bit_length(&a->entries[i]);
    }
    return total / (double)(a->rows * a->columns);
}

Integers *Integers_mul_transposed(const Integers *a, const Integers *b) {
    AP_require_bits((usual_length(a) + usual_length(b)) * (double)a->rows * (double)b->rows);
    Integers *z = Integers_temp(a->rows, b->rows);

    size_t left = Integers_length(a);
    size_t right = Integers_length(b);
    bool fits = Size_max(left, right) < XP_DIGIT_BITS &&
                left + right + count_bits(a->columns) < 2 * (size_t)XP_DIGIT_BITS;
    (fits ? multiply_words : multiply_long)(z, a, b);
    return z;
}
