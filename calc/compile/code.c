#include "calc/compile/code.h"

#include "base/heap.h"

void Code_release(Code code) {
    for (size_t i = 0; i < code.length; i++) {
        if (code.instructions[i].code == CODE_OBJECT || code.instructions[i].code == CODE_NUMERAL) {
            Value_release(Instruction_constant(&code.instructions[i]));
        }
    }
}

void Function_free(Function *function) {
    if (function) {
        Code_release(function->code);
        Heap_free(function, function->nbytes);
    }
}

void Symbol_define(Symbol *symbol, Function *function) {
    Function_free(symbol->function);
    symbol->function = function;
    if (!function || function->foreign) {
        symbol->heading = HEADING_NONE;
    }
}
