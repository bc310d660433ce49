/* The commands of dc that work on the stack alone. As in GNU's, a failed operator leaves its
 * operands, and the other commands lose theirs. */
#include "calc/core/fault.h"
#include "calc/dc/dc.h"
#include "calc/language/stack.h"
#include "calc/scaled/scaled.h"
#include "calc/value/string.h"
#include "xp/digit.h"

enum { DECIMAL = 10 };

Value Dc_pop(Session *session, const char *command) {
    Value *held = Value_temp();
    *held = Value_retain(*Rpn_operands(session, 1, command));
    Rpn_replace(session, 1, UNSET);
    return *held;
}

void Dc_push(Session *session, Value owned) {
    Value_guard guard;
    Value_protect(&guard, owned);
    Rpn_operands(session, 0, "");
    Scope_unguard(&guard.record);
    Rpn_replace(session, 0, owned);
}

int64_t Dc_count(Value value) {
    int64_t count = Value_is_number(value) ? Scaled_word(value) : -1;
    return count < 0 || (count == 0 && !Scaled_is_zero(value)) ? -1 : count;
}

static const Value *numbers(Session *session, size_t count, const char *command) {
    const Value *operands = Rpn_operands(session, count, command);
    for (size_t i = 0; i < count; i++) {
        if (!Value_is_number(operands[i])) {
            Value_refuse(operands[i], "an operand", "a number");
        }
    }
    return operands;
}

static void divide_with_remainder(Session *session) {
    const Value *operands = numbers(session, 2, "~");
    Value *quotient = Value_temp();
    *quotient = Value_binary(&session->settings, OP_DIVIDE, operands[0], operands[1]);
    Value remainder = Value_binary(&session->settings, OP_MODULO, operands[0], operands[1]);
    Rpn_replace(session, 2, Value_take(quotient));
    Rpn_replace(session, 0, remainder);
}

static void multiply_modulo(Session *session, Value *x, Value y, Value modulus) {
    Value_set(x, Value_binary(&session->settings, OP_MULTIPLY, *x, y));
    Value_set(x, Value_binary(&session->settings, OP_MODULO, *x, modulus));
}

/* With any scale in play each step is cut, so the order of the steps shows in the result. */
static Value power_by_steps(Session *session, Value base, AP_const_T exponent, Value modulus) {
    Value *result = Value_temp();
    Value *square = Value_temp();
    *result = Value_word(1);
    *square = Value_retain(base);
    for (size_t bit = 0; bit < AP_bit_length(exponent); bit++) {
        if (AP_bit(exponent, bit)) {
            multiply_modulo(session, result, *square, modulus);
        }
        multiply_modulo(session, square, *square, modulus);
        Work_poll();
    }
    return Value_take(result);
}

/* The result has the sign of the power, as a remainder does. */
static void take_modular_power(Session *session) {
    const Value *operands = numbers(session, 3, "|");
    if (Scaled_is_zero(operands[2]) || Scaled_is_negative(operands[1])) {
        Fault_raise(CALC_MATH, "%s",
                    Scaled_is_zero(operands[2]) ? "division by zero"
                                                : "the exponent cannot be negative");
    }

    AP_T exponent = Scaled_whole(operands[1]);
    if (session->settings.style.scale > 0 || !Value_is_integer(operands[0]) ||
        !Value_is_integer(operands[2]) || AP_sign(exponent) == 0) {
        Rpn_replace(session, 3, power_by_steps(session, operands[0], exponent, operands[2]));
        return;
    }

    AP_T base = Scaled_whole(operands[0]);
    AP_T modulus = Scaled_whole(operands[2]);
    bool negative = base->negative && AP_bit(exponent, 0);
    AP_powmod_to(base, AP_abs_to(base, base), exponent, AP_abs_to(modulus, modulus));
    Rpn_replace(session, 3, Number_from_integer(negative ? AP_neg_to(base, base) : base));
}

static void take_root(Session *session) {
    Value x = Dc_pop(session, "v");
    if (!Value_is_number(x)) {
        Value_refuse(x, "an operand", "a number");
    }
    Dc_push(session, Scaled_sqrt(&session->settings, x));
}

/* Brings the deepest of |turn| values to the top, or for turn < 0 sends the top there. */
static void rotate(Session *session, int64_t turn) {
    size_t count = Size_min(turn < 0 ? -(size_t)turn : (size_t)turn, Rpn_height(session));
    if (count < 2) {
        return;
    }

    Value *values = Rpn_operands(session, count, "R");
    Value moved = values[turn > 0 ? 0 : count - 1];
    memmove(values + (turn < 0), values + (turn > 0), (count - 1) * sizeof *values);
    values[turn > 0 ? count - 1 : 0] = moved;
}

static int pop_setting(Session *session, const char *command, const char *what, int least,
                       int most) {
    int64_t count = Dc_count(Dc_pop(session, command));
    if (count < least || count > most) {
        Fault_raise(CALC_MATH, "%s must be from %d to %d", what, least, most);
    }
    return (int)count;
}

static void print_bytes(Session *session, Value value) {
    Buffer *draft = &session->output.draft;
    if (value.kind == VALUE_STRING) {
        Output_value(&session->output, value, false);
        return;
    }

    AP_T whole = Scaled_whole(value);
    size_t size = Size_max(AP_byte_length(whole), 1);
    AP_tobytes(Buffer_reserve(draft, size), size, AP_BIG_ENDIAN, whole);
    draft->length += size;
    Output_send_draft(&session->output);
}

/* For GNU's, a number beyond 32 bits, or a fraction below 1, is -1. */
static Value to_character(Value value) {
    char byte = '\0';
    if (value.kind != VALUE_STRING) {
        int64_t word = Scaled_word(value);
        bool usable =
            word <= INT32_MAX && word >= -INT32_MAX && (word != 0 || Scaled_is_zero(value));
        byte = (char)(usable ? word : -1);
    } else if (value.extent > 0) {
        byte = value.string->bytes[0];
    }
    return String_new(&byte, 1);
}

static size_t length_of(Value value) {
    AP_word room;
    return value.kind == VALUE_STRING ? value.extent
                                      : AP_ndigits(Scaled_digits(&room, value), DECIMAL);
}

/* The commands that push a count. Returns -1 for any other. */
static int64_t ask(Session *session, char command) {
    switch (command) {
    case 'I':
        return session->settings.input_base;
    case 'O':
        return session->settings.style.base;
    case 'K':
        return session->settings.style.scale;
    case 'z':
        return (int64_t)Rpn_height(session);
    case 'Z':
        return (int64_t)length_of(Dc_pop(session, "Z"));
    case 'X':
        return (int64_t)Scaled_scale(Dc_pop(session, "X"));
    default:
        return -1;
    }
}

static bool change_or_print(Session *session, char command) {
    Value value;
    switch (command) {
    case 'r':
        rotate(session, 2);
        break;
    case 'R':
        value = Dc_pop(session, "R");
        rotate(session, Value_is_number(value) ? Scaled_word(value) : 0);
        break;
    case 'i':
        session->settings.input_base =
            pop_setting(session, "i", "the input base", 2, MOST_INPUT_BASE);
        break;
    case 'o':
        session->settings.style.base = pop_setting(session, "o", "the output base", 2, INT32_MAX);
        break;
    case 'k':
        session->settings.style.scale = pop_setting(session, "k", "the precision", 0, MOST_SCALE);
        break;
    case 'n':
        Output_value(&session->output, Dc_pop(session, "n"), false);
        break;
    case 'P':
        print_bytes(session, Dc_pop(session, "P"));
        break;
    case 'a':
        Dc_push(session, to_character(Dc_pop(session, "a")));
        break;
    default:
        return Rpn_command(session, (const char[]){command, '\0'});
    }
    return true;
}

bool Dc_calculate(Session *session, char command) {
    static const char spellings[] = "+-*/%^";
    static const Operator operators[] = {OP_ADD,    OP_SUBTRACT, OP_MULTIPLY,
                                         OP_DIVIDE, OP_MODULO,   OP_POWER};
    const char *found = memchr(spellings, command, sizeof spellings - 1);
    int64_t count = found ? -1 : ask(session, command);

    if (found) {
        numbers(session, 2, Operator_spelling(operators[found - spellings]));
        Rpn_binary(session, operators[found - spellings]);
    } else if (count >= 0) {
        Dc_push(session, Value_word(count));
    } else if (command == '~') {
        divide_with_remainder(session);
    } else if (command == '|') {
        take_modular_power(session);
    } else if (command == 'v') {
        take_root(session);
    } else {
        return change_or_print(session, command);
    }
    return true;
}
