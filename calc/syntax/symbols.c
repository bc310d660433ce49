#include "calc/syntax/symbols.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

#include "calc/builtin/builtin.h"
#include "calc/compile/code.h"
#include "calc/core/characters.h"
#include "calc/host/state.h"
#include "calc/syntax/lexer.h"

void Symbols_init(Calc_T calc) {
    Symbols *symbols = &calc->symbols;
    symbols->atoms = Atom_pool_new();
    symbols->table = Table_new(0, NULL, NULL);
    symbols->arena = Arena_new();
    symbols->ans = Symbols_named(calc, "ans");
}

void Symbols_free(Symbols *symbols) {
    for (Symbol *symbol = symbols->newest; symbol; symbol = symbol->older) {
        Value_release(symbol->value);
        Function_free(symbol->function);
    }

    if (symbols->arena) {
        Arena_dispose(&symbols->arena);
    }
    if (symbols->table) {
        Table_free(&symbols->table);
    }
    if (symbols->atoms) {
        Atom_pool_free(&symbols->atoms);
    }
}

const char *Symbols_atom(Calc_T calc, const char *bytes, size_t length) {
    return Atom_pool_intern(calc->symbols.atoms, bytes, length);
}

Symbol *Symbols_get(Calc_T calc, const char *atom) {
    Symbols *symbols = &calc->symbols;
    Symbol *symbol = Table_get(symbols->table, atom);
    if (symbol) {
        return symbol;
    }

    symbol = Arena_alloc_aligned(symbols->arena, sizeof *symbol, alignof(Symbol));
    *symbol = (Symbol){.name = atom, .older = symbols->newest};
    Table_put(symbols->table, atom, symbol);
    symbols->newest = symbol;
    return symbol;
}

Symbol *Symbols_named(Calc_T calc, const char *name) {
    return Symbols_get(calc, Symbols_atom(calc, name, strlen(name)));
}

Symbol *Symbols_checked(Calc_T calc, const char *bytes, size_t length) {
    size_t valid = 0;
    while (valid < length &&
           (valid == 0 ? Character_starts_name : Character_in_name)(bytes[valid])) {
        valid++;
    }
    if (length == 0 || valid < length) {
        return NULL;
    }

    const char *name = Symbols_atom(calc, bytes, length);
    return Lexer_keyword(name) == TOKEN_NAME && strcmp(name, "xor") != 0 ? Symbols_get(calc, name)
                                                                         : NULL;
}

static int compare_names(const void *a, const void *b) {
    return strcmp((*(Symbol *const *)a)->name, (*(Symbol *const *)b)->name);
}

Symbol **Symbols_sorted(Calc_T calc) {
    Symbol **sorted = SCOPE_ARRAY(Symbol *, (size_t)Table_length(calc->symbols.table) + 1);
    size_t count = 0;
    for (Symbol *symbol = calc->symbols.newest; symbol; symbol = symbol->older) {
        sorted[count] = symbol;
        count += Symbol_is_variable(symbol) || symbol->function;
    }

    sorted[count] = NULL;
    qsort(sorted, count, sizeof(Symbol *), compare_names);
    return sorted;
}

const Builtin *Symbol_builtin(Calc_T calc, Symbol *symbol) {
    if (!symbol->looked_up) {
        symbol->builtin = calc->settings.dialect == DIALECT_BC
                              ? Builtin_find_in_bc(symbol->name, calc->settings.mathlib)
                              : Builtin_find(symbol->name);
        symbol->looked_up = true;
    }
    return symbol->builtin;
}

void Symbol_define(Symbol *symbol, Function *function) {
    Function_free(symbol->function);
    symbol->function = function;
    if (!function || function->foreign) {
        symbol->heading = HEADING_NONE;
    }
}
