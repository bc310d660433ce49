/* The lines typed at earlier prompts. Each is appended under a lock as it is typed, so prompts that
 * are open together lose none. If the file cannot be used, there is just no history. */
#ifndef CALC_COMMAND_HISTORY_H
#define CALC_COMMAND_HISTORY_H

/* Passes the latest lines to remember, oldest first, and drops the rest from the file once they are
 * many. */
void History_load(void remember(const char *line));

void History_append(const char *line);

#endif
