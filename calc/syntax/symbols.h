/* Names. Each has one symbol, which never moves, so code points straight at it.
 * A name may be a variable and a function at once. */
#ifndef CALC_SYNTAX_SYMBOLS_H
#define CALC_SYNTAX_SYMBOLS_H

#include "base/arena.h"
#include "base/atom_pool.h"
#include "base/table.h"
#include "calc/core/settings.h"
#include "calc/value/value.h"

/* What the heading of a definition has said, in a language that goes by that. It holds while the
 * body is read, and after a mistake in the body. */
typedef enum Heading { HEADING_NONE, HEADING_VALUED, HEADING_VOID } Heading;

typedef struct Symbol {
    Value value;                   /* of the global variable */
    struct Function *function;     /* the user's, or null */
    const struct Builtin *builtin; /* once Symbol_builtin has looked */
    const char *name;
    struct Symbol *older;
    size_t column;         /* from 1, of the data that has this name; or 0 */
    size_t last_statement; /* the number of the last that had it as a variable */
    uint32_t local;        /* while a function is compiled: 1 + its slot there, or 0 */
    uint8_t setting;       /* the Setting that the variable stands for */
    uint8_t heading;
    bool looked_up;
} Symbol;

typedef struct Symbols {
    Atom_pool_T atoms;
    Table_T table;
    Arena_T arena;
    const struct Builtin_group *const *builtins; /* those of the language, and then null */
    Symbol *newest;
    Symbol *ans;
    Symbol *settings[SETTING_COUNT];
    size_t statements;   /* how many have been read */
    const Symbol *stray; /* one that may have been mistaken for a setting, and where */
    size_t stray_statement;
} Symbols;

void Symbols_init(Symbols *symbols);
/* Their functions are not its to free. */
void Symbols_free(Symbols *symbols);

const char *Symbols_atom(Symbols *symbols, const char *bytes, size_t length);

/* The symbol for an atom, or for a C string; it is made if need be. */
Symbol *Symbols_get(Symbols *symbols, const char *atom);
Symbol *Symbols_named(Symbols *symbols, const char *name);

/* The symbol for text that comes from outside, or null if a program could not use it as a name. */
Symbol *Symbols_checked(Symbols *symbols, const char *bytes, size_t length);

/* Those that have a value or a function, in the order of their names and then null, in the caller's
 * scope. */
Symbol **Symbols_sorted(Symbols *symbols);

/* Notes that the statement in hand has the name as a variable. */
static inline void Symbols_mention(Symbols *symbols, const char *atom) {
    Symbols_get(symbols, atom)->last_statement = symbols->statements;
}

/* Whether it has a value that is not a setting. */
static inline bool Symbol_is_variable(const Symbol *symbol) {
    return symbol->value.kind != VALUE_UNSET && !symbol->setting;
}

#endif
