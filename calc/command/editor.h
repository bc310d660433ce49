/* Reading a line from a person: through GNU readline if it is there, and plainly if not. */
#ifndef CALC_COMMAND_EDITOR_H
#define CALC_COMMAND_EDITOR_H

/* Shows the prompt, and returns a line without its newline, which the caller frees. Returns null
 * with errno 0 at the end of the input, and with EINTR after Ctrl-C. */
typedef char *Editor(const char *prompt);

/* The best editor that there is. */
Editor *Editor_open(void);

/* Null if readline cannot be loaded. */
Editor *Editor_open_readline(void);

#endif
