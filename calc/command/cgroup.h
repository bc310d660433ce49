/* What Linux's control groups, of version 1 or 2, let this process use. */
#ifndef CALC_COMMAND_CGROUP_H
#define CALC_COMMAND_CGROUP_H

#include <stddef.h>

typedef struct Cgroup {
    const char *membership; /* the text of /proc/self/cgroup */
    const char *mount;      /* the folder that the hierarchies are in */
} Cgroup;

/* Each returns `most`, or less if the process's group or one above it allows less. */
size_t Cgroup_cpus(Cgroup cgroup, size_t most);

/* The bytes that are still free. */
size_t Cgroup_memory(Cgroup cgroup, size_t most);

#endif
