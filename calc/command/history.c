/* The file has one line for each entry. A newline inside an entry is written as ASCII's unit
 * separator, which no program has a use for. */
#include "calc/command/history.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "calc/command/places.h"

enum { KEPT_BYTES = 256 << 10, INNER_NEWLINE = 0x1F };

static char *replace_all(char *text, char old, char new) {
    for (char *found = text; (found = strchr(found, old));) {
        *found = new;
    }
    return text;
}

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

static void take_latest(FILE *file, char *text, void remember(const char *entry)) {
    long size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : 0;
    long start = size > KEPT_BYTES ? size - KEPT_BYTES : 0;
    size_t length = fseek(file, start, SEEK_SET) == 0 ? fread(text, 1, KEPT_BYTES, file) : 0;
    text[length] = '\0';

    /* The first line may have lost its start. */
    char *rest = start > 0 ? text + strcspn(text, "\n") : text;
    rest += *rest == '\n';
    if (*rest && start > KEPT_BYTES && ftruncate(fileno(file), 0) == 0 &&
        fseek(file, 0, SEEK_SET) == 0) {
        fputs(rest, file);
    }
    for (char *line = strtok(rest, "\n"); line; line = strtok(NULL, "\n")) {
        remember(replace_all(line, INNER_NEWLINE, '\n'));
    }
}

void History_load(void remember(const char *entry)) {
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

/* Returns where the file's last line starts, if that is these bytes; and otherwise -1. */
static long find_last(FILE *file, const char *line, size_t length) {
    long start = fseek(file, 0, SEEK_END) == 0 ? ftell(file) - (long)length - 1 : -1;
    if (start < 0 || fseek(file, start > 0 ? start - 1 : 0, SEEK_SET) != 0 ||
        (start > 0 && getc(file) != '\n')) {
        return -1;
    }

    for (size_t i = 0; i < length; i++) {
        if (getc(file) != (unsigned char)line[i]) {
            return -1;
        }
    }
    return start;
}

void History_append(const char *entry, size_t known) {
    FILE *file = open_locked();
    char *line = strdup(entry);
    if (file && line) {
        replace_all(line, '\n', INNER_NEWLINE);
        long start = known > 0 ? find_last(file, line, known) : -1;
        if ((start < 0 || ftruncate(fileno(file), start) == 0) && fseek(file, 0, SEEK_END) == 0) {
            fprintf(file, "%s\n", line);
        }
    }
    if (file) {
        fclose(file);
    }
    free(line);
}
