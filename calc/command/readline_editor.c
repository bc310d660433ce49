/* The editor on GNU readline. It gets its keys from us, so Ctrl-C needs no jump out of a signal
 * handler. Its callback interface would not do: that cannot stop between the lines of a macro. */
#include "calc/command/editor.h"

#include <errno.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "calc/command/history.h"
#include "calc/command/prompt_commands.h"
#include "calc/command/readline_library.h"
#include "calc/command/signals.h"

/* Readline's callbacks have no closures. */
static Calc_T calculator;
static char *last_line; /* of the history, of which ~/.inputrc may have readline keep little */

typedef struct Matches {
    const char *start;
    char **words;
    size_t count;
} Matches;

static Matches matches;

/* A match is left out if there is no memory for it. */
static void offer(const char *word, const char *ending) {
    size_t size = strlen(word) + strlen(ending) + 1;
    char **words = strncmp(word, matches.start, strlen(matches.start)) == 0
                       ? realloc(matches.words, (matches.count + 1) * sizeof *words)
                       : NULL;
    if (words) {
        matches.words = words;
        words[matches.count] = malloc(size);
    }
    if (words && words[matches.count]) {
        snprintf(words[matches.count++], size, "%s%s", word, ending);
    }
}

static void offer_name(const char *name, const char *description, void *ending) {
    (void)description;
    offer(name, ending);
}

/* After a command that takes a name, a function needs no parenthesis. */
static void gather(int start) {
    static const char *const words[] = {"digits", "scale", "obase", "define",
                                        "return", "while", "print", "quit"};
    const char *line = *rl.rl_line_buffer;
    bool takes_name = strncmp(line, "help ", strlen("help ")) == 0 ||
                      strncmp(line, "forget ", strlen("forget ")) == 0;
    char *opening = takes_name ? "" : "(";

    const Calc_builtin *builtin;
    for (size_t i = 0; (builtin = Calc_builtin_at(i, NULL)); i++) {
        offer(builtin->name, *builtin->parameters ? opening : "");
    }
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        offer(words[i], "");
    }
    for (const Command *command = Commands; command->name && (start == 0 || takes_name);
         command++) {
        offer(command->name, *command->parameters && !takes_name ? " " : "");
    }

    /* In the middle of a statement the calculator is busy, and lists nothing. */
    Calc_list(calculator, CALC_VARIABLES, 0, offer_name, "");
    Calc_list(calculator, CALC_FUNCTIONS, 0, offer_name, opening);
}

/* Readline frees each word. */
static char *next_match(const char *text, int state) {
    (void)text;
    (void)state;
    return matches.count > 0 ? matches.words[--matches.count] : NULL;
}

/* A tab with no word before it is only a blank, as in a pasted block. */
static char **complete(const char *text, int start, int end) {
    (void)end;
    *rl.rl_attempted_completion_over = 1;
    *rl.rl_completion_append_character = '\0';
    if (*text == '\0') {
        rl.rl_insert_text("    ");
        return NULL;
    }

    matches.start = text;
    gather(start);
    return rl.rl_completion_matches(text, next_match);
}

static void add_to_history(const char *line) {
    rl.add_history(line);
    free(last_line);
    last_line = strdup(line);
}

static void remember(const char *line) {
    if (*line && (!last_line || strcmp(last_line, line) != 0)) {
        add_to_history(line);
        if (calculator) {
            History_append(line);
        }
    }
}

static bool was_interrupted; /* before this line */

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
    if (Signals_wait_for_key(rl.rl_check_signals)) {
        return rl.rl_getc(stream);
    }

    int key = *rl.rl_done ? READERR : '\0';
    *rl.rl_done = 1;
    return key;
}

static char *read_line(const char *prompt) {
    char *line = rl.readline(prompt);
    bool cancelled = Signals_interrupted();
    if (line && !cancelled) {
        remember(line);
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
    *rl.rl_inhibit_completion = !calc;
    *rl.rl_attempted_completion_function = complete;
    *rl.rl_basic_word_break_characters = " \t\n\"!%&()*+,-/:;<=>?[]^{|}~";

    calculator = calc;
    if (calc) {
        History_load(add_to_history);
    }
    return read_line;
}
