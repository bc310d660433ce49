/* The command's files. Its text goes through here and not through stdio, which drops what a
 * non-blocking file will not take at once. */
#ifndef CALC_COMMAND_STREAMS_H
#define CALC_COMMAND_STREAMS_H

#include <stdbool.h>
#include <stddef.h>

#include "calc/calc.h"

/* The command's name for itself is xpcalc if it was run so, since calc may then be another program.
 * Otherwise it is calc. The path may be null. */
void Streams_take_name(const char *path);
const char *Streams_name(void);

/* A Calc_reader whose closure points to a file descriptor. A signal that is caught makes it fail.
 */
long Streams_read(char *buffer, size_t size, void *descriptor);

/* A Calc_reader whose closure points to a pointer into a string. */
long Streams_read_string(char *buffer, size_t size, void *rest);

/* A Calc_writer for standard output. */
int Streams_write(const char *bytes, size_t length, void *unused);

/* As printf, for the command's own text. After one failure it prints no more. */
__attribute__((format(printf, 1, 2))) int Streams_print(const char *format, ...);

/* Returns whether all of that was written. If not it says why, unless the pipe is closed. */
bool Streams_check_printing(void);

/* As printf, to standard error. */
__attribute__((format(printf, 1, 2))) void Streams_tell(const char *format, ...);

/* A Calc_listener that writes to standard error, but says nothing of a closed pipe. */
void Streams_report(Calc_status status, const char *message, void *unused);

/* Writes "calc: error: SUBJECT: PROBLEM; ADVICE" to standard error, with the subject's control
 * bytes escaped. The subject and the advice may be null. */
void Streams_complain(const char *subject, const char *problem, const char *advice);

#endif
