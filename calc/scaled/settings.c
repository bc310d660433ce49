#include "calc/scaled/settings.h"

#include <inttypes.h>
#include <stdio.h>

#include "calc/core/fault.h"
#include "calc/exec/setting_variables.h"
#include "calc/scaled/scaled.h"

enum { DECIMAL = 10 };

const char *const Scaled_refused_options[] = {"digits",   "bits",         "rpn",     "int",
                                              "fraction", "unsigned",     "sci",     "eng",
                                              "group",    "put-off-bits", "complex", NULL};

void Scaled_adopt(Settings *settings, Symbols *symbols, const System *system, size_t wrap) {
    Symbol *digits = symbols->settings[SETTING_DIGITS];
    symbols->ans = Symbols_named(symbols, "last");
    digits->setting = SETTING_NONE;
    digits->value = UNSET;

    *settings = (Settings){.system = system,
                           .style = {.base = DECIMAL},
                           .input_base = DECIMAL,
                           .wrap = wrap,
                           .keep_going = true,
                           .timeout = settings->timeout};
    Settings_publish(settings, symbols);
}

void Scaled_assign(Settings *settings, Symbols *symbols, Setting setting, Value value,
                   bool is_option, int most_input_base) {
    Symbol *variable = symbols->settings[setting];
    int64_t least = setting == SETTING_SCALE ? 0 : 2;
    int64_t most = setting == SETTING_IBASE ? most_input_base : INT32_MAX;
    int64_t wanted = value.kind == VALUE_UNSET ? -1 : Scaled_word(value);
    int64_t taken = wanted < least ? least : wanted > most ? most : wanted;
    if (taken != wanted && is_option) {
        Fault_raise(CALC_USAGE, "%s must be an integer from %" PRId64 " to %" PRId64,
                    variable->name, least, most);
    }
    if (taken != wanted) {
        char cause[CAUSE_SIZE];
        snprintf(cause, sizeof cause, "%s is out of range, so it is set to %" PRId64,
                 variable->name, taken);
        Fault_warn(cause);
    }

    if (setting == SETTING_SCALE) {
        settings->style.scale = taken;
    } else if (setting == SETTING_IBASE) {
        settings->input_base = (int)taken;
        variable->value = Value_word(taken);
    } else {
        settings->style.base = (int)taken;
    }
    Settings_publish(settings, symbols);
}
