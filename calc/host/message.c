#include "calc/host/message.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "calc/core/characters.h"
#include "calc/host/state.h"
#include "calc/syntax/cells.h"

enum {
    BEFORE_CARET = 48, /* bytes of a long line that are shown */
    AFTER_CARET = 24,
    WHOLE_LINE = 100,
    MOST_NAME = 200,
    MOST_CALLS_SHOWN = 5
};

typedef struct Page {
    char *text;
    size_t length;
} Page;

/* Drops whatever does not fit. */
__attribute__((format(printf, 2, 3))) static size_t add(Page *page, const char *format, ...) {
    size_t room = MESSAGE_SIZE - page->length;
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(page->text + page->length, room, format, arguments);
    va_end(arguments);

    length = length < room ? length : 0;
    page->length += length;
    page->text[page->length] = '\0';
    return length;
}

/* Adds the user's bytes so that a terminal only shows them. Returns the columns that they take. */
static size_t add_escaped(Page *page, const char *bytes, size_t length) {
    size_t columns = 0;
    for (const char *p = bytes, *end = bytes + length; p < end;) {
        Character character = Character_decode(p, (size_t)(end - p));
        if (character.code == '\t') {
            columns += add(page, " ");
        } else if (character.code == NOT_UTF8) {
            columns += add(page, "\\x%02X", (unsigned char)*p);
        } else if (Character_is_control(character.code)) {
            columns += add(page, character.length == 1 ? "\\x%02X" : "\\u%04X", character.code);
        } else {
            add(page, "%.*s", (int)character.length, p);
            columns += Character_width(character.code);
        }
        p += character.length;
    }
    return columns;
}

static void add_place(Page *page, const Excerpt *excerpt, size_t offset) {
    Position position = Excerpt_position(excerpt, offset);
    add_escaped(page, excerpt->name, strnlen(excerpt->name, MOST_NAME));
    add(page, ":%zu:%zu", position.line, position.column);
}

static const char *character_start(const char *p, const char *least) {
    while (p > least && Character_is_continuation(*p)) {
        p--;
    }
    return p;
}

static void add_line(Page *page, const Excerpt *excerpt, size_t offset) {
    const char *text = excerpt->text;
    const char *caret = text + offset;
    const char *start = caret;
    while (start > text && start[-1] != '\n') {
        start--;
    }
    const char *end = memchr(caret, '\n', excerpt->length - offset);
    end = end ? end : text + excerpt->length;

    bool long_line = end - start > WHOLE_LINE;
    bool cut_before = long_line && caret - start > BEFORE_CARET;
    bool cut_after = long_line && end - caret > AFTER_CARET;
    bool partial = start == text && excerpt->first.column > 1;
    start = cut_before ? character_start(caret - BEFORE_CARET, start) : start;
    end = cut_after ? character_start(caret + AFTER_CARET, caret) : end;

    add(page, "\n");
    size_t indent = add(page, cut_before || partial ? "  ..." : "  ");
    indent += add_escaped(page, start, (size_t)(caret - start));
    add_escaped(page, caret, (size_t)(end - caret));
    add(page, "%s\n%*s^", cut_after ? "..." : "", (int)indent, "");
}

/* The innermost calls and the outermost, with a run of calls from one place shown once. */
static void add_calls(Page *page, Calc_T calc) {
    const Frame *frames = calc->session.machine.frames;
    size_t depth = calc->session.machine.depth;

    for (int shown = 1; depth > 0; shown++) {
        if (shown == MOST_CALLS_SHOWN && depth > 2) {
            add(page, "\n  ... %zu more calls", depth - 1);
            depth = 1;
        }

        const Frame *frame = &frames[depth - 1];
        size_t repeats = 1;
        while (repeats < depth && frames[depth - 1 - repeats].call == frame->call) {
            repeats++;
        }

        Excerpt caller = Machine_excerpt(&calc->session.machine, depth - 1);
        add(page, "\n  in " NAME ", called at ", frame->call->symbol->name);
        add_place(page, &caller, frame->call->place);
        if (repeats > 1) {
            add(page, " (%zu times)", repeats);
        }
        depth -= repeats;
    }
}

static void add_row(Page *page, const Rows *rows) {
    char cause[CAUSE_SIZE];
    if (rows->progress.reason) {
        Cells_describe(rows, rows->progress.text_index, rows->progress.reason, cause);
    } else {
        snprintf(cause, sizeof cause, "line %zu of the input", rows->row.line);
    }
    add(page, "; for ");
    add_escaped(page, cause, strlen(cause));
}

static void add_cause(Page *page, Calc_T calc, const char *severity, const char *cause) {
    add(page, "%s: ", severity);
    if (calc->session.machine.builtin) {
        add(page, "%s: ", calc->session.machine.builtin->about.name);
    }
    add_escaped(page, cause, strlen(cause));
}

void Message_compose(Calc_T calc, char *message, const char *severity, const char *cause,
                     bool placed) {
    Page page = {message, 0};
    const Machine *machine = &calc->session.machine;
    if (!placed || !calc->session.source) {
        add_cause(&page, calc, severity, cause);
        return;
    }

    Excerpt excerpt = Machine_excerpt(&calc->session.machine, machine->depth);
    size_t offset = machine->at ? machine->at->place : calc->session.source->focus;
    offset = offset < excerpt.length ? offset : excerpt.length - (excerpt.length > 0);

    add_place(&page, &excerpt, offset);
    add(&page, ": ");
    add_cause(&page, calc, severity, cause);
    if (machine->row_variable && strncmp(cause, "line ", strlen("line ")) != 0) {
        add_row(&page, machine->rows);
    }
    if (excerpt.length > 0) {
        add_line(&page, &excerpt, offset);
    }
    add_calls(&page, calc);
}
