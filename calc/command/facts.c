#include "calc/command/facts.h"

#include <fcntl.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { DECIMAL = 10 };

char *Facts_read(const char *folder, const char *name, char text[FACTS_SIZE]) {
    char path[PATH_MAX];
    bool fits = snprintf(path, sizeof path, "%s/%s", folder, name) < (int)sizeof path;
    int descriptor = fits ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    ssize_t length = descriptor < 0 ? 0 : read(descriptor, text, FACTS_SIZE - 1);
    text[length > 0 ? length : 0] = '\0';
    if (descriptor >= 0) {
        close(descriptor);
    }
    return text;
}

size_t Facts_number(const char *text, const char *label, size_t otherwise) {
    const char *line = strstr(text, label);
    while (line && line > text && line[-1] != '\n') {
        line = strstr(line + 1, label);
    }
    if (!line) {
        return otherwise;
    }

    const char *number = line + strlen(label);
    number += strspn(number, " ");
    return *number >= '0' && *number <= '9' ? strtoull(number, NULL, DECIMAL) : otherwise;
}
