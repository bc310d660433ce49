/* The editor on GNU readline. It gets its keys from us, so Ctrl-C needs no jump out of a signal
 * handler. Its callback interface would not do: that cannot stop between the lines of a macro. */
#include "calc/command/editor.h"

#include <errno.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "calc/command/history.h"
#include "calc/command/readline_completion.h"
#include "calc/command/readline_library.h"
#include "calc/command/signals.h"

/* Readline's callbacks have no closures. */
static bool keeps_file;
static bool was_interrupted; /* before this line */
static char *last_entry;     /* of the history, of which ~/.inputrc may have readline keep little */

static void add_to_history(const char *entry) {
    rl.add_history(entry);
    free(last_entry);
    last_entry = strdup(entry);
}

static void add_entry(const char *entry, size_t known) {
    add_to_history(entry);
    if (keeps_file) {
        History_append(entry, known);
    }
}

static void extend_last_entry(const char *line) {
    char *whole = malloc(strlen(last_entry) + strlen(line) + sizeof "\n");
    if (!whole) {
        return;
    }

    stpcpy(stpcpy(stpcpy(whole, last_entry), "\n"), line);
    if (*rl.history_length > 0) {
        rl.free_history_entry(rl.remove_history(*rl.history_length - 1));
    }
    add_entry(whole, strlen(last_entry));
    free(whole);
}

static void remember(const char *line, bool continues) {
    if (continues && last_entry) {
        extend_last_entry(line);
    } else if (*line && (!last_entry || strcmp(last_entry, line) != 0)) {
        add_entry(line, 0);
    }
}

/* Readline hears of a resize only while it is reading. An old Ctrl-C is forgotten before the prompt
 * shows, so that the next one is not lost. */
static int start_line(void) {
    rl.rl_reset_screen_size();
    was_interrupted = Signals_interrupted();
    Signals_forget_interrupt();
    return 0;
}

/* A Ctrl-C that stopped one line of a macro drops the rest. */
static int drop_macro(void) {
    if (was_interrupted) {
        rl.rl_free_line_state();
    }
    return 0;
}

/* After Ctrl-C the line ends with a null key, since a failed read has readline print a newline on
 * some terminals. Only a command that wants more keys, such as a search, gets a failure. */
static int read_key(FILE *stream) {
    if (Signals_wait_for_key(Readline_check_signals)) {
        return rl.rl_getc(stream);
    }

    int key = *rl.rl_done ? READERR : '\0';
    *rl.rl_done = 1;
    return key;
}

static char *read_line(const char *prompt, bool continues) {
    char *line = rl.readline(prompt);
    bool cancelled = Signals_interrupted();
    if (line && !cancelled) {
        remember(line, continues);
        return line;
    }

    free(line);
    fputc('\n', *rl.rl_outstream);
    fflush(*rl.rl_outstream);
    errno = cancelled ? EINTR : 0;
    return NULL;
}

Editor *Editor_open_readline(Calc_T calc) {
    if (!Readline_load()) {
        return NULL;
    }

    setlocale(LC_CTYPE, "");
    *rl.rl_readline_name = "calc";
    *rl.rl_outstream = isatty(STDOUT_FILENO) ? stdout : stderr;
    *rl.rl_getc_function = read_key;
    *rl.rl_startup_hook = start_line;
    *rl.rl_pre_input_hook = drop_macro;
    Completion_install(calc);

    keeps_file = calc != NULL;
    if (keeps_file) {
        History_load(add_to_history);
    }
    return read_line;
}
