#include "calc/source/input.h"

#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "calc/source/spreadsheet.h"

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
static bool next_line(Input *input) {
    Buffer_clear(&input->line);
    input->cursor = SIZE_MAX;
    input->line_number = input->reader.lines + 1;

    bool found = Reader_line(&input->reader, &input->line);
    input->cursor = 0;
    return found;
}

bool Input_at_end(Input *input) {
    if (!input->reader.read) {
        Fault_raise(CALC_MATH, "there is no standard input");
    }

    while (input->cursor < input->line.length || next_line(input)) {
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
