#include "calc/print/output.h"

#include <errno.h>

#include "calc/host/state.h"
#include "calc/print/display.h"
#include "calc/print/format.h"
#include "calc/scaled/format.h"

enum { BLOCK = 64 << 10 };

void Output_free(Output *output) {
    Buffer_free(&output->pending);
    Buffer_free(&output->draft);
}

void Output_restart(Output *output) {
    Buffer_clear(&output->pending);
    output->used = false;
}

void Output_shrink(Output *output) {
    Buffer_clear(&output->draft);
}

const char *Output_text(const Output *output) {
    return output->pending.length > 0 ? output->pending.bytes : "";
}

static void write_out(Calc_T calc, Buffer *buffer) {
    Output *output = &calc->output;
    if (buffer->length > 0 && output->error == 0) {
        Context_swap(&calc->context);
        errno = 0;
        if (output->write(buffer->bytes, buffer->length, output->closure) != 0) {
            output->error = errno != 0 ? errno : EIO;
        }
        Context_swap(&calc->context);
    }
    buffer->length = 0;
}

void Output_try_flush(Calc_T calc) {
    if (calc->output.write) {
        write_out(calc, &calc->output.pending);
    }
}

void Output_flush(Calc_T calc) {
    Output_try_flush(calc);
    if (calc->output.error != 0) {
        Fault_raise_io("write the output", calc->output.error);
    }
}

void Output_send_draft(Calc_T calc) {
    Output *output = &calc->output;
    Buffer *draft = &output->draft;
    Buffer *pending = &output->pending;
    output->used = true;

    if (output->write && pending->length + draft->length >= BLOCK) {
        Output_flush(calc);
    }
    if (output->write && draft->length >= BLOCK) {
        write_out(calc, draft);
        Output_flush(calc);
    } else {
        Buffer_add(pending, draft->bytes, draft->length);
        pending->bytes[pending->length] = '\0';
    }
    Buffer_clear(draft);
}

/* bc wraps all that it prints, and dc each number by itself. */
static void wrap(Calc_T calc, Value value) {
    Output *output = &calc->output;
    size_t width = calc->settings.wrap;
    if (calc->settings.dialect == DIALECT_BC) {
        output->column = Format_wrap(&output->draft, width, output->column);
    } else if (calc->settings.dialect == DIALECT_DC && Value_is_number(value)) {
        Format_wrap(&output->draft, width, 0);
    }
}

void Output_value(Calc_T calc, Value value, bool newline) {
    if (newline && Settings_display(&calc->settings)) {
        Display_result(calc, &calc->output.draft, value);
    } else {
        Format_value(calc, &calc->output.draft, value);
    }
    if (newline) {
        Buffer_add_byte(&calc->output.draft, '\n');
    }
    if (calc->settings.wrap > 0) {
        wrap(calc, value);
    }
    Output_send_draft(calc);
}
