/* The forms that `to` can print a result in. */
#ifndef CALC_PRINT_CONVERSION_H
#define CALC_PRINT_CONVERSION_H

#include "calc/core/buffer.h"
#include "calc/core/settings.h"
#include "calc/value/value.h"

/* A list of them, for messages. */
extern const char Conversion_names[];

bool Conversion_exists(const char *name);

/* Appends a number, or each number of a collection, in the form of that name. */
void Conversion_add(const Settings *settings, Buffer *buffer, Value value, const char *name);

#endif
