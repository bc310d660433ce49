#include "calc/syntax/symbols.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

#include "calc/core/characters.h"
#include "calc/syntax/lexer.h"

void Symbols_init(Symbols *symbols) {
    symbols->atoms = Atom_pool_new();
    symbols->table = Table_new(0, NULL, NULL);
    symbols->arena = Arena_new();
    symbols->ans = Symbols_named(symbols, "ans");
}

void Symbols_free(Symbols *symbols) {
    for (Symbol *symbol = symbols->newest; symbol; symbol = symbol->older) {
        Value_release(symbol->value);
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

const char *Symbols_atom(Symbols *symbols, const char *bytes, size_t length) {
    return Atom_pool_intern(symbols->atoms, bytes, length);
}

Symbol *Symbols_get(Symbols *symbols, const char *atom) {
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

Symbol *Symbols_named(Symbols *symbols, const char *name) {
    return Symbols_get(symbols, Symbols_atom(symbols, name, strlen(name)));
}

Symbol *Symbols_checked(Symbols *symbols, const char *bytes, size_t length) {
    size_t valid = 0;
    while (valid < length &&
           (valid == 0 ? Character_starts_name : Character_in_name)(bytes[valid])) {
        valid++;
    }
    if (length == 0 || valid < length) {
        return NULL;
    }

    const char *name = Symbols_atom(symbols, bytes, length);
    return Lexer_keyword(name) == TOKEN_NAME && strcmp(name, "xor") != 0
               ? Symbols_get(symbols, name)
               : NULL;
}

static int compare_names(const void *a, const void *b) {
    return strcmp((*(Symbol *const *)a)->name, (*(Symbol *const *)b)->name);
}

Symbol **Symbols_sorted(Symbols *symbols) {
    Symbol **sorted = SCOPE_ARRAY(Symbol *, (size_t)Table_length(symbols->table) + 1);
    size_t count = 0;
    for (Symbol *symbol = symbols->newest; symbol; symbol = symbol->older) {
        sorted[count] = symbol;
        count += Symbol_is_variable(symbol) || symbol->function;
    }

    sorted[count] = NULL;
    qsort(sorted, count, sizeof(Symbol *), compare_names);
    return sorted;
}
