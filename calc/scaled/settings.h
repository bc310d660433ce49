/* The settings of bc and dc. */
#ifndef CALC_SCALED_SETTINGS_H
#define CALC_SCALED_SETTINGS_H

#include "calc/syntax/symbols.h"
#include "calc/value/system.h"

/* The options that mean nothing to them, and then null. */
extern const char *const Scaled_refused_options[];

/* Replaces the settings of a new calculator. */
void Scaled_adopt(Settings *settings, Symbols *symbols, const System *system, size_t wrap);

/* Does the work of Rules.assign. A script may assign any value, and gets the nearest that can be
 * used. An option must be in range. */
void Scaled_assign(Settings *settings, Symbols *symbols, Setting setting, Value value,
                   bool is_option, int most_input_base);

#endif
