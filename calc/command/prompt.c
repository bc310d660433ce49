#include "calc/command/prompt.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "calc/command/meter.h"
#include "calc/command/places.h"
#include "calc/command/prompt_commands.h"
#include "calc/command/prompt_lead.h"
#include "calc/command/signals.h"
#include "calc/command/streams.h"
#include "calc/command/terminal.h"

/* What a line is wanted for. */
typedef enum Purpose { FOR_STATEMENT, FOR_MORE, FOR_DATA } Purpose;

void Prompt_start_up(Calc_T calc, const Arguments *arguments) {
    char path[PATH_MAX];
    int descriptor = Places_start_up(path) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (descriptor < 0) {
        return;
    }

    Calc_option(calc, "rpn", "0");
    Calc_option(calc, "int", "0");
    Calc_option(calc, "bits", "0");
    Calc_run(calc, path, Streams_read, &descriptor);
    Calc_finish(calc);
    close(descriptor);

    for (size_t i = 0; i < arguments->option_count; i++) {
        Calc_option(calc, arguments->options[i].name, arguments->options[i].value);
    }
}

static void look_for(const char *name, const char *description, void *wanted) {
    (void)description;
    const char **word = wanted;
    *word = *word && strcmp(name, *word) != 0 ? *word : NULL;
}

bool Prompt_has_name(const Prompt *prompt, const char *name) {
    Calc_list(prompt->calc, CALC_VARIABLES, 0, look_for, &name);
    Calc_list(prompt->calc, CALC_FUNCTIONS, 0, look_for, &name);
    return name == NULL;
}

static void drop_block(Prompt *prompt) {
    free(prompt->block);
    prompt->block = prompt->rest = NULL;
    prompt->line = NULL;
}

/* Returns the next line of a pasted block, or asks for one. Null after Ctrl-C, and at the end. */
static char *next_line(Prompt *prompt, Purpose purpose) {
    static const char *const signs[] = {
        [FOR_STATEMENT] = "> ", [FOR_MORE] = ". ", [FOR_DATA] = "? "};
    if (!prompt->rest) {
        drop_block(prompt);
        Meter_reset();
        if (Meter_is_mid_line() && !prompt->bare) {
            Streams_print("\n");
        }

        bool continues = purpose == FOR_MORE && !prompt->gave_data;
        prompt->gave_data = purpose == FOR_DATA;
        prompt->block = prompt->rest = prompt->edit(prompt->bare ? "" : signs[purpose], continues);
        prompt->cancelled = !prompt->block && errno == EINTR;
        Terminal_follow(prompt->calc);
        Meter_reset();
    }

    char *line = prompt->rest;
    prompt->rest = line ? strchr(line, '\n') : NULL;
    if (prompt->rest) {
        *prompt->rest++ = '\0';
    }
    return line;
}

static long give_line(Prompt *prompt, char *buffer, size_t size) {
    if (!prompt->line) {
        return prompt->cancelled ? -1 : 0;
    }

    long count = Streams_read_string(buffer, size, &prompt->line);
    if ((size_t)count < size) {
        buffer[count++] = '\n';
        prompt->line = NULL;
    }
    return count;
}

static long read_program(char *buffer, size_t size, void *closure) {
    Prompt *prompt = closure;
    if (*prompt->lead) {
        return Streams_read_string(buffer, size, &prompt->lead);
    }
    if (!prompt->line && Calc_pending(prompt->calc)) {
        prompt->line = next_line(prompt, FOR_MORE);
    }
    return give_line(prompt, buffer, size);
}

static long read_data(char *buffer, size_t size, void *closure) {
    Prompt *prompt = closure;
    if (!prompt->line) {
        prompt->line = next_line(prompt, FOR_DATA);
    }
    return give_line(prompt, buffer, size);
}

static void report(Calc_status status, const char *message, void *closure) {
    const Prompt *prompt = closure;
    if (!prompt->cancelled) {
        Streams_report(status, message, NULL);
    }
}

/* After Ctrl-C the rest of a pasted block does not run. */
void Prompt_evaluate(Prompt *prompt, const char *line) {
    Calc_T calc = prompt->calc;
    prompt->lead = Lead_of(prompt, line);
    prompt->line = line;
    Calc_set_input(calc, read_data, prompt);

    Calc_status status = Calc_run(calc, "<stdin>", read_program, prompt);
    prompt->ended = Calc_exit_status(calc) >= 0 || (status == CALC_IO && !prompt->cancelled);
    if (status == CALC_INTERRUPTED) {
        prompt->rest = NULL;
    }
    Meter_reset();
}

int Prompt_run(Calc_T calc, bool bare) {
    Prompt prompt = {.calc = calc, .edit = Editor_open(bare ? NULL : calc), .bare = bare};
    Signals_catch_interrupt(calc);
    Calc_option(calc, "interactive", "1");
    Calc_set_listener(calc, report, &prompt);
    if (!bare && isatty(STDIN_FILENO) && isatty(STDOUT_FILENO)) {
        Streams_print("xpcalc " XPCALC_VERSION ". Type help for help.\n");
    }

    while (!prompt.ended) {
        char *line = next_line(&prompt, FOR_STATEMENT);
        if (!line && !prompt.cancelled) {
            break;
        }

        Terminal_follow(calc);
        if (line && (bare || !Commands_run(&prompt, line))) {
            Prompt_evaluate(&prompt, line);
        }
        if (!prompt.ended) {
            prompt.ended = Calc_finish(calc) == CALC_IO || !Streams_check_printing();
        }
    }

    drop_block(&prompt);
    Signals_catch_interrupt(NULL);
    Calc_set_input(calc, NULL, NULL);
    Calc_set_listener(calc, NULL, NULL);
    return Calc_exit_status(calc) >= 0 ? Calc_exit_status(calc) : prompt.ended;
}
