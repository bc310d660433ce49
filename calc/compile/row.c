#include "calc/compile/row.h"

static bool matches(const char *name, const char *lower_case) {
    for (; *lower_case; name++, lower_case++) {
        bool capital = *name >= 'A' && *name <= 'Z';
        if ((capital ? *name - 'A' + 'a' : *name) != *lower_case) {
            return false;
        }
    }
    return *name == '\0';
}

const Builtin *Builtin_named(const Symbols *symbols, const char *name) {
    for (const Builtin_group *const *group = symbols->builtins; *group; group++) {
        for (size_t i = 0; i < (*group)->count; i++) {
            if (matches(name, (*group)->rows[i].about.name)) {
                return &(*group)->rows[i];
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
