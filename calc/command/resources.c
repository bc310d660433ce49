#include "calc/command/resources.h"

#include <stdint.h>
#include <sys/resource.h>

#include "base/system.h"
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
    size_t count = System_cpus();
    return count > 1 ? Cgroup_cpus(own_cgroup(), count) : 1;
}

static size_t machine_memory(void) {
    char text[FACTS_SIZE];
    size_t kilobytes = Facts_number(Facts_read("/proc", "meminfo", text), "MemAvailable:", 0);
    return kilobytes > 0 ? kilobytes * KILO : System_memory();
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
    enum { LEAST_MAPPED = 4 << 20, MOST_KEPT = 16 << 20 };
    System_tune_malloc(LEAST_MAPPED, MOST_KEPT);
}
