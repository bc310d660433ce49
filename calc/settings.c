#include "calc/settings.h"

#include <inttypes.h>
#include <string.h>

#include "base/mem.h"
#include "base/work.h"
#include "calc/state.h"
#include "calc/value/inexact.h"

enum { DEFAULT_DIGITS = 20, DECIMAL = 10, MOST_THREADS = 1024, KILO = 1024 };

/* Memory ends long before this; it keeps sums and products of counts far from overflow. */
#define MOST_DIGITS INT64_C(1000000000000000)

static const struct {
    const char *name;
    int64_t least;
    int64_t most;
} ranges[SETTING_COUNT] = {
    [SETTING_DIGITS] = {"digits", 1, MOST_DIGITS},
    [SETTING_SCALE] = {"scale", 0, MOST_DIGITS},
    [SETTING_OBASE] = {"obase", 2, 36},
    [SETTING_IBASE] = {"ibase", DECIMAL, DECIMAL},
};

/* The variables mirror the settings, so that they are read like any others. So does the
 * patience. */
static void publish(Calc_T calc) {
    const Style *style = &calc->settings.style;
    Symbol **symbols = calc->symbols.settings;

    symbols[SETTING_DIGITS]->value = Value_word(style->digits);
    symbols[SETTING_SCALE]->value = style->scale == NO_SCALE ? UNSET : Value_word(style->scale);
    symbols[SETTING_OBASE]->value = Value_word(style->base);
    symbols[SETTING_IBASE]->value = Value_word(DECIMAL);
    Real_set_patience(PATIENCE + (size_t)(style->scale == NO_SCALE ? style->digits : style->scale));
}

void Settings_init(Calc_T calc) {
    calc->settings.style = (Style){.digits = DEFAULT_DIGITS, .scale = NO_SCALE, .base = DECIMAL};
    calc->settings.input_base = DECIMAL;

    for (Setting setting = SETTING_DIGITS; setting < SETTING_COUNT; setting++) {
        Symbol *symbol = Symbols_named(calc, ranges[setting].name);
        symbol->setting = (uint8_t)setting;
        calc->symbols.settings[setting] = symbol;
    }
    publish(calc);
}

static void assign(Calc_T calc, Setting setting, Value value, Calc_status failure) {
    if (setting == SETTING_IBASE) {
        Fault_raise(calc, failure,
                    "ibase cannot be set: write 0x1F, 0o17 or 0b101, or run a bc script with --bc");
    }
    if (value.kind != VALUE_WORD || value.word < ranges[setting].least ||
        value.word > ranges[setting].most) {
        Fault_raise(calc, failure, "%s must be an integer from %" PRId64 " to %" PRId64,
                    ranges[setting].name, ranges[setting].least, ranges[setting].most);
    }

    Style *style = &calc->settings.style;
    if (setting == SETTING_DIGITS) {
        style->digits = value.word;
        style->digits_chosen = true;
        style->scale = NO_SCALE;
    } else if (setting == SETTING_SCALE) {
        style->scale = value.word;
    } else {
        style->base = (int)value.word;
    }
    publish(calc);
}

void Settings_assign(Calc_T calc, Setting setting, Value value) {
    assign(calc, setting, value, CALC_MATH);
}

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

/* Returns a whole number, or an unset value if the text is anything else. */
static Value parse_count(const char *text) {
    bool whole = !strchr(text, '.');
    double amount = scan_amount(&text);
    bool valid = whole && *text == '\0' && amount >= 0 && amount <= (double)MOST_DIGITS;
    return valid ? Value_word((int64_t)amount) : UNSET;
}

static void set_threads(Calc_T calc, const char *text) {
    Value count = parse_count(text);
    if (count.kind != VALUE_WORD || count.word < 1 || count.word > MOST_THREADS) {
        Fault_raise(calc, CALC_USAGE, "threads must be an integer from 1 to %d", MOST_THREADS);
    }
    Work_set_threads((int)count.word);
}

static void set_bits(Calc_T calc, const char *text) {
    Value count = parse_count(text);
    if (count.kind != VALUE_WORD || (count.word > 0 && count.word < LEAST_WIDTH) ||
        count.word > MOST_WIDTH) {
        Fault_raise(calc, CALC_USAGE, "bits must be an integer from %d to %d", LEAST_WIDTH,
                    MOST_WIDTH);
    }
    calc->settings.width.bits = (size_t)count.word;
}

static void set_max_memory(Calc_T calc, const char *text) {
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
        Fault_raise(calc, CALC_USAGE, "max-memory must be a size such as 500M or 2G; 0 for none");
    }
    Mem_limit(bytes > 0 && bytes < 1 ? 1 : (size_t)bytes);
}

static void set_timeout(Calc_T calc, const char *text) {
    double seconds = scan_amount(&text);
    if (*text != '\0' || !(seconds >= 0)) {
        Fault_raise(calc, CALC_USAGE, "timeout must be seconds, such as 10 or 0.5; 0 for none");
    }
    calc->settings.timeout = seconds;
}

static bool set_flag(Calc_T calc, const char *name, const char *text) {
    Settings *settings = &calc->settings;
    const struct {
        const char *name;
        bool *flag;
    } flags[] = {{"rpn", &settings->rpn},
                 {"int", &settings->integers},
                 {"unsigned", &settings->width.is_unsigned},
                 {"fraction", &settings->style.fraction},
                 {"keep-going", &settings->keep_going},
                 {"interactive", &settings->interactive}};

    for (size_t i = 0; i < sizeof flags / sizeof *flags; i++) {
        if (strcmp(name, flags[i].name) == 0) {
            if (*text != '\0' && strcmp(text, "0") != 0 && strcmp(text, "1") != 0) {
                Fault_raise(calc, CALC_USAGE, "%s must be 0 or 1", name);
            }
            *flags[i].flag = *text != '0';
            return true;
        }
    }
    return false;
}

void Settings_option(Calc_T calc, const char *name, const char *text) {
    for (Setting setting = SETTING_DIGITS; setting < SETTING_IBASE; setting++) {
        if (strcmp(name, ranges[setting].name) == 0) {
            assign(calc, setting, parse_count(text), CALC_USAGE);
            return;
        }
    }

    if (strcmp(name, "threads") == 0) {
        set_threads(calc, text);
    } else if (strcmp(name, "bits") == 0) {
        set_bits(calc, text);
    } else if (strcmp(name, "max-memory") == 0) {
        set_max_memory(calc, text);
    } else if (strcmp(name, "timeout") == 0) {
        set_timeout(calc, text);
    } else if (!set_flag(calc, name, text)) {
        Fault_raise(calc, CALC_USAGE, "there is no option '" NAME "'", name);
    }
}
