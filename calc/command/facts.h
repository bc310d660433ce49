/* The short text files in which the kernel states facts. */
#ifndef CALC_COMMAND_FACTS_H
#define CALC_COMMAND_FACTS_H

#include <stddef.h>

enum { FACTS_SIZE = 4096 };

/* Reads the start of a file into text, and returns that. A file that cannot be read is empty. */
char *Facts_read(const char *folder, const char *name, char text[FACTS_SIZE]);

/* The number after the label on the first line that starts with it; or `otherwise`, if there is no
 * such line or it has something else, such as "max" or -1. */
size_t Facts_number(const char *text, const char *label, size_t otherwise);

#endif
