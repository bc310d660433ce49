/* How the built-ins of number theory take integers, and give them. */
#ifndef CALC_BUILTIN_INTEGERS_H
#define CALC_BUILTIN_INTEGERS_H

#include "ap/ap.h"
#include "calc/core/settings.h"
#include "calc/value/value.h"

/* An integer argument, in the built-in's scope. A failure calls it `what`. */
AP_const_T Integer_argument(Value argument, const char *what);
AP_const_T Integer_at_least(Value argument, const char *what, long least);

/* An argument that matters only modulo m. One that is put off need not be worked out for that. */
Value Integer_reduced(Value x, Value m);

/* A count too large for a word is as far beyond memory as the largest word is. */
long Integer_saturate(AP_const_T count);

/* It takes the digits of the temporary. */
Value Integer_result(const Settings *settings, AP_T temporary);

#endif
