/* The variables digits, scale, obase and ibase, which stand for settings. */
#ifndef CALC_EXEC_SETTING_VARIABLES_H
#define CALC_EXEC_SETTING_VARIABLES_H

#include "calc/syntax/symbols.h"

/* Sets the defaults, and defines the variables. */
void Settings_init(Settings *settings, Symbols *symbols);

/* Makes the variables show the settings, after any change. */
void Settings_publish(const Settings *settings, Symbols *symbols);

/* The usual way to assign one, for the machine's Rules. */
void Settings_assign(Settings *settings, Symbols *symbols, Setting setting, Value value,
                     bool is_option);

/* The setting of this name, or SETTING_NONE. */
Setting Setting_named(const char *name);

#endif
