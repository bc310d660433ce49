/* Each row is multiplied by its least common denominator, and the work is done on integers. */
#include "ap/matrix/rational.h"

#include "ap/matrix/integers.h"
#include "base/work.h"

enum {
    LEAST_MODULAR_ROWS = 10,
    /* Remainders take quadratic time in the length of the entries, and products do not. */
    MOST_MODULAR_BITS_PER_ENTRY = 400
};

typedef struct Scaled {
    Integers *integers;
    struct AP_T *scales; /* one for each row */
} Scaled;

/* z = x * scale, which is an integer. It may be a view of x. */
static void scale_entry(AP_T z, Fraction_const_T x, AP_const_T scale) {
    if (AP_is_unit(scale)) {
        *z = AP_view(&x->numerator, x->numerator.negative);
    } else {
        Work_poll();
        AP_mul_to(z, AP_quo_to(z, scale, &x->denominator), &x->numerator);
    }
}

/* The least common denominator of so many entries, a step apart. */
static AP_T common_denominator(AP_T z, Fraction_const_T entries, size_t count, size_t step) {
    AP_copy_to(z, &AP_one);
    for (size_t i = 0; i < count; i++) {
        if (!Fraction_is_integer(&entries[i * step])) {
            Work_poll();
            AP_lcm_to(z, z, &entries[i * step].denominator);
        }
    }
    return z;
}

static Scaled scale_rows(Matrix_const_T a, bool transposed) {
    size_t rows = transposed ? a->columns : a->rows;
    size_t columns = transposed ? a->rows : a->columns;
    size_t step = transposed ? a->columns : 1;
    Scaled z = {Integers_temp(rows, columns), Integers_temp(rows, 1)->entries};
    for (size_t i = 0; i < rows; i++) {
        Fraction_const_T row = transposed ? Matrix_at(a, 0, i) : Matrix_at(a, i, 0);
        AP_const_T scale = common_denominator(&z.scales[i], row, columns, step);
        for (size_t j = 0; j < columns; j++) {
            scale_entry(Integers_at(z.integers, i, j), &row[j * step], scale);
        }
    }
    return z;
}

/* Of so many entries of a row and of a column. Halves keep the denominators alike in size. */
static void dot(Fraction_T z, Fraction_const_T row, Fraction_const_T column, size_t count,
                size_t step) {
    if (count == 1) {
        Fraction_mul_to(z, row, column);
        return;
    }

    Work_poll();
    Scope scope = Scope_open();
    size_t half = count / 2;
    Fraction_T rest = Fraction_temp();
    dot(z, row, column, half, step);
    dot(rest, row + half, column + half * step, count - half, step);
    Fraction_add_to(z, z, rest);
    Scope_close(scope);
}

/* With a vector, each entry of the other factor is used once, and scaling would not pay. */
Matrix_T Rational_mul(Matrix_const_T a, Matrix_const_T b) {
    Matrix_T z = Matrix_temp(a->rows, b->columns);
    if (a->rows == 1 || b->columns == 1) {
        for (size_t i = 0; i < Matrix_count(z); i++) {
            dot(&z->fractions[i], Matrix_at(a, i / z->columns, 0), Matrix_at(b, 0, i % z->columns),
                a->columns, b->columns);
        }
        return z;
    }

    Scope scope = Scope_open();
    Scaled left = scale_rows(a, false);
    Scaled right = scale_rows(b, true);
    Integers *product = Integers_mul_transposed(left.integers, right.integers);
    AP_T scale = AP_temp();
    for (size_t i = 0; i < Matrix_count(z); i++) {
        AP_mul_to(scale, &left.scales[i / z->columns], &right.scales[i % z->columns]);
        if (AP_is_unit(scale)) {
            AP_swap(&z->fractions[i].numerator, &product->entries[i]);
        } else {
            Work_poll();
            Fraction_ratio_to(&z->fractions[i], &product->entries[i], scale);
        }
    }
    Scope_close(scope);
    return z;
}

static bool suits_primes(const Integers *a, size_t longest) {
    size_t n = Size_min(a->rows, a->columns);
    return n >= LEAST_MODULAR_ROWS && longest / n / n <= MOST_MODULAR_BITS_PER_ENTRY;
}

Fraction_T Rational_det(Matrix_const_T a) {
    Scaled scaled = scale_rows(a, false);
    bool modular = suits_primes(scaled.integers, Integers_length(scaled.integers));
    AP_const_T det = (modular ? Modular_det : Bareiss_det)(scaled.integers);

    AP_T scale = &scaled.scales[0];
    for (size_t i = 1; i < a->rows; i++) {
        AP_mul_to(scale, scale, &scaled.scales[i]);
    }
    return Fraction_ratio_to(Fraction_temp(), det, scale);
}

size_t Rational_rank(Matrix_const_T a) {
    const Integers *integers = scale_rows(a, false).integers;
    return (suits_primes(integers, Integers_length(integers)) ? Modular_rank
                                                              : Bareiss_rank)(integers);
}

/* Whatever a numerator shares with the denominator, the product of them all does too. That is
 * usually little, so one long gcd serves for the whole matrix. The denominator is positive. */
static AP_const_T shared_part(const Integers *numerators, AP_const_T denominator) {
    AP_T product = AP_copy_to(AP_temp(), &AP_one);
    for (size_t i = 0; i < numerators->rows * numerators->columns && product->length > 0; i++) {
        if (numerators->entries[i].length > 0) {
            Work_poll();
            AP_mod_to(product, AP_mul_to(product, product, &numerators->entries[i]), denominator);
        }
    }
    return AP_gcd_to(product, product, denominator);
}

/* A row at a time, since over all the entries the small primes would pile up. */
static void divide_row(Fraction_T z, const Integers *row, AP_const_T denominator) {
    Scope scope = Scope_open();
    struct AP_T size = AP_view(denominator, false);
    AP_const_T shared = shared_part(row, &size);
    AP_T common = AP_temp();
    Fraction_T entry = Fraction_temp();
    for (size_t j = 0; j < row->columns; j++) {
        if (row->entries[j].length > 0) {
            Work_poll();
            AP_gcd_to(common, &row->entries[j], shared);
            common->negative = denominator->negative;
            AP_quo_to(&entry->numerator, &row->entries[j], common);
            AP_quo_to(&entry->denominator, denominator, common);
            Fraction_swap(&z[j], entry);
        }
    }
    Scope_close(scope);
}

/* b gets a denominator of its own, which keeps the entries of a short. */
Matrix_T Rational_solve(Matrix_const_T a, Matrix_const_T b) {
    Scaled left = scale_rows(a, false);
    AP_const_T scale = common_denominator(AP_temp(), b->fractions, Matrix_count(b), 1);
    Integers *right = Integers_temp(b->rows, b->columns);
    AP_T row_scale = AP_temp();
    for (size_t i = 0; i < Matrix_count(b); i++) {
        AP_mul_to(row_scale, scale, &left.scales[i / b->columns]);
        scale_entry(&right->entries[i], &b->fractions[i], row_scale);
    }

    size_t longest = Size_max(Integers_length(left.integers), Integers_length(right));
    Solution x = (suits_primes(left.integers, longest) ? Modular_solve
                                                       : Bareiss_solve)(left.integers, right);
    if (!x.numerators) {
        return NULL;
    }

    Matrix_T z = Matrix_temp(b->rows, b->columns);
    AP_const_T denominator = AP_mul_to(AP_temp(), x.denominator, scale);
    size_t width = b->columns == 1 ? b->rows : b->columns;
    for (size_t i = 0; i < Matrix_count(z); i += width) {
        divide_row(&z->fractions[i], &(Integers){1, width, &x.numerators->entries[i]}, denominator);
    }
    return z;
}
