/* GNU readline, loaded when a prompt starts. Linking to it would add a third to the time of every
 * short run in a script. Its function or variable NAME is reached through the pointer rl.NAME.
 * The build takes readline to be there if this header compiles. */
#ifndef CALC_COMMAND_READLINE_LIBRARY_H
#define CALC_COMMAND_READLINE_LIBRARY_H

#include <stdbool.h>
#include <stdio.h>

#include <readline/history.h>
#include <readline/readline.h>

#if RL_VERSION_MAJOR >= 8
#define READLINE_SIGNAL_SYMBOLS(X) X(rl_check_signals)
#else
/* Readline 7 exports this, but declares it only to itself. */
void _rl_signal_handler(int number); /* NOLINT(bugprone-reserved-identifier) */
#define READLINE_SIGNAL_SYMBOLS(X) X(rl_pending_signal) X(_rl_signal_handler)
#endif

/* clang-format off */
#define READLINE_SYMBOLS(X) \
    X(add_history) X(free_history_entry) X(history_length) X(readline) X(remove_history) \
    X(rl_attempted_completion_function) X(rl_attempted_completion_over) \
    X(rl_basic_word_break_characters) X(rl_char_is_quoted_p) X(rl_completer_quote_characters) \
    X(rl_completion_append_character) X(rl_completion_matches) X(rl_completion_quote_character) \
    X(rl_done) X(rl_free_line_state) X(rl_getc) X(rl_getc_function) X(rl_inhibit_completion) \
    X(rl_insert_text) X(rl_line_buffer) X(rl_outstream) X(rl_pre_input_hook) \
    X(rl_readline_name) X(rl_reset_screen_size) X(rl_startup_hook) READLINE_SIGNAL_SYMBOLS(X)
/* clang-format on */

#define READLINE_POINTER(name) __typeof__(name) *(name);

typedef struct Readline {
    READLINE_SYMBOLS(READLINE_POINTER)
} Readline;

extern Readline rl;

/* Fills in rl. Returns false if the library, or any part of it, is missing. */
bool Readline_load(void);

/* Has readline act on a signal that it has caught. */
void Readline_check_signals(void);

#endif
