/* compile/formula.h describes the code that this reads. */
#include "calc/exec/formula.h"

#include "calc/compile/formula.h"
#include "calc/core/fault.h"

static const Instruction *target_of(const Instruction *jump) {
    return jump + 1 + jump->jump;
}

static const Instruction *part_of(const Formula *formula, size_t index) {
    const Instruction *part = formula->call + FORMULA_PARTS;
    for (; index > 0; index--) {
        part = target_of(part);
    }
    return part;
}

/* The variables that an expression reads, as far as it matters how many there are. */
typedef struct Candidates {
    const Instruction *first;
    const Instruction *second;
} Candidates;

static void add_candidate(Candidates *candidates, const Instruction *load) {
    if (!candidates->first) {
        candidates->first = load;
    } else if (!candidates->second && load->symbol != candidates->first->symbol) {
        candidates->second = load;
    }
}

/* Constants, settings and ans do not count, nor do the locals of a comprehension inside it. */
static bool reads_variable(Machine *machine, const Instruction *at, uint32_t outer_slots) {
    if (at->code != CODE_LOAD_GLOBAL) {
        return at->code == CODE_LOAD_LOCAL && at->local <= outer_slots;
    }
    const Builtin *builtin = Symbol_builtin(machine->symbols, at->symbol);
    return !at->symbol->setting && at->symbol != machine->symbols->ans &&
           !(builtin && Builtin_is_constant(builtin));
}

static bool has_value(const Machine *machine, const Instruction *load) {
    return (load->local ? machine->locals[load->local - 1] : load->symbol->value).kind !=
           VALUE_UNSET;
}

/* Returns an instruction that reads it. */
static const Instruction *find_variable(Machine *machine, const Instruction *call) {
    Candidates all = {0};
    Candidates unset = {0};
    const Instruction *end = target_of(call + FORMULA_SKIP);
    for (const Instruction *at = call + FORMULA_PARTS; at < end; at++) {
        if (reads_variable(machine, at, call[FORMULA_VARIABLE].count)) {
            add_candidate(&all, at);
            if (!has_value(machine, at)) {
                add_candidate(&unset, at);
            }
        }
    }

    const Candidates *best = unset.first ? &unset : &all;
    if (!best->first) {
        Fault_raise(CALC_MATH, "the expression has no variable: name one as the second argument");
    }
    Symbol *symbol = best->first->symbol;
    if (best->second) {
        Fault_raise(CALC_MATH,
                    "the variable could be '" NAME "' or '" NAME
                    "': name it as the second argument",
                    symbol->name, best->second->symbol->name);
    }
    if (unset.first && (symbol->function || Symbol_builtin(machine->symbols, symbol))) {
        Fault_raise(CALC_MATH, "'" NAME "' is a function: write " NAME "(x)", symbol->name,
                    symbol->name);
    }
    return best->first;
}

static Value *variable_of(const Formula *formula) {
    return formula->symbol ? &formula->symbol->value : formula->machine->stack + formula->offset;
}

static void close_formula(void *object) {
    const Formula *formula = object;
    Value_set(variable_of(formula), formula->hidden);
    formula->machine->formulas--;
}

Formula *Formula_open(Machine *machine, const Instruction *call) {
    const Instruction *variable = call[FORMULA_VARIABLE].code == CODE_DECLARE
                                      ? call + FORMULA_VARIABLE
                                      : find_variable(machine, call);
    Formula *formula = Scope_object(sizeof *formula, close_formula);
    *formula =
        (Formula){.is_nested = machine->formulas > 0,
                  .name = variable->symbol->name,
                  .machine = machine,
                  .call = call,
                  .depth = machine->depth,
                  .height = (size_t)(machine->top - machine->stack),
                  .symbol = variable->local ? NULL : variable->symbol,
                  .offset = (size_t)(machine->locals - machine->stack) + variable->local - 1};
    formula->hidden = Value_take(variable_of(formula));
    Watch_depth(++machine->formulas);

    const Instruction *end = target_of(call + FORMULA_SKIP);
    for (const Instruction *part = call + FORMULA_PARTS; part < end; part = target_of(part)) {
        formula->parts++;
    }
    return formula;
}

static void resume(const Formula *formula) {
    formula->machine->at = formula->call;
    formula->machine->builtin = formula->call->builtin;
}

Value Formula_at(Formula *formula, size_t part, Value x) {
    Machine *machine = formula->machine;
    Value_set(variable_of(formula), Value_retain(x));
    machine->builtin = NULL;
    Machine_run(machine, (Code){.instructions = part_of(formula, part) + PART_CODE});
    resume(formula);
    return *--machine->top;
}

Value Formula_text(const Formula *formula, size_t part) {
    const Instruction *text = part_of(formula, part) + PART_TEXT;
    return text->code == CODE_OBJECT ? Instruction_constant(text) : UNSET;
}

void Formula_recover(Formula *formula) {
    Machine_unwind(formula->machine, formula->depth, formula->height);
    resume(formula);
}
