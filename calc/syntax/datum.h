/* Numbers as text, for parse() and options: an optional sign and a literal, and then white space.
 */
#ifndef CALC_SYNTAX_DATUM_H
#define CALC_SYNTAX_DATUM_H

#include "calc/core/settings.h"
#include "calc/value/value.h"

typedef struct Datum {
    const char *start; /* of the literal, after any sign */
    const char *end;
    int base; /* 0 for the literals of the language */
    bool negative;
} Datum;

/* Scans the number at p, in text that ends with a newline at limit. Returns false if it is not one,
 * and writes why into cause, which has CAUSE_SIZE bytes. */
bool Datum_scan(Datum *datum, const char *p, const char *limit, int base, char *cause);

/* Its value in the calculator's number system. */
Value Datum_value(const Settings *settings, const Datum *datum);

/* Whether the literal from start to end and what follows it look like one number written in groups,
 * as in 1 000 with a space. Two numbers such as 1 200 cannot be told from that, and pass, unless
 * the space is a no-break or a thin one. */
bool Datum_is_grouped(const char *start, const char *end);

#endif
