/* The editor without readline: the terminal's own line editing. */
#include "calc/command/editor.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *Editor_line(const char *prompt) {
    fputs(prompt, stderr);

    char *line = NULL;
    size_t capacity = 0;
    errno = 0;
    if (getline(&line, &capacity, stdin) < 0) {
        int error = errno;
        free(line);
        clearerr(stdin);
        fputc('\n', stderr);
        errno = error;
        return NULL;
    }

    line[strcspn(line, "\n")] = '\0';
    return line;
}
