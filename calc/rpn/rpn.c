#include "calc/rpn/rpn.h"

#include "calc/builtin/builtin.h"
#include "calc/exec/unknown_name.h"
#include "calc/host/state.h"
#include "calc/language/stack.h"
#include "calc/rpn/mpcalc.h"
#include "calc/syntax/datum.h"
#include "calc/syntax/lexer.h"
#include "calc/syntax/literal.h"

static const char *here(Calc_T calc) {
    return calc->source->text.bytes + calc->source->cursor;
}

static bool is_space(const char *p) {
    return *p == '\n' || *p == ';' || Character_is_blank(Character_at(p).code);
}

/* Whether the cursor follows white space, or nothing. */
static bool starts_word(Calc_T calc) {
    const char *start = calc->source->text.bytes;
    const char *p = here(calc);
    if (p == start) {
        return true;
    }
    do {
        p--;
    } while (p > start && Character_is_continuation(*p));
    return is_space(p);
}

/* The operators of one character, which need no space around them. */
static bool run_operator(Calc_T calc) {
    static const char spellings[] = "+-*/%^";
    static const Operator operators[] = {OP_ADD,    OP_SUBTRACT, OP_MULTIPLY,
                                         OP_DIVIDE, OP_MODULO,   OP_POWER};
    Character character = Character_as_typed(here(calc));
    const char *found = character.code < FIRST_NON_ASCII
                            ? memchr(spellings, (int)character.code, sizeof spellings - 1)
                            : NULL;
    if (!found && character.code != '~') {
        return false;
    }

    calc->source->cursor += character.length;
    if (found) {
        Rpn_binary(calc, operators[found - spellings]);
    } else {
        Rpn_unary(calc, OP_NEGATE);
    }
    return true;
}

/* In `2pi` or `0x1G` something is missing; in `5p` or `2d*` nothing is. */
static void check_after_number(Calc_T calc, const char *start, const char *end) {
    bool glued = Character_in_name(end[0]) && Character_in_name(end[1]) && !calc->settings.integers;
    if (glued || (Character_at(end).length > 1 && Datum_is_grouped(start, end))) {
        calc->source->focus = calc->source->cursor;
        Fault_raise(CALC_SYNTAX, "%s",
                    glued ? "missing space or operator after this number"
                          : "a number has no spaces: write 1000 or 1_000");
    }
}

static void push_number(Calc_T calc, bool negative) {
    Token token;
    Lexer_next(calc, &token);
    const char *text = calc->source->text.bytes;
    check_after_number(calc, text + token.start, text + token.end);

    Rpn_operands(calc, 0, "");
    Rpn_replace(calc, 0,
                Datum_value(calc, &(Datum){text + token.start, text + token.end, 0, negative}));
}

/* The calculator of Hanson's book: every command is one character. */
static void step_in_book(Calc_T calc) {
    const char *p = here(calc);
    if (Literal_starts(p)) {
        push_number(calc, false);
    } else if (*p == '_' && Literal_starts(p + 1)) {
        calc->source->cursor++;
        push_number(calc, true);
    } else if (!run_operator(calc)) {
        calc->source->cursor++;
        if (!Rpn_command(calc, (const char[]){*p, '\0'})) {
            calc->source->cursor--;
            Lexer_refuse(calc);
        }
    }
}

static size_t count_arguments(Calc_T calc, Symbol *symbol) {
    if (symbol->function) {
        return symbol->function->arity;
    }

    const Builtin *builtin = Symbol_builtin(calc, symbol);
    bool has_array = Rpn_height(calc) > 0 && Rpn_operands(calc, 1, "")->kind == VALUE_ARRAY;
    return has_array ? builtin->least : builtin->popped;
}

/* A user's name hides a command, as it hides a built-in. */
static void run_name(Calc_T calc, const char *name) {
    Symbol *symbol = Symbols_get(calc, name);
    if (symbol->value.kind != VALUE_UNSET) {
        Rpn_operands(calc, 0, name);
        Rpn_replace(calc, 0, Value_retain(symbol->value));
        return;
    }
    if (!symbol->function && Rpn_command(calc, name)) {
        return;
    }
    if (!symbol->function && !Symbol_builtin(calc, symbol)) {
        Unknown_name_variable(calc, symbol);
    }

    size_t count = count_arguments(calc, symbol);
    const Value *arguments = Rpn_operands(calc, count, name);
    calc->rpn_operands = count;
    Rpn_replace(calc, count, Machine_call(calc, symbol, count, arguments));
    calc->rpn_operands = 0;
}

static void pop_into_variable(Calc_T calc) {
    size_t place = calc->source->cursor++;
    Token token;
    Lexer_next(calc, &token);
    if (token.kind != TOKEN_NAME) {
        Fault_raise(CALC_SYNTAX, "a keyword cannot name a variable");
    }

    calc->source->focus = place;
    Symbol *symbol = Symbols_get(calc, token.name);
    Value value = *Rpn_operands(calc, 1, "=");
    if (symbol->setting) {
        Settings_assign(calc, symbol->setting, value);
    } else {
        Value_set(&symbol->value, Value_retain(value));
    }
    Rpn_replace(calc, 1, UNSET);
}

/* `f(`, `x = ` and `x=` start infix, but `x =y` pops. */
static bool is_infix(const char *after_name) {
    const char *next = Character_skip_blanks(after_name);
    if (*next != '=' || next[1] == '=') {
        return *next == '(';
    }
    return (next == after_name || !Character_starts_name(next[1])) &&
           *Character_skip_blanks(next + 1) != '\n';
}

/* A token of infix notation that RPN has too. Returns false if it starts an infix statement. */
static bool run_token(Calc_T calc, const Token *token) {
    switch (token->kind) {
    case TOKEN_NAME:
        if (is_infix(here(calc))) {
            return false;
        }
        run_name(calc, token->name);
        return true;
    case TOKEN_DEFINE:
    case TOKEN_PRINT:
        return false;
    case TOKEN_QUIT:
        return Rpn_command(calc, "quit");
    case TOKEN_ROOT:
        run_name(calc, Symbols_named(calc, "sqrt")->name);
        return true;
    case TOKEN_STRING:
        Rpn_operands(calc, 0, "");
        Rpn_replace(calc, 0, Lexer_string(calc, token->start));
        return true;
    case TOKEN_SUPERSCRIPT:
        Rpn_replace(
            calc, 1,
            Value_binary(calc, OP_POWER, *Rpn_operands(calc, 1, "^"), Value_word(token->exponent)));
        return true;
    case TOKEN_BANG:
        Rpn_unary(calc, OP_FACTORIAL);
        return true;
    case TOKEN_OPERATOR:
        Rpn_binary(calc, token->op);
        return true;
    default:
        if (token->kind == TOKEN_ASSIGN && *Character_skip_blanks(here(calc)) == '\n') {
            return true;
        }
        calc->source->cursor = token->start;
        if (token->kind == TOKEN_COMMA) {
            Lexer_refuse(calc);
        }
        Fault_raise(CALC_SYNTAX, "'%.*s' is not part of RPN", (int)(token->end - token->start),
                    here(calc));
    }
}

/* `//` as a word of its own is the quotient; in `8 4 2//` it is two divisions. */
static bool is_quotient(Calc_T calc) {
    const char *p = here(calc);
    return p[0] == '/' && p[1] == '/' && is_space(p + 2) && starts_word(calc);
}

bool Rpn_step(Calc_T calc) {
    if (calc->settings.width.bits > 0) {
        Mpcalc_step(calc);
        return true;
    }
    if (calc->settings.integers) {
        step_in_book(calc);
        return true;
    }

    const char *p = here(calc);
    Character first = Character_as_typed(p);
    bool signed_number =
        (*p == '_' || (first.code == '-' && starts_word(calc))) && Literal_starts(p + first.length);

    if (signed_number || Literal_starts(p)) {
        calc->source->cursor += signed_number ? first.length : 0;
        push_number(calc, signed_number);
    } else if (*p == '=' && Character_starts_name(p[1])) {
        pop_into_variable(calc);
    } else if (is_quotient(calc) || !run_operator(calc)) {
        Token token;
        Lexer_next(calc, &token);
        if (!run_token(calc, &token)) {
            calc->source->cursor = token.start;
            return false;
        }
    }
    return true;
}
