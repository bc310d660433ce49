/* The one set of operations, which every notation and every built-in uses. */
#ifndef CALC_VALUE_OPERATORS_H
#define CALC_VALUE_OPERATORS_H

#include "base/except.h"
#include "calc/core/settings.h"
#include "calc/value/value.h"

typedef enum Operator {
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_QUOTIENT, /* rounded down */
    OP_MODULO,
    OP_POWER,
    OP_SHIFT_LEFT, /* the first that takes only integers */
    OP_SHIFT_RIGHT,
    OP_AND,
    OP_XOR,
    OP_OR,
    OP_MATRIX_PRODUCT, /* which takes only arrays */

    OP_LESS, /* the comparisons, in the order that Operator_outcomes needs */
    OP_EQUAL,
    OP_LESS_EQUAL,
    OP_GREATER,
    OP_NOT_EQUAL,
    OP_GREATER_EQUAL,

    OP_PLUS, /* those with one operand */
    OP_NEGATE,
    OP_NOT,
    OP_COMPLEMENT,
    OP_FACTORIAL,
    OP_COUNT
} Operator;

static inline bool Operator_compares(unsigned op) {
    return op >= OP_LESS && op <= OP_GREATER_EQUAL;
}

/* The orders for which a comparison holds, as bits 0, 1 and 2 for less, equal and greater. */
static inline unsigned Operator_outcomes(Operator op) {
    return op - OP_LESS + 1;
}

enum { ALL_OUTCOMES = 7 };

/* Whether an order of -1, 0 or 1 is among the outcomes. */
static inline bool Outcomes_include(unsigned outcomes, int order) {
    return outcomes >> (order + 1) & 1;
}

const char *Operator_spelling(Operator op);

Value Value_binary(const Settings *settings, Operator op, Value a, Value b);
Value Value_unary(const Settings *settings, Operator op, Value a);

/* Value_binary for the arithmetic in an index or another count, which no width limits. */
Value Value_count(const Settings *settings, Operator op, Value a, Value b);

/* -1, 0 or 1, for two numbers or two strings. */
int Value_compare(Value a, Value b);

/* Whether a number is not zero. */
bool Value_truth(Value value);

/* Takes an exact number from outside, such as a literal, and returns what the number system makes
 * of it. It owns the number from the start, also if it raises. */
Value Value_admit(const Settings *settings, Value number);

/* The same for a bit pattern, which may fill a signed width. */
Value Value_admit_pattern(const Settings *settings, Value number);

#endif
