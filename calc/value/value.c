#include "calc/value/value.h"

#include "base/scope.h"
#include "calc/core/fault.h"
#include "calc/value/array.h"
#include "calc/value/complex.h"
#include "calc/value/inexact.h"
#include "calc/value/map.h"
#include "calc/value/number.h"
#include "calc/value/string.h"
#include "calc/value/varying.h"

static void destroy_collections(Value dead) {
    dead.collection->next_dead = UNSET;
    while (dead.kind != VALUE_UNSET) {
        Value value = dead;
        dead = value.collection->next_dead;
        if (value.kind == VALUE_ARRAY) {
            Array_destroy(value.array, &dead);
        } else {
            Map_destroy(value.map, &dead);
        }
    }
}

void Value_destroy(Value value) {
    if (value.kind >= VALUE_ARRAY) {
        destroy_collections(value);
    } else if (value.kind == VALUE_STRING) {
        String_destroy(value.string);
    } else if (value.kind == VALUE_COMPLEX) {
        Complex_destroy(value.complex_number);
    } else if (value.kind == VALUE_CUSTOM) {
        value.custom->type->destroy(value.custom);
    } else if (Value_has_steps(value)) {
        Inexact_destroy(value.inexact);
    } else {
        Number_destroy(value);
    }
}

static void release_slot(void *slot) {
    Value_release(*(Value *)slot);
}

Value *Value_temp(void) {
    return Scope_object(sizeof(Value), release_slot);
}

void Value_protect(Value_guard *guard, Value value) {
    guard->value = value;
    Scope_guard(&guard->record, release_slot);
}

const char *Value_describe(Value value) {
    static const char *const descriptions[] = {
        [VALUE_UNSET] = "nothing",           [VALUE_WORD] = "an integer",
        [VALUE_DECIMAL] = "a fraction",      [VALUE_INTEGER] = "an integer",
        [VALUE_FRACTION] = "a fraction",     [VALUE_REAL] = "a real number",
        [VALUE_CUSTOM] = "a number",         [VALUE_STRING] = "a string",
        [VALUE_ARRAY] = "an array",          [VALUE_MAP] = "a map",
        [VALUE_COMPLEX] = "a complex number"};
    if (Value_varies(value)) {
        return "a value that varies";
    }
    if (value.kind == VALUE_DEFERRED) {
        return descriptions[value.inexact->real->integer ? VALUE_INTEGER : VALUE_FRACTION];
    }
    return descriptions[value.kind];
}

void Value_refuse(Value value, const char *what, const char *wanted) {
    if (value.kind == VALUE_COMPLEX && strcmp(wanted, "a number") == 0) {
        wanted = "real";
    }
    Fault_raise(CALC_MATH, "%s must be %s, not %s", what, wanted, Value_describe(value));
}
