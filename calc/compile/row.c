#include "calc/compile/row.h"

static int lower(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static bool matches(const char *a, const char *b) {
    for (; lower(*a) == lower(*b); a++, b++) {
        if (*a == '\0') {
            return true;
        }
    }
    return false;
}

const Builtin *Builtin_named(const Symbols *symbols, const char *name) {
    for (const Builtin_group *const *group = symbols->builtins; *group; group++) {
        for (size_t i = 0; i < (*group)->count; i++) {
            const Builtin *row = &(*group)->rows[i];
            if (matches(name, row->about.name)) {
                return row->takes.same_as ? Builtin_named(symbols, row->takes.same_as) : row;
            }
        }
    }
    return NULL;
}

const Builtin *Symbol_builtin(const Symbols *symbols, Symbol *symbol) {
    if (!symbol->looked_up) {
        symbol->builtin = Builtin_named(symbols, symbol->name);
        symbol->looked_up = true;
    }
    return symbol->builtin;
}
