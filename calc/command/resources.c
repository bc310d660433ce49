#include "calc/command/resources.h"

#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { FILE_SIZE = 2048, KILO = 1024, DECIMAL = 10 };

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Reads the start of a file into FILE_SIZE bytes. One that cannot be read is empty. */
static char *read_file(const char *path, char *text) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t length = descriptor < 0 ? 0 : read(descriptor, text, FILE_SIZE - 1);
    text[length > 0 ? length : 0] = '\0';
    if (descriptor >= 0) {
        close(descriptor);
    }
    return text;
}

/* The number that the text starts with; SIZE_MAX for "max" and anything else. */
static size_t amount_in(const char *text, char **rest) {
    size_t amount = strtoull(text, rest, DECIMAL);
    return amount > 0 ? amount : SIZE_MAX;
}

static size_t bytes_in(const char *text) {
    return amount_in(text, NULL);
}

/* "QUOTA PERIOD" as a number of CPUs, rounded up. */
static size_t cpus_in(const char *text) {
    char *rest;
    size_t quota = amount_in(text, &rest);
    return quota == SIZE_MAX ? quota : (quota - 1) / amount_in(rest, NULL) + 1;
}

/* The least limit in the named file of this process's control group and of those above it. key
 * starts the group's line in /proc/self/cgroup, and root is where its hierarchy is mounted. */
static size_t group_limit(const char *key, const char *root, const char *name,
                          size_t parse(const char *)) {
    static char groups[FILE_SIZE];
    const char *line = strstr(groups[0] ? groups : read_file("/proc/self/cgroup", groups), key);
    if (!line) {
        return SIZE_MAX;
    }

    const char *group = line + strlen(key);
    size_t limit = SIZE_MAX;
    for (size_t length = strcspn(group, "\n");; length--) {
        if (length == 0 || group[length] == '/' || group[length] == '\n') {
            char path[FILE_SIZE + NAME_MAX];
            char text[FILE_SIZE];
            snprintf(path, sizeof path, "%s/%.*s/%s", root, (int)length, group, name);
            limit = least(limit, parse(read_file(path, text)));
        }
        if (length == 0) {
            return limit;
        }
    }
}

size_t Resources_cpus(void) {
    long count = 0;
#ifdef __linux__
    cpu_set_t allowed;
    count = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 0;
#endif
    count = count > 0 ? count : sysconf(_SC_NPROCESSORS_ONLN);
    return least(count > 0 ? (size_t)count : 1,
                 group_limit("0::/", "/sys/fs/cgroup", "cpu.max", cpus_in));
}

static size_t machine_memory(void) {
    static const char label[] = "MemAvailable:";
    char text[FILE_SIZE];
    const char *line = strstr(read_file("/proc/meminfo", text), label);
    size_t kilobytes = line ? bytes_in(line + strlen(label)) : SIZE_MAX;
    if (kilobytes != SIZE_MAX) {
        return kilobytes * KILO;
    }

    long pages = sysconf(_SC_PHYS_PAGES);
    return pages > 0 ? (size_t)pages * (size_t)sysconf(_SC_PAGESIZE) : SIZE_MAX;
}

size_t Resources_memory(void) {
    size_t memory = machine_memory();
    memory = least(memory, group_limit("0::/", "/sys/fs/cgroup", "memory.max", bytes_in));
    memory = least(memory, group_limit(":memory:/", "/sys/fs/cgroup/memory",
                                       "memory.limit_in_bytes", bytes_in));

    struct rlimit limit;
    memory = getrlimit(RLIMIT_AS, &limit) == 0 ? least(memory, limit.rlim_cur) : memory;
    return getrlimit(RLIMIT_DATA, &limit) == 0 ? least(memory, limit.rlim_cur) : memory;
}

/* Otherwise the same pages go back to the system and are faulted in again, which is a fifth of the
 * time for a million digits of pi. Larger blocks get huge pages, and are cheap to fault in. */
void Resources_tune_malloc(void) {
#ifdef __GLIBC__
    enum { LEAST_MAPPED = 4 << 20, MOST_KEPT = 16 << 20 };
    mallopt(M_MMAP_THRESHOLD, LEAST_MAPPED);
    mallopt(M_TRIM_THRESHOLD, MOST_KEPT);
#endif
}
