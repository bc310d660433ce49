/* The formats of printf(). The user's format is parsed here, and never handed to C or to Fmt. */
#ifndef CALC_PRINT_PRINTF_H
#define CALC_PRINT_PRINTF_H

#include "base/text.h"
#include "calc/core/buffer.h"
#include "calc/core/settings.h"
#include "calc/value/value.h"

void Printf_format(const Settings *settings, Buffer *buffer, Text_T format, size_t count,
                   const Value *arguments);

#endif
