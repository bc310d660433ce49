#include "calc/command/terminal.h"

#include <langinfo.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { USUAL_COLUMNS = 80, USUAL_LINES = 24 };

static bool is_set(const char *name) {
    const char *value = getenv(name);
    return value && *value;
}

Terminal Terminal_of(int descriptor) {
    struct winsize size = {0};
    if (!isatty(descriptor)) {
        return (Terminal){0};
    }

    ioctl(descriptor, TIOCGWINSZ, &size);
    const char *kind = getenv("TERM");
    return (Terminal){size.ws_col > 0 ? size.ws_col : USUAL_COLUMNS,
                      size.ws_row > 0 ? size.ws_row : USUAL_LINES,
                      !is_set("NO_COLOR") && kind && *kind && strcmp(kind, "dumb") != 0};
}

static void set(Calc_T calc, const char *option, int value) {
    char text[sizeof "-2147483648"];
    snprintf(text, sizeof text, "%d", value);
    Calc_option(calc, option, text);
}

void Terminal_describe(Calc_T calc) {
    Terminal terminal = Terminal_of(STDOUT_FILENO);
    if (terminal.columns > 0) {
        set(calc, "columns", terminal.columns);
        set(calc, "lines", terminal.lines);
        set(calc, "color", terminal.color);
        set(calc, "unicode", setlocale(LC_CTYPE, "") && strcmp(nl_langinfo(CODESET), "UTF-8") == 0);
    }
}
