#include "calc/command/prompt_commands.h"

#include <string.h>

#include "calc/command/help.h"
#include "calc/command/meter.h"
#include "calc/command/streams.h"

static const char blanks[] = " \t";

/* Cuts the next word off the text. It is "" at the end. */
static char *next_word(char **rest) {
    char *word = *rest + strspn(*rest, " \t,()");
    char *end = word + strcspn(word, " \t,()");
    *rest = end + (*end != '\0');
    *end = '\0';
    return word;
}

static void help(Prompt *prompt, char *rest) {
    (void)prompt;
    Help_show(next_word(&rest));
}

static void print_description(const char *name, const char *description, void *count) {
    (void)name;
    Streams_print("%s\n", description);
    ++*(size_t *)count;
}

static void list(Prompt *prompt, Calc_kind kind) {
    size_t count = 0;
    if (Calc_list(prompt->calc, kind, 1, print_description, &count) == CALC_OK && count == 0) {
        Streams_print("%s\n", kind == CALC_VARIABLES ? "No variables yet: try x = 2"
                                                     : "No functions yet: try f(x) = x^2");
    }
}

static void list_variables(Prompt *prompt, char *rest) {
    (void)rest;
    list(prompt, CALC_VARIABLES);
}

static void list_functions(Prompt *prompt, char *rest) {
    (void)rest;
    list(prompt, CALC_FUNCTIONS);
}

static void forget(Prompt *prompt, char *rest) {
    const char *name = next_word(&rest);
    if (*name == '\0') {
        Streams_complain(NULL, "forget needs the name of a variable or a function", NULL);
    }
    for (; *name; name = next_word(&rest)) {
        Calc_forget(prompt->calc, name);
    }
}

static void time_line(Prompt *prompt, char *rest) {
    static const double MILLISECONDS = 1000;
    double start = Meter_now();
    Prompt_evaluate(prompt, rest + strspn(rest, blanks));
    if (prompt->ended) {
        return;
    }

    double seconds = Meter_now() - start;
    Streams_print(seconds < 1 ? "time: %.3g ms\n" : "time: %.2f s\n",
                  seconds < 1 ? seconds * MILLISECONDS : seconds);
}

/* A mode is up to three options. A null value is the next word. */
static bool set_mode(Calc_T calc, const char *word, char **rest) {
    static const struct {
        const char *word;
        const char *options[3][2];
    } modes[] = {
        {"infix", {{"rpn", "0"}}},
        {"rpn", {{"rpn", "1"}}},
        {"exact", {{"int", "0"}, {"bits", "0"}, {"unsigned", "0"}}},
        {"int", {{"int", "1"}, {"bits", "0"}, {"unsigned", "0"}}},
        {"bits", {{"bits", NULL}}},
        {"signed", {{"unsigned", "0"}}},
        {"unsigned", {{"unsigned", "1"}}},
        {"fraction", {{"fraction", "1"}}},
        {"decimal", {{"fraction", "0"}}},
    };

    for (size_t i = 0; i < sizeof modes / sizeof *modes; i++) {
        for (size_t j = 0; strcmp(word, modes[i].word) == 0; j++) {
            const char *const *option = j < 3 ? modes[i].options[j] : NULL;
            if (!option || !option[0]) {
                return true;
            }
            if (Calc_option(calc, option[0], option[1] ? option[1] : next_word(rest)) != CALC_OK) {
                return false;
            }
        }
    }
    Streams_complain(word, "there is no such mode", "see help mode");
    return false;
}

static void mode(Prompt *prompt, char *rest) {
    const char *word = next_word(&rest);
    if (*word == '\0') {
        Help_show("mode");
    }
    while (*word && set_mode(prompt->calc, word, &rest)) {
        word = next_word(&rest);
    }
}

const Command Commands[] = {
    {"help", " [NAME]", "Explains a built-in or a command.", "help sqrt", help},
    {"vars", "", "Lists your variables.", "vars", list_variables},
    {"funcs", "", "Lists your functions.", "funcs", list_functions},
    {"forget", " NAME...", "Removes variables and functions.", "forget x f", forget},
    {"time", " STATEMENT", "Runs it, and says how long it took.", "time 100000!", time_line},
    {"mode", " WORD...",
     "Switches, keeping all variables: infix, rpn; exact, int, bits N; signed, unsigned; fraction, "
     "decimal.",
     "mode bits 32 unsigned", mode},
    {NULL, NULL, NULL, NULL, NULL},
};

static void look_for(const char *name, const char *description, void *wanted) {
    (void)description;
    const char **word = wanted;
    *word = *word && strcmp(name, *word) != 0 ? *word : NULL;
}

static bool is_hidden(Calc_T calc, const char *name) {
    Calc_list(calc, CALC_VARIABLES, 0, look_for, &name);
    Calc_list(calc, CALC_FUNCTIONS, 0, look_for, &name);
    return name == NULL;
}

/* `time = 3` and `time(x) = x` are statements. A colon in front always makes a command. */
bool Commands_run(Prompt *prompt, char *line) {
    line += strspn(line, blanks);
    bool forced = *line == ':';
    line += forced;

    size_t length = strcspn(line, " \t(");
    char *rest = line + length;
    bool assigns = rest[strspn(rest, blanks)] == '=' || (*rest == '(' && strchr(rest, '='));
    for (const Command *command = Commands; command->name; command++) {
        if (strlen(command->name) == length && memcmp(line, command->name, length) == 0 &&
            (forced || (!assigns && !is_hidden(prompt->calc, command->name)))) {
            command->run(prompt, rest);
            return true;
        }
    }
    return false;
}
