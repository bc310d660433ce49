#include "calc/rpn/language.h"

#include "calc/core/fault.h"
#include "calc/exec/unknown_name.h"
#include "calc/infix/language.h"
#include "calc/infix/words.h"
#include "calc/language/stack.h"
#include "calc/print/display.h"
#include "calc/rpn/mpcalc.h"
#include "calc/rpn/undo.h"
#include "calc/syntax/datum.h"
#include "calc/syntax/lexer.h"
#include "calc/syntax/literal.h"
#include "calc/syntax/recover.h"

static void scan(Session *session, Token *token) {
    Lexer_next(&(Lexer){session->source, &session->symbols, Infix_scan_word}, token);
}

static bool is_space(const char *p) {
    return *p == '\n' || *p == ';' || Character_is_blank(Character_at(p).code);
}

/* Whether the cursor follows white space, or nothing. */
static bool starts_word(Session *session) {
    const char *start = session->source->text.bytes;
    const char *p = Source_here(session->source);
    if (p == start) {
        return true;
    }
    do {
        p--;
    } while (p > start && Character_is_continuation(*p));
    return is_space(p);
}

/* The operators of one character, which need no space around them. */
static bool run_operator(Session *session) {
    static const char spellings[] = "+-*/%^@";
    static const Operator operators[] = {OP_ADD,    OP_SUBTRACT, OP_MULTIPLY,      OP_DIVIDE,
                                         OP_MODULO, OP_POWER,    OP_MATRIX_PRODUCT};
    Character character = Character_as_typed(Source_here(session->source));
    const char *found = character.code < FIRST_NON_ASCII
                            ? memchr(spellings, (int)character.code, sizeof spellings - 1)
                            : NULL;
    if (!found && character.code != '~') {
        return false;
    }

    session->source->cursor += character.length;
    if (found) {
        Rpn_binary(session, operators[found - spellings]);
    } else {
        Rpn_unary(session, OP_NEGATE);
    }
    return true;
}

/* In `2pi` or `0x1G` something is missing; in `5p` or `2d*` nothing is. */
static void check_after_number(Session *session, const char *start, const char *end) {
    bool glued =
        Character_in_name(end[0]) && Character_in_name(end[1]) && !session->settings.integers;
    if (glued || (Character_at(end).length > 1 && Datum_is_grouped(start, end))) {
        session->source->focus = session->source->cursor;
        Fault_raise(CALC_SYNTAX, "%s",
                    glued ? "missing space or operator after this number"
                          : "a number has no spaces: write 1000 or 1_000");
    }
}

/* In 0x1p3, which has no point, the p is the command. */
static size_t length_of_number(const char *numeral, size_t length) {
    size_t before = 0;
    while (before < length && !strchr(".pP", numeral[before])) {
        before++;
    }
    return before < length && numeral[before] != '.' ? before : length;
}

/* A name may follow a numeral with no space, so in 4i the user's own i comes first. So does the
 * command i of a fixed width. */
static bool has_imaginary_unit(Session *session) {
    const Symbol *symbol = Symbols_named(&session->symbols, "i");
    return session->settings.width.bits == 0 && symbol->value.kind == VALUE_UNSET &&
           !symbol->function;
}

static void push_imaginary(Session *session, const char *start, const char *end, bool negative) {
    Scope scope = Scope_open();
    Value *number = Value_temp();
    *number = Literal_imaginary(start, end);
    Rpn_operands(session, 0, "");
    Rpn_replace(session, 0,
                Value_unary(&session->settings, negative ? OP_NEGATE : OP_PLUS, *number));
    Scope_close(scope);
}

static void push_number(Session *session, bool negative) {
    Token token;
    scan(session, &token);
    const char *text = session->source->text.bytes;
    if (text[token.end - 1] == 'i' && has_imaginary_unit(session)) {
        push_imaginary(session, text + token.start, text + token.end, negative);
        return;
    }

    token.end -= text[token.end - 1] == 'i';
    token.end = session->source->cursor =
        token.start + length_of_number(text + token.start, token.end - token.start);
    check_after_number(session, text + token.start, text + token.end);

    Rpn_operands(session, 0, "");
    Rpn_replace(session, 0,
                Datum_value(&session->settings,
                            &(Datum){text + token.start, text + token.end, 0, negative}));
}

/* The calculator of Hanson's book: every command is one character. */
static void step_in_book(Session *session) {
    const char *p = Source_here(session->source);
    if (Literal_starts(p)) {
        push_number(session, false);
    } else if (*p == '_' && Literal_starts(p + 1)) {
        session->source->cursor++;
        push_number(session, true);
    } else if (!run_operator(session)) {
        session->source->cursor++;
        if (!Rpn_command(session, (const char[]){*p, '\0'})) {
            session->source->cursor--;
            Lexer_refuse(session->source);
        }
    }
}

static size_t count_arguments(Session *session, Symbol *symbol) {
    if (symbol->function) {
        return symbol->function->arity;
    }

    const Builtin *builtin = Symbol_builtin(&session->symbols, symbol);
    bool has_array = Rpn_height(session) > 0 && Rpn_operands(session, 1, "")->kind == VALUE_ARRAY;
    return has_array ? builtin->takes.least : builtin->takes.popped;
}

/* A user's name hides a command, as it hides a built-in. */
static void run_name(Session *session, const char *name) {
    Symbol *symbol = Symbols_get(&session->symbols, name);
    if (symbol->value.kind != VALUE_UNSET) {
        Rpn_operands(session, 0, name);
        Rpn_replace(session, 0, Value_retain(symbol->value));
        return;
    }
    if (!symbol->function && Rpn_command(session, name)) {
        return;
    }
    if (!symbol->function && !Symbol_builtin(&session->symbols, symbol)) {
        Unknown_name_variable(&session->machine, symbol);
    }

    size_t count = count_arguments(session, symbol);
    const Value *arguments = Rpn_operands(session, count, name);
    session->stack.in_use = count;
    Rpn_replace(session, count, Machine_call(&session->machine, symbol, count, arguments));
    session->stack.in_use = 0;
}

static void pop_into_variable(Session *session) {
    size_t place = session->source->cursor++;
    Token token;
    scan(session, &token);
    if (token.kind != TOKEN_NAME) {
        Fault_raise(CALC_SYNTAX, "a keyword cannot name a variable");
    }

    session->source->focus = place;
    Symbol *symbol = Symbols_get(&session->symbols, token.name);
    Value value = *Rpn_operands(session, 1, "=");
    if (symbol->setting) {
        Machine_assign(&session->machine, symbol->setting, value);
    } else {
        Value_set(&symbol->value, Value_retain(value));
    }
    Rpn_replace(session, 1, UNSET);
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
static bool run_token(Session *session, const Token *token) {
    switch (token->kind) {
    case TOKEN_NAME:
        if (is_infix(Source_here(session->source))) {
            return false;
        }
        run_name(session, token->name);
        return true;
    case TOKEN_DEFINE:
    case TOKEN_PRINT:
        return false;
    case TOKEN_QUIT:
        return Rpn_command(session, "quit");
    case TOKEN_ROOT:
        run_name(session, Symbols_named(&session->symbols, "sqrt")->name);
        return true;
    case TOKEN_STRING:
        Rpn_operands(session, 0, "");
        Rpn_replace(
            session, 0,
            Infix_string(session->source->text.bytes + token->start, Source_here(session->source)));
        return true;
    case TOKEN_SUPERSCRIPT:
        Rpn_replace(session, 1,
                    Value_binary(&session->settings, OP_POWER, *Rpn_operands(session, 1, "^"),
                                 Value_word(token->exponent)));
        return true;
    case TOKEN_BANG:
        Rpn_unary(session, OP_FACTORIAL);
        return true;
    case TOKEN_OPERATOR:
        Rpn_binary(session, token->op);
        return true;
    default:
        if (token->kind == TOKEN_ASSIGN &&
            *Character_skip_blanks(Source_here(session->source)) == '\n') {
            return true;
        }
        session->source->cursor = token->start;
        if (token->kind == TOKEN_COMMA) {
            Lexer_refuse(session->source);
        }
        Fault_raise(CALC_SYNTAX, "'%.*s' is not part of RPN", (int)(token->end - token->start),
                    Source_here(session->source));
    }
}

/* `//` as a word of its own is the quotient; in `8 4 2//` it is two divisions. */
static bool is_quotient(Session *session) {
    const char *p = Source_here(session->source);
    return p[0] == '/' && p[1] == '/' && is_space(p + 2) && starts_word(session);
}

/* It is the one word that the book's calculators have too. */
static bool run_undo(Session *session) {
    static const char word[] = "undo";
    const char *p = Source_here(session->source);
    if (*p != *word || strncmp(p, word, strlen(word)) != 0 || Character_in_name(p[strlen(word)]) ||
        is_infix(p + strlen(word))) {
        return false;
    }

    const Symbol *symbol = Symbols_named(&session->symbols, word);
    if (symbol->value.kind != VALUE_UNSET || symbol->function) {
        return false;
    }
    session->source->cursor += strlen(word);
    Undo_run(session);
    return true;
}

/* Returns false, having done nothing, at a definition or an assignment in infix notation, which no
 * RPN looks like. */
static bool step(Session *session) {
    if (session->settings.width.bits > 0) {
        Mpcalc_step(session);
        return true;
    }
    if (session->settings.integers) {
        step_in_book(session);
        return true;
    }

    const char *p = Source_here(session->source);
    Character first = Character_as_typed(p);
    bool signed_number = (*p == '_' || (first.code == '-' && starts_word(session))) &&
                         Literal_starts(p + first.length);

    if (signed_number || Literal_starts(p)) {
        session->source->cursor += signed_number ? first.length : 0;
        push_number(session, signed_number);
    } else if (*p == '=' && Character_starts_name(p[1])) {
        pop_into_variable(session);
    } else if (is_quotient(session) || !run_operator(session)) {
        Token token;
        scan(session, &token);
        if (!run_token(session, &token)) {
            session->source->cursor = token.start;
            return false;
        }
    }
    return true;
}

static bool next(Session *session) {
    return Lexer_next_statement(session->source, true);
}

static void run(Session *session) {
    if (session->settings.interactive) {
        Undo_note(session);
    }
    if (!run_undo(session) && !step(session)) {
        Infix_run(session);
    }
}

static void recover(Session *session, Calc_status status) {
    if (status == CALC_MEMORY) {
        Undo_forget(session);
    }
    Recover_statement(session->source, (Continuations){0}, session->settings.interactive);
}

static void show_levels(Session *session) {
    size_t height = Rpn_height(session);
    const Value *items = height > 0 ? session->stack.items.array->items : NULL;
    Display_stack(&session->settings, &session->output.draft, height, items);
    Output_send_draft(&session->output);
    if (height > 0) {
        Value_set(&session->symbols.ans->value, Value_retain(items[height - 1]));
    }
}

static void show_top(Session *session) {
    if (session->settings.interactive && session->settings.screen.columns > 0) {
        show_levels(session);
    } else if (Rpn_height(session) > 0) {
        Rpn_command(session, "p");
    }
}

const Language Rpn_language = {
    .name = "rpn",
    .next = next,
    .run = run,
    .recover = recover,
    .end_silently = show_top,
};
