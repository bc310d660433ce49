/* Capital and small letters, in all of Unicode and whatever the locale. */
#ifndef CALC_CORE_LETTER_CASE_H
#define CALC_CORE_LETTER_CASE_H

#include "calc/core/buffer.h"

typedef enum Letter_case { LOWER_CASE, UPPER_CASE } Letter_case;

/* Appends the text with its letters in this case. Bytes that are not UTF-8 stay as they are. */
void Letter_case_add(Buffer *buffer, const char *bytes, size_t length, Letter_case wanted);

#endif
