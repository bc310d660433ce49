/* Number literals, for every notation and for data. The text ends with a newline. */
#ifndef CALC_SYNTAX_LITERAL_H
#define CALC_SYNTAX_LITERAL_H

#include "calc/core/characters.h"
#include "calc/value/value.h"

typedef struct Literal {
    const char *end;     /* or the place of the problem */
    const char *problem; /* null if there is none */
} Literal;

static inline bool Literal_starts(const char *p) {
    return Character_is_digit(p[0]) || (p[0] == '.' && Character_is_digit(p[1]));
}

/* Whether the literal at p starts with 0x, 0o or 0b. */
bool Literal_is_pattern(const char *p);

/* Finds the end of the literal that starts at p, in text that ends at limit. */
Literal Literal_scan(const char *p, const char *limit);

/* Scans and converts in one pass, if the literal at p is a plain decimal that fits a word, and
 * returns its end. Otherwise *value is unset. */
const char *Literal_scan_short(const char *p, Value *value);

/* The exact value of a literal that Literal_scan has passed. */
Value Literal_value(const char *start, const char *end);

/* Whether the decimal literal from start to end has an i after it, as in 4i. */
static inline bool Literal_is_imaginary(const char *start, const char *end) {
    return *end == 'i' && !Character_in_name(end[1]) && !Literal_is_pattern(start);
}

/* The value of such a literal, whose end is after the i. */
Value Literal_imaginary(const char *start, const char *end);

/* The exact value of digits in any base, which may have a point, underscores and line breaks. */
Value Literal_in_base(const char *start, const char *end, int base);

#endif
