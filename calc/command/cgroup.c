/* Every run of the command comes through here, so no file is read that cannot change the answer. */
#include "calc/command/cgroup.h"

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "calc/command/facts.h"

/* Even a full group leaves room for a short sum, since the kernel can reclaim or swap. */
enum { LEAST_ROOM = 16 << 20 };

/* Version 1 says "no limit" with a number near 2^63. */
static const size_t UNLIMITED = SIZE_MAX / 4;

/* Returns `most`, or less if the group with this folder allows less. */
typedef size_t Allowance(const char *folder, size_t most);

/* The names of what a group uses, and in memory.stat of the cached files among that. */
typedef struct Accounts {
    const char *used;
    const char *active_cache;
    const char *inactive_cache;
} Accounts;

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

static size_t less(size_t a, size_t b) {
    return a > b ? a - b : 0;
}

static size_t number_in(const char *folder, const char *name, size_t otherwise) {
    char text[FACTS_SIZE];
    return Facts_number(Facts_read(folder, name, text), "", otherwise);
}

/* Rounded up. */
static size_t cpus_for(size_t quota, size_t period, size_t most) {
    return quota > 0 && period > 0 ? least(most, (quota - 1) / period + 1) : most;
}

static size_t cpus_in_version_1(const char *folder, size_t most) {
    size_t quota = number_in(folder, "cpu.cfs_quota_us", 0);
    return quota > 0 ? cpus_for(quota, number_in(folder, "cpu.cfs_period_us", 0), most) : most;
}

static size_t cpus_in_version_2(const char *folder, size_t most) {
    char text[FACTS_SIZE];
    const char *period = strchr(Facts_read(folder, "cpu.max", text), ' ');
    return period ? cpus_for(Facts_number(text, "", 0), Facts_number(period, "", 0), most) : most;
}

/* Cached files count as free, since the kernel drops them on demand. */
static size_t room_under(size_t limit, const char *folder, const Accounts *accounts, size_t most) {
    if (limit >= UNLIMITED) {
        return most;
    }
    size_t used = number_in(folder, accounts->used, 0);
    if (less(limit, used) >= most) {
        return most;
    }

    char text[FACTS_SIZE];
    Facts_read(folder, "memory.stat", text);
    used = less(used, Facts_number(text, accounts->active_cache, 0));
    used = less(used, Facts_number(text, accounts->inactive_cache, 0));
    size_t room = less(limit, used);
    return least(most, room > LEAST_ROOM ? room : LEAST_ROOM);
}

static size_t memory_in_version_1(const char *folder, size_t most) {
    static const Accounts accounts = {"memory.usage_in_bytes", "total_active_file ",
                                      "total_inactive_file "};
    size_t limit = number_in(folder, "memory.limit_in_bytes", UNLIMITED);
    return room_under(limit, folder, &accounts, most);
}

/* Above memory.high a process is not killed, but it is slowed almost to a halt. */
static size_t memory_in_version_2(const char *folder, size_t most) {
    static const Accounts accounts = {"memory.current", "active_file ", "inactive_file "};
    size_t limit = least(number_in(folder, "memory.max", UNLIMITED),
                         number_in(folder, "memory.high", UNLIMITED));
    return room_under(limit, folder, &accounts, most);
}

/* A line is "ID:CONTROLLER,...:PATH", and version 2's has the one controller "". Returns the path,
 * which runs to the end of its line, or null. */
static const char *find_group(const char *membership, const char *controller) {
    for (const char *p = membership; *p; p += strcspn(p, "\n"), p += *p == '\n') {
        bool listed = false;
        p += strcspn(p, ":\n");
        for (char separator = ':'; *p == separator; separator = ',') {
            size_t length = strcspn(++p, ",:\n");
            listed |= length == strlen(controller) && strncmp(p, controller, length) == 0;
            p += length;
        }
        if (listed && *p == ':') {
            return p + 1;
        }
    }
    return NULL;
}

/* A container may have its own group mounted at the top, and then the lower folders are missing. */
static size_t least_allowed(Cgroup cgroup, const char *controller, Allowance *in_version_1,
                            Allowance *in_version_2, size_t most) {
    const char *old_group = find_group(cgroup.membership, controller);
    const char *group = old_group ? old_group : find_group(cgroup.membership, "");
    if (!group) {
        return most;
    }

    size_t whole = strcspn(group, "\n");
    for (size_t length = whole + 1; length-- > 0;) {
        if (group[length] == '/' || (length == whole && whole > strlen("/"))) {
            char folder[PATH_MAX];
            snprintf(folder, sizeof folder, "%s/%s%.*s", cgroup.mount, old_group ? controller : "",
                     (int)length, group);
            most = (old_group ? in_version_1 : in_version_2)(folder, most);
        }
    }
    return most;
}

size_t Cgroup_cpus(Cgroup cgroup, size_t most) {
    return least_allowed(cgroup, "cpu", cpus_in_version_1, cpus_in_version_2, most);
}

size_t Cgroup_memory(Cgroup cgroup, size_t most) {
    return least_allowed(cgroup, "memory", memory_in_version_1, memory_in_version_2, most);
}
