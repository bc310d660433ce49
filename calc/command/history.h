/* What was typed at earlier prompts. An entry may have several lines. Each is appended under a lock
 * as it is typed, so prompts that are open together lose none. If the file cannot be used, there is
 * just no history. */
#ifndef CALC_COMMAND_HISTORY_H
#define CALC_COMMAND_HISTORY_H

#include <stddef.h>

/* Passes the latest entries to remember, oldest first, and drops the rest from the file once they
 * are many. */
void History_load(void remember(const char *entry));

/* Adds an entry. If its first `known` bytes are the file's last entry, it takes that one's place.
 */
void History_append(const char *entry, size_t known);

#endif
