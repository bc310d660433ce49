/* Vectors and matrices. */
#include "calc/builtin/builtin.h"
#include "calc/core/fault.h"
#include "calc/value/array.h"
#include "calc/value/inexact.h"
#include "calc/value/linear.h"
#include "calc/value/number.h"

enum { SPACE = 3 }; /* the length of a vector that has a cross product */

static Shape matrix_shape(Value a) {
    Shape shape = Linear_shape(a, "a");
    if (shape.is_vector) {
        Fault_raise(CALC_MATH, "a must be a matrix, not %s: a matrix of one row is [[1, 2]]",
                    Shape_describe(shape));
    }
    return shape;
}

static Matrix_T square_matrix(Value a) {
    Shape shape = Linear_shape(a, "a");
    if (shape.is_vector || shape.rows != shape.columns) {
        Fault_raise(CALC_MATH, "a must be a square matrix, not %s", Shape_describe(shape));
    }
    return Linear_matrix(a, shape);
}

static size_t vector_length(Value v, const char *what) {
    Shape shape = Linear_shape(v, what);
    if (!shape.is_vector) {
        Fault_raise(CALC_MATH, "%s must be a vector, not %s", what, Shape_describe(shape));
    }
    return shape.rows;
}

static Value unless_singular(const Call *call, Matrix_const_T result, bool as_vector) {
    if (!result) {
        Inexact_refuse("the matrix is singular");
    }
    return Linear_value(call->settings, result, as_vector);
}

static Value determinant(const Call *call) {
    Real_T *re = Term_slot();
    Real_T *im = Term_slot();
    Matrix_det(re, im, square_matrix(call->arguments[0]));
    return Linear_number(call->settings, (Point){*re, *im});
}

static Value inverse(const Call *call) {
    Matrix_T *z = Linear_slot();
    *z = Matrix_inverse(square_matrix(call->arguments[0]));
    return unless_singular(call, *z, false);
}

static Value solve(const Call *call) {
    Matrix_const_T a = square_matrix(call->arguments[0]);
    Shape shape = Linear_shape(call->arguments[1], "b");
    if (shape.rows != a->rows) {
        Fault_raise(CALC_MATH, "b must have as many rows as a, which has %zu, but it is %s",
                    a->rows, Shape_describe(shape));
    }

    Matrix_T *x = Linear_slot();
    *x = Matrix_solve(a, Linear_matrix(call->arguments[1], shape));
    return unless_singular(call, *x, shape.is_vector);
}

static Value rank(const Call *call) {
    Value a = call->arguments[0];
    return Value_word((int64_t)Matrix_rank(Linear_matrix(a, matrix_shape(a))));
}

/* The items may be of any kind, so it also turns a table of text. */
static Value transpose(const Call *call) {
    Shape shape = matrix_shape(call->arguments[0]);
    Heap_require(Heap_size(Heap_size(shape.rows, shape.columns), sizeof(Value)));

    const Value *rows = call->arguments[0].array->items;
    Value *result = Value_temp();
    for (size_t j = 0; j < shape.columns; j++) {
        Array *column = Array_own(Array_push(result), shape.rows);
        for (; column->length < shape.rows; column->length++) {
            column->items[column->length] = Value_retain(rows[column->length].array->items[j]);
            Watch_tick();
        }
    }
    return Value_take(result);
}

static Value identity(const Call *call) {
    size_t n = (size_t)Argument_word(call->arguments[0], "n", 1, INT32_MAX);
    Heap_require(Heap_size(n * n, sizeof(Value)));

    Value *result = Value_temp();
    for (size_t i = 0; i < n; i++) {
        Work_poll();
        Array *row = Array_own(Array_push(result), n);
        for (; row->length < n; row->length++) {
            row->items[row->length] = Value_word(row->length == i);
        }
    }
    return Value_take(result);
}

/* Each product wraps, so the exponent may be vast. */
static Value power_in_width(const Settings *settings, Value base, AP_const_T n) {
    struct AP_T count = AP_view(n, false);
    Value *power = Value_temp();
    *power = Value_retain(base);
    for (size_t i = AP_bit_length(&count); i-- > 1;) {
        Value_set(power, Value_binary(settings, OP_MATRIX_PRODUCT, *power, *power));
        if (AP_bit(&count, i - 1)) {
            Value_set(power, Value_binary(settings, OP_MATRIX_PRODUCT, *power, base));
        }
    }
    return Value_take(power);
}

static Value power(const Call *call) {
    Matrix_const_T a = square_matrix(call->arguments[0]);
    AP_word room;
    AP_const_T n = Number_integer(&room, Argument_integer(call->arguments[1], "n"));
    bool wraps = call->settings->width.bits > 0 && n->length > 0;

    AP_word sign;
    Matrix_T *z = Linear_slot();
    *z = Matrix_pow(a, wraps ? AP_view_int(&sign, AP_sign(n)) : n);
    Value *result = Value_temp();
    *result = unless_singular(call, *z, false);
    return wraps ? power_in_width(call->settings, *result, n) : Value_take(result);
}

static Value dot(const Call *call) {
    size_t first = vector_length(call->arguments[0], "u");
    size_t second = vector_length(call->arguments[1], "v");
    if (first != second) {
        Fault_raise(CALC_MATH, "the vectors must have one length, not %zu and %zu", first, second);
    }
    return Value_binary(call->settings, OP_MATRIX_PRODUCT, call->arguments[0], call->arguments[1]);
}

/* It is the product of v and a skew matrix that is made from u. */
static Value cross(const Call *call) {
    size_t first = vector_length(call->arguments[0], "u");
    size_t second = vector_length(call->arguments[1], "v");
    if (first != SPACE || second != SPACE) {
        Fault_raise(CALC_MATH, "both vectors must have length 3, not %zu and %zu", first, second);
    }

    Value u = call->arguments[0];
    Value *minus = Value_temp();
    *minus = Linear_unary(&(Settings){0}, OP_NEGATE, u);
    Value *skew = Value_temp();
    for (size_t i = 0; i < SPACE; i++) {
        size_t next = (i + 1) % SPACE;
        size_t last = (i + 2) % SPACE;
        Value entries[SPACE];
        entries[i] = Value_word(0);
        entries[next] = minus->array->items[last];
        entries[last] = u.array->items[next];

        Value *row = Array_push(skew);
        *row = Array_new(SPACE, entries);
    }
    return Value_binary(call->settings, OP_MATRIX_PRODUCT, *skew, call->arguments[1]);
}

static Value norm(const Call *call) {
    Value v = call->arguments[0];
    Real_T *length = Term_slot();
    *length = Matrix_norm(Linear_matrix(v, Linear_shape(v, "v")));
    return Value_admit(call->settings, Inexact_value(*length));
}

static const Builtin rows[] = {
    {determinant,
     {EXACTLY(1)},
     {"det", "(a)", "The determinant of a square matrix.", "det([[1, 2], [3, 4]])", "-2"}},
    {inverse,
     {EXACTLY(1)},
     {"inv", "(a)", "The inverse of a square matrix.", "inv([[2, 1], [1, 1]])",
      "[[1, -1], [-1, 2]]"}},
    {solve,
     {EXACTLY(2)},
     {"linsolve", "(a, b)", "The x for which a @ x is b. b is a vector or a matrix.",
      "linsolve([[1, 1], [1, -1]], [5, 1])", "[3, 2]"}},
    {rank,
     {EXACTLY(1)},
     {"rank", "(a)", "How many rows of a matrix are independent.", "rank([[1, 2], [2, 4]])", "1"}},
    {transpose,
     {EXACTLY(1)},
     {"transpose", "(a)", "The matrix whose rows are the columns of a.", "transpose([[1, 2]])",
      "[[1], [2]]"}},
    {identity,
     {EXACTLY(1), .counts = FIRST},
     {"identity", "(n)", "The identity matrix with n rows.", "identity(2)", "[[1, 0], [0, 1]]"}},
    {power,
     {EXACTLY(2), .counts = SECOND},
     {"matpow", "(a, n)", "A square matrix to the power of an integer, which may be negative.",
      "matpow([[1, 1], [1, 0]], 3)", "[[3, 2], [2, 1]]"}},
    {dot,
     {EXACTLY(2)},
     {"dot", "(u, v)", "The sum of the products of the items of two vectors.",
      "dot([1, 2], [3, 4])", "11"}},
    {cross,
     {EXACTLY(2)},
     {"cross", "(u, v)", "The cross product of two vectors of length 3.",
      "cross([1, 0, 0], [0, 1, 0])", "[0, 0, 1]"}},
    {norm,
     {EXACTLY(1)},
     {"norm", "(v)", "The square root of the sum of abs(x)^2 over a vector or a matrix.",
      "norm([3, 4])", "5"}},
};

const Builtin_group Builtins_matrices = BUILTIN_GROUP("Matrices", rows);
