/* The editor on GNU readline. Its callback interface leaves the waiting to us, so Ctrl-C needs no
 * jump out of a signal handler. */
#include "calc/command/editor.h"

#include <errno.h>
#include <locale.h>
#include <stdbool.h>
#include <stdio.h>
#include <unistd.h>

#include <readline/history.h>
#include <readline/readline.h>

#include "calc/command/signals.h"

static char *finished_line;
static bool finished;

static void accept_line(char *line) {
    rl_callback_handler_remove();
    finished_line = line;
    finished = true;
}

static void start(void) {
    static bool started;
    if (!started) {
        started = true;
        setlocale(LC_CTYPE, "");
        rl_readline_name = "calc";
        rl_outstream = isatty(STDOUT_FILENO) ? stdout : stderr;
        rl_inhibit_completion = 1;
    }
}

static void abandon_line(void) {
    rl_free_line_state();
    rl_callback_sigcleanup();
    rl_callback_handler_remove();
    fputs("^C\n", rl_outstream);
}

char *Editor_line(const char *prompt) {
    start();
    finished = false;
    rl_callback_handler_install(prompt, accept_line);

    while (!finished) {
        if (!Signals_wait_for_key()) {
            abandon_line();
            errno = EINTR;
            return NULL;
        }
        rl_callback_read_char();
    }

    if (finished_line && *finished_line) {
        add_history(finished_line);
    }
    errno = 0;
    return finished_line;
}
