/* Fmt: formatted output that a program can extend with its own conversions.
 *
 * A specifier is %[flags][width][.precision]code, and %% is a percent sign. A width or precision
 * of * takes an int argument. These codes are there from the start, and mean what they do to printf
 * in the C locale, whatever the locale is:
 *
 *     c d        int                  e f g   double, with a precision of at most 99
 *     o u x      unsigned             s       string
 *     p          pointer, in hex
 *
 * A null pointer, an unknown code, a width or precision that is INT_MIN or too large for an int,
 * and a flag repeated more than 255 times are checked errors. */
#ifndef XPCALC_FMT_H
#define XPCALC_FMT_H

#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>

#include "except.h"

XPCALC_BEGIN_DECLS

/* A conversion function. It takes its arguments from *app and passes its text to put. flags[c]
 * counts the times that flag c was given. An absent width or precision is INT_MIN. */
typedef void (*Fmt_T)(int code, va_list *app, int put(int c, void *cl), void *cl,
                      unsigned char flags[256], int width, int precision);

/* The characters that are flags: at first "-+ 0". Change it only while no thread is formatting. */
extern const char *Fmt_flags;

/* Raised when the text does not fit in the caller's buffer. */
extern const Except_T Fmt_Overflow;

/* Format by calling put(c, cl) for each byte, as an unsigned char. */
void Fmt_fmt(int put(int c, void *cl), void *cl, const char *fmt, ...);
void Fmt_vfmt(int put(int c, void *cl), void *cl, const char *fmt, va_list ap);

/* Fmt_vfmt for a conversion function: it leaves *app after the arguments that it has used. */
void Fmt_consume(int put(int c, void *cl), void *cl, const char *fmt, va_list *app);

/* Format to standard output, or to a stream. ferror tells of a failure to write. */
void Fmt_print(const char *fmt, ...);
void Fmt_fprint(FILE *stream, const char *fmt, ...);

/* Format into size bytes, which must be at least 1, and return the length. The text always ends
 * with a null byte: after Fmt_Overflow it is as much as fitted. */
int Fmt_sfmt(char *buf, int size, const char *fmt, ...);
int Fmt_vsfmt(char *buf, int size, const char *fmt, va_list ap);

/* Format into a new string. Free it with FREE. */
char *Fmt_string(const char *fmt, ...);
char *Fmt_vstring(const char *fmt, va_list ap);

/* Makes cvt, which may be null, the conversion for a code from 1 to 255 in every thread, and
 * returns the old one. */
Fmt_T Fmt_register(int code, Fmt_T cvt);

/* For conversion functions: lay out len bytes as %d does its digits, which may follow a sign, or
 * as %s does its string. */
void Fmt_putd(const char *str, int len, int put(int c, void *cl), void *cl,
              const unsigned char flags[256], int width, int precision);
void Fmt_puts(const char *str, int len, int put(int c, void *cl), void *cl,
              const unsigned char flags[256], int width, int precision);

/* The same, for text of any length. */
void Fmt_putd_size(const char *str, size_t len, int put(int c, void *cl), void *cl,
                   const unsigned char flags[256], int width, int precision);
void Fmt_puts_size(const char *str, size_t len, int put(int c, void *cl), void *cl,
                   const unsigned char flags[256], int width, int precision);

/* A destination that takes text in blocks, which are never empty. write may raise. */
typedef struct Fmt_sink_T {
    void (*write)(const char *bytes, size_t length, void *cl);
    void *cl;
} Fmt_sink_T;

/* The put function for a sink, whose address is the closure: Fmt_fmt(Fmt_sink_put, &sink, ...). */
int Fmt_sink_put(int c, void *sink);

/* Passes length bytes to put; or if put is Fmt_sink_put, to the sink in one call. */
void Fmt_write(const char *bytes, size_t length, int put(int c, void *cl), void *cl);

XPCALC_END_DECLS

#endif
