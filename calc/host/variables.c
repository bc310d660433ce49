/* The host's access to variables and functions. */
#include "ap/ball/midpoint.h"
#include "calc/host/boundary.h"
#include "calc/host/foreign.h"
#include "calc/host/languages.h"
#include "calc/host/state.h"
#include "calc/print/display.h"
#include "calc/value/deferred.h"
#include "calc/value/inexact.h"
#include "calc/value/number.h"
#include "calc/value/string.h"

enum { USUAL_COLUMNS = 80 };

static Symbol *symbol_named(Calc_T calc, const char *name) {
    Boundary_require(name, "the name");
    if (!Languages_is_first(calc)) {
        Fault_raise(CALC_USAGE, "the names of bc and dc are out of reach");
    }

    Symbol *symbol = Symbols_checked(&calc->session.symbols, name, strlen(name));
    if (!symbol) {
        Fault_raise(CALC_USAGE, "'" NAME "' is not a name", name);
    }
    return symbol;
}

typedef enum Shape { SHAPE_INTEGER, SHAPE_FRACTION, SHAPE_STRING, SHAPE_BALL } Shape;

typedef struct Transfer {
    const char *name;
    Shape shape;
    const void *from;
    void *to;
    size_t bits;
} Transfer;

static Value copy_in(Calc_T calc, const Transfer *transfer) {
    if (transfer->shape == SHAPE_STRING) {
        return String_new(transfer->from, strlen(transfer->from));
    }
    return Value_admit(
        &calc->session.settings,
        transfer->shape == SHAPE_INTEGER
            ? Number_from_integer(AP_copy_to(AP_temp(), transfer->from))
            : Number_from_fraction(Fraction_copy_to(Fraction_temp(), transfer->from)));
}

static void set(Calc_T calc, void *argument) {
    const Transfer *transfer = argument;
    Symbol *symbol = symbol_named(calc, transfer->name);
    Boundary_require(transfer->from, "the value");

    Scope scope = Scope_open();
    Value *value = Value_temp();
    *value = copy_in(calc, transfer);
    if (symbol->setting) {
        Machine_assign(&calc->session.machine, symbol->setting, *value);
    } else {
        Value_set(&symbol->value, Value_take(value));
    }
    Scope_close(scope);
}

Calc_status Calc_set_integer(Calc_T calc, const char *name, AP_const_T value) {
    return Boundary_enter(calc, set,
                          &(Transfer){.name = name, .shape = SHAPE_INTEGER, .from = value});
}

Calc_status Calc_set_fraction(Calc_T calc, const char *name, Fraction_const_T value) {
    return Boundary_enter(calc, set,
                          &(Transfer){.name = name, .shape = SHAPE_FRACTION, .from = value});
}

Calc_status Calc_set_string(Calc_T calc, const char *name, const char *value) {
    return Boundary_enter(calc, set,
                          &(Transfer){.name = name, .shape = SHAPE_STRING, .from = value});
}

static void copy_out(void *argument) {
    const Transfer *transfer = argument;
    if (transfer->shape == SHAPE_BALL) {
        Ball_set(transfer->to, transfer->from, transfer->bits);
    } else if (transfer->shape == SHAPE_FRACTION) {
        Fraction_copy_to(transfer->to, transfer->from);
    } else {
        AP_copy_to(transfer->to, Fraction_numerator(transfer->from));
    }
}

static void get(Calc_T calc, void *argument) {
    Transfer *transfer = argument;
    const Symbol *symbol = symbol_named(calc, transfer->name);
    Value value = transfer->shape == SHAPE_BALL ? symbol->value : Value_exact(symbol->value);
    Boundary_require(transfer->to, "the destination");

    bool exact = Value_is_number(value) && value.kind != VALUE_REAL;
    if (!(transfer->shape == SHAPE_BALL       ? Value_is_number(value)
          : transfer->shape == SHAPE_FRACTION ? exact
                                              : Value_is_integer(value))) {
        Fault_raise(CALC_MATH, "'" NAME "' is %s", symbol->name,
                    value.kind == VALUE_UNSET ? "not set" : Value_describe(value));
    }

    Scope scope = Scope_open();
    Number_view view;
    transfer->from =
        transfer->shape == SHAPE_BALL
            ? (const void *)Real_ball_to(Ball_temp(), Inexact_real(value), transfer->bits)
            : Number_fraction(&view, value);
    Boundary_leave(calc, copy_out, transfer);
    transfer->from = NULL;
    Scope_close(scope);
}

Calc_status Calc_get_integer(Calc_T calc, const char *name, AP_T z) {
    return Boundary_enter(calc, get, &(Transfer){.name = name, .shape = SHAPE_INTEGER, .to = z});
}

Calc_status Calc_get_fraction(Calc_T calc, const char *name, Fraction_T z) {
    return Boundary_enter(calc, get, &(Transfer){.name = name, .shape = SHAPE_FRACTION, .to = z});
}

Calc_status Calc_get_ball(Calc_T calc, const char *name, Ball_T z, size_t bits) {
    return Boundary_enter(calc, get,
                          &(Transfer){.name = name, .shape = SHAPE_BALL, .to = z, .bits = bits});
}

typedef struct Definition {
    const char *name;
    size_t arity;
    Calc_function *function;
    void *closure;
} Definition;

static void define(Calc_T calc, void *argument) {
    const Definition *definition = argument;
    Symbol *symbol = symbol_named(calc, definition->name);
    if (!definition->function || definition->arity > UINT8_MAX) {
        Fault_raise(CALC_USAGE, "a function cannot be null, or take more than %d arguments",
                    UINT8_MAX);
    }

    Symbol_define(symbol,
                  Foreign_new(calc, definition->arity, definition->function, definition->closure));
}

Calc_status Calc_define(Calc_T calc, const char *name, size_t arity, Calc_function *function,
                        void *cl) {
    return Boundary_enter(calc, define, &(Definition){name, arity, function, cl});
}

static Symbol *symbol_in_use(Calc_T calc, const char *name) {
    Symbol *symbol = symbol_named(calc, name);
    if (!Symbol_is_variable(symbol) && !symbol->function) {
        Fault_raise(CALC_MATH, "you have no variable or function '" NAME "'", name);
    }
    return symbol;
}

static void forget(Calc_T calc, void *name) {
    Symbol *symbol = symbol_in_use(calc, *(const char **)name);
    Symbol_define(symbol, NULL);
    if (Symbol_is_variable(symbol)) {
        Value_set(&symbol->value, UNSET);
    }
}

Calc_status Calc_forget(Calc_T calc, const char *name) {
    return Boundary_enter(calc, forget, &name);
}

typedef struct Listing {
    Calc_kind kind;
    bool described;
    Calc_visitor *visit;
    void *closure;
    const char *name;
    const char *description;
} Listing;

static const char *describe(Calc_T calc, const Symbol *symbol, Calc_kind kind) {
    Buffer *text = Buffer_temp();
    if (kind == CALC_FUNCTIONS && !symbol->function->foreign) {
        Display_text(text, symbol->function->excerpt.text, symbol->function->excerpt.length);
    } else if (kind == CALC_FUNCTIONS) {
        Buffer_add_string(text, symbol->name);
        Buffer_add_string(text, ", written in C");
    } else {
        size_t columns = calc->session.settings.screen.columns > 0
                             ? calc->session.settings.screen.columns
                             : USUAL_COLUMNS;
        size_t used = strlen(symbol->name) + sizeof " = \"\"";
        Buffer_add_string(text, symbol->name);
        Buffer_add_byte(text, ' ');
        Display_briefly(&calc->session.settings, text, symbol->value,
                        columns > used ? columns - used : 0);
    }
    Buffer_add_byte(text, '\0');
    return text->bytes;
}

static void visit_name(void *argument) {
    const Listing *listing = argument;
    listing->visit(listing->name, listing->description, listing->closure);
}

static void list(Calc_T calc, void *argument) {
    Listing *listing = argument;
    if (!listing->visit || !Languages_is_first(calc)) {
        Fault_raise(CALC_USAGE, "there is no visitor, or this is bc or dc");
    }

    Scope outer = Scope_open();
    for (Symbol **next = Symbols_sorted(&calc->session.symbols); *next; next++) {
        if (listing->kind == CALC_FUNCTIONS ? (*next)->function != NULL
                                            : Symbol_is_variable(*next)) {
            Scope scope = Scope_open();
            listing->name = (*next)->name;
            listing->description = listing->described ? describe(calc, *next, listing->kind) : NULL;
            Boundary_leave(calc, visit_name, listing);
            Scope_close(scope);
        }
    }
    Scope_close(outer);
}

Calc_status Calc_list(Calc_T calc, Calc_kind kind, int described, Calc_visitor *visit, void *cl) {
    return Boundary_enter(
        calc, list,
        &(Listing){.kind = kind, .described = described != 0, .visit = visit, .closure = cl});
}
