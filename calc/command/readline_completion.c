#include "calc/command/readline_completion.h"

#include <stdlib.h>
#include <string.h>

#include "calc/command/help_topics.h"
#include "calc/command/prompt_commands.h"
#include "calc/command/prompt_modes.h"
#include "calc/command/readline_library.h"

typedef struct Matches {
    const char *start;
    char **words;
    size_t count;
} Matches;

/* Readline's callbacks have no closures. */
static Calc_T calculator;
static Matches matches;

/* A match is left out if there is no memory for it. */
static void offer(const char *word, const char *ending) {
    size_t size = strlen(word) + strlen(ending) + 1;
    char **words = strncmp(word, matches.start, strlen(matches.start)) == 0
                       ? realloc(matches.words, (matches.count + 1) * sizeof *words)
                       : NULL;
    if (words) {
        matches.words = words;
        words[matches.count] = malloc(size);
    }
    if (words && words[matches.count]) {
        snprintf(words[matches.count++], size, "%s%s", word, ending);
    }
}

static void offer_name(const char *name, const char *description, void *ending) {
    (void)description;
    offer(name, ending);
}

/* Whether the line is this command, and the word in hand comes after it. */
static bool follows(const char *command, int start) {
    const char *line = *rl.rl_line_buffer;
    size_t skipped = strspn(line, " :");
    size_t length = strlen(command);
    return strncmp(line + skipped, command, length) == 0 && (size_t)start >= skipped + length;
}

static void gather_modes(void) {
    for (size_t i = 0; Modes_word(i); i++) {
        offer(Modes_word(i), " ");
    }
}

static void gather_topics(void) {
    for (const Topic *topic = Topics; topic->names[0]; topic++) {
        for (size_t i = 0; i < MOST_TOPIC_NAMES && topic->names[i]; i++) {
            offer(topic->names[i], "");
        }
    }
}

/* After a command that takes a name, a function needs no parenthesis. */
static void gather_names(int start) {
    static const char *const words[] = {"digits", "scale", "obase", "define",
                                        "return", "while", "print", "quit"};
    bool asks_help = follows("help ", start) || follows("?", start);
    bool takes_name = asks_help || follows("forget ", start);
    char *opening = takes_name ? "" : "(";
    if (asks_help) {
        gather_topics();
    }

    const Calc_builtin *builtin;
    for (size_t i = 0; (builtin = Calc_builtin_at(i, NULL)); i++) {
        offer(builtin->name, *builtin->parameters ? opening : "");
    }
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        offer(words[i], "");
    }
    for (const Command *command = Commands; command->name && (start == 0 || takes_name);
         command++) {
        offer(command->name, *command->parameters && !takes_name ? " " : "");
    }

    /* In the middle of a statement the calculator is busy, and lists nothing. */
    Calc_list(calculator, CALC_VARIABLES, 0, offer_name, "");
    Calc_list(calculator, CALC_FUNCTIONS, 0, offer_name, opening);
}

/* Readline frees each word. */
static char *next_match(const char *text, int state) {
    (void)text;
    (void)state;
    return matches.count > 0 ? matches.words[--matches.count] : NULL;
}

/* Inside a string, readline completes the name of a file by itself. Elsewhere a tab with no word
 * before it is only a blank, as in a pasted block, unless it asks for the modes. */
static char **complete(const char *text, int start, int end) {
    (void)end;
    *rl.rl_completion_append_character = '\0';
    if (*rl.rl_completion_quote_character) {
        return NULL;
    }

    *rl.rl_attempted_completion_over = 1;
    matches.start = text;
    if (follows("mode ", start) && !strchr(*rl.rl_line_buffer, '=')) {
        gather_modes();
    } else if (*text) {
        gather_names(start);
    } else {
        rl.rl_insert_text("    ");
        return NULL;
    }
    return rl.rl_completion_matches(text, next_match);
}

/* Readline would otherwise take the ~ or / at the start of a string for an operator. */
static int is_in_string(char *line, int index) {
    bool quoted = false;
    for (int i = 0; i < index; i++) {
        quoted ^= line[i] == '"';
        i += quoted && line[i] == '\\';
    }
    return quoted && line[index] != '"';
}

void Completion_install(Calc_T calc) {
    calculator = calc;
    *rl.rl_inhibit_completion = !calc;
    *rl.rl_attempted_completion_function = complete;
    *rl.rl_basic_word_break_characters = " \t\n\"!%&()*+,-/:;<=>?[]^{|}~";
    *rl.rl_char_is_quoted_p = is_in_string;
    *rl.rl_completer_quote_characters = "\"";
}
