/* Chooses the editor. Without readline it is the terminal's own line editing. */
#include "calc/command/editor.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "calc/command/signals.h"
#include "calc/command/streams.h"

static void do_nothing(void) {
}

static char *read_line(const char *prompt) {
    Signals_forget_interrupt();
    Streams_tell("%s", prompt);
    if (!Signals_wait_for_key(do_nothing)) {
        Streams_tell("\n");
        errno = EINTR;
        return NULL;
    }

    char *line = NULL;
    size_t capacity = 0;
    errno = 0;
    if (getline(&line, &capacity, stdin) < 0) {
        int error = errno;
        free(line);
        clearerr(stdin);
        Streams_tell("\n");
        errno = error;
        return NULL;
    }

    line[strcspn(line, "\n")] = '\0';
    return line;
}

/* A terminal sends Escape, [ or O, and a letter from A to D. */
static bool has_arrow_key(const char *line) {
    for (const char *key = line; (key = strchr(key, '\033')); key++) {
        if ((key[1] == '[' || key[1] == 'O') && key[2] >= 'A' && key[2] <= 'D') {
            return true;
        }
    }
    return false;
}

static char *read_plainly(const char *prompt, bool continues) {
    (void)continues;
    char *line = read_line(prompt);
    while (line && has_arrow_key(line) && isatty(STDIN_FILENO)) {
        free(line);
        Streams_complain(NULL, "the arrow keys need GNU readline", "type the line again");
        line = read_line(prompt);
    }
    return line;
}

Editor *Editor_open(Calc_T calc) {
    (void)calc;
#ifdef XPCALC_READLINE
    Editor *editor = Editor_open_readline(calc);
    if (editor) {
        return editor;
    }
#endif

    /* A wait for a key cannot see what lies in a buffer. */
    setvbuf(stdin, NULL, _IONBF, 0);
    return read_plainly;
}
