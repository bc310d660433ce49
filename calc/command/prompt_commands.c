#include "calc/command/prompt_commands.h"

#include <string.h>

#include "calc/command/help.h"
#include "calc/command/meter.h"
#include "calc/command/prompt_modes.h"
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
    Help_show(rest);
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

static void mode(Prompt *prompt, char *rest) {
    const char *word = next_word(&rest);
    if (*word == '\0') {
        Modes_show(prompt->calc);
    }
    while (*word &&
           Modes_set(prompt->calc, word, Modes_takes_number(word) ? next_word(&rest) : NULL)) {
        word = next_word(&rest);
    }
}

static void leave(Prompt *prompt, char *rest) {
    (void)rest;
    Prompt_evaluate(prompt, "quit");
}

const Command Commands[] = {
    {"help", " [WORD]", "Explains a built-in, a keyword, an operator or a topic. So does ?.", help},
    {"vars", "", "Lists your variables.", list_variables},
    {"funcs", "", "Lists your functions.", list_functions},
    {"forget", " NAME...", "Removes variables and functions.", forget},
    {"time", " STATEMENT", "Runs it, and says how long it took.", time_line},
    {"mode", " [WORD...]", "Shows the modes, or switches them: mode hex, mode rpn.", mode},
    {"exit", "", "Leaves. So do quit and Ctrl-D.", leave},
    {NULL, NULL, NULL, NULL},
};

/* `time = 3` and `time(x) = x` are statements, and so is `exit(1)`. `help ==` is not. */
static bool is_statement(const Command *command, const char *rest) {
    const char *next = rest + strspn(rest, blanks);
    if (command->run == leave) {
        return *next != '\0';
    }
    if (command->run == help && Help_is_topic(next)) {
        return false;
    }
    return *next == '=' || (*rest == '(' && strchr(rest, '='));
}

/* A colon in front always makes a command. */
bool Commands_run(Prompt *prompt, char *line) {
    line += strspn(line, blanks);
    if (*line == '?') {
        help(prompt, line + 1);
        return true;
    }
    bool forced = *line == ':';
    line += forced;

    size_t length = strcspn(line, " \t(");
    char *rest = line + length;
    for (const Command *command = Commands; command->name; command++) {
        if (strlen(command->name) == length && memcmp(line, command->name, length) == 0 &&
            (forced || (!is_statement(command, rest) && !Prompt_has_name(prompt, command->name)))) {
            command->run(prompt, rest);
            return true;
        }
    }
    return false;
}
