#include "calc/store/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/scope.h"
#include "base/system.h"
#include "base/work.h"
#include "calc/core/fault.h"
#include "calc/store/attributes.h"

enum { BLOCK = 4 << 20, ANYONE = 0666, MOST_TRIES = 100, MOST_LINKS = 40 };

/* Where the system allows it, a folder is held without the right to list it. */
#ifdef O_PATH
enum { SEARCH_ONLY = O_PATH };
#else
enum { SEARCH_ONLY = O_RDONLY };
#endif

typedef struct Open_file {
    int descriptor; /* or -1 */
} Open_file;

/* A file that is being replaced, or made. */
typedef struct Replacement {
    const char *path; /* as the user gave it */
    int folder;       /* with name, where the path leads once its links are followed */
    const char *name;
    char temporary[sizeof "xpcalc-2147483647-2147483647.tmp"];
    bool has_temporary; /* in the folder, and to be removed */
} Replacement;

static void close_file(void *object) {
    const Open_file *file = object;
    if (file->descriptor >= 0) {
        close(file->descriptor);
    }
}

static Open_file *hold(void) {
    Open_file *file = Scope_object(sizeof *file, close_file);
    file->descriptor = -1;
    return file;
}

/* A failure here spoils only its statement, so it is not CALC_IO, which ends a run. */
static XPCALC_NORETURN void refuse(const char *action, const char *path, const char *cause) {
    Fault_raise(CALC_MATH, "cannot %s \"%.200s\": %s", action, path, cause);
}

static void check(bool succeeded, const char *action, const char *path) {
    if (!succeeded) {
        refuse(action, path, errno != 0 ? strerror(errno) : "it is not a regular file");
    }
}

void File_read(const char *path, Buffer *contents) {
    Open_file *file = hold();
    struct stat status = {0};
    errno = 0;
    file->descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    check(file->descriptor >= 0 && fstat(file->descriptor, &status) == 0 && S_ISREG(status.st_mode),
          "read", path);

    size_t size = (size_t)status.st_size;
    Buffer_reserve(contents, size);
    for (ssize_t count = 1; count > 0 && contents->length < size;
         contents->length += (size_t)count) {
        size_t rest = size - contents->length;
        count =
            read(file->descriptor, contents->bytes + contents->length, rest < BLOCK ? rest : BLOCK);
        check(count >= 0, "read", path);
        Work_poll();
    }
}

static void release_replacement(void *object) {
    const Replacement *job = object;
    if (job->has_temporary) {
        unlinkat(job->folder, job->temporary, 0);
    }
    if (job->folder >= 0) {
        close(job->folder);
    }
}

static void check_step(const Replacement *job, bool succeeded) {
    check(succeeded, "write", job->path);
}

static void refuse_if(const Replacement *job, bool is_wrong, const char *cause) {
    if (is_wrong) {
        refuse("write", job->path, cause);
    }
}

static bool is_open_as(int descriptor, const struct stat *file) {
    struct stat status;
    return fstat(descriptor, &status) == 0 && status.st_dev == file->st_dev &&
           status.st_ino == file->st_ino;
}

/* Returns whether there is an old file, having refused one that a new file cannot stand in for.
 * The system follows the links here, so it has its say on which may be followed. */
static bool vet_old_file(const Replacement *job) {
    struct stat old;
    if (stat(job->path, &old) != 0) {
        check_step(job, errno == ENOENT);
        return false;
    }

    refuse_if(job, !S_ISREG(old.st_mode), "it is not a regular file");
    refuse_if(job, is_open_as(STDOUT_FILENO, &old) || is_open_as(STDERR_FILENO, &old),
              "the output or the messages are going to it");
    refuse_if(job, old.st_nlink > 1,
              "it has other hard links, which would keep the old contents; use another name");
    return true;
}

/* Goes from the present folder to that of the path's last name. */
static void move_to(Replacement *job, const char *path) {
    const char *slash = strrchr(path, '/');
    job->name = slash ? slash + 1 : path;
    if (!slash) {
        return;
    }

    size_t length = (size_t)(job->name - path);
    char *way = memcpy(SCOPE_ARRAY(char, length + 1), path, length);
    way[length] = '\0';
    int folder = openat(job->folder, way, SEARCH_ONLY | O_DIRECTORY | O_CLOEXEC);
    check_step(job, folder >= 0);
    if (job->folder >= 0) {
        close(job->folder);
    }
    job->folder = folder;
}

/* The links in /proc, where /dev/stdin and /dev/fd lead, stand for files that are open. */
static bool stands_for_open_file(const struct stat *link) {
    struct stat proc;
    return stat("/proc/self", &proc) == 0 && proc.st_dev == link->st_dev;
}

/* The last link need not lead to anything yet. */
static void follow_links(Replacement *job) {
    struct stat link;
    move_to(job, job->path);
    for (int count = 0;
         fstatat(job->folder, job->name, &link, AT_SYMLINK_NOFOLLOW) == 0 && S_ISLNK(link.st_mode);
         count++) {
        refuse_if(job, count == MOST_LINKS, strerror(ELOOP));
        refuse_if(job, stands_for_open_file(&link), "it stands for an open file; give a name");

        char *target = SCOPE_ARRAY(char, PATH_MAX + 1);
        ssize_t length = readlinkat(job->folder, job->name, target, PATH_MAX);
        check_step(job, length >= 0);
        target[length] = '\0';
        move_to(job, target);
    }
}

/* Its name owes nothing to the file's, which may be as long as a name can be. */
static int create_temporary(Replacement *job, mode_t mode) {
    Open_file *file = hold();
    for (int i = 0; file->descriptor < 0; i++) {
        snprintf(job->temporary, sizeof job->temporary, "xpcalc-%d-%d.tmp", (int)getpid(), i);
        file->descriptor =
            openat(job->folder, job->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        check_step(job, file->descriptor >= 0 || (errno == EEXIST && i < MOST_TRIES));
    }
    job->has_temporary = true;
    return file->descriptor;
}

/* Opening the old file also shows that the user may write it. */
static int create_like_old_file(Replacement *job) {
    Open_file *old = hold();
    old->descriptor = openat(job->folder, job->name, O_WRONLY | O_CLOEXEC | O_NONBLOCK);
    check_step(job, old->descriptor >= 0);

    int descriptor = create_temporary(job, S_IRUSR | S_IWUSR);
    const char *lost = Attributes_copy(descriptor, old->descriptor);
    if (lost) {
        Fault_raise(CALC_MATH, "cannot write \"%.200s\" and keep its %s: %s", job->path, lost,
                    strerror(errno));
    }
    return descriptor;
}

static void write_all(const Replacement *job, int descriptor, const Buffer *contents) {
    for (size_t done = 0; done < contents->length;) {
        size_t rest = contents->length - done;
        ssize_t count = write(descriptor, contents->bytes + done, rest < BLOCK ? rest : BLOCK);
        check_step(job, count >= 0);
        done += (size_t)count;
        Work_poll();
    }
    check_step(job, System_sync(descriptor));
}

/* The new name lasts through a loss of power only once its folder is written. The file is whole
 * either way. */
static void sync_folder(int folder) {
    int descriptor = openat(folder, ".", O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
}

void File_replace(const char *path, const Buffer *contents) {
    Replacement *job = Scope_object(sizeof *job, release_replacement);
    *job = (Replacement){.path = path, .folder = AT_FDCWD};
    bool exists = vet_old_file(job);
    follow_links(job);

    write_all(job, exists ? create_like_old_file(job) : create_temporary(job, ANYONE), contents);
    check_step(job, renameat(job->folder, job->temporary, job->folder, job->name) == 0);
    job->has_temporary = false;
    sync_folder(job->folder);
}
