#include "calc/print/conversion.h"

#include "calc/core/fault.h"
#include "calc/core/sizes.h"
#include "calc/print/format.h"
#include "calc/value/complex.h"
#include "calc/value/deferred.h"
#include "calc/value/system.h"

enum { DECIMAL = 10, HALF_TURN = 180 };

typedef struct Form {
    const char *name;
    int base;
    Notation notation;
    bool fraction;
} Form;

static const Form forms[] = {
    {"hex", .base = 16},
    {"hexadecimal", .base = 16},
    {"oct", .base = 8},
    {"octal", .base = 8},
    {"bin", .base = 2},
    {"binary", .base = 2},
    {"dec", .base = DECIMAL},
    {"decimal", .base = DECIMAL},
    {"sci", DECIMAL, .notation = NOTATION_SCIENTIFIC},
    {"eng", DECIMAL, .notation = NOTATION_ENGINEERING},
    {"fraction", DECIMAL, .fraction = true},
};

const char Conversion_names[] =
    "hex, oct, bin, dec, sci, eng, fraction, deg, or a size such as GiB";

static const Form *form_named(const char *name) {
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        if (strcmp(name, forms[i].name) == 0) {
            return &forms[i];
        }
    }
    return NULL;
}

bool Conversion_exists(const char *name) {
    return form_named(name) || Size_named(name) || strcmp(name, "deg") == 0;
}

static void add_in_form(const Settings *settings, Buffer *buffer, Value number, const Form *form) {
    bool is_exact = form->base != DECIMAL || form->fraction;
    number = is_exact ? Value_exact(Complex_settle(number)) : number;
    if (form->base != DECIMAL) {
        if (!Value_is_integer(number)) {
            Fault_raise(CALC_MATH, "'to %s' takes an integer: for other numbers set obase = %d",
                        form->name, form->base);
        }
        Format_prefixed(settings, buffer, number, form->base);
        return;
    }
    if (form->fraction && (Value_exact(Complex_re(number)).kind == VALUE_REAL ||
                           Value_exact(Complex_im(number)).kind == VALUE_REAL)) {
        Fault_raise(CALC_MATH, "a real number has no exact fraction: round it first");
    }

    Style style = settings->style;
    style.base = DECIMAL;
    style.notation = form->notation;
    style.fraction = form->fraction;
    style.scale = form->fraction ? NO_SCALE : style.scale;
    Format_number(buffer, number, &style);
}

static Value one_degree(const Settings *settings) {
    Real_T *pi = Term_slot();
    Value *half_turn = Value_temp();
    *pi = Real_pi();
    *half_turn = Inexact_value(*pi);
    return System_exact.binary(settings, OP_DIVIDE, *half_turn, Value_word(HALF_TURN));
}

static void add_in_unit(const Settings *settings, Buffer *buffer, Value number, const char *name) {
    const Size *size = Size_named(name);
    Value *work = Value_temp();
    *work = size ? Value_word(size->bytes) : one_degree(settings);
    Value_set(work, System_exact.binary(settings, OP_DIVIDE, number, *work));

    Format_number(buffer, *work, &settings->style);
    Buffer_add_byte(buffer, ' ');
    Buffer_add_string(buffer, name);
}

static void add_number(const Settings *settings, Buffer *buffer, Value number, const char *name) {
    Scope scope = Scope_open();
    const Form *form = form_named(name);
    if (form) {
        add_in_form(settings, buffer, number, form);
    } else {
        add_in_unit(settings, buffer, number, name);
    }
    Scope_close(scope);
}

void Conversion_add(const Settings *settings, Buffer *buffer, Value value, const char *name) {
    if (value.kind == VALUE_STRING) {
        Value_refuse(value, "what is converted", "a number");
    }
    Format_nested(&(Number_writer){add_number, settings, name}, buffer, value);
    Inexact_report_doubt();
}
