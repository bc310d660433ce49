/* A calculator's settings, as options and as the variables digits, scale and obase. */
#ifndef CALC_CORE_SETTINGS_H
#define CALC_CORE_SETTINGS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum Notation { NOTATION_PLAIN, NOTATION_SCIENTIFIC, NOTATION_ENGINEERING } Notation;

/* How numbers are printed. */
typedef struct Style {
    int64_t digits;
    int64_t scale; /* NO_SCALE unless it is set */
    int base;
    Notation notation;
    bool digits_chosen; /* by the user */
    bool fraction;
    bool group;        /* 1,234,567.5 */
    bool leading_zero; /* in bc and dc: 0.5 rather than .5 */
} Style;

enum { NO_SCALE = -1 };

/* Memory ends long before this; it keeps sums and products of counts far from overflow. */
#define MOST_DIGITS INT64_C(1000000000000000)

enum { LEAST_WIDTH = 2, MOST_WIDTH = INT32_MAX };

typedef struct Fixed {
    size_t bits; /* 0 for no fixed width */
    bool is_unsigned;
} Fixed;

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

typedef struct Settings {
    const struct System *system; /* the language's own, or null to go by `integers` and `width` */
    Style style;
    Screen screen;
    Fixed width;
    int input_base; /* of --rpn --bits, bc and dc */
    size_t wrap;    /* the bytes on a line of bc or dc before a backslash; 0 for any number */
    bool rpn;
    bool integers;
    bool complex_results; /* of real operands */
    bool mathlib;         /* these three are bc's */
    bool standard;
    bool warn;
    bool files;
    bool keep_going;
    bool test; /* results are not printed */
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
    return !settings->system && !settings->integers && settings->width.bits == 0;
}

#endif
