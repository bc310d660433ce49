/* The text of the statement in hand. It holds whole lines, so a scanner always meets a newline
 * before the end, and it forgets each line once that has run. */
#ifndef CALC_SOURCE_SOURCE_H
#define CALC_SOURCE_SOURCE_H

#include <stdbool.h>

#include "calc/core/buffer.h"
#include "calc/source/reader.h"

/* Both count from 1; columns count characters. */
typedef struct Position {
    size_t line;
    size_t column;
} Position;

/* A piece of a named text, for messages. */
typedef struct Excerpt {
    const char *name;
    const char *text;
    size_t length;
    Position first;
} Excerpt;

typedef struct Source {
    const char *name;
    Reader *reader;
    Buffer text;
    size_t cursor; /* the offset of the first byte not yet scanned */
    size_t start;  /* of the statement */
    size_t focus;  /* where an error now would point */

    size_t first_line; /* the number of the line at offset 0 */
    size_t last_line;  /* the number and the offset of the line last read */
    size_t last_start;
    size_t known_offset; /* a position already counted, so that long lines are counted once */
    Position known;

    bool retry_line;   /* the error belongs to an earlier line, and the last one is still to run */
    size_t tried_line; /* the last that infix notation has read ahead to, in vain */
    int open_blocks;   /* braces that the parser is inside */
} Source;

/* Starts on a text. Its owner frees `text` at the end. */
void Source_start(Source *source, const char *name, Reader *reader);

/* Appends the next line; the text may move. Returns false at the end. */
bool Source_more(Source *source);

static inline const char *Source_here(const Source *source) {
    return source->text.bytes + source->cursor;
}

static inline void Source_move_to(Source *source, const char *p) {
    source->cursor = (size_t)(p - source->text.bytes);
}

/* Drops the lines before the cursor's, where that is cheap. */
void Source_forget(Source *source);

Excerpt Source_excerpt(const Source *source);

/* The part from start to end. Each call's start is at or after the last one's. */
Excerpt Source_part(Source *source, size_t start, size_t end);

Position Excerpt_position(const Excerpt *excerpt, size_t offset);

#endif
