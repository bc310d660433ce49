#include "calc/command/prompt.h"

#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>

#include "calc/command/editor.h"
#include "calc/command/signals.h"
#include "calc/command/streams.h"

typedef struct Prompt {
    Calc_T calc;
    Editor *edit;
    char *line;       /* null once all of it has been read */
    const char *rest; /* of the line */
    bool cancelled;   /* Ctrl-C came while typing, which needs no message */
} Prompt;

static long read_typed(char *buffer, size_t size, void *closure) {
    Prompt *prompt = closure;
    if (!prompt->line) {
        Signals_forget_interrupt();
        prompt->line = prompt->edit(Calc_pending(prompt->calc) ? ". " : "> ");
        prompt->rest = prompt->line;
        if (!prompt->line) {
            prompt->cancelled = errno == EINTR;
            return prompt->cancelled ? -1 : 0;
        }
    }

    long count = Streams_read_string(buffer, size, &prompt->rest);
    if ((size_t)count < size) {
        buffer[count++] = '\n';
        free(prompt->line);
        prompt->line = NULL;
    }
    return count;
}

static void report(Calc_status status, const char *message, void *closure) {
    Prompt *prompt = closure;
    if (!prompt->cancelled) {
        Streams_report(status, message, NULL);
    }
    prompt->cancelled = false;
}

int Prompt_run(Calc_T calc) {
    Prompt prompt = {.calc = calc, .edit = Editor_open()};
    Signals_catch_interrupt(calc);
    Calc_option(calc, "interactive", "1");
    Calc_set_input(calc, read_typed, &prompt);
    Calc_set_listener(calc, report, &prompt);

    Calc_status status = Calc_run(calc, "<stdin>", NULL, NULL);
    free(prompt.line);
    Signals_catch_interrupt(NULL);

    if (Calc_exit_status(calc) > 0) {
        return Calc_exit_status(calc);
    }
    return status == CALC_IO ? EXIT_FAILURE : EXIT_SUCCESS;
}
