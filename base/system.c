/* This is the one file that sees more than POSIX, whatever the build asks for. */
#undef _POSIX_C_SOURCE
#undef _XOPEN_SOURCE
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */
#endif

#include "base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#if defined(__linux__)
#include <malloc.h>
#include <sys/auxv.h>
#include <sys/syscall.h>
#include <sys/xattr.h>
#elif defined(__APPLE__)
#include <copyfile.h>
#include <sys/random.h>
#elif defined(__FreeBSD__) || defined(__DragonFly__) || defined(__OpenBSD__)
#include <pthread_np.h>
#endif

static size_t page_size(void) {
    return (size_t)sysconf(_SC_PAGESIZE);
}

#if defined(__linux__) && !defined(__GLIBC__)
/* For the first thread, musl reports only the stack that is mapped so far. That stack grows until
 * it meets its limit, which is counted from its top page, where the program's name is. */
static uintptr_t end_once_grown(uintptr_t end) {
    uintptr_t name = getauxval(AT_EXECFN);
    struct rlimit limit;
    if (syscall(SYS_gettid) != getpid() || name < end || getrlimit(RLIMIT_STACK, &limit) != 0) {
        return end;
    }

    uintptr_t top = name + strlen((const char *)name) + sizeof(void *);
    top += page_size() - top % page_size();
    if (limit.rlim_cur >= top) {
        return 0;
    }

    /* After a fork, the first thread may be on another's stack, which is further down. */
    uintptr_t lowest = top - limit.rlim_cur;
    return lowest < end ? lowest : end;
}
#elif defined(__linux__) || defined(__FreeBSD__) || defined(__DragonFly__) || defined(__NetBSD__)
static uintptr_t end_once_grown(uintptr_t end) {
    return end;
}
#endif

uintptr_t System_stack_end(void) {
#if defined(__linux__) || defined(__FreeBSD__) || defined(__DragonFly__) || defined(__NetBSD__)
    pthread_attr_t attributes;
#ifdef __linux__
    if (pthread_getattr_np(pthread_self(), &attributes) != 0) {
        return 0;
    }
#else
    if (pthread_attr_init(&attributes) != 0) {
        return 0;
    }
    pthread_attr_get_np(pthread_self(), &attributes);
#endif
    void *end = NULL;
    size_t size;
    pthread_attr_getstack(&attributes, &end, &size);
    pthread_attr_destroy(&attributes);
    return end_once_grown((uintptr_t)end);
#elif defined(__APPLE__)
    pthread_t self = pthread_self();
    return (uintptr_t)pthread_get_stackaddr_np(self) - pthread_get_stacksize_np(self);
#elif defined(__OpenBSD__)
    stack_t stack;
    return pthread_stackseg_np(pthread_self(), &stack) == 0 ? (uintptr_t)stack.ss_sp - stack.ss_size
                                                            : 0;
#else
    return 0;
#endif
}

size_t System_memory(void) {
    long pages = sysconf(_SC_PHYS_PAGES);
    return pages > 0 ? (size_t)pages * page_size() : SIZE_MAX;
}

size_t System_cpus(void) {
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return (size_t)CPU_COUNT(&allowed);
    }
#endif
    long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (size_t)count : 0;
}

/* The advice covers whole small pages, so that it does not split the mapping, which would keep
 * realloc from moving it. */
void System_prefer_huge_pages(char *block, size_t nbytes) {
#ifdef MADV_HUGEPAGE
    size_t offset = (uintptr_t)block % page_size();
    madvise(block - offset, nbytes + offset, MADV_HUGEPAGE);
#else
    (void)block;
    (void)nbytes;
#endif
}

void System_tune_malloc(int least_mapped, int most_kept) {
#ifdef M_TRIM_THRESHOLD
    mallopt(M_MMAP_THRESHOLD, least_mapped);
    mallopt(M_TRIM_THRESHOLD, most_kept);
#else
    (void)least_mapped;
    (void)most_kept;
#endif
}

bool System_random(uint64_t *bits) {
    return getentropy(bits, sizeof *bits) == 0;
}

/* Apple's memmem finds an empty part nowhere. */
const char *System_find(const char *text, size_t length, const char *part, size_t part_length) {
    return part_length > 0 ? memmem(text, length, part, part_length) : text;
}

/* Apple's fsync leaves the data in the drive's cache. Not every file system can do better. */
bool System_sync(int descriptor) {
#ifdef F_FULLFSYNC
    if (fcntl(descriptor, F_FULLFSYNC) == 0) {
        return true;
    }
#endif
    return fsync(descriptor) == 0;
}

#ifdef __linux__
/* The system makes its own labels and signatures for a new file, and may accept no others. */
static bool is_the_systems(const char *name) {
    return strncmp(name, "security.", strlen("security.")) == 0;
}

/* An access control list is an attribute. The new file may have inherited one from its folder. */
bool System_copy_attributes(int to, int from, char *room) {
    enum { LONGEST = SYSTEM_ATTRIBUTES_ROOM / 2 }; /* Linux's limit on the names, and on a value */
    char *names = room;
    char *value = room + LONGEST;
    ssize_t length = flistxattr(from, names, LONGEST);
    if (length < 0) {
        return errno == ENOTSUP;
    }

    fremovexattr(to, "system.posix_acl_access");
    for (const char *name = names; name < names + length; name += strlen(name) + 1) {
        ssize_t size = fgetxattr(from, name, value, LONGEST);
        bool copied = size >= 0 && fsetxattr(to, name, value, (size_t)size, 0) == 0;
        if (!copied && !is_the_systems(name)) {
            return false;
        }
    }
    return true;
}
#else
bool System_copy_attributes(int to, int from, char *room) {
    (void)room;
#ifdef __APPLE__
    return fcopyfile(from, to, NULL, COPYFILE_ACL | COPYFILE_XATTR) == 0 || errno == ENOTSUP;
#else
    (void)to;
    (void)from;
    return true;
#endif
}
#endif
