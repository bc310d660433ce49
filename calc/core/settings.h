/* A calculator's settings, as options and as the variables digits, scale and obase. */
#ifndef CALC_CORE_SETTINGS_H
#define CALC_CORE_SETTINGS_H

#include <stdbool.h>
#include <stdint.h>

#include "calc/calc.h"
#include "calc/value/fixed.h"

/* How numbers are printed. */
typedef struct Style {
    int64_t digits;
    int64_t scale; /* NO_SCALE unless it is set */
    int base;
    bool digits_chosen; /* by the user */
    bool fraction;
    bool leading_zero; /* in bc and dc: 0.5 rather than .5 */
} Style;

enum { NO_SCALE = -1, MOST_DC_INPUT_BASE = 16 };

/* Memory ends long before this; it keeps sums and products of counts far from overflow. */
#define MOST_DIGITS INT64_C(1000000000000000)

/* The terminal that output goes to. */
typedef struct Screen {
    size_t columns; /* 0 if there is none */
    size_t lines;
    bool unicode;
    bool color;
} Screen;

#define SCREEN_PLAIN "\033[0m"
#define SCREEN_FAINT "\033[2m"
#define SCREEN_CYAN "\033[36m"

typedef enum Dialect { DIALECT_CALC, DIALECT_BC, DIALECT_DC } Dialect;

typedef struct Settings {
    Dialect dialect;
    Style style;
    Screen screen;
    Fixed width;
    int input_base; /* of --rpn --bits, bc and dc */
    size_t wrap;    /* the bytes on a line of bc or dc before a backslash; 0 for any number */
    bool rpn;
    bool integers;
    bool mathlib; /* these three are bc's */
    bool standard;
    bool warn;
    bool files;
    bool keep_going;
    bool interactive;
    double timeout; /* seconds; 0 for none */
} Settings;

typedef enum Setting {
    SETTING_NONE,
    SETTING_DIGITS,
    SETTING_SCALE,
    SETTING_OBASE,
    SETTING_IBASE,
    SETTING_COUNT
} Setting;

static inline bool Settings_are_exact(const Settings *settings) {
    return settings->dialect == DIALECT_CALC && !settings->integers && settings->width.bits == 0;
}

/* Whether results are shown as to a person. */
static inline bool Settings_display(const Settings *settings) {
    return settings->interactive && settings->screen.columns > 0 &&
           settings->dialect == DIALECT_CALC;
}

/* Sets the defaults, and defines the variables. */
void Settings_init(Calc_T calc);

/* Checks the value and makes it the setting's. */
void Settings_assign(Calc_T calc, Setting setting, Value value);

/* Does the work of Calc_option. */
void Settings_option(Calc_T calc, const char *name, const char *text);

/* For that: sets the setting of this name, if there is one. */
bool Settings_set_named(Calc_T calc, const char *name, Value value);

void Settings_replace(Calc_T calc, const Settings *settings);

/* Turns a new calculator into bc or dc. */
void Settings_adopt(Calc_T calc, Dialect dialect);

#endif
