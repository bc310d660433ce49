#include "calc/command/terminal.h"

#include <langinfo.h>
#include <locale.h>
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

bool Terminal_has_unicode(void) {
    return setlocale(LC_CTYPE, "") && strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

bool Terminal_describe(Calc_T calc) {
    Terminal terminal = Terminal_of(STDOUT_FILENO);
    if (terminal.columns > 0) {
        Calc_option(calc, "unicode", Terminal_has_unicode() ? "1" : "0");
        Calc_option(calc, "color", terminal.color ? "1" : "0");
        Terminal_follow(calc);
    }
    return terminal.columns > 0;
}

void Terminal_follow(Calc_T calc) {
    Terminal terminal = Terminal_of(STDOUT_FILENO);
    Calc_resize(calc, terminal.columns, terminal.lines);
}
