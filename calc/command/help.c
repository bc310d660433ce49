#include "calc/command/help.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/system.h"
#include "calc/command/help_topics.h"
#include "calc/command/prompt_commands.h"
#include "calc/command/streams.h"
#include "calc/command/terminal.h"

enum { USUAL_COLUMNS = 80, INDENT = 2, NAME_COLUMNS = 18, LEAST_TEXT_COLUMNS = 30 };

static const char blanks[] = " \t";

/* Text that is filled to the width of the terminal. */
typedef struct Page {
    int width;
    int column;
    int indent; /* of the lines that a paragraph runs on to */
} Page;

static void end_line(Page *page) {
    Streams_print("\n");
    page->column = 0;
}

static void add_words(Page *page, const char *text) {
    for (text += strspn(text, " "); *text; text += strspn(text, " ")) {
        int length = (int)strcspn(text, " \n");
        if (length == 0 ||
            (page->column > page->indent && page->column + 1 + length >= page->width)) {
            end_line(page);
        }
        if (length == 0) {
            text++;
            continue;
        }

        int gap = page->column < page->indent ? page->indent - page->column : page->column > 0;
        page->column += Streams_print("%*s%.*s", gap, "", length, text);
        text += length;
    }
}

static void add_paragraph(Page *page, int indent, const char *text) {
    page->indent = indent;
    add_words(page, text);
    end_line(page);
}

/* A name, with its text beside it if there is room, and otherwise under it. */
static void start_entry(Page *page, const char *name, const char *parameters) {
    page->column = Streams_print("%s%s", name, parameters);
    page->indent = page->width >= NAME_COLUMNS + LEAST_TEXT_COLUMNS ? NAME_COLUMNS : INDENT;
    if (page->column >= page->indent) {
        end_line(page);
    }
}

/* Lists the groups of built-ins: the one of this name, or all if that is null. Returns whether
 * there is any. */
static bool list_builtins(Page *page, const char *wanted) {
    const char *last = NULL;
    const char *group;
    const Calc_builtin *builtin;
    for (size_t i = 0; (builtin = Calc_builtin_at(i, &group)); i++) {
        if (wanted && strcasecmp(group, wanted) != 0) {
            continue;
        }
        if (!last || strcmp(group, last) != 0) {
            if (last) {
                end_line(page);
            }
            start_entry(page, group, "");
        }
        add_words(page, builtin->name);
        last = group;
    }

    if (last) {
        end_line(page);
    }
    return last != NULL;
}

/* The topics that are about commands come last, in a section with an empty name. */
static void list_topics(Page *page) {
    for (const Topic *topic = Topics; !topic->section || *topic->section; topic++) {
        if (topic->section) {
            end_line(page);
            start_entry(page, topic->section, "");
        }
        add_words(page, topic->names[0]);
    }
    end_line(page);
}

/* What a newcomer needs most comes last, where it stays on the screen. */
static void show_all(Page *page) {
    list_builtins(page, NULL);
    list_topics(page);
    end_line(page);
    for (const Command *command = Commands; command->name; command++) {
        start_entry(page, command->name, command->parameters);
        add_paragraph(page, page->indent, command->help);
    }

    end_line(page);
    add_paragraph(page, 0,
                  "Type an expression such as 2^64 or 80 + 15%, or x = 2, or f(x) = x^2. ans is "
                  "the last result. For more on any word above, type help and the word: help "
                  "sqrt, help %, help rpn.");
}

/* Outside UTF-8 the prompt marks a rounded number with a tilde, and so do the examples. */
static void show_example(const char *lines) {
    static const char mark[] = "≈";
    bool unicode = Terminal_has_unicode();
    while (*lines) {
        int length = (int)strcspn(lines, "\n");
        const char *found = unicode ? NULL : System_find(lines, (size_t)length, mark, strlen(mark));
        if (found) {
            const char *after = found + strlen(mark);
            Streams_print("  %.*s~%.*s\n", (int)(found - lines), lines,
                          (int)(lines + length - after), after);
        } else {
            Streams_print("  %.*s\n", length, lines);
        }
        lines += length + (lines[length] == '\n');
    }
}

/* It has a calculator of its own, so the user's names and modes neither matter nor change. */
static void show_drawing(const char *program) {
    Streams_print("  > %s\n", program);
    Calc_T calc = Calc_new();
    if (!calc) {
        Streams_complain(NULL, "not enough memory", NULL);
        return;
    }

    Terminal_describe(calc);
    Calc_set_listener(calc, Streams_report, NULL);
    Calc_eval(calc, program);
    Streams_print("%s", Calc_output(calc));
    Calc_free(&calc);
}

static bool has_name(const Topic *topic, const char *word) {
    for (size_t i = 0; i < MOST_TOPIC_NAMES && topic->names[i]; i++) {
        if (strcasecmp(word, topic->names[i]) == 0) {
            return true;
        }
    }
    return false;
}

static void show_topic(Page *page, const Topic *topic) {
    add_paragraph(page, 0, topic->heading);
    add_paragraph(page, INDENT, topic->text);
    if (topic->drawing) {
        show_drawing(topic->drawing);
    } else {
        show_example(topic->example);
    }
}

static bool show_builtin(Page *page, const char *name) {
    const char *group;
    const Calc_builtin *builtin;
    size_t i = 0;
    do {
        builtin = Calc_builtin_at(i++, &group);
    } while (builtin && strcasecmp(name, builtin->name) != 0);
    if (!builtin) {
        return false;
    }

    Streams_print("%s%s\n", builtin->name, builtin->parameters);
    add_paragraph(page, INDENT, builtin->help);
    if (strstr(group, "--")) {
        add_paragraph(page, INDENT, group);
    }
    Streams_print("  > %s\n", builtin->example);
    show_example(builtin->result);
    return true;
}

static bool is_drawn(const char *word) {
    const Topic *topic = Topics;
    while (topic->names[0] && !(topic->drawing && has_name(topic, word))) {
        topic++;
    }
    return topic->names[0] != NULL;
}

/* A word may have several meanings, as `digits` and `%` do. */
static bool show_meanings(Page *page, const char *word) {
    bool found = !is_drawn(word) && show_builtin(page, word);
    for (const Topic *topic = Topics; topic->names[0]; topic++) {
        if (has_name(topic, word)) {
            Streams_print("%s", found ? "\n" : "");
            show_topic(page, topic);
            found = true;
        }
    }
    return found || list_builtins(page, strcasecmp(word, "builtins") == 0 ? NULL : word);
}

/* Parentheses and quotes are no part of the word in help(sqrt), help sqrt() or help "sqrt". */
static char *first_word(const char *text) {
    const char *start = text + strspn(text, " \t(\"'");
    if (*start == '\0' || *start == ')') {
        start = text + strspn(text, blanks);
        return strndup(start, strcmp(start, "()") == 0 ? 0 : strcspn(start, blanks));
    }
    return strndup(
        start, 1 + strcspn(start + 1, isalpha((unsigned char)*start) ? " \t(),\"'" : " \t)\"'"));
}

bool Help_show(const char *text) {
    int columns = Terminal_of(STDOUT_FILENO).columns;
    Page page = {.width = columns > 0 && columns < USUAL_COLUMNS ? columns : USUAL_COLUMNS};
    char *word = first_word(text);
    if (!word) {
        Streams_complain(NULL, "not enough memory", NULL);
        return false;
    }

    bool found = true;
    if (*word == '\0') {
        show_all(&page);
    } else if (!show_meanings(&page, word)) {
        Streams_complain(word, "there is no such built-in, command or topic", "help lists them");
        found = false;
    }
    free(word);
    return found;
}

/* While `help` is not set, a statement that starts with it can run only by assigning to it. An
 * operator alone is no statement. */
bool Help_is_topic(const char *text) {
    const char *after_signs = text + strspn(text, " \t=<>!+-*/%^&|;");
    return *after_signs == '\0' || !strpbrk(text, "=;\n");
}

const char *Help_asked(const char *expression) {
    static const char word[] = "help";
    if (*expression == '?') {
        return expression + 1;
    }
    if (strncmp(expression, word, strlen(word)) != 0) {
        return NULL;
    }

    const char *rest = expression + strlen(word);
    return (*rest == '\0' || *rest == ' ') && Help_is_topic(rest) ? rest : NULL;
}
