/* Making matrices, and getting at their entries. */
#include "ap/matrix/entries.h"

#include "ap/real/form.h"

static void clear_point(Point *x) {
    if (x->re) {
        Real_free(&x->re);
    }
    if (x->im) {
        Real_free(&x->im);
    }
}

static void clear(void *matrix) {
    Matrix_T z = matrix;
    size_t count = Matrix_count(z);
    for (size_t i = 0; i < count; i++) {
        Fraction_clear(&z->fractions[i]);
        if (z->points) {
            clear_point(&z->points[i]);
        }
    }
    Heap_free(z->fractions, count * sizeof *z->fractions);
    Heap_free(z->points, z->points ? count * sizeof *z->points : 0);
}

Matrix_T Matrix_temp(size_t rows, size_t columns) {
    REQUIRE(rows > 0 && columns > 0);

    size_t count = Heap_size(rows, columns);
    size_t nbytes = Heap_size(count, sizeof(struct Fraction_T));
    Heap_require(nbytes);
    Matrix_T z = Scope_object(sizeof *z, clear);
    *z = (struct Matrix_T){rows, columns, Heap_alloc(nbytes), NULL};
    for (size_t i = 0; i < count; i++) {
        z->fractions[i] = (struct Fraction_T){.denominator = AP_one};
    }
    return z;
}

Matrix_T Matrix_temp_identity(size_t n) {
    Matrix_T z = Matrix_temp(n, n);
    for (size_t i = 0; i < n; i++) {
        Matrix_at(z, i, i)->numerator = AP_one;
    }
    return z;
}

Matrix_T Matrix_keep(Scope scope, Matrix_T temporary) {
    Matrix_T z = NULL;
    if (temporary) {
        z = Heap_alloc(sizeof *z);
        *z = (struct Matrix_T){0};
        Matrix_swap(z, temporary);
    }
    Scope_close(scope);
    return z;
}

void Matrix_keep_point(Scope scope, Real_T *re, Real_T *im, Point x) {
    Real_T *first = Term_slot();
    *first = Real_copy(x.re);
    if (im) {
        *im = Real_copy(x.im);
    }
    *re = *first;
    *first = NULL;
    Scope_close(scope);
}

Matrix_T Matrix_new(size_t rows, size_t columns) {
    Scope scope = Scope_open();
    return Matrix_keep(scope, Matrix_temp(rows, columns));
}

Matrix_T Matrix_identity(size_t n) {
    Scope scope = Scope_open();
    return Matrix_keep(scope, Matrix_temp_identity(n));
}

void Matrix_free(Matrix_T *z) {
    REQUIRE(z && *z);

    clear(*z);
    Heap_free(*z, sizeof **z);
    *z = NULL;
}

size_t Matrix_rows(Matrix_const_T a) {
    REQUIRE(a);
    return a->rows;
}

size_t Matrix_columns(Matrix_const_T a) {
    REQUIRE(a);
    return a->columns;
}

static size_t index_of(Matrix_const_T a, size_t row, size_t column) {
    REQUIRE(a && row < a->rows && column < a->columns);
    return row * a->columns + column;
}

static bool has_point(Matrix_const_T a, size_t index) {
    return a->points && a->points[index].re;
}

Point Matrix_point(Matrix_const_T a, size_t index, Real_T zero) {
    if (has_point(a, index)) {
        return a->points[index];
    }
    Fraction_const_T x = &a->fractions[index];
    return (Point){Form_sign(x) == 0 ? zero : Term_rational(x), zero};
}

void Matrix_put(Matrix_T z, size_t index, Point x) {
    if (!z->points) {
        size_t nbytes = Matrix_count(z) * sizeof *z->points;
        z->points = memset(Heap_alloc(nbytes), 0, nbytes);
    }

    Point old = z->points[index];
    Matrix_keep_point(Scope_open(), &z->points[index].re, &z->points[index].im, x);
    clear_point(&old);
}

void Matrix_set(Matrix_T z, size_t row, size_t column, Real_T re, Real_T im) {
    REQUIRE(re);

    if (Real_exact(re) && (!im || Form_is_zero(im))) {
        Matrix_set_fraction(z, row, column, Real_exact(re));
        return;
    }
    size_t index = index_of(z, row, column);
    Scope scope = Scope_open();
    Matrix_put(z, index, (Point){re, im ? im : Term_rational(&Form_zero)});
    Scope_close(scope);
}

void Matrix_set_fraction(Matrix_T z, size_t row, size_t column, Fraction_const_T x) {
    size_t index = index_of(z, row, column);
    REQUIRE(x);

    if (Fraction_is_integer(x) && Fraction_is_integer(&z->fractions[index])) {
        AP_copy_to(&z->fractions[index].numerator, &x->numerator);
    } else {
        Fraction_copy_to(&z->fractions[index], x);
    }
    if (z->points) {
        clear_point(&z->points[index]);
    }
}

Fraction_const_T Matrix_fraction(Matrix_const_T a, size_t row, size_t column) {
    size_t index = index_of(a, row, column);
    if (!has_point(a, index)) {
        return &a->fractions[index];
    }
    return Form_is_zero(a->points[index].im) ? Real_exact(a->points[index].re) : NULL;
}

void Matrix_get(Real_T *re, Real_T *im, Matrix_const_T a, size_t row, size_t column) {
    REQUIRE(re);

    Scope scope = Scope_open();
    Matrix_keep_point(scope, re, im,
                      Matrix_point(a, index_of(a, row, column), Term_rational(&Form_zero)));
}

static Field field_of(Matrix_const_T a) {
    Field field = FIELD_RATIONAL;
    for (size_t i = 0; a->points && i < Matrix_count(a); i++) {
        if (!has_point(a, i)) {
            continue;
        }
        if (!Real_exact(a->points[i].re) || !Real_exact(a->points[i].im)) {
            return FIELD_INEXACT;
        }
        field = FIELD_GAUSSIAN;
    }
    return field;
}

Field Matrix_field(Matrix_const_T a, Matrix_const_T b) {
    Field first = field_of(a);
    Field second = field_of(b);
    return first > second ? first : second;
}

Matrix_T Matrix_unfold(Matrix_const_T a, bool thin) {
    size_t width = thin ? 1 : 2;
    Matrix_T z = Matrix_temp(2 * a->rows, width * a->columns);
    for (size_t i = 0; i < Matrix_count(a); i++) {
        Fraction_const_T re = has_point(a, i) ? Real_exact(a->points[i].re) : &a->fractions[i];
        Fraction_const_T im = has_point(a, i) ? Real_exact(a->points[i].im) : &Form_zero;
        Fraction_T upper = Matrix_at(z, i / a->columns * 2, i % a->columns * width);
        Fraction_T lower = upper + z->columns;

        Fraction_copy_to(upper, re);
        Fraction_copy_to(lower, im);
        if (!thin) {
            Fraction_neg_to(upper + 1, im);
            Fraction_copy_to(lower + 1, re);
        }
    }
    return z;
}

Matrix_T Matrix_fold(Matrix_const_T a, bool thin) {
    if (!a) {
        return NULL;
    }

    size_t width = thin ? 1 : 2;
    Matrix_T z = Matrix_temp(a->rows / 2, a->columns / width);
    for (size_t i = 0; i < z->rows; i++) {
        for (size_t j = 0; j < z->columns; j++) {
            Scope scope = Scope_open();
            Real_T re = Term_rational(Matrix_at(a, 2 * i, width * j));
            Matrix_set(z, i, j, re, Term_rational(Matrix_at(a, 2 * i + 1, width * j)));
            Scope_close(scope);
        }
    }
    return z;
}
