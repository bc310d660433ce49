/* Reading dc's commands, from the source and from macros. Macros run on a stack of their own. */
#include "calc/dc/dc.h"

#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "calc/language/stack.h"
#include "calc/scaled/numeral.h"
#include "calc/value/string.h"

/* The rest of the text that is running: the newest macro's, or else the source's. */
typedef struct Rest {
    const char *p;
    const char *end;
    size_t *offset;
} Rest;

static Rest rest_of(Session *session) {
    Dc *dc = Dc_of(session);
    if (dc->depth == 0) {
        Source *source = session->source;
        const char *line = source->text.bytes ? source->text.bytes : "";
        return (Rest){line + source->cursor, line + source->text.length, &source->cursor};
    }

    Dc_macro *macro = &dc->macros[dc->depth - 1];
    const char *text = macro->text.string->bytes;
    return (Rest){text + macro->next, text + macro->text.extent, &macro->next};
}

static void pass(Rest *rest, size_t count) {
    rest->p += count;
    *rest->offset += count;
}

static void pass_line(Rest *rest) {
    const char *newline = memchr(rest->p, '\n', (size_t)(rest->end - rest->p));
    pass(rest, (size_t)((newline ? newline + 1 : rest->end) - rest->p));
}

static void pass_blanks(Rest *rest) {
    while (rest->p < rest->end) {
        if (*rest->p > '#' && *rest->p <= '~') {
            return;
        }
        Character next = Character_decode(rest->p, (size_t)(rest->end - rest->p));
        if (next.code == '#') {
            pass_line(rest);
        } else if (next.code == '\n' || next.code == '\r' || Character_is_blank(next.code)) {
            pass(rest, next.length);
        } else {
            return;
        }
    }
}

static void end_macro(Dc *dc) {
    Value_release(dc->macros[--dc->depth].text);
}

void Dc_abandon(Dc *dc) {
    while (dc && dc->depth > 0) {
        end_macro(dc);
    }
}

void Dc_free(Dc *dc) {
    if (dc) {
        Dc_abandon(dc);
        Dc_free_registers(dc);
        Heap_free(dc->macros, dc->capacity * sizeof(Dc_macro));
        Heap_free(dc, sizeof *dc);
    }
}

/* A macro that has nothing left to do gives its place to the one that it calls. */
static void execute(Session *session, Value value) {
    Dc *dc = Dc_of(session);
    if (value.kind != VALUE_STRING) {
        Dc_push(session, Value_retain(value));
        return;
    }

    Rest rest = rest_of(session);
    pass_blanks(&rest);
    size_t levels = 1;
    if (dc->depth > 0 && rest.p == rest.end) {
        levels += dc->macros[dc->depth - 1].levels;
        end_macro(dc);
    } else if (dc->depth == MOST_CALLS) {
        Fault_raise(CALC_LIMIT, "macros are more than %d deep: does the recursion end?",
                    MOST_CALLS);
    } else if (dc->depth == dc->capacity) {
        size_t capacity = 2 * dc->capacity + 1;
        dc->macros =
            Heap_resize(dc->macros, dc->capacity * sizeof(Dc_macro), capacity * sizeof(Dc_macro));
        dc->capacity = capacity;
    }
    dc->macros[dc->depth++] = (Dc_macro){Value_retain(value), 0, levels};
}

/* Leaves so many macros. As in GNU's, a macro goes on if it stands for that many or more. Returns
 * false if there are too few. */
static bool leave_macros(Dc *dc, size_t count) {
    if (dc->depth == 0) {
        return false;
    }
    size_t *levels = &dc->macros[dc->depth - 1].levels;
    if (count <= *levels) {
        *levels -= count - 1;
        return true;
    }

    for (count -= *levels - 1; count > 0 && dc->depth > 0; count--) {
        end_macro(dc);
    }
    return count == 0;
}

static void quit_levels(Session *session) {
    int64_t count = Dc_count(Dc_pop(session, "Q"));
    if (count < 1) {
        Fault_raise(CALC_MATH, "Q needs a number that is at least 1");
    }
    if (!leave_macros(Dc_of(session), (size_t)count)) {
        Fault_raise(CALC_MATH, "Q was asked to leave more macros than are running");
    }
}

static void push_number(Session *session, Rest *rest) {
    bool negative = *rest->p == '_';
    if (negative) {
        do {
            pass(rest, 1);
        } while (rest->p < rest->end && (*rest->p == ' ' || *rest->p == '\t'));
    }

    const char *start = rest->p;
    const char *end = Numeral_end(NUMERALS_DC, start, rest->end);
    pass(rest, (size_t)(end - start));
    Dc_push(session, end - start == 1 && *start != '.'
                         ? Value_word(Character_digit_value(*start))
                         : Numeral_value(NUMERALS_DC, start, end, session->settings.input_base));
    if (negative) {
        Rpn_unary(session, OP_NEGATE);
    }
}

/* Brackets nest. In the source a string may run over lines, and the end of any text closes it. */
static void push_string(Session *session) {
    Rest rest = rest_of(session);
    size_t length = 0;
    for (size_t open = 1;; length++) {
        if (rest.p + length == rest.end && Dc_of(session)->depth == 0 &&
            Source_more(session->source)) {
            rest = rest_of(session);
        }
        if (rest.p + length == rest.end) {
            break;
        }

        open += (size_t)(rest.p[length] == '[') - (size_t)(rest.p[length] == ']');
        if (open == 0) {
            break;
        }
    }

    const char *start = rest.p;
    pass(&rest, length + (start + length < rest.end));
    Dc_push(session, String_new(start, length));
}

static unsigned char take_register(Rest *rest) {
    if (rest->p == rest->end) {
        Fault_raise(CALC_SYNTAX, "the text ends where a register should be named");
    }
    pass(rest, 1);
    return (unsigned char)rest->p[-1];
}

/* GNU's takes what it cannot compare to be equal, and leaves the stack alone. */
static int pop_order(Session *session) {
    const Value *operands = Rpn_height(session) >= 2 ? Rpn_operands(session, 2, "") : NULL;
    if (!operands || !Value_is_number(operands[0]) || !Value_is_number(operands[1])) {
        Fault_warn("a comparison needs two numbers: they are taken to be equal");
        return 0;
    }

    int order = Value_compare(operands[1], operands[0]);
    Rpn_replace(session, 2, UNSET);
    return order;
}

static void compare(Session *session, Rest *rest, char relation, bool wanted) {
    unsigned char name = take_register(rest);
    int order = pop_order(session);
    if ((relation == '<' ? order < 0 : relation == '>' ? order > 0 : order == 0) == wanted) {
        execute(session, Dc_register(Dc_of(session), name));
    }
}

static void run_bang(Session *session, Rest *rest) {
    if (rest->p < rest->end && (*rest->p == '<' || *rest->p == '=' || *rest->p == '>')) {
        pass(rest, 1);
        compare(session, rest, rest->p[-1], false);
        return;
    }
    pass_line(rest);
    Fault_raise(CALC_SYNTAX, "! does not run shell commands here");
}

/* If the program is on standard input too, the line is what is left of its own. */
static void run_input_line(Session *session) {
    Source *source = session->source;
    Buffer *line = Buffer_temp();
    if (source->reader == &session->input.reader && source->cursor < source->text.length) {
        Rest rest = {source->text.bytes + source->cursor, source->text.bytes + source->text.length,
                     &source->cursor};
        const char *start = rest.p;
        pass_line(&rest);
        Buffer_add(line, start, (size_t)(rest.p - start));
    } else if (session->input.reader.read) {
        Reader_line(&session->input.reader, line);
    }

    Value *text = Value_temp();
    *text = String_new(line->bytes, line->length);
    execute(session, *text);
}

static void run_command(Session *session, Rest *rest) {
    char command = *rest->p;
    if (Numeral_is_digit(NUMERALS_DC, command) || command == '.' || command == '_') {
        push_number(session, rest);
        return;
    }

    pass(rest, 1);
    switch (command) {
    case '[':
        push_string(session);
        break;
    case 's':
    case 'l':
    case 'S':
    case 'L':
    case ':':
    case ';':
        Dc_use_register(session, command, take_register(rest));
        break;
    case '<':
    case '=':
    case '>':
        compare(session, rest, command, true);
        break;
    case '!':
        run_bang(session, rest);
        break;
    case 'x':
        execute(session, Dc_pop(session, "x"));
        break;
    case '?':
        run_input_line(session);
        break;
    case 'q':
        if (!leave_macros(Dc_of(session), 2)) {
            Fault_quit(0);
        }
        break;
    case 'Q':
        quit_levels(session);
        break;
    default:
        if (!Dc_calculate(session, command)) {
            Fault_raise(CALC_SYNTAX, "'%c' is not a command of dc", command);
        }
    }
}

/* Sets rest to the text from the next command on. Returns false at the end of the source. */
static inline bool find_command(Session *session, Rest *rest) {
    for (;;) {
        *rest = rest_of(session);
        pass_blanks(rest);
        if (rest->p < rest->end) {
            return true;
        }
        if (Dc_of(session)->depth > 0) {
            end_macro(Dc_of(session));
            continue;
        }

        Source_forget(session->source);
        if (!Source_more(session->source)) {
            return false;
        }
    }
}

bool Dc_next(Session *session) {
    if (!session->own) {
        session->own = memset(Heap_alloc(sizeof(Dc)), 0, sizeof(Dc));
    }

    Rest rest;
    return find_command(session, &rest);
}

/* An error in a macro is shown at the command of the source that started it. */
void Dc_run(Session *session) {
    Source *source = session->source;
    Rest rest;
    while (find_command(session, &rest)) {
        source->focus = Dc_of(session)->depth == 0 ? source->cursor : source->focus;
        Scope scope = Scope_open();
        run_command(session, &rest);
        Scope_close(scope);
        Watch_tick();
    }
}
