#include "calc/command/help.h"

#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "calc/command/prompt_commands.h"
#include "calc/command/streams.h"
#include "calc/command/terminal.h"

enum { USUAL_COLUMNS = 80, INDENT = 2, NAME_COLUMNS = 18, LEAST_TEXT_COLUMNS = 30 };

/* Text that is filled to the width of the terminal. */
typedef struct Page {
    int width;
    int column;
    int indent; /* of the lines that a paragraph runs on to */
} Page;

static void add_words(Page *page, const char *text) {
    for (text += strspn(text, " "); *text; text += strspn(text, " ")) {
        int length = (int)strcspn(text, " ");
        if (page->column > page->indent && page->column + 1 + length >= page->width) {
            Streams_print("\n");
            page->column = 0;
        }

        int gap = page->column < page->indent ? page->indent - page->column : page->column > 0;
        page->column += Streams_print("%*s%.*s", gap, "", length, text);
        text += length;
    }
}

static void end_line(Page *page) {
    Streams_print("\n");
    page->column = 0;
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

static void show_all(Page *page) {
    add_paragraph(page, 0,
                  "Type an expression, or x = 2, or f(x) = x^2. ans is the last result, and "
                  "digits, scale and obase set how results "
                  "look. Tab completes a name, Ctrl-C stops the work, and Ctrl-D leaves.");
    for (const Command *command = Commands; command->name; command++) {
        start_entry(page, command->name, command->parameters);
        add_paragraph(page, page->indent, command->help);
    }

    const char *last = "";
    const char *group;
    const Calc_builtin *builtin;
    for (size_t i = 0; (builtin = Calc_builtin_at(i, &group)); i++) {
        if (strcmp(group, last) != 0) {
            end_line(page);
            start_entry(page, group, "");
        }
        add_words(page, builtin->name);
        last = group;
    }
    end_line(page);
}

static void show_topic(Page *page, const Calc_builtin *topic, const char *group) {
    Streams_print("%s%s\n", topic->name, topic->parameters);
    add_paragraph(page, INDENT, topic->help);
    if (strstr(group, "--")) {
        add_paragraph(page, INDENT, group);
    }
    Streams_print("  > %s\n", topic->example);
    if (*topic->result) {
        Streams_print("  %s\n", topic->result);
    }
}

static bool find_topic(Page *page, const char *topic) {
    const char *group;
    const Calc_builtin *builtin;
    for (size_t i = 0; (builtin = Calc_builtin_at(i, &group)); i++) {
        if (strcasecmp(topic, builtin->name) == 0) {
            show_topic(page, builtin, group);
            return true;
        }
    }

    for (const Command *command = Commands; command->name; command++) {
        if (strcmp(topic, command->name) == 0) {
            show_topic(page,
                       &(Calc_builtin){command->name, command->parameters, command->help,
                                       command->example, ""},
                       "");
            return true;
        }
    }
    return false;
}

void Help_show(const char *topic) {
    int columns = Terminal_of(STDOUT_FILENO).columns;
    Page page = {.width = columns > 0 && columns < USUAL_COLUMNS ? columns : USUAL_COLUMNS};
    if (*topic == '\0') {
        show_all(&page);
    } else if (!find_topic(&page, topic)) {
        Streams_complain(topic, "there is no such built-in or command", "help lists them");
    }
}
