/* Values to text. Each function appends to a buffer. */
#ifndef CALC_PRINT_FORMAT_H
#define CALC_PRINT_FORMAT_H

#include "calc/core/buffer.h"
#include "calc/core/settings.h"
#include "calc/value/round.h"

/* A value as the calculator's settings have it printed. Returns false if it is a number, and was
 * rounded. */
bool Format_value(const Settings *settings, Buffer *buffer, Value value);

/* The same for a number alone. It leaves any doubt for the caller to report. */
bool Format_result(const Settings *settings, Buffer *buffer, Value number);

/* An integer as a literal in base 2, 8 or 16, such as 0xff. With a fixed width, a negative one is
 * given as its bit pattern. */
void Format_prefixed(const Settings *settings, Buffer *buffer, Value integer, int base);

/* A way to write numbers. */
typedef struct Number_writer {
    void (*add)(const Settings *settings, Buffer *buffer, Value number, const char *form);
    const Settings *settings;
    const char *form;
} Number_writer;

/* A value as it is printed inside a collection, with its numbers written in that way. */
void Format_nested(const Number_writer *writer, Buffer *buffer, Value value);

/* These two work in the caller's scope. */

/* The same for a number in any style. */
bool Format_number(Buffer *buffer, Value number, const Style *style);

/* The exact value of a number that is put off, if the style prints all of it; else the number. It
 * is borrowed, and must not be kept. */
Value Format_resolve(Value number, const Style *style);

/* An integer in full, with upper-case digits. */
void Format_integer(Buffer *buffer, Value integer, int base);

/* A number with exactly this many places after the point, and never as -0. Returns whether that is
 * exact. */
bool Format_fixed(Buffer *buffer, Value number, int base, int64_t places);

/* Rounded digits with the point where it belongs, padded with zeros to reach it. */
void Format_positional(Buffer *buffer, Rounded rounded);

/* Rounded digits with the point after the first. The caller adds the exponent. */
void Format_mantissa(Buffer *buffer, Rounded rounded);

/* Drops trailing zeros from the digits, but keeps one digit. */
Rounded Format_trim(Rounded rounded);

/* Turns the letters from this offset on to lower case. */
void Format_lower(Buffer *buffer, size_t offset);

#endif
