/* Where the prompt keeps its files, by the XDG Base Directory Specification. */
#ifndef CALC_COMMAND_PLACES_H
#define CALC_COMMAND_PLACES_H

#include <limits.h>
#include <stdbool.h>

/* Each fills in a path, and returns false if the environment names no home. The history's folders
 * are made. */
bool Places_start_up(char path[PATH_MAX]);
bool Places_history(char path[PATH_MAX]);

#endif
