/* Writing a workspace, in the order that the format gives. */
#include "calc/store/graph.h"
#include "calc/store/workspace.h"
#include "calc/value/array.h"

static void put_settings(Buffer *out, const Settings *settings) {
    const Style *style = &settings->style;
    Wire_put(out, (uint64_t)style->digits);
    Wire_put(out, style->digits_chosen);
    Wire_put(out, (uint64_t)(style->scale - NO_SCALE));
    Wire_put(out, (uint64_t)style->base);
    Wire_put(out, style->fraction);
    Wire_put(out, settings->integers);
    Wire_put(out, settings->width.bits);
    Wire_put(out, settings->width.is_unsigned);
    Wire_put(out, (uint64_t)settings->input_base);

    const uint64_t more[] = {style->notation, style->group, settings->complex_results};
    Wire_put(out, sizeof more / sizeof *more);
    for (size_t i = 0; i < sizeof more / sizeof *more; i++) {
        Wire_put(out, more[i]);
    }
}

/* A function written in C is the host's to define. */
static void put_functions(Buffer *out, Symbol *const *symbols) {
    for (; *symbols; symbols++) {
        const Function *function = (*symbols)->function;
        if (function && !function->foreign) {
            size_t length = function->excerpt.length;
            while (function->excerpt.text[length - 1] == ' ' ||
                   function->excerpt.text[length - 1] == '\t') {
                length--;
            }
            Wire_put_bytes(out, function->excerpt.text, length);
        }
    }
    Wire_put(out, 0);
}

void Workspace_save(const Workspace *workspace, Buffer *out) {
    Wire_begin(out);
    put_settings(out, workspace->machine->settings);

    Graph_writer *writer = Graph_writer_new(out);
    Symbol **symbols = Symbols_sorted(workspace->machine->symbols);
    for (Symbol **next = symbols; *next; next++) {
        if (Symbol_is_variable(*next)) {
            Wire_put_bytes(out, (*next)->name, strlen((*next)->name));
            Graph_write(writer, (*next)->value);
        }
    }
    Wire_put(out, 0);

    size_t height = Operands_height(workspace->stack) - workspace->stack->in_use;
    Wire_put(out, height);
    for (size_t i = 0; i < height; i++) {
        Graph_write(writer, workspace->stack->items.array->items[i]);
    }

    put_functions(out, symbols);
    Wire_end(out);
}
