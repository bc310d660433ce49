/* The world outside the program: its input, its files, and its end. */
#include "calc/builtin/builtin.h"
#include "calc/host/run.h"
#include "calc/host/state.h"
#include "calc/print/format.h"
#include "calc/store/file.h"
#include "calc/store/workspace.h"
#include "calc/value/array.h"
#include "calc/value/operators.h"

static Value read_one(Calc_T calc, size_t count, const Value *arguments) {
    (void)count;
    (void)arguments;
    return Input_number(calc);
}

static Value at_end(Calc_T calc, size_t count, const Value *arguments) {
    (void)count;
    (void)arguments;
    return Value_word(Input_at_end(calc));
}

static Value read_all(Calc_T calc, size_t count, const Value *arguments) {
    (void)count;
    (void)arguments;
    Value *all = Value_temp();
    Array_own(all, 0);

    while (!Input_at_end(calc)) {
        Value *item = Array_push(all);
        *item = Input_number(calc);
        Watch_tick();
    }
    return Value_take(all);
}

static const Builtin input_rows[] = {
    {read_one,
     0,
     0,
     0,
     {"read", "()", "The next number on standard input.", "if (!eof()) read()", ""}},
    {at_end, 0, 0, 0, {"eof", "()", "1 if standard input has no more numbers.", "eof()", "1"}},
    {read_all,
     0,
     0,
     0,
     {"readall", "()", "All the numbers left on standard input, as an array.", "readall()", "[]"}},
};

const Builtin_group Builtins_input = BUILTIN_GROUP("Input", input_rows);

static Value check(Calc_T calc, size_t count, const Value *arguments) {
    if (Value_truth(arguments[0])) {
        return UNSET;
    }
    if (count == 1) {
        Fault_raise(CALC_MATH, "assertion failed");
    }

    Buffer *message = Buffer_temp();
    Format_value(calc, message, arguments[1]);
    Buffer_add_byte(message, '\0');
    Fault_raise(CALC_MATH, "%s", message->bytes);
}

static Value leave(Calc_T calc, size_t count, const Value *status) {
    Fault_quit(count > 0 ? (int)Argument_word(*status, "the status", 0, UINT8_MAX) : 0);
}

static const char *path_from(Calc_T calc, Value argument) {
    Text_T name = Argument_text(argument, "the file's name");
    if (!calc->settings.files) {
        Fault_raise(CALC_MATH, "this calculator may not use files");
    }
    if (name.len == 0 || memchr(name.str, '\0', (size_t)name.len)) {
        Fault_raise(CALC_MATH, "a file's name cannot be empty, or hold a null character");
    }

    Buffer *path = Buffer_temp();
    Buffer_add(path, name.str, (size_t)name.len);
    Buffer_add_byte(path, '\0');
    return path->bytes;
}

static Value save(Calc_T calc, size_t count, const Value *file) {
    (void)count;
    const char *path = path_from(calc, *file);
    Buffer *contents = Buffer_temp();
    Workspace_save(calc, contents);
    File_replace(path, contents);
    return UNSET;
}

static Value load(Calc_T calc, size_t count, const Value *file) {
    (void)count;
    Buffer *contents = Buffer_temp();
    File_read(path_from(calc, *file), contents);
    Workspace_load(calc, contents);
    return UNSET;
}

/* The compiler takes every plot that is well formed, since its expression must not be run before
 * it. */
static Value plot(Calc_T calc, size_t count, const Value *arguments) {
    (void)count;
    (void)arguments;
    Fault_raise(CALC_MATH, "write it as a statement, with a variable second: plot(x^2, x, 0, 1)");
}

static const Builtin other_rows[] = {
    {check,
     1,
     2,
     1,
     {"assert", "(c[, message])", "Fails, with the message, if c is 0.", "assert(1 < 2, \"order\")",
      ""}},
    {leave,
     0,
     1,
     1,
     {"exit", "([status])", "Ends the program with a status from 0 to 255.", "1; exit(0); 2", "1"}},
    {save,
     1,
     1,
     1,
     {"save", "(file)", "Writes the variables, functions, stack and settings to a file.",
      "x = pi; save(\"work\")", ""}},
    {load,
     1,
     1,
     1,
     {"load", "(file)", "Reads them back, replacing any of the same name.",
      "x = 1; save(\"work\"); x = 2; load(\"work\"); x", "1"}},
    {plot,
     4,
     4,
     4,
     {"plot", "(expression, x, from, to)",
      "Draws the expression as x goes from one end to the other.",
      "wave(n) = plot(sin(x)/x, x, -n, n)", ""}},
};

const Builtin_group Builtins_other = BUILTIN_GROUP("Other", other_rows);
