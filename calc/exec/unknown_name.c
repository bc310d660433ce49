#include "calc/exec/unknown_name.h"

#include <string.h>

#include "calc/core/fault.h"
#include "calc/exec/surroundings.h"
#include "calc/syntax/advice.h"

enum { SHORT = 3, LONG = 8, LONGEST = 40, CASE_BIT = 'a' - 'A' };

typedef struct Search {
    const char *wanted;
    const char *best;
    size_t distance; /* of the best, or one more than is worth suggesting */
} Search;

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return (a | CASE_BIT) == (b | CASE_BIT);
}

/* The insertions, deletions, changes and swaps of neighbours that turn a into b, case aside. */
static size_t edit_distance(const char *a, size_t m, const char *b, size_t n) {
    uint8_t table[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= m; i++) {
        for (size_t j = 0; j <= n; j++) {
            size_t cost = i + j;
            if (i > 0 && j > 0) {
                cost = least(least(table[i - 1][j], table[i][j - 1]) + 1,
                             table[i - 1][j - 1] + (size_t)!same_letter(a[i - 1], b[j - 1]));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                cost = least(cost, (size_t)table[i - 2][j - 2] + 1);
            }
            table[i][j] = (uint8_t)cost;
        }
    }
    return table[m][n];
}

/* Short names are all near each other: erf is no slip for eof. So one must have lost or gained its
 * last letter, or have the same letters. */
static bool is_slip(const char *typed, const char *name) {
    size_t m = strlen(typed);
    size_t n = strlen(name);
    return m != n ? least(m, n) >= SHORT && strncmp(typed, name, least(m, n)) == 0
                  : strspn(typed, name) == m && strspn(name, typed) == n;
}

static void consider(Search *search, const char *name) {
    size_t m = strnlen(search->wanted, LONGEST + 1);
    size_t n = strnlen(name, LONGEST + 1);
    if (m > LONGEST || n > LONGEST || strcmp(name, search->wanted) == 0) {
        return;
    }

    size_t distance = edit_distance(search->wanted, m, name, n);
    if (distance < search->distance &&
        (distance == 0 || m > SHORT || is_slip(search->wanted, name))) {
        search->best = name;
        search->distance = distance;
    }
}

static void consider_locals(Search *search, const Function *function) {
    for (uint32_t i = 0; i < function->arity; i++) {
        consider(search, function->parameters[i].symbol->name);
    }
    for (size_t i = 0; i < function->code.length; i++) {
        const Instruction *instruction = &function->code.instructions[i];
        if (instruction->code == CODE_DECLARE || instruction->code == CODE_STORE_LOCAL) {
            consider(search, instruction->symbol->name);
        }
    }
}

/* The user's own names come first, and so win ties. In RPN both kinds of name look alike. */
static const char *nearest(Machine *machine, const char *name, bool called) {
    bool either = machine->settings->rpn;
    Search search = {name, NULL, strlen(name) < LONG ? 2 : 3};

    if (!called && machine->depth > 0) {
        consider_locals(&search, machine->frames[machine->depth - 1].function);
    }
    for (const Symbol *symbol = machine->symbols->newest; symbol; symbol = symbol->older) {
        bool is_variable = symbol->value.kind != VALUE_UNSET;
        if (((called || either) && symbol->function) || (!called && is_variable)) {
            consider(&search, symbol->name);
        }
    }
    for (const Builtin_group *const *group = machine->symbols->builtins; *group; group++) {
        for (size_t i = 0; (*group)->name && i < (*group)->count; i++) {
            const Builtin *builtin = &(*group)->rows[i];
            if (either || Builtin_is_constant(builtin) != called) {
                consider(&search, builtin->about.name);
            }
        }
    }

    return search.best;
}

/* A language with a number system of its own has other names. */
static const char *advice_on(Machine *machine, const char *name, bool called) {
    if (machine->settings->system) {
        return NULL;
    }
    if (!called && name[0] == 'x' && name[1] && name[1 + strspn(name + 1, "0123456789")] == '\0') {
        return "if the x means times, write *";
    }
    const char *advice = called ? NULL : Advice_on_variable(name);
    return !advice && (called || (machine->settings->rpn && name[1])) ? Advice_on_function(name)
                                                                      : advice;
}

static XPCALC_NORETURN void refuse(Machine *machine, const Symbol *symbol, bool called) {
    const char *problem = called ? "is not a function" : "is not set";
    const char *suggestion = nearest(machine, symbol->name, called);
    const char *advice = advice_on(machine, symbol->name, called);
    if (advice) {
        Fault_raise(CALC_MATH, "'" NAME "' %s: %s", symbol->name, problem, advice);
    }
    if (suggestion) {
        Fault_raise(CALC_MATH, "'" NAME "' %s: did you mean '%s'?", symbol->name, problem,
                    suggestion);
    }
    Fault_raise(CALC_MATH, "'" NAME "' %s", symbol->name, problem);
}

void Unknown_name_variable(Machine *machine, Symbol *symbol) {
    bool is_function = symbol->function || Symbol_builtin(machine->symbols, symbol);
    const char *advice = Surroundings_advice(machine, symbol->name, is_function);
    if (advice && (is_function || !nearest(machine, symbol->name, false))) {
        Fault_raise(CALC_MATH, "'" NAME "' is not set: %s", symbol->name, advice);
    }
    if (is_function) {
        Fault_raise(CALC_MATH, "'" NAME "' is not set; to call the function, write " NAME "(...)",
                    symbol->name, symbol->name);
    }
    refuse(machine, symbol, false);
}

void Unknown_name_function(Machine *machine, Symbol *symbol) {
    if (symbol->value.kind != VALUE_UNSET) {
        Fault_raise(CALC_MATH, "'" NAME "' is not a function: is the operator * missing?",
                    symbol->name);
    }
    refuse(machine, symbol, true);
}
