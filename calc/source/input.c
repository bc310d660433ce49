#include "calc/source/input.h"

#include "calc/core/characters.h"
#include "calc/host/state.h"
#include "calc/source/spreadsheet.h"
#include "calc/syntax/datum.h"

enum { MOST_QUOTED = 40 };

void Input_attach(Input *input, Calc_reader *read, void *closure) {
    Reader_attach(&input->reader, read, closure);
    input->line.length = 0;
    input->cursor = 0;
}

void Input_free(Input *input) {
    Reader_free(&input->reader);
    Buffer_free(&input->line);
}

/* Until the line is whole, the cursor stays out of its reach. */
static bool next_line(Calc_T calc, Input *input) {
    Buffer_clear(&input->line);
    input->cursor = SIZE_MAX;
    input->line_number = input->reader.lines + 1;

    bool found = Reader_line(calc, &input->reader, &input->line);
    input->cursor = 0;
    return found;
}

bool Input_at_end(Calc_T calc) {
    Input *input = &calc->input;
    if (!input->reader.read) {
        Fault_raise(CALC_MATH, "there is no standard input");
    }

    while (input->cursor < input->line.length || next_line(calc, input)) {
        const char *p = Character_skip_blanks(input->line.bytes + input->cursor);
        input->cursor = (size_t)(p - input->line.bytes);
        if (*p != '\n' && (*p != '#' || Spreadsheet_is_error(p))) {
            return false;
        }

        const char *end = memchr(p, '\n', input->line.length - input->cursor);
        input->cursor += (size_t)(end - p) + 1;
    }
    return true;
}

Value Input_number(Calc_T calc) {
    Input *input = &calc->input;
    if (Input_at_end(calc)) {
        Fault_raise(CALC_MATH, "the input has ended: ask eof() first");
    }

    const char *p = input->line.bytes + input->cursor;
    char cause[CAUSE_SIZE];
    Datum datum;
    if (!Datum_scan(&datum, p, input->line.bytes + input->line.length, 0, cause)) {
        int length = 0;
        while (length < MOST_QUOTED && p[length] != '\n') {
            length++;
        }
        input->cursor = input->line.length;
        Fault_raise(CALC_SYNTAX, "line %zu of the input, at '%.*s': %s", input->line_number, length,
                    p, cause);
    }

    input->cursor = (size_t)(datum.end - input->line.bytes);
    return Datum_value(calc, &datum);
}
