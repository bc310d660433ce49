#include "calc/value/linear.h"

#include <stdio.h>

#include "ap/real/facts.h"
#include "calc/core/fault.h"
#include "calc/value/array.h"
#include "calc/value/complex.h"
#include "calc/value/deferred.h"
#include "calc/value/number.h"

enum { FORCED_LOG = 22 }; /* an entry that is put off is worked out, unless it has more bits */

/* Shapes */

static size_t row_length(Value row, size_t index, const char *what) {
    if (row.kind != VALUE_ARRAY) {
        Fault_raise(CALC_MATH, "the rows of %s are ragged: row 0 is an array, but row %zu is %s",
                    what, index, Value_describe(row));
    }
    return row.array->length;
}

Shape Linear_shape(Value value, const char *what) {
    if (value.kind != VALUE_ARRAY) {
        Value_refuse(value, what, "an array");
    }

    const Array *array = value.array;
    bool is_vector = array->length == 0 || array->items[0].kind != VALUE_ARRAY;
    size_t columns = is_vector ? 1 : array->items[0].array->length;
    for (size_t i = 1; i < array->length; i++) {
        if (is_vector && array->items[i].kind == VALUE_ARRAY) {
            Fault_raise(CALC_MATH,
                        "the rows of %s are ragged: row 0 is %s, but row %zu is an array", what,
                        Value_describe(array->items[0]), i);
        }
        if (!is_vector && row_length(array->items[i], i, what) != columns) {
            Fault_raise(CALC_MATH,
                        "the rows of %s are ragged: row 0 has length %zu, but row %zu has %zu",
                        what, columns, i, array->items[i].array->length);
        }
    }
    if (array->length == 0 || columns == 0) {
        Fault_raise(CALC_MATH, "%s is empty", what);
    }
    return (Shape){array->length, columns, is_vector};
}

const char *Shape_describe(Shape shape) {
    enum { SIZE = 64 };
    char *text = SCOPE_ARRAY(char, SIZE);
    if (shape.is_vector) {
        snprintf(text, SIZE, "a vector of %zu", shape.rows);
    } else {
        snprintf(text, SIZE, "a matrix of %zu by %zu", shape.rows, shape.columns);
    }
    return text;
}

/* To and from the library */

static Value require_number(Value item) {
    if (!Value_is_arithmetic(item)) {
        Value_refuse(item, "each entry", "a number");
    }
    return item;
}

static Value part_of(Value x, bool forces) {
    bool is_short = forces && x.kind == VALUE_DEFERRED &&
                    Bound_below(Facts_length(x.inexact->real), FORCED_LOG);
    return is_short ? Value_exact(x) : Value_known(x);
}

static void set_entry(Matrix_T z, size_t row, size_t column, Value item, bool forces) {
    Value_pace(require_number(item));
    if (item.kind <= VALUE_FRACTION) {
        Number_view view;
        Matrix_set_fraction(z, row, column, Number_fraction(&view, item));
        return;
    }

    Scope scope = Scope_open();
    Real_T re = Inexact_real(part_of(Complex_re(item), forces));
    Matrix_set(z, row, column, re, Inexact_real(part_of(Complex_im(item), forces)));
    Scope_close(scope);
}

static Matrix_T convert(Value value, Shape shape, bool forces) {
    Matrix_T z = Matrix_temp(shape.rows, shape.columns);
    for (size_t i = 0; i < shape.rows; i++) {
        const Value *row = value.array->items[i].kind == VALUE_ARRAY
                               ? value.array->items[i].array->items
                               : &value.array->items[i];
        for (size_t j = 0; j < shape.columns; j++) {
            set_entry(z, i, j, row[j], forces);
        }
    }
    return z;
}

Matrix_T Linear_matrix(Value value, Shape shape) {
    return convert(value, shape, true);
}

static void release(void *slot) {
    if (*(Matrix_T *)slot) {
        Matrix_free(slot);
    }
}

Matrix_T *Linear_slot(void) {
    return Scope_object(sizeof(Matrix_T), release);
}

Value Linear_number(const Settings *settings, Point x) {
    return Value_admit(settings, Complex_value(x, NULL));
}

static Value entry_value(const Settings *settings, Matrix_const_T a, size_t index) {
    Scope scope = Scope_open();
    size_t row = index / a->columns;
    size_t column = index % a->columns;
    Fraction_const_T exact = Matrix_fraction(a, row, column);

    Value value;
    if (exact) {
        value =
            Value_admit(settings, Number_from_fraction(Fraction_copy_to(Fraction_temp(), exact)));
    } else {
        Real_T *re = Term_slot();
        Real_T *im = Term_slot();
        Matrix_get(re, im, a, row, column);
        value = Linear_number(settings, (Point){*re, *im});
    }
    Scope_close(scope);
    return value;
}

static void push_entries(Value *slot, const Settings *settings, Matrix_const_T a, size_t first,
                         size_t count) {
    Array_own(slot, count);
    for (size_t i = 0; i < count; i++) {
        Value *item = Array_push(slot);
        *item = entry_value(settings, a, first + i);
        Value_pace(*item);
    }
}

Value Linear_value(const Settings *settings, Matrix_const_T a, bool as_vector) {
    Value *result = Value_temp();
    if (as_vector) {
        push_entries(result, settings, a, 0, Matrix_count(a));
    }
    for (size_t i = 0; !as_vector && i < a->rows; i++) {
        push_entries(Array_push(result), settings, a, i * a->columns, a->columns);
    }
    return Value_take(result);
}

/* Operators */

static Value product(const Settings *settings, Value a, Value b) {
    Shape left = Linear_shape(a, "the left side of @");
    Shape right = Linear_shape(b, "the right side of @");
    if ((left.is_vector ? left.rows : left.columns) != right.rows) {
        Fault_raise(
            CALC_MATH,
            "@ cannot take %s and %s: the rows on the left must be as long as the columns on "
            "the right",
            Shape_describe(left), Shape_describe(right));
    }

    bool forces =
        !Matrix_is_small_product(left.is_vector ? 1 : left.rows, right.rows, right.columns);
    Matrix_T x = convert(a, left, forces);
    if (left.is_vector) {
        x->columns = x->rows;
        x->rows = 1;
    }
    Matrix_T *z = Linear_slot();
    *z = Matrix_mul(x, convert(b, right, forces));
    return left.is_vector && right.is_vector
               ? entry_value(settings, *z, 0)
               : Linear_value(settings, *z, left.is_vector || right.is_vector);
}

static XPCALC_NORETURN void refuse_shapes(Operator op, Value a, Value b) {
    if (a.kind == b.kind) {
        Fault_raise(CALC_MATH, "%s needs arrays of one shape, but these have lengths %zu and %zu%s",
                    Operator_spelling(op), a.array->length, b.array->length,
                    op == OP_ADD ? ": to add an item, write append(a, x)" : "");
    }
    Fault_raise(CALC_MATH, "%s needs arrays of one shape, but one has %s where the other has %s",
                Operator_spelling(op), Value_describe(a), Value_describe(b));
}

static Value item_of(Value operand, size_t index) {
    return operand.kind == VALUE_ARRAY ? operand.array->items[index] : operand;
}

/* To any depth. b is unset for an operator with one operand. */
static Value item_by_item(const Settings *settings, Operator op, Value a, Value b, int depth) {
    if (a.kind != VALUE_ARRAY && b.kind != VALUE_ARRAY) {
        Value_pace(require_number(a));
        return b.kind == VALUE_UNSET ? Value_unary(settings, op, a)
                                     : Value_binary(settings, op, a, require_number(b));
    }
    if (op <= OP_SUBTRACT && (a.kind != b.kind || a.array->length != b.array->length)) {
        refuse_shapes(op, a, b);
    }

    Watch_depth(depth);
    Watch_tick();
    Scope scope = Scope_open();
    size_t length = (a.kind == VALUE_ARRAY ? a : b).array->length;
    Value *slot = Value_temp();
    Array_own(slot, length);
    for (size_t i = 0; i < length; i++) {
        Value *item = Array_push(slot);
        *item = item_by_item(settings, op, item_of(a, i), item_of(b, i), depth + 1);
    }

    Value result = Value_take(slot);
    Scope_close(scope);
    return result;
}

static const char *advice_for(Operator op, Value a, Value b) {
    if (op == OP_MATRIX_PRODUCT) {
        return ": it multiplies two arrays, and * multiplies by a number";
    }
    if (op == OP_MULTIPLY && a.kind == b.kind) {
        return ": for the matrix product, write @";
    }
    if (op == OP_DIVIDE && (a.kind == b.kind || Value_is_arithmetic(a))) {
        return ": for the inverse of a matrix, write inv(a)";
    }
    if (op == OP_POWER && Value_is_number(b)) {
        return ": for the power of a matrix, write matpow(a, n)";
    }
    if (Value_is_arithmetic(a) || Value_is_arithmetic(b)) {
        return ": for each item, write [f(x) for x in a]";
    }
    return op == OP_ADD && (a.kind == VALUE_STRING || b.kind == VALUE_STRING)
               ? ": use str() or parse()"
               : "";
}

Value Linear_binary(const Settings *settings, Operator op, Value a, Value b) {
    bool both = a.kind == VALUE_ARRAY && b.kind == VALUE_ARRAY;
    if (op == OP_MATRIX_PRODUCT && both) {
        Scope scope = Scope_open();
        Value result = product(settings, a, b);
        Scope_close(scope);
        return result;
    }

    bool scales = (op == OP_MULTIPLY && Value_is_arithmetic(a)) ||
                  ((op == OP_MULTIPLY || op == OP_DIVIDE) && Value_is_arithmetic(b));
    if (scales || (op <= OP_SUBTRACT && both)) {
        return item_by_item(settings, op, a, b, 1);
    }

    Fault_raise(CALC_MATH, "%s cannot take %s and %s%s", Operator_spelling(op), Value_describe(a),
                Value_describe(b), advice_for(op, a, b));
}

Value Linear_unary(const Settings *settings, Operator op, Value a) {
    return item_by_item(settings, op, a, UNSET, 1);
}
