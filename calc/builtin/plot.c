#include "calc/builtin/plot.h"

#include <math.h>

#include "calc/builtin/builtin.h"
#include "calc/builtin/world.h"
#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "calc/exec/formula.h"
#include "calc/print/chart.h"
#include "calc/value/array.h"
#include "calc/value/operators.h"
#include "calc/value/round.h"
#include "calc/value/string.h"
#include "xp/digit.h"

enum { DECIMAL = 10, PLOTTED_DIGITS = 15 };

static double approximate(Value value, const char *what) {
    Rounded rounded = Round_significant(Argument_number(value, what), DECIMAL, PLOTTED_DIGITS);
    double digits = 0;
    for (size_t i = rounded.length; i-- > 0;) {
        digits = digits / DECIMAL + Character_digit_value(rounded.digits[i]);
    }
    return (rounded.negative ? -digits : digits) * pow(DECIMAL, (double)rounded.exponent);
}

/* from + (to - from) * i / last. */
static Value point_at(const Settings *settings, const Value ends[2], size_t i, size_t last) {
    Value *x = Value_temp();
    *x = Value_count(settings, OP_SUBTRACT, ends[1], ends[0]);
    Value_set(x, Value_count(settings, OP_MULTIPLY, *x, Value_word((int64_t)i)));
    Value_set(x, Value_count(settings, OP_DIVIDE, *x, Value_word((int64_t)last)));
    return Value_count(settings, OP_ADD, *x, ends[0]);
}

static void require_room(size_t curves) {
    if (curves == 0 || curves > MOST_CURVES) {
        Fault_raise(CALC_MATH, "there must be from 1 to %d curves, not %zu", MOST_CURVES, curves);
    }
}

/* An expression that is not written as an array may still give one. */
static void take_heights(Chart *chart, const Formula *formula, size_t part, size_t point, Value y) {
    bool is_list = y.kind == VALUE_ARRAY && Formula_text(formula, part).kind == VALUE_UNSET;
    size_t count = is_list ? y.array->length : 1;
    require_room(count);
    for (size_t i = 0; i < count; i++) {
        Chart_heights(chart, part + i)[point] =
            approximate(is_list ? y.array->items[i] : y, "what is plotted");
    }
    chart->curves = Size_max(chart->curves, part + count);
}

/* Returns false where the expression fails, unless this is the last hope of any point at all. */
static bool try_point(Chart *chart, Formula *formula, size_t part, size_t point, Value x,
                      bool must_succeed) {
    Scope scope = Scope_open();
    Value *y = Value_temp();
    volatile bool succeeded = false;
    TRY {
        *y = Formula_at(formula, part, x);
        take_heights(chart, formula, part, point, *y);
        succeeded = true;
    }
    ELSE {
        if (must_succeed || !Fault_is_mistake(Except_frame.exception)) {
            RERAISE;
        }
        Formula_recover(formula);
    }
    END_TRY;
    Scope_close(scope);
    return succeeded;
}

static void trace(const Call *call, Chart *chart, size_t part) {
    Value *x = Value_temp();
    bool any = false;
    for (size_t i = 0; i < chart->count; i++) {
        Value_set(x, point_at(call->settings, call->arguments, i, chart->count - 1));
        any |= try_point(chart, call->formula, part, i, *x, !any && i == chart->count - 1);
    }

    Value text = Formula_text(call->formula, part);
    if (text.kind == VALUE_STRING) {
        chart->names[part] = String_text(text);
    }
}

Value Plot_draw(const Call *call) {
    if (!call->formula) {
        Fault_raise(CALC_MATH,
                    "write it as a statement, with a variable second: plot(x^2, x, 0, 1)");
    }
    if (call->formula->is_nested) {
        Fault_raise(CALC_MATH, "one plot cannot be inside another");
    }

    const Value *ends = call->arguments;
    Chart chart = Chart_prepare(&call->settings->screen);
    chart.from = approximate(ends[0], "from");
    chart.to = approximate(ends[1], "to");
    if (!isfinite(chart.to - chart.from) || Value_compare(ends[0], ends[1]) >= 0) {
        Fault_raise(CALC_MATH, "from must be below to, and both within 1e300 of zero");
    }

    require_room(call->formula->parts);
    Fault_mute();
    for (size_t part = 0; part < call->formula->parts; part++) {
        trace(call, &chart, part);
    }

    Chart_draw(&chart, &call->world->output->draft);
    Output_send_draft(call->world->output);
    return UNSET;
}
