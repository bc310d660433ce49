/* Tells the host the options that decide how numbers are read, computed and printed. */
#include <string.h>

#include "calc/host/boundary.h"
#include "calc/host/state.h"

typedef struct Question {
    const char *name;
    long long *answer;
} Question;

static void answer(Calc_T calc, void *argument) {
    const Question *question = argument;
    Boundary_require(question->name, "the option's name");
    Boundary_require(question->answer, "the destination");

    const Settings *settings = &calc->session.settings;
    const Style *style = &settings->style;
    const struct {
        const char *name;
        long long value;
    } modes[] = {{"digits", style->digits},
                 {"scale", style->scale},
                 {"obase", style->base},
                 {"bits", (long long)settings->width.bits},
                 {"rpn", settings->rpn},
                 {"int", settings->integers},
                 {"unsigned", settings->width.is_unsigned},
                 {"fraction", style->fraction},
                 {"group", style->group},
                 {"complex", settings->complex_results},
                 {"sci", style->notation == NOTATION_SCIENTIFIC},
                 {"eng", style->notation == NOTATION_ENGINEERING}};

    for (size_t i = 0; i < sizeof modes / sizeof *modes; i++) {
        if (strcmp(question->name, modes[i].name) == 0) {
            *question->answer = modes[i].value;
            return;
        }
    }
    Fault_raise(CALC_USAGE, "'" NAME "' is not an option that can be read", question->name);
}

Calc_status Calc_get_option(Calc_T calc, const char *name, long long *value) {
    return Boundary_enter(calc, answer, &(Question){name, value});
}
