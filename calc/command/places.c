#include "calc/command/places.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* A variable that is not an absolute path counts as unset. */
static bool find(char *path, const char *variable, const char *usual, const char *name) {
    const char *base = getenv(variable);
    bool given = base && base[0] == '/';
    base = given ? base : getenv("HOME");
    return base && *base &&
           snprintf(path, PATH_MAX, "%s%s/xpcalc/%s", base, given ? "" : usual, name) < PATH_MAX;
}

bool Places_start_up(char path[PATH_MAX]) {
    return find(path, "XDG_CONFIG_HOME", "/.config", "init.calc");
}

bool Places_history(char path[PATH_MAX]) {
    if (!find(path, "XDG_STATE_HOME", "/.local/state", "history")) {
        return false;
    }
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
    return true;
}
