/* --rpn --bits: the mpcalc of Hanson's book. Every command is one character, and the output base
 * decides whether arithmetic is signed. */
#include "calc/rpn/mpcalc.h"

#include "calc/core/fault.h"
#include "calc/language/stack.h"
#include "calc/syntax/lexer.h"
#include "calc/syntax/literal.h"
#include "calc/value/deferred.h"
#include "calc/value/fixed.h"
#include "xp/xp.h"

static Fixed read_as(Session *session, bool is_unsigned) {
    return (Fixed){session->settings.width.bits,
                   is_unsigned || session->settings.width.is_unsigned};
}

/* A literal that goes straight to a setting or a shift is a count, which the width does not
 * limit. */
static void push_literal(Session *session, const char *start) {
    const char *end = start + 1;
    int base = session->settings.input_base;
    if (Character_digit_value(*start) >= base) {
        Fault_raise(CALC_SYNTAX, "'%c' is not a digit in base %d", *start, base);
    }
    while (Character_digit_value(*end) < base) {
        end++;
    }
    session->source->cursor += (size_t)(end - start);

    char next = *Character_skip_blanks(end);
    Rpn_operands(session, 0, "");
    Value number = Literal_in_base(start, end, base);
    if (Character_is_digit(*end)) {
        Value_release(number);
        session->source->focus = session->source->cursor;
        Fault_raise(CALC_SYNTAX, "'%c' is not a digit in base %d", *end, base);
    }
    Rpn_replace(session, 0,
                next != '\0' && strchr("iok<>", next)
                    ? number
                    : Value_admit_pattern(&session->settings, number));
}

static void calculate(Session *session, Operator op) {
    const Value *operands = Rpn_operands(session, 2, op == OP_XOR ? "^" : Operator_spelling(op));
    bool shifts = op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT;
    Fixed width = read_as(session, shifts || Fixed_is_pattern_base(session->settings.style.base));

    Value a = Value_exact(operands[0]);
    Value b = Value_exact(operands[1]);
    if (width.is_unsigned && Value_is_integer(a) && Value_is_integer(b)) {
        a = Fixed_pattern(&session->settings, a);
        b = Fixed_pattern(&session->settings, b);
    }
    Value *result = Value_temp();
    *result = Fixed_binary(&session->settings, width, op, a, b);
    Rpn_replace(session, 2, Fixed_wrap(session->settings.width, *result));
}

static void negate(Session *session) {
    Fixed width = {session->settings.width.bits, false};
    Value *work = Value_temp();
    *work = Fixed_binary(&session->settings, width, OP_OR, *Rpn_operands(session, 1, "~"),
                         Value_word(0));
    Value_set(work, Fixed_binary(&session->settings, width, OP_SUBTRACT, Value_word(0), *work));
    Rpn_replace(session, 1, Fixed_wrap(session->settings.width, *work));
}

static int64_t peek_count(Session *session, const char *command, const char *what, int64_t most) {
    Value top = Value_exact(*Rpn_operands(session, 1, command));
    top = Value_is_integer(top) ? Fixed_pattern(&session->settings, top) : top;
    if (top.kind != VALUE_WORD || top.word < 2 || top.word > most) {
        Fault_raise(CALC_MATH, "%s must be from 2 to %ld", what, (long)most);
    }
    return top.word;
}

static void set(Session *session, const char *command) {
    if (*command == 'i') {
        session->settings.input_base =
            (int)peek_count(session, command, "the input base", XP_BASE_MAX);
    } else if (*command == 'o') {
        Machine_assign(&session->machine, SETTING_OBASE,
                       Value_word(peek_count(session, command, "the output base", XP_BASE_MAX)));
    } else {
        int64_t bits = peek_count(session, command, "the width", MOST_WIDTH);
        if (Rpn_height(session) > 1) {
            Fault_raise(CALC_MATH, "the stack must be empty to change the width: clear it with c");
        }
        session->settings.width.bits = (size_t)bits;
    }
    Rpn_replace(session, 1, UNSET);
}

static void run_command(Session *session, const char *p) {
    static const char spellings[] = "+-*/%&|^<>";
    static const Operator operators[] = {OP_ADD,        OP_SUBTRACT,   OP_MULTIPLY, OP_DIVIDE,
                                         OP_MODULO,     OP_AND,        OP_OR,       OP_XOR,
                                         OP_SHIFT_LEFT, OP_SHIFT_RIGHT};
    Character character = Character_as_typed(p);
    const char command[] = {(char)(character.code < FIRST_NON_ASCII ? character.code : 0), '\0'};
    const char *found = memchr(spellings, *command, sizeof spellings - 1);
    session->source->cursor += character.length;

    if (found) {
        calculate(session, operators[found - spellings]);
    } else if (*command == '~') {
        negate(session);
    } else if (*command == '!') {
        Rpn_replace(
            session, 1,
            Value_unary(&session->settings, OP_COMPLEMENT, *Rpn_operands(session, 1, command)));
    } else if (*command == 'i' || *command == 'o' || *command == 'k') {
        set(session, command);
    } else if (!Rpn_command(session, command)) {
        session->source->cursor -= character.length;
        Lexer_refuse(session->source);
    }
}

void Mpcalc_step(Session *session) {
    Scope scope = Scope_open();
    const char *p = session->source->text.bytes + session->source->cursor;
    if (Character_is_digit(*p)) {
        push_literal(session, p);
    } else {
        run_command(session, p);
    }
    Scope_close(scope);
}
