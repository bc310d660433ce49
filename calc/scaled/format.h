/* Numbers as bc and dc print them. */
#ifndef CALC_SCALED_FORMAT_H
#define CALC_SCALED_FORMAT_H

#include "calc/core/buffer.h"
#include "calc/core/settings.h"
#include "calc/value/value.h"

/* Appends a number in the style's base, which may be any from 2 up. */
void Format_scaled(Buffer *buffer, Value number, const Style *style);

/* Breaks the lines of the buffer with a backslash after every `width` bytes, given the bytes that
 * are already on the first. Returns the bytes on the last. */
size_t Format_wrap(Buffer *buffer, size_t width, size_t column);

#endif
