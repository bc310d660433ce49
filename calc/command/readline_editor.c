/* The editor on GNU readline. Its callback interface leaves the waiting to us, so Ctrl-C needs no
 * jump out of a signal handler. */
#include "calc/command/editor.h"

#include <errno.h>
#include <locale.h>
#include <stdbool.h>
#include <stdio.h>
#include <unistd.h>

#include "calc/command/readline_library.h"
#include "calc/command/signals.h"

static char *finished_line;
static bool finished;

static void accept_line(char *line) {
    rl.rl_callback_handler_remove();
    finished_line = line;
    finished = true;
}

static void abandon_line(void) {
    rl.rl_free_line_state();
    rl.rl_callback_sigcleanup();
    rl.rl_callback_handler_remove();
    fputs("^C\n", *rl.rl_outstream);
}

static char *read_line(const char *prompt) {
    finished = false;
    rl.rl_callback_handler_install(prompt, accept_line);

    while (!finished) {
        if (!Signals_wait_for_key()) {
            abandon_line();
            errno = EINTR;
            return NULL;
        }
        rl.rl_callback_read_char();
    }

    if (finished_line && *finished_line) {
        rl.add_history(finished_line);
    }
    errno = 0;
    return finished_line;
}

Editor *Editor_open_readline(void) {
    if (!Readline_load()) {
        return NULL;
    }

    setlocale(LC_CTYPE, "");
    *rl.rl_readline_name = "calc";
    *rl.rl_outstream = isatty(STDOUT_FILENO) ? stdout : stderr;
    *rl.rl_inhibit_completion = 1;
    return read_line;
}
