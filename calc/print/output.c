#include "calc/print/output.h"

#include <errno.h>

#include "calc/core/fault.h"
#include "calc/print/display.h"
#include "calc/print/format.h"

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

static void write_out(Output *output, Buffer *buffer) {
    if (buffer->length > 0 && output->error == 0) {
        errno = 0;
        if (output->write(buffer->bytes, buffer->length, output->closure) != 0) {
            output->error = errno != 0 ? errno : EIO;
        }
    }
    buffer->length = 0;
}

void Output_try_flush(Output *output) {
    if (output->write) {
        write_out(output, &output->pending);
    }
}

void Output_flush(Output *output) {
    Output_try_flush(output);
    if (output->error != 0) {
        Fault_raise_io("write the output", output->error);
    }
}

void Output_send_draft(Output *output) {
    Buffer *draft = &output->draft;
    Buffer *pending = &output->pending;
    output->used = true;

    if (output->write && pending->length + draft->length >= BLOCK) {
        Output_flush(output);
    }
    if (output->write && draft->length >= BLOCK) {
        write_out(output, draft);
        Output_flush(output);
    } else {
        Buffer_add(pending, draft->bytes, draft->length);
        pending->bytes[pending->length] = '\0';
    }
    Buffer_clear(draft);
}

void Output_plainly(Output *output, Value value, bool newline) {
    const Settings *settings = output->settings;
    if (newline && settings->interactive && settings->screen.columns > 0) {
        Display_result(settings, &output->draft, value);
    } else {
        Format_value(settings, &output->draft, value);
    }
    if (newline) {
        Buffer_add_byte(&output->draft, '\n');
    }
}

void Output_value(Output *output, Value value, bool newline) {
    output->print(output, value, newline);
    Output_send_draft(output);
}
