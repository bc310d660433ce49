/* What the machine, the process's limits and its control group let it use. */
#ifndef CALC_COMMAND_RESOURCES_H
#define CALC_COMMAND_RESOURCES_H

#include <stddef.h>

size_t Resources_cpus(void);

/* In bytes. */
size_t Resources_memory(void);

/* Has malloc keep freed memory of middling size, where it can be asked to. */
void Resources_tune_malloc(void);

#endif
