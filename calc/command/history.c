#include "calc/command/history.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "calc/command/places.h"

enum { KEPT_BYTES = 256 << 10 };

/* Closing the file ends the lock. */
static FILE *open_locked(void) {
    char path[PATH_MAX];
    int descriptor = Places_history(path)
                         ? open(path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, S_IRUSR | S_IWUSR)
                         : -1;
    FILE *file =
        descriptor >= 0 && flock(descriptor, LOCK_EX) == 0 ? fdopen(descriptor, "a+") : NULL;
    if (!file && descriptor >= 0) {
        close(descriptor);
    }
    return file;
}

static void take_latest(FILE *file, char *text, void remember(const char *line)) {
    long size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : 0;
    long start = size > KEPT_BYTES ? size - KEPT_BYTES : 0;
    size_t length = fseek(file, start, SEEK_SET) == 0 ? fread(text, 1, KEPT_BYTES, file) : 0;
    text[length] = '\0';

    char *rest = text;
    if (start > 0) {
        strsep(&rest, "\n");
    }
    if (rest && start > KEPT_BYTES && ftruncate(fileno(file), 0) == 0 &&
        fseek(file, 0, SEEK_SET) == 0) {
        fputs(rest, file);
    }
    for (const char *line; (line = strsep(&rest, "\n"));) {
        if (*line) {
            remember(line);
        }
    }
}

void History_load(void remember(const char *line)) {
    FILE *file = open_locked();
    char *text = malloc(KEPT_BYTES + 1);
    if (file && text) {
        take_latest(file, text, remember);
    }
    if (file) {
        fclose(file);
    }
    free(text);
}

void History_append(const char *line) {
    FILE *file = open_locked();
    if (file) {
        fprintf(file, "%s\n", line);
        fclose(file);
    }
}
