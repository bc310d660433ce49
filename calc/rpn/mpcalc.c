/* --rpn --bits: the mpcalc of Hanson's book. Every command is one character, and the output base
 * decides whether arithmetic is signed. */
#include "calc/rpn/mpcalc.h"

#include "calc/host/state.h"
#include "calc/language/stack.h"
#include "calc/syntax/lexer.h"
#include "calc/syntax/literal.h"
#include "calc/value/number.h"

static Fixed read_as(Calc_T calc, bool is_unsigned) {
    return (Fixed){calc->settings.width.bits, is_unsigned || calc->settings.width.is_unsigned};
}

/* A literal that goes straight to a setting or a shift is a count, which the width does not
 * limit. */
static void push_literal(Calc_T calc, const char *start) {
    const char *end = start + 1;
    int base = calc->settings.input_base;
    if (Character_digit_value(*start) >= base) {
        Fault_raise(CALC_SYNTAX, "'%c' is not a digit in base %d", *start, base);
    }
    while (Character_digit_value(*end) < base) {
        end++;
    }
    calc->source->cursor += (size_t)(end - start);

    char next = *Character_skip_blanks(end);
    Rpn_operands(calc, 0, "");
    Value number = Literal_in_base(start, end, base);
    if (Character_is_digit(*end)) {
        Value_release(number);
        calc->source->focus = calc->source->cursor;
        Fault_raise(CALC_SYNTAX, "'%c' is not a digit in base %d", *end, base);
    }
    Rpn_replace(calc, 0,
                next != '\0' && strchr("iok<>", next) ? number : Value_admit_pattern(calc, number));
}

static void calculate(Calc_T calc, Operator op) {
    const Value *operands = Rpn_operands(calc, 2, op == OP_XOR ? "^" : Operator_spelling(op));
    bool shifts = op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT;
    Fixed width = read_as(calc, shifts || Fixed_is_pattern_base(calc->settings.style.base));

    Value a = operands[0];
    Value b = operands[1];
    if (width.is_unsigned && Value_is_integer(a) && Value_is_integer(b)) {
        a = Fixed_pattern(calc, a);
        b = Fixed_pattern(calc, b);
    }
    Value *result = Value_temp();
    *result = Fixed_binary(calc, width, op, a, b);
    Rpn_replace(calc, 2, Fixed_wrap(calc->settings.width, *result));
}

static void negate(Calc_T calc) {
    Fixed width = {calc->settings.width.bits, false};
    Value *work = Value_temp();
    *work = Fixed_binary(calc, width, OP_OR, *Rpn_operands(calc, 1, "~"), Value_word(0));
    Value_set(work, Fixed_binary(calc, width, OP_SUBTRACT, Value_word(0), *work));
    Rpn_replace(calc, 1, Fixed_wrap(calc->settings.width, *work));
}

static int64_t peek_count(Calc_T calc, const char *command, const char *what, int64_t most) {
    Value top = *Rpn_operands(calc, 1, command);
    top = Value_is_integer(top) ? Fixed_pattern(calc, top) : top;
    if (top.kind != VALUE_WORD || top.word < 2 || top.word > most) {
        Fault_raise(CALC_MATH, "%s must be from 2 to %ld", what, (long)most);
    }
    return top.word;
}

static void set(Calc_T calc, const char *command) {
    if (*command == 'i') {
        calc->settings.input_base = (int)peek_count(calc, command, "the input base", XP_BASE_MAX);
    } else if (*command == 'o') {
        Settings_assign(calc, SETTING_OBASE,
                        Value_word(peek_count(calc, command, "the output base", XP_BASE_MAX)));
    } else {
        int64_t bits = peek_count(calc, command, "the width", MOST_WIDTH);
        if (Rpn_height(calc) > 1) {
            Fault_raise(CALC_MATH, "the stack must be empty to change the width: clear it with c");
        }
        calc->settings.width.bits = (size_t)bits;
    }
    Rpn_replace(calc, 1, UNSET);
}

static void run_command(Calc_T calc, const char *p) {
    static const char spellings[] = "+-*/%&|^<>";
    static const Operator operators[] = {OP_ADD,        OP_SUBTRACT,   OP_MULTIPLY, OP_DIVIDE,
                                         OP_MODULO,     OP_AND,        OP_OR,       OP_XOR,
                                         OP_SHIFT_LEFT, OP_SHIFT_RIGHT};
    Character character = Character_as_typed(p);
    const char command[] = {(char)(character.code < FIRST_NON_ASCII ? character.code : 0), '\0'};
    const char *found = memchr(spellings, *command, sizeof spellings - 1);
    calc->source->cursor += character.length;

    if (found) {
        calculate(calc, operators[found - spellings]);
    } else if (*command == '~') {
        negate(calc);
    } else if (*command == '!') {
        Rpn_replace(calc, 1, Value_unary(calc, OP_COMPLEMENT, *Rpn_operands(calc, 1, command)));
    } else if (*command == 'i' || *command == 'o' || *command == 'k') {
        set(calc, command);
    } else if (!Rpn_command(calc, command)) {
        calc->source->cursor -= character.length;
        Lexer_refuse(calc);
    }
}

void Mpcalc_step(Calc_T calc) {
    Scope scope = Scope_open();
    const char *p = calc->source->text.bytes + calc->source->cursor;
    if (Character_is_digit(*p)) {
        push_literal(calc, p);
    } else {
        run_command(calc, p);
    }
    Scope_close(scope);
}
