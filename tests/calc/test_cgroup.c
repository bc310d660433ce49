/* The command's reading of control groups, on mock hierarchies. */
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "calc/command/cgroup.h"
#include "tests/support/check.h"

static const size_t MEGA = 1 << 20;
static const size_t PLENTY = (size_t)1 << 40;

/* Writes a file, and makes its folders. */
static void put(const char *path, const char *text) {
    char folder[100];
    for (const char *slash = path; (slash = strchr(slash, '/')); slash++) {
        snprintf(folder, sizeof folder, "%.*s", (int)(slash - path), path);
        mkdir(folder, S_IRWXU);
    }
    FILE *file = fopen(path, "w");
    CHECK(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

TEST(cpus_in_version_1) {
    Check_enter_scratch();
    Cgroup cgroup = {"5:cpuset:/other\n4:cpuacct,cpu:/a/b\n0::/\n", "one"};
    put("one/cpu/a/b/cpu.cfs_quota_us", "-1\n");
    put("one/cpu/a/b/cpu.cfs_period_us", "100000\n");
    CHECK(Cgroup_cpus(cgroup, 64) == 64);

    put("one/cpu/a/cpu.cfs_quota_us", "125000\n");
    put("one/cpu/a/cpu.cfs_period_us", "50000\n");
    CHECK(Cgroup_cpus(cgroup, 64) == 3 && Cgroup_cpus(cgroup, 2) == 2);
    put("one/cpu/a/b/cpu.cfs_quota_us", "200000\n");
    CHECK(Cgroup_cpus(cgroup, 64) == 2);
}

TEST(cpus_in_a_container_of_version_2) {
    Check_enter_scratch();
    put("two/cpu.max", "max 100000\n");
    CHECK(Cgroup_cpus((Cgroup){"0::/\n", "two"}, 64) == 64);
    put("two/cpu.max", "150000 100000\n");
    CHECK(Cgroup_cpus((Cgroup){"0::/\n", "two"}, 64) == 2);
    CHECK(Cgroup_cpus((Cgroup){"0::/not/mounted", "two"}, 64) == 2);
    CHECK(Cgroup_cpus((Cgroup){"", "two"}, 64) == 64);
    CHECK(Cgroup_cpus((Cgroup){"rubbish\n:\n\n1:cpu", "two"}, 64) == 64);
}

TEST(memory_in_version_1) {
    Check_enter_scratch();
    Cgroup cgroup = {"4:memory:/a\n0::/\n", "old"};
    put("old/memory/memory.limit_in_bytes", "9223372036854771712\n");
    CHECK(Cgroup_memory(cgroup, PLENTY) == PLENTY);

    put("old/memory/a/memory.limit_in_bytes", "1000000000\n");
    put("old/memory/a/memory.usage_in_bytes", "700000000\n");
    put("old/memory/a/memory.stat",
        "inactive_file 1\nactive_file 2\ntotal_inactive_file 30000\ntotal_active_file 400\n");
    CHECK(Cgroup_memory(cgroup, PLENTY) == 300030400 && Cgroup_memory(cgroup, MEGA) == MEGA);
}

TEST(memory_in_version_2) {
    Check_enter_scratch();
    Cgroup cgroup = {"0::/a/b\n", "new"};
    put("new/a/b/memory.max", "900000000\n");
    put("new/a/b/memory.high", "max\n");
    CHECK(Cgroup_memory(cgroup, PLENTY) == 900000000);
    put("new/a/b/memory.high", "800000000\n");
    CHECK(Cgroup_memory(cgroup, PLENTY) == 800000000);

    put("new/a/memory.max", "2000000000\n");
    put("new/a/memory.current", "1900000000\n");
    put("new/a/memory.stat", "anon 5\ninactive_file 30000\nactive_file 400\n");
    CHECK(Cgroup_memory(cgroup, PLENTY) == 100030400);

    /* To the calculator, 0 would mean no limit. */
    put("new/a/b/memory.current", "850000000\n");
    CHECK(Cgroup_memory(cgroup, PLENTY) == 16 * MEGA);
}
