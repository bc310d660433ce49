/* Gauss's elimination, and products, on reals. Each step makes a term that shares its operands, so
 * the graph has about n^3 terms, and a question works it out once in balls at each precision. The
 * only decision is that a pivot is not 0. */
#include "ap/matrix/points.h"

#include "ap/real/deferred.h"
#include "ap/real/facts.h"
#include "ap/real/form.h"
#include "base/work.h"

enum {
    PUT_OFF_SHARE = 16, /* a rational may be this much longer than a lone fraction, and be made */
    MOST_EXPANDED = 4,  /* rows of a determinant that is expanded by minors */
    MOST_FREE_EXPANDED = 12 /* the same with a variable in it, where no pivot can be chosen */
};

void Points_require(double steps) {
    enum { STEP_BITS = 2 * 8 * sizeof(struct Real_T) };
    AP_require_bits(steps * STEP_BITS);
}

/* Arithmetic */

static bool is_long(Real_T x) {
    size_t longest = Context_current.longest_fraction * PUT_OFF_SHARE;
    return Term_is_put_off(x) || (longest > 0 && x->leaf_bits > longest);
}

static bool is_overlong(Fraction_const_T x) {
    if (!x) {
        return false;
    }
    size_t longest =
        Fraction_is_integer(x) ? Context_current.longest_integer : Context_current.longest_fraction;
    return longest > 0 && Facts_length_of(x) > longest * PUT_OFF_SHARE;
}

bool Points_has_long_entry(Matrix_const_T a) {
    bool found = false;
    for (size_t i = 0; i < Matrix_count(a) && !found; i++) {
        Point x = a->points ? a->points[i] : (Point){0};
        found = x.re ? is_overlong(Real_exact(x.re)) || is_overlong(Real_exact(x.im))
                     : is_overlong(&a->fractions[i]);
    }
    return found;
}

/* In a calculator, long rationals are put off. A divisor is not 0. */
static Real_T combine(Term_kind kind, Real_T x, Real_T y) {
    if (Form_is_zero(y)) {
        return kind == TERM_MUL ? y : x;
    }
    if (Form_is_zero(x) && kind != TERM_SUB) {
        return kind == TERM_ADD ? y : x;
    }
    if (x->rational && y->rational && (is_long(x) || is_long(y))) {
        return Deferred_binary(kind, x, y);
    }

    static Real_T (*const operations[])(Real_T, Real_T) = {[TERM_ADD] = Algebra_add,
                                                           [TERM_SUB] = Algebra_sub,
                                                           [TERM_MUL] = Algebra_mul,
                                                           [TERM_DIV] = Algebra_div};
    return operations[kind](x, y);
}

static Point add(Term_kind kind, Point x, Point y) {
    return (Point){combine(kind, x.re, y.re), combine(kind, x.im, y.im)};
}

/* ab + cd or ab - cd. */
static Real_T cross(Real_T a, Real_T b, Term_kind kind, Real_T c, Real_T d) {
    return combine(kind, combine(TERM_MUL, a, b), combine(TERM_MUL, c, d));
}

static Point multiply(Point x, Point y) {
    return (Point){cross(x.re, y.re, TERM_SUB, x.im, y.im),
                   cross(x.re, y.im, TERM_ADD, x.im, y.re)};
}

static Point conjugate(Point x) {
    return (Point){x.re, Algebra_neg(x.im)};
}

static Point divide(Point x, Point y) {
    Real_T divisor = y.re;
    if (!Form_is_zero(y.im)) {
        x = multiply(x, conjugate(y));
        divisor = cross(y.re, y.re, TERM_ADD, y.im, y.im);
    }

    Point z = {combine(TERM_DIV, x.re, divisor), combine(TERM_DIV, x.im, divisor)};
    if (!z.re || !z.im) {
        RAISE(Real_Unknown);
    }
    return z;
}

static bool is_zero(Point x) {
    return Form_is_zero(x.re) && Form_is_zero(x.im);
}

static Point integer(int n) {
    return (Point){Algebra_ratio(n, 1), Algebra_ratio(0, 1)};
}

/* The entries of a, with those of b, which may be null, on their right; all of them as points. */
static Matrix_T side_by_side(Matrix_const_T a, Matrix_const_T b) {
    Matrix_T z = Matrix_temp(a->rows, a->columns + (b ? b->columns : 0));
    Real_T zero = Term_rational(&Form_zero);
    for (size_t i = 0; i < Matrix_count(z); i++) {
        size_t row = i / z->columns;
        size_t column = i % z->columns;
        Scope scope = Scope_open();
        Matrix_put(z, i,
                   b && column >= a->columns
                       ? Matrix_point(b, row * b->columns + column - a->columns, zero)
                       : Matrix_point(a, row * a->columns + column, zero));
        Scope_close(scope);
    }
    return z;
}

static Point *at(Matrix_const_T z, size_t row, size_t column) {
    return &z->points[row * z->columns + column];
}

/* Products */

/* Of so many entries of a row and of a column. Halves keep the graph shallow. */
static Point dot(const Point *row, const Point *column, size_t count, size_t step) {
    if (count == 1) {
        return multiply(*row, *column);
    }

    Work_poll();
    size_t half = count / 2;
    Point first = dot(row, column, half, step);
    return add(TERM_ADD, first, dot(row + half, column + half * step, count - half, step));
}

double Points_density(Matrix_const_T a) {
    size_t count = 0;
    for (size_t i = 0; i < Matrix_count(a); i++) {
        Fraction_const_T x = Matrix_fraction(a, i / a->columns, i % a->columns);
        count += !x || Form_sign(x) != 0;
    }
    return (double)count / (double)Matrix_count(a);
}

Matrix_T Points_mul(Matrix_const_T a, Matrix_const_T b) {
    Matrix_T z = Matrix_temp(a->rows, b->columns);
    a = side_by_side(a, NULL);
    b = side_by_side(b, NULL);
    Points_require((double)Matrix_count(z) * (double)a->columns * Points_density(a) *
                   Points_density(b));

    for (size_t i = 0; i < z->rows; i++) {
        for (size_t j = 0; j < z->columns; j++) {
            Scope scope = Scope_open();
            Point x = dot(at(a, i, 0), at(b, 0, j), a->columns, b->columns);
            Matrix_set(z, i, j, x.re, x.im);
            Scope_close(scope);
        }
    }
    return z;
}

static Real_T sum_of_squares(Matrix_const_T a, size_t first, size_t count) {
    if (count == 1) {
        Point x = Matrix_point(a, first, Term_rational(&Form_zero));
        return cross(x.re, x.re, TERM_ADD, x.im, x.im);
    }

    Work_poll();
    Real_T *sum = Term_slot();
    Scope scope = Scope_open();
    Real_T half = sum_of_squares(a, first, count / 2);
    Real_T rest = sum_of_squares(a, first + count / 2, count - count / 2);
    return *sum = Term_keep(scope, combine(TERM_ADD, half, rest));
}

Real_T Points_norm(Matrix_const_T a) {
    Real_T *norm = Term_slot();
    return *norm = Real_sqrt(sum_of_squares(a, 0, Matrix_count(a)));
}

/* Elimination */

static Bound least_size(Point x) {
    struct Ball_T re = Term_rough(x.re);
    struct Ball_T im = Term_rough(x.im);
    return Bound_less(Ball_least(&re), Ball_least(&im)) ? Ball_least(&im) : Ball_least(&re);
}

/* The row of an entry that is not 0, from this row down, or else the count of rows. The largest
 * loses the fewest bits. An entry that is passed over stays as it is, so a doubt about it matters
 * only if there is no pivot. */
static size_t find_pivot(Matrix_const_T z, size_t row, size_t column) {
    size_t best = row;
    for (size_t i = row + 1; i < z->rows; i++) {
        if (Bound_less(least_size(*at(z, best, column)), least_size(*at(z, i, column)))) {
            best = i;
        }
    }
    if (!Bound_is_zero(least_size(*at(z, best, column)))) {
        return best;
    }

    unsigned long doubts = Context_current.doubts;
    for (size_t i = row; i < z->rows; i++) {
        if (Real_sign(at(z, i, column)->re) != 0 || Real_sign(at(z, i, column)->im) != 0) {
            Context_current.doubts = doubts;
            return i;
        }
    }
    return z->rows;
}

/* Takes a multiple of the source from a row, in the columns from `first` on. */
static void subtract_row(Matrix_T z, size_t row, Point multiple, size_t source, size_t first) {
    Work_poll();
    for (size_t j = first; j < z->columns && !is_zero(multiple); j++) {
        Scope scope = Scope_open();
        Point x = add(TERM_SUB, *at(z, row, j), multiply(multiple, *at(z, source, j)));
        Matrix_put(z, row * z->columns + j, x);
        Scope_close(scope);
    }
}

typedef struct Echelon {
    size_t rank;
    bool odd; /* the count of exchanges */
} Echelon;

/* Clears the first so many columns below their pivots, though it leaves those entries as they were.
 * Unless the rank is wanted, it stops at a column that has no pivot. */
static Echelon eliminate(Matrix_T z, size_t columns, bool wants_rank) {
    double order = (double)Size_min(z->rows, columns);
    Points_require((double)Matrix_count(z) * order * Points_density(z) / 3);

    Echelon done = {0};
    for (size_t column = 0; column < columns && done.rank < z->rows; column++) {
        size_t row = done.rank;
        size_t found = find_pivot(z, row, column);
        if (found == z->rows && wants_rank) {
            continue;
        }
        if (found == z->rows) {
            break;
        }

        for (size_t j = column; j < z->columns; j++) {
            Point x = *at(z, row, j);
            *at(z, row, j) = *at(z, found, j);
            *at(z, found, j) = x;
        }
        for (size_t i = row + 1; i < z->rows; i++) {
            Scope scope = Scope_open();
            subtract_row(z, i, divide(*at(z, i, column), *at(z, row, column)), row, column + 1);
            Scope_close(scope);
        }
        done = (Echelon){row + 1, done.odd != (found != row)};
    }
    return done;
}

/* The pivots prove a full rank, whatever the columns that were passed over hold. */
size_t Points_rank(Matrix_const_T a) {
    unsigned long doubts = Context_current.doubts;
    size_t rank = eliminate(side_by_side(a, NULL), a->columns, true).rank;
    if (rank == Size_min(a->rows, a->columns)) {
        Context_current.doubts = doubts;
    }
    return rank;
}

Matrix_T Points_solve(Matrix_const_T a, Matrix_const_T b) {
    size_t n = a->rows;
    Matrix_T z = side_by_side(a, b);
    if (eliminate(z, n, false).rank < n) {
        return NULL;
    }

    Points_require((double)Matrix_count(b) * (double)n * Points_density(z) / 2);
    Matrix_T x = Matrix_temp(n, b->columns);
    for (size_t row = n; row-- > 0;) {
        for (size_t j = n; j < z->columns; j++) {
            Scope scope = Scope_open();
            Point entry = divide(*at(z, row, j), *at(z, row, row));
            Matrix_put(z, row * z->columns + j, entry);
            Matrix_set(x, row, j - n, entry.re, entry.im);
            Scope_close(scope);
        }
        for (size_t i = 0; i < row; i++) {
            subtract_row(z, i, *at(z, i, row), row, n);
        }
    }
    return x;
}

/* Determinants */

/* Each set of k columns has a minor in the first k rows, which is expanded along the last of those.
 * That needs neither a division nor a decision. */
static Point expand(Matrix_const_T z) {
    size_t sets = (size_t)1 << z->rows;
    Point *minors = SCOPE_ARRAY(Point, sets);
    minors[0] = integer(1);
    for (size_t set = 1; set < sets; set++) {
        Work_poll();
        size_t row = (size_t)__builtin_popcountll(set) - 1;
        Term_kind sign = TERM_ADD;
        minors[set] = integer(0);
        for (size_t j = z->rows; j-- > 0;) {
            if (set >> j & 1) {
                Point term = multiply(*at(z, row, j), minors[set ^ (size_t)1 << j]);
                minors[set] = add(sign, minors[set], term);
                sign = sign == TERM_ADD ? TERM_SUB : TERM_ADD;
            }
        }
    }
    return minors[sets - 1];
}

static bool has_variable(Matrix_const_T z) {
    bool found = false;
    for (size_t i = 0; i < Matrix_count(z); i++) {
        found |= z->points[i].re->free || z->points[i].im->free;
    }
    return found;
}

Point Points_det(Matrix_const_T a) {
    size_t n = a->rows;
    Matrix_T z = side_by_side(a, NULL);
    if (n <= (has_variable(z) ? MOST_FREE_EXPANDED : MOST_EXPANDED)) {
        return expand(z);
    }

    /* The last pivot divides nothing, so it may be 0. */
    Echelon done = eliminate(z, n - 1, false);
    if (done.rank < n - 1) {
        return integer(0);
    }
    Point det = integer(done.odd ? -1 : 1);
    for (size_t i = 0; i < n; i++) {
        det = multiply(det, *at(z, i, i));
    }
    return det;
}
