/* Everything is read and checked first. Only then is it moved into the calculator, which cannot
 * fail. */
#include "calc/core/fault.h"
#include "calc/exec/setting_variables.h"
#include "calc/store/graph.h"
#include "calc/store/workspace.h"
#include "calc/value/array.h"
#include "xp/xp.h"

/* A variable or a function that waits to be installed. */
typedef struct Entry {
    Symbol *symbol;
    Value value; /* borrowed from the graph */
    Function *function;
    struct Entry *older;
} Entry;

typedef struct Loading {
    const Workspace *workspace;
    Wire wire;
    Settings settings;
    Entry *entries;
    Value *stack;
} Loading;

static void release_entry(void *entry) {
    Function_free(((Entry *)entry)->function);
}

static Entry *add_entry(Loading *loading) {
    Entry *entry = Scope_object(sizeof *entry, release_entry);
    entry->older = loading->entries;
    loading->entries = entry;
    return entry;
}

static void get_settings(Wire *wire, Settings *settings) {
    Style *style = &settings->style;
    style->digits = (int64_t)Wire_get(wire, 1, MOST_DIGITS);
    style->digits_chosen = Wire_get(wire, 0, 1);
    style->scale = (int64_t)Wire_get(wire, 0, MOST_DIGITS + 1) + NO_SCALE;
    style->base = (int)Wire_get(wire, XP_BASE_MIN, XP_BASE_MAX);
    style->fraction = Wire_get(wire, 0, 1);
    settings->integers = Wire_get(wire, 0, 1);
    settings->width.bits = Wire_get(wire, 0, MOST_WIDTH);
    settings->width.is_unsigned = Wire_get(wire, 0, 1);
    settings->input_base = (int)Wire_get(wire, XP_BASE_MIN, XP_BASE_MAX);
    if (settings->width.bits > 0 && settings->width.bits < LEAST_WIDTH) {
        Wire_refuse();
    }
}

/* A file may have fewer of these than there are now. */
static void get_more_settings(Wire *wire, Settings *settings) {
    enum { MORE_SETTINGS = 3 };
    Style *style = &settings->style;
    uint64_t count = wire->version > 1 ? Wire_get(wire, 0, MORE_SETTINGS) : 0;
    style->notation =
        count > 0 ? (Notation)Wire_get(wire, 0, NOTATION_ENGINEERING) : style->notation;
    style->group = count > 1 ? Wire_get(wire, 0, 1) : style->group;
    settings->complex_results = count > 2 ? Wire_get(wire, 0, 1) : settings->complex_results;
}

static void get_variables(Loading *loading, Graph_reader *reader) {
    Wire *wire = &loading->wire;
    for (Text_T name = Wire_get_bytes(wire); name.len > 0; name = Wire_get_bytes(wire)) {
        Entry *entry = add_entry(loading);
        entry->symbol =
            Symbols_checked(loading->workspace->machine->symbols, name.str, (size_t)name.len);
        if (!entry->symbol || entry->symbol->setting) {
            Wire_refuse();
        }
        entry->value = Graph_read(reader);
    }
}

/* In RPN the name of the file is on the stack, and is about to be dropped. */
static void get_stack(Loading *loading, Graph_reader *reader) {
    const Workspace *workspace = loading->workspace;
    for (uint64_t count = Wire_get(&loading->wire, 0, UINT64_MAX); count > 0; count--) {
        Value value = Graph_read(reader);
        Value *item = Array_push(loading->stack);
        *item = Value_retain(value);
    }

    for (size_t i = 0; i < workspace->stack->in_use; i++) {
        *Array_push(loading->stack) = Value_word(0);
    }
    Array_own(loading->stack, Array_own(loading->stack, 0)->length + 1);
}

static long read_text(char *buffer, size_t size, void *closure) {
    Text_T *rest = closure;
    size_t length = size < (size_t)rest->len ? size : (size_t)rest->len;
    memcpy(buffer, rest->str, length);
    *rest = (Text_T){rest->len - (int)length, rest->str + length};
    return (long)length;
}

static void compile_function(const Workspace *workspace, Entry *entry, Text_T text) {
    Scope scope = Scope_open();
    Fault_mute();
    entry->function =
        workspace->compile(workspace->closure, Reader_temp(read_text, &text), &entry->symbol);
    if (!entry->function) {
        Wire_refuse();
    }
    Scope_close(scope);
}

static void get_all(Loading *loading) {
    Wire *wire = &loading->wire;
    get_settings(wire, &loading->settings);
    get_more_settings(wire, &loading->settings);
    Graph_reader *reader = Graph_reader_new(wire);
    get_variables(loading, reader);
    get_stack(loading, reader);

    for (Text_T text = Wire_get_bytes(wire); text.len > 0; text = Wire_get_bytes(wire)) {
        compile_function(loading->workspace, add_entry(loading), text);
    }
    if (wire->next != wire->end) {
        Wire_refuse();
    }
}

/* What is wrong with a function's text, or with the size of a real, is damage to the file. */
static void get_all_or_refuse(Loading *loading) {
    TRY {
        get_all(loading);
    }
    ELSE {
        if (!Fault_is_mistake(Except_frame.exception)) {
            RERAISE;
        }
        Wire_refuse();
    }
    END_TRY;
}

static void check_not_running(const Machine *machine, const Entry *entry) {
    for (size_t i = 0; entry->function && i < machine->depth; i++) {
        if (machine->frames[i].function == entry->symbol->function) {
            Fault_raise(CALC_MATH, "this would replace '" NAME "', which is running",
                        entry->symbol->name);
        }
    }
}

void Workspace_load(const Workspace *workspace, const Buffer *file) {
    Loading loading = {workspace, Wire_open(file), *workspace->machine->settings, NULL,
                       Value_temp()};
    get_all_or_refuse(&loading);
    for (const Entry *entry = loading.entries; entry; entry = entry->older) {
        check_not_running(workspace->machine, entry);
    }

    for (Entry *entry = loading.entries; entry; entry = entry->older) {
        if (entry->function) {
            Symbol_define(entry->symbol, entry->function);
            entry->function = NULL;
        } else {
            Value_set(&entry->symbol->value, Value_retain(entry->value));
        }
    }
    Value_set(&workspace->stack->items, Value_take(loading.stack));
    *workspace->machine->settings = loading.settings;
    Settings_publish(&loading.settings, workspace->machine->symbols);
    Machine_adapt(workspace->machine);
}
