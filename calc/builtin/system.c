/* The world outside the program: its input, its files, and its end. */
#include <stdlib.h>

#include "calc/builtin/builtin.h"
#include "calc/builtin/plot.h"
#include "calc/builtin/world.h"
#include "calc/core/fault.h"
#include "calc/print/format.h"
#include "calc/store/file.h"
#include "calc/store/wire.h"
#include "calc/store/workspace.h"
#include "calc/syntax/cells.h"
#include "calc/value/array.h"
#include "calc/value/operators.h"

static Value next_number(const Call *call) {
    return Cells_next(call->settings, call->world->rows);
}

static Value read_one(const Call *call) {
    Value number = next_number(call);
    if (number.kind == VALUE_UNSET) {
        Fault_raise(CALC_MATH, "the input has ended: ask eof() first");
    }
    return number;
}

static Value at_end(const Call *call) {
    return Value_word(!Rows_have_cell(call->world->rows));
}

static Value read_all(const Call *call) {
    Value *all = Value_temp();
    Array_own(all, 0);

    while (Rows_have_cell(call->world->rows)) {
        Value *item = Array_push(all);
        *item = next_number(call);
        Watch_tick();
    }
    return Value_take(all);
}

static Value cells(const Call *call) {
    Rows *rows = call->world->rows;
    Value *all = Value_temp();
    Array_own(all, 0);

    for (size_t i = 0; rows->by_row && i < rows->row.count; i++) {
        if (!rows->layout.skip_empty || !Rows_lack(rows, i)) {
            Value *item = Array_push(all);
            *item = Cells_value(call->settings, rows, i, LENIENCY_TEXT);
        }
        Watch_tick();
    }
    return Value_take(all);
}

static Value arguments(const Call *call) {
    Value given = call->world->arguments;
    return given.kind == VALUE_UNSET ? Array_new(0, NULL) : Value_retain(given);
}

static const Builtin input_rows[] = {
    {read_one,
     {EXACTLY(0), .world = true},
     {"read", "()", "The next number on standard input.", "if (!eof()) read()", ""}},
    {at_end,
     {EXACTLY(0), .world = true},
     {"eof", "()", "1 if standard input has no more numbers.", "eof()", "1"}},
    {read_all,
     {EXACTLY(0), .world = true, .next = next_number},
     {"readall", "()", "All the numbers left on standard input, as an array.", "readall()", "[]"}},
    {cells,
     {EXACTLY(0), .world = true},
     {"cells", "()", "The cells of the row that --each has reached, as an array.", "cells()",
      "[]"}},
    {arguments,
     {EXACTLY(0), .world = true},
     {"args", "", "The arguments after FILE.calc, as numbers or strings.", "len(args)", "0"}},
};

const Builtin_group Builtins_input = BUILTIN_GROUP("Input", input_rows);

static Value check(const Call *call) {
    if (Value_truth(call->arguments[0])) {
        return UNSET;
    }
    if (call->count == 1) {
        Fault_raise(CALC_MATH, "assertion failed");
    }

    Buffer *message = Buffer_temp();
    Format_value(call->settings, message, call->arguments[1]);
    Buffer_add_byte(message, '\0');
    Fault_raise(CALC_MATH, "%s", message->bytes);
}

static Value leave(const Call *call) {
    Fault_quit(call->count > 0 ? (int)Argument_word(call->arguments[0], "the status", 0, UINT8_MAX)
                               : 0);
}

static const char *path_from(const Settings *settings, Value argument) {
    Text_T name = Argument_text(argument, "the file's name");
    if (!settings->files) {
        Fault_raise(CALC_MATH, "this calculator may not use files");
    }
    if (name.len == 0 || memchr(name.str, '\0', (size_t)name.len)) {
        Fault_raise(CALC_MATH, "a file's name cannot be empty, or hold a null character");
    }

    Buffer *path = Buffer_temp();
    bool is_at_home = name.len > 1 && name.str[0] == '~' && name.str[1] == '/';
    if (is_at_home) {
        const char *home = getenv("HOME");
        if (!home || !*home) {
            Fault_raise(CALC_MATH, "~/ is the home folder, but HOME is not set");
        }
        Buffer_add_string(path, home);
    }
    Buffer_add(path, name.str + is_at_home, (size_t)name.len - is_at_home);
    Buffer_add_byte(path, '\0');
    return path->bytes;
}

static Value save(const Call *call) {
    const char *path = path_from(call->settings, call->arguments[0]);
    Buffer *contents = Buffer_temp();
    Workspace_save(&call->world->workspace, contents);
    File_replace(path, contents);
    return UNSET;
}

static Value load(const Call *call) {
    Buffer *contents = Buffer_temp();
    File_read(path_from(call->settings, call->arguments[0]), contents);
    Workspace_load(&call->world->workspace, contents);
    return UNSET;
}

static Value include(const Call *call) {
    const char *path = path_from(call->settings, call->arguments[0]);
    Buffer *contents = Buffer_temp();
    File_read(path, contents);
    if (Wire_is_workspace(contents)) {
        Fault_raise(CALC_MATH, "this is a workspace, not a script: use load");
    }
    call->world->include(call->world->closure, path, contents);
    return UNSET;
}

static Value write_text(const Call *call) {
    const char *path = path_from(call->settings, call->arguments[0]);
    Buffer *contents = Buffer_temp();
    Format_value(call->settings, contents, call->arguments[1]);
    Buffer_add_byte(contents, '\n');
    File_replace(path, contents);
    return UNSET;
}

static const Builtin other_rows[] = {
    {check,
     {BETWEEN(1, 2)},
     {"assert", "(c[, message])", "Fails, with the message, if c is 0.", "assert(1 < 2, \"order\")",
      ""}},
    {leave,
     {BETWEEN(0, 1), .counts = FIRST},
     {"exit", "([status])", "Ends the program with a status from 0 to 255.", "1; exit(0); 2", "1"}},
    {save,
     {EXACTLY(1), .world = true},
     {"save", "(file)", "Writes the variables, functions, stack and settings to a file.",
      "x = pi; save(\"work\")", ""}},
    {load,
     {EXACTLY(1), .world = true},
     {"load", "(file)", "Reads them back, replacing any of the same name.",
      "x = 1; save(\"work\"); x = 2; load(\"work\"); x", "1"}},
    {include,
     {EXACTLY(1), .world = true},
     {"include", "(file)", "Runs a script, whose variables and functions then remain.",
      "write(\"lib.calc\", \"f(x) = 2x\"); include(\"lib.calc\"); f(4)", "8"}},
    {write_text,
     {EXACTLY(2), .world = true},
     {"write", "(file, x)", "Replaces a file by what print would show of x, and a newline.",
      "write(\"digits.txt\", 2^1000)", ""}},
    {Plot_draw,
     {BETWEEN(3, 4), .world = true, .formula = true, .several = true, .statement = true},
     {"plot", "(expression[, x], from, to)",
      "Draws the expression, or each one in an array, as x goes from one end to the other.",
      "wave(n) = plot(sin(x)/x, x, -n, n)", ""}},
};

const Builtin_group Builtins_other = BUILTIN_GROUP("Other", other_rows);
