/* The public operations, which choose a method by the kind of the entries. */
#include "ap/matrix/points.h"
#include "ap/matrix/power.h"
#include "ap/matrix/rational.h"
#include "ap/real/form.h"

typedef Matrix_T Operation(Matrix_const_T a, Matrix_const_T b);

static Matrix_T operate(Operation *rational, Operation *inexact, Matrix_const_T a,
                        Matrix_const_T b) {
    Field field = Matrix_field(a, b);
    if (field == FIELD_GAUSSIAN) {
        Matrix_T left = Matrix_unfold(a, false);
        return Matrix_fold(rational(left, Matrix_unfold(b, true)), true);
    }
    return (field == FIELD_RATIONAL ? rational : inexact)(a, b);
}

static Matrix_T invert(Matrix_const_T a) {
    return operate(Rational_solve, Points_solve, a, Matrix_temp_identity(a->rows));
}

Matrix_T Matrix_mul(Matrix_const_T a, Matrix_const_T b) {
    REQUIRE(a && b && a->columns == b->rows);

    Scope scope = Scope_open();
    bool puts_off = Matrix_is_small_product(a->rows, a->columns, b->columns) &&
                    (Points_has_long_entry(a) || Points_has_long_entry(b));
    return Matrix_keep(scope,
                       puts_off ? Points_mul(a, b) : operate(Rational_mul, Points_mul, a, b));
}

void Matrix_det(Real_T *re, Real_T *im, Matrix_const_T a) {
    REQUIRE(re && a && a->rows == a->columns);

    Scope scope = Scope_open();
    Point det = Matrix_field(a, a) == FIELD_RATIONAL
                    ? (Point){Term_rational(Rational_det(a)), Term_rational(&Form_zero)}
                    : Points_det(a);
    Matrix_keep_point(scope, re, im, det);
}

size_t Matrix_rank(Matrix_const_T a) {
    REQUIRE(a);

    Scope scope = Scope_open();
    Field field = Matrix_field(a, a);
    size_t rank = field == FIELD_RATIONAL   ? Rational_rank(a)
                  : field == FIELD_GAUSSIAN ? Rational_rank(Matrix_unfold(a, false)) / 2
                                            : Points_rank(a);
    Scope_close(scope);
    return rank;
}

Real_T Matrix_norm(Matrix_const_T a) {
    REQUIRE(a);

    Scope scope = Scope_open();
    return Term_keep(scope, Points_norm(a));
}

Matrix_T Matrix_solve(Matrix_const_T a, Matrix_const_T b) {
    REQUIRE(a && b && a->rows == a->columns && a->rows == b->rows);

    Scope scope = Scope_open();
    return Matrix_keep(scope, operate(Rational_solve, Points_solve, a, b));
}

Matrix_T Matrix_inverse(Matrix_const_T a) {
    REQUIRE(a && a->rows == a->columns);

    Scope scope = Scope_open();
    return Matrix_keep(scope, invert(a));
}

static Matrix_T power(Matrix_const_T a, AP_const_T n) {
    Field field = Matrix_field(a, a);
    Matrix_T exact = field == FIELD_RATIONAL ? Power_exact(a, n)
                     : field == FIELD_GAUSSIAN
                         ? Matrix_fold(Power_exact(Matrix_unfold(a, false), n), false)
                         : NULL;
    return exact ? exact : Power_inexact(a, n);
}

Matrix_T Matrix_pow(Matrix_const_T a, AP_const_T n) {
    REQUIRE(a && n && a->rows == a->columns);

    Scope scope = Scope_open();
    Matrix_const_T base = n->negative ? invert(a) : a;
    struct AP_T count = AP_view(n, false);
    return Matrix_keep(scope, base ? power(base, &count) : NULL);
}
