#include "calc/command/resources.h"

#include <sched.h>
#include <stdint.h>
#include <sys/resource.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "calc/command/cgroup.h"
#include "calc/command/facts.h"

enum { KILO = 1024 };

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

static Cgroup own_cgroup(void) {
    static char membership[FACTS_SIZE];
    return (Cgroup){*membership ? membership : Facts_read("/proc/self", "cgroup", membership),
                    "/sys/fs/cgroup"};
}

size_t Resources_cpus(void) {
    long count = 0;
#ifdef __linux__
    cpu_set_t allowed;
    count = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 0;
#endif
    count = count > 0 ? count : sysconf(_SC_NPROCESSORS_ONLN);
    return count > 1 ? Cgroup_cpus(own_cgroup(), (size_t)count) : 1;
}

static size_t machine_memory(void) {
    char text[FACTS_SIZE];
    size_t kilobytes = Facts_number(Facts_read("/proc", "meminfo", text), "MemAvailable:", 0);
    if (kilobytes > 0) {
        return kilobytes * KILO;
    }

    long pages = sysconf(_SC_PHYS_PAGES);
    return pages > 0 ? (size_t)pages * (size_t)sysconf(_SC_PAGESIZE) : SIZE_MAX;
}

size_t Resources_memory(void) {
    size_t memory = Cgroup_memory(own_cgroup(), machine_memory());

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
