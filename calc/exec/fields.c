#include "calc/exec/fields.h"

#include "calc/core/fault.h"
#include "calc/source/header.h"
#include "calc/syntax/cells.h"
#include "calc/value/string.h"

/* A name's symbol remembers its column for as long as the same rows are read. */
static size_t index_of(Machine *machine, const Instruction *instruction) {
    Rows *rows = machine->rows;
    Symbol *symbol = instruction->symbol;
    if (!symbol) {
        return instruction->count - 1;
    }

    if (symbol->column == 0) {
        if (rows->header.count == 0) {
            Fault_raise(CALC_MATH, "to use the name $" NAME " for a column, add --header",
                        symbol->name);
        }
        symbol->column = Header_column(&rows->header, symbol->name, Rows_are_spaced(rows));
    }
    return symbol->column - 1;
}

Value Field_value(Machine *machine, const Instruction *instruction) {
    Rows *rows = machine->rows;
    if (!machine->row_variable) {
        Fault_raise(CALC_MATH,
                    "unexpected currency sign '$': write the number alone; the shell expands $name "
                    "only inside double quotes, and $1 is a cell only for --each");
    }
    if (!instruction->symbol && instruction->count == 0) {
        return String_new(rows->row.text.bytes,
                          rows->row.text.length - (rows->row.text.length > 0));
    }
    return Cells_value(machine->settings, rows, index_of(machine, instruction),
                       instruction->leniency);
}

static size_t chosen_index(const Rows *rows) {
    return rows->progress.column > 0 ? rows->progress.column - 1 : 0;
}

Value Field_chosen(Machine *machine) {
    return Cells_value(machine->settings, machine->rows, chosen_index(machine->rows),
                       LENIENCY_TEXT);
}

bool Fields_are_empty(Machine *machine, const Code *code, size_t count) {
    bool takes_any = false;
    for (; count > 0; code++, count--) {
        for (const Instruction *next = code->instructions; next < code->instructions + code->length;
             next++) {
            bool is_chosen =
                next->code == CODE_LOAD_GLOBAL && next->symbol == machine->row_variable;
            bool is_field = next->code == CODE_FIELD && next->leniency != LENIENCY_ALL &&
                            (next->symbol || next->count > 0);
            if ((is_chosen || is_field) &&
                !Rows_lack(machine->rows,
                           is_chosen ? chosen_index(machine->rows) : index_of(machine, next))) {
                return false;
            }
            takes_any |= is_chosen || is_field;
        }
    }
    return takes_any;
}
