#include "calc/exec/setting_variables.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "calc/core/fault.h"
#include "calc/value/deferred.h"
#include "calc/value/inexact.h"

enum { DEFAULT_DIGITS = 20, DECIMAL = 10 };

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
void Settings_publish(const Settings *settings, Symbols *symbols) {
    const Style *style = &settings->style;
    Symbol **variables = symbols->settings;
    if (variables[SETTING_DIGITS]->setting) {
        variables[SETTING_DIGITS]->value = Value_word(style->digits);
    }
    variables[SETTING_SCALE]->value = style->scale == NO_SCALE ? UNSET : Value_word(style->scale);
    variables[SETTING_OBASE]->value = Value_word(style->base);
    int64_t digits = style->scale == NO_SCALE ? style->digits : style->scale;
    Real_set_patience(PATIENCE + (size_t)digits);
    Context_current.kept_bits =
        (size_t)(fmax((double)digits, DEFAULT_DIGITS) * log2(fmax(style->base, DECIMAL)));
}

void Settings_init(Settings *settings, Symbols *symbols) {
    settings->style = (Style){.digits = DEFAULT_DIGITS, .scale = NO_SCALE, .base = DECIMAL};
    settings->input_base = DECIMAL;
    Deferred_set_threshold(0);
    for (Setting setting = SETTING_DIGITS; setting < SETTING_COUNT; setting++) {
        Symbol *symbol = Symbols_named(symbols, ranges[setting].name);
        symbol->setting = (uint8_t)setting;
        symbols->settings[setting] = symbol;
    }
    symbols->settings[SETTING_IBASE]->value = Value_word(DECIMAL);
    Settings_publish(settings, symbols);
}

void Settings_assign(Settings *settings, Symbols *symbols, Setting setting, Value value,
                     bool is_option) {
    Calc_status failure = is_option ? CALC_USAGE : CALC_MATH;
    if (setting == SETTING_IBASE) {
        Fault_raise(failure,
                    "ibase cannot be set: write 0x1F, 0o17 or 0b101, or run a bc script with --bc");
    }
    value = Value_exact(value);
    if (value.kind != VALUE_WORD || value.word < ranges[setting].least ||
        value.word > ranges[setting].most) {
        Fault_raise(failure, "%s must be an integer from %" PRId64 " to %" PRId64,
                    ranges[setting].name, ranges[setting].least, ranges[setting].most);
    }

    Style *style = &settings->style;
    if (setting == SETTING_DIGITS) {
        style->digits = value.word;
        style->digits_chosen = true;
        style->scale = NO_SCALE;
    } else if (setting == SETTING_SCALE) {
        style->scale = value.word;
    } else {
        style->base = (int)value.word;
    }
    Settings_publish(settings, symbols);
}

Setting Setting_named(const char *name) {
    Setting setting = SETTING_COUNT - 1;
    while (setting != SETTING_NONE && strcmp(name, ranges[setting].name) != 0) {
        setting--;
    }
    return setting;
}
