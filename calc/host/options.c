#include "calc/host/options.h"

#include <stdint.h>
#include <string.h>

#include "base/mem.h"
#include "base/work.h"
#include "calc/exec/setting_variables.h"
#include "calc/host/data_options.h"
#include "calc/host/languages.h"
#include "calc/host/state.h"
#include "calc/value/deferred.h"

enum { DECIMAL = 10, MOST_THREADS = 1024, KILO = 1024 };

/* Reads digits with an optional fraction, whatever the locale. Returns -1 if there are none. */
static double scan_amount(const char **text) {
    const char *p = *text;
    double amount = 0;
    double divisor = 1;
    bool in_fraction = false;
    bool found = false;

    for (; (*p >= '0' && *p <= '9') || (*p == '.' && !in_fraction); p++) {
        if (*p == '.') {
            in_fraction = true;
        } else {
            amount = amount * DECIMAL + (*p - '0');
            divisor *= in_fraction ? DECIMAL : 1;
            found = true;
        }
    }
    *text = p;
    return found ? amount / divisor : -1;
}

Value Options_count(const char *text) {
    bool whole = !strchr(text, '.');
    double amount = scan_amount(&text);
    bool valid = whole && *text == '\0' && amount >= 0 && amount <= (double)MOST_DIGITS;
    return valid ? Value_word((int64_t)amount) : UNSET;
}

static void set_threads(const char *text) {
    Value count = Options_count(text);
    if (count.kind != VALUE_WORD || count.word < 1 || count.word > MOST_THREADS) {
        Fault_raise(CALC_USAGE, "threads must be an integer from 1 to %d", MOST_THREADS);
    }
    Work_set_threads((int)count.word);
}

static void set_bits(Calc_T calc, const char *text) {
    Value count = Options_count(text);
    if (count.kind != VALUE_WORD || (count.word > 0 && count.word < LEAST_WIDTH) ||
        count.word > MOST_WIDTH) {
        Fault_raise(CALC_USAGE, "bits must be an integer from %d to %d", LEAST_WIDTH, MOST_WIDTH);
    }
    calc->session.settings.width.bits = (size_t)count.word;
}

static void set_max_memory(const char *text) {
    static const char units[] = "KkMmGgTt";
    double bytes = scan_amount(&text);

    const char *unit = *text ? strchr(units, *text) : NULL;
    if (unit) {
        for (ptrdiff_t i = 0; i <= (unit - units) / 2; i++) {
            bytes *= KILO;
        }
        text += text[1] == 'i' ? 2 : 1;
    }
    text += *text == 'B' || *text == 'b';

    if (*text != '\0' || !(bytes >= 0 && bytes < (double)PTRDIFF_MAX)) {
        Fault_raise(CALC_USAGE, "max-memory must be a size such as 500M or 2G; 0 for none");
    }
    Mem_limit(bytes > 0 && bytes < 1 ? 1 : (size_t)bytes);
}

static void set_timeout(Calc_T calc, const char *text) {
    double seconds = scan_amount(&text);
    if (*text != '\0' || !(seconds >= 0)) {
        Fault_raise(CALC_USAGE, "timeout must be seconds, such as 10 or 0.5; 0 for none");
    }
    calc->session.settings.timeout = seconds;
}

bool Options_flag(const char *name, const char *text) {
    if (*text != '\0' && strcmp(text, "0") != 0 && strcmp(text, "1") != 0) {
        Fault_raise(CALC_USAGE, "%s must be 0 or 1", name);
    }
    return *text != '0';
}

static void set_threshold(const char *text) {
    Value bits = Options_count(text);
    if (bits.kind != VALUE_WORD || bits.word > INT32_MAX) {
        Fault_raise(CALC_USAGE, "put-off-bits must be an integer from 0 to %d", INT32_MAX);
    }
    Deferred_set_threshold((size_t)bits.word);
}

/* Turning one notation off leaves another in force. */
static void set_notation(Style *style, Notation notation, bool on) {
    if (on || style->notation == notation) {
        style->notation = on ? notation : NOTATION_PLAIN;
    }
}

static bool set_flag(Calc_T calc, const char *name, const char *text) {
    Settings *settings = &calc->session.settings;
    const struct {
        const char *name;
        bool *flag;
    } flags[] = {{"rpn", &settings->rpn},
                 {"int", &settings->integers},
                 {"unsigned", &settings->width.is_unsigned},
                 {"fraction", &settings->style.fraction},
                 {"group", &settings->style.group},
                 {"complex", &settings->complex_results},
                 {"mathlib", &settings->mathlib},
                 {"standard", &settings->standard},
                 {"warn", &settings->warn},
                 {"leading-zeroes", &settings->style.leading_zero},
                 {"files", &settings->files},
                 {"unicode", &settings->screen.unicode},
                 {"color", &settings->screen.color},
                 {"keep-going", &settings->keep_going},
                 {"interactive", &settings->interactive}};

    for (size_t i = 0; i < sizeof flags / sizeof *flags; i++) {
        if (strcmp(name, flags[i].name) == 0) {
            *flags[i].flag = Options_flag(name, text);
            return true;
        }
    }
    return false;
}

static bool is_among(const char *name, const char *const *names) {
    while (*names && strcmp(name, *names) != 0) {
        names++;
    }
    return *names != NULL;
}

/* Values made in one language mean nothing in another, so a calculator keeps the one that it has
 * run in. */
static void set_language(Calc_T calc, const Language *language, const char *text) {
    if (calc->has_run || (*text != '\0' && strcmp(text, "1") != 0)) {
        Fault_raise(CALC_USAGE, "%s can only be turned on, and only before anything has run",
                    language->name);
    }
    Languages_adopt(calc, language);
}

static bool set_size(Calc_T calc, const char *name, const char *text) {
    Settings *settings = &calc->session.settings;
    size_t *size = strcmp(name, "wrap") == 0      ? &settings->wrap
                   : strcmp(name, "columns") == 0 ? &settings->screen.columns
                   : strcmp(name, "lines") == 0   ? &settings->screen.lines
                                                  : NULL;
    Value count = Options_count(text);
    if (size && (count.kind != VALUE_WORD || count.word > INT32_MAX)) {
        Fault_raise(CALC_USAGE, "%s must be an integer from 0 to %d", name, INT32_MAX);
    }
    if (size) {
        *size = (size_t)count.word;
    }
    return size != NULL;
}

static void set(Calc_T calc, const char *name, const char *text) {
    if (Languages_named(name)) {
        set_language(calc, Languages_named(name), text);
    } else if (Setting_named(name)) {
        calc->language->rules->assign(&calc->session.settings, &calc->session.symbols,
                                      Setting_named(name), Options_count(text), true);
    } else if (strcmp(name, "threads") == 0) {
        set_threads(text);
    } else if (strcmp(name, "bits") == 0) {
        set_bits(calc, text);
    } else if (strcmp(name, "max-memory") == 0) {
        set_max_memory(text);
    } else if (strcmp(name, "put-off-bits") == 0) {
        set_threshold(text);
    } else if (strcmp(name, "sci") == 0) {
        set_notation(&calc->session.settings.style, NOTATION_SCIENTIFIC, Options_flag(name, text));
    } else if (strcmp(name, "eng") == 0) {
        set_notation(&calc->session.settings.style, NOTATION_ENGINEERING, Options_flag(name, text));
    } else if (strcmp(name, "timeout") == 0) {
        set_timeout(calc, text);
    } else if (!set_size(calc, name, text) && !set_flag(calc, name, text) &&
               !(Languages_is_first(calc) && Data_option_set(calc, name, text))) {
        Fault_raise(CALC_USAGE, "there is no option '" NAME "'", name);
    }
}

void Options_set(Calc_T calc, const char *name, const char *text) {
    if (calc->language->refused_options && is_among(name, calc->language->refused_options)) {
        Fault_raise(CALC_USAGE, "bc and dc have no option '%s'", name);
    }

    set(calc, name, text);
    if (calc->language->option_set) {
        calc->language->option_set(&calc->session, name);
    }
}
