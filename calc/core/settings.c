#include "calc/core/settings.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "calc/host/state.h"
#include "calc/scaled/scaled.h"
#include "calc/value/inexact.h"

enum { DEFAULT_DIGITS = 20, DECIMAL = 10, BC_WRAP = 68 };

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

    if (calc->settings.dialect == DIALECT_CALC) {
        symbols[SETTING_DIGITS]->value = Value_word(style->digits);
    }
    symbols[SETTING_SCALE]->value = style->scale == NO_SCALE ? UNSET : Value_word(style->scale);
    symbols[SETTING_OBASE]->value = Value_word(style->base);
    symbols[SETTING_IBASE]->value =
        Value_word(calc->settings.dialect == DIALECT_BC ? calc->settings.input_base : DECIMAL);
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
        Fault_raise(failure,
                    "ibase cannot be set: write 0x1F, 0o17 or 0b101, or run a bc script with --bc");
    }
    if (value.kind != VALUE_WORD || value.word < ranges[setting].least ||
        value.word > ranges[setting].most) {
        Fault_raise(failure, "%s must be an integer from %" PRId64 " to %" PRId64,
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

/* The nearest value that bc or dc can use. */
static int64_t nearest_in_bc(Calc_T calc, Setting setting, int64_t wanted) {
    int64_t most_input_base =
        calc->settings.dialect == DIALECT_DC ? MOST_DC_INPUT_BASE : XP_BASE_MAX;
    int64_t least = setting == SETTING_SCALE ? 0 : 2;
    int64_t most = setting == SETTING_IBASE ? most_input_base : INT32_MAX;
    return wanted < least ? least : wanted > most ? most : wanted;
}

static void store_in_bc(Calc_T calc, Setting setting, int64_t value) {
    if (setting == SETTING_SCALE) {
        calc->settings.style.scale = value;
    } else if (setting == SETTING_IBASE) {
        calc->settings.input_base = (int)value;
    } else {
        calc->settings.style.base = (int)value;
    }
    publish(calc);
}

/* A script may assign any value. */
static void assign_in_bc(Calc_T calc, Setting setting, Value value) {
    int64_t wanted = Scaled_word(value);
    int64_t taken = nearest_in_bc(calc, setting, wanted);
    if (taken != wanted) {
        char cause[CAUSE_SIZE];
        snprintf(cause, sizeof cause, "%s is out of range, so it is set to %" PRId64,
                 ranges[setting].name, taken);
        Fault_warn(cause);
    }
    store_in_bc(calc, setting, taken);
}

/* An option must be in range. */
static void set_in_bc(Calc_T calc, Setting setting, Value value) {
    if (value.kind != VALUE_WORD || nearest_in_bc(calc, setting, value.word) != value.word) {
        Fault_raise(CALC_USAGE, "%s must be an integer from %" PRId64 " to %" PRId64,
                    ranges[setting].name, nearest_in_bc(calc, setting, INT64_MIN),
                    nearest_in_bc(calc, setting, INT64_MAX));
    }
    store_in_bc(calc, setting, value.word);
}

void Settings_assign(Calc_T calc, Setting setting, Value value) {
    if (calc->settings.dialect == DIALECT_BC) {
        assign_in_bc(calc, setting, value);
    } else {
        assign(calc, setting, value, CALC_MATH);
    }
}

bool Settings_set_named(Calc_T calc, const char *name, Value value) {
    for (Setting setting = SETTING_DIGITS; setting < SETTING_COUNT; setting++) {
        if (strcmp(name, ranges[setting].name) != 0) {
            continue;
        }

        if (calc->settings.dialect == DIALECT_CALC) {
            assign(calc, setting, value, CALC_USAGE);
        } else {
            set_in_bc(calc, setting, value);
        }
        return true;
    }
    return false;
}

void Settings_replace(Calc_T calc, const Settings *settings) {
    calc->settings = *settings;
    publish(calc);
}

void Settings_adopt(Calc_T calc, Dialect dialect) {
    Symbol *digits = calc->symbols.settings[SETTING_DIGITS];
    calc->symbols.ans = Symbols_named(calc, "last");
    digits->setting = SETTING_NONE;
    digits->value = UNSET;

    calc->settings = (Settings){.dialect = dialect,
                                .style = {.base = DECIMAL},
                                .input_base = DECIMAL,
                                .wrap = dialect == DIALECT_BC ? BC_WRAP : BC_WRAP + 1,
                                .keep_going = true,
                                .timeout = calc->settings.timeout};
    publish(calc);
}
