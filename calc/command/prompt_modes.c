#include "calc/command/prompt_modes.h"

#include <stdlib.h>
#include <string.h>

#include "calc/command/streams.h"

enum { DECIMAL = 10, MOST_OPTIONS = 5, HEADING_COLUMNS = 11 };

typedef struct Mode {
    const char *heading; /* of a run of modes that exclude each other; null after the first */
    const char *word;

    /* It is in force if the first `telling` options have these values. A null value is the number
     * after the word, and stands for any but 0. */
    size_t telling;
    struct {
        const char *name;
        const char *value;
    } options[MOST_OPTIONS];
} Mode;

static const Mode modes[] = {
    {"Notation", "infix", 1, {{"rpn", "0"}}},
    {NULL, "rpn", 1, {{"rpn", "1"}}},
    {"Numbers", "exact", 2, {{"int", "0"}, {"bits", "0"}, {"unsigned", "0"}}},
    {NULL, "int", 2, {{"int", "1"}, {"bits", "0"}, {"unsigned", "0"}}},
    {NULL, "bits", 1, {{"bits", NULL}}},
    {"With bits", "signed", 1, {{"unsigned", "0"}}},
    {NULL, "unsigned", 1, {{"unsigned", "1"}}},
    {"Results", "real", 1, {{"complex", "0"}}},
    {NULL, "complex", 1, {{"complex", "1"}}},
    {"Base", "dec", 1, {{"obase", "10"}}},
    {NULL, "hex", 1, {{"obase", "16"}}},
    {NULL, "oct", 1, {{"obase", "8"}}},
    {NULL, "bin", 1, {{"obase", "2"}}},
    {"Fractions", "decimal", 1, {{"fraction", "0"}, {"obase", "10"}}},
    {NULL, "fraction", 1, {{"fraction", "1"}}},
    {"Exponents", "auto", 2, {{"sci", "0"}, {"eng", "0"}}},
    {NULL, "sci", 1, {{"sci", "1"}}},
    {NULL, "eng", 1, {{"eng", "1"}}},
    {"Commas", "nogroup", 1, {{"group", "0"}}},
    {NULL, "group", 1, {{"group", "1"}}},
    {NULL,
     "plain",
     0,
     {{"obase", "10"}, {"fraction", "0"}, {"sci", "0"}, {"eng", "0"}, {"group", "0"}}},
};

enum { MODE_COUNT = sizeof modes / sizeof *modes };

const char *Modes_word(size_t index) {
    return index < MODE_COUNT ? modes[index].word : NULL;
}

static const Mode *mode_named(const char *word) {
    for (size_t i = 0; i < MODE_COUNT; i++) {
        if (strcmp(word, modes[i].word) == 0) {
            return &modes[i];
        }
    }
    return NULL;
}

bool Modes_takes_number(const char *word) {
    const Mode *mode = mode_named(word);
    return mode && !mode->options[0].value;
}

bool Modes_set(Calc_T calc, const char *word, const char *number) {
    const Mode *mode = mode_named(word);
    if (!mode) {
        Streams_complain(word, "there is no such mode", "see help mode");
        return false;
    }

    for (size_t i = 0; i < MOST_OPTIONS && mode->options[i].name; i++) {
        const char *value = mode->options[i].value;
        if (Calc_option(calc, mode->options[i].name, value ? value : number) != CALC_OK) {
            return false;
        }
    }
    return true;
}

long long Modes_option(Calc_T calc, const char *name) {
    long long value = 0;
    Calc_get_option(calc, name, &value);
    return value;
}

static bool is_in_force(Calc_T calc, const Mode *mode) {
    for (size_t i = 0; i < mode->telling; i++) {
        const char *wanted = mode->options[i].value;
        long long value = Modes_option(calc, mode->options[i].name);
        if (wanted ? value != strtoll(wanted, NULL, DECIMAL) : value == 0) {
            return false;
        }
    }
    return true;
}

static void show_mode(Calc_T calc, const Mode *mode) {
    bool chosen = is_in_force(calc, mode);
    Streams_print(" %s%s", chosen ? "[" : "", mode->word);
    if (!mode->options[0].value && chosen) {
        Streams_print(" %lld", Modes_option(calc, mode->options[0].name));
    } else if (!mode->options[0].value) {
        Streams_print(" N");
    }
    Streams_print("%s", chosen ? "]" : "");
}

void Modes_show(Calc_T calc) {
    for (const Mode *mode = modes; mode < modes + MODE_COUNT; mode++) {
        if (mode->heading) {
            Streams_print("%s%-*s", mode > modes ? "\n" : "", HEADING_COLUMNS, mode->heading);
        }
        if (mode->telling > 0) {
            show_mode(calc, mode);
        }
    }

    const char *rounding = Modes_option(calc, "scale") >= 0 ? "scale" : "digits";
    Streams_print("\n%-*s %s = %lld, obase = %lld\n", HEADING_COLUMNS, "Settings", rounding,
                  Modes_option(calc, rounding), Modes_option(calc, "obase"));
}
