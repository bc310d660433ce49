#include "calc/store/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/scope.h"
#include "base/work.h"
#include "calc/fault.h"

enum { BLOCK = 4 << 20, ANYONE = 0666, PERMISSIONS = 0777, MOST_TRIES = 100 };

typedef struct Open_file {
    int descriptor;        /* or -1 */
    const char *temporary; /* its name, if it is to be removed */
} Open_file;

static void release(void *object) {
    const Open_file *file = object;
    if (file->descriptor >= 0) {
        close(file->descriptor);
    }
    if (file->temporary) {
        unlink(file->temporary);
    }
}

static Open_file *hold(void) {
    Open_file *file = Scope_object(sizeof *file, release);
    file->descriptor = -1;
    return file;
}

/* A failure here spoils only its statement, so it is not CALC_IO, which ends a run. */
static void check(Calc_T calc, bool succeeded, const char *action, const char *path) {
    if (!succeeded) {
        Fault_raise(calc, CALC_MATH, "cannot %s \"%.200s\": %s", action, path,
                    errno != 0 ? strerror(errno) : "it is not a regular file");
    }
}

void File_read(Calc_T calc, const char *path, Buffer *contents) {
    Open_file *file = hold();
    struct stat status = {0};
    errno = 0;
    file->descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    check(calc,
          file->descriptor >= 0 && fstat(file->descriptor, &status) == 0 && S_ISREG(status.st_mode),
          "read", path);

    size_t size = (size_t)status.st_size;
    Buffer_reserve(contents, size);
    for (ssize_t count = 1; count > 0 && contents->length < size;
         contents->length += (size_t)count) {
        size_t rest = size - contents->length;
        count =
            read(file->descriptor, contents->bytes + contents->length, rest < BLOCK ? rest : BLOCK);
        check(calc, count >= 0, "read", path);
        Work_poll();
    }
}

static void write_all(Calc_T calc, int descriptor, const char *path, const Buffer *contents) {
    for (size_t done = 0; done < contents->length;) {
        size_t rest = contents->length - done;
        ssize_t count = write(descriptor, contents->bytes + done, rest < BLOCK ? rest : BLOCK);
        check(calc, count >= 0, "write", path);
        done += (size_t)count;
        Work_poll();
    }
    check(calc, fsync(descriptor) == 0, "write", path);
}

/* The new name lasts through a loss of power only once its folder is written. The file is whole
 * either way. */
static void sync_folder(char *path) {
    char *slash = strrchr(path, '/');
    if (slash) {
        slash[1] = '\0';
    }

    int descriptor = open(slash ? path : ".", O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
}

/* A link is followed, and an old file's permissions are kept. */
void File_replace(Calc_T calc, const char *path, const Buffer *contents) {
    char *resolved = SCOPE_ARRAY(char, PATH_MAX);
    const char *target = realpath(path, resolved) ? resolved : path;
    size_t size = strlen(target) + sizeof ".2147483647-100.tmp";
    char *temporary = SCOPE_ARRAY(char, size);

    struct stat old;
    bool exists = stat(target, &old) == 0;
    errno = 0;
    check(calc, !exists || (S_ISREG(old.st_mode) && access(target, W_OK) == 0), "write", path);

    Open_file *file = hold();
    for (int i = 0; file->descriptor < 0; i++) {
        snprintf(temporary, size, "%s.%d-%d.tmp", target, (int)getpid(), i);
        file->descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                                exists ? S_IRUSR | S_IWUSR : ANYONE);
        check(calc, file->descriptor >= 0 || (errno == EEXIST && i < MOST_TRIES), "write", path);
    }
    file->temporary = temporary;
    if (exists) {
        fchmod(file->descriptor, old.st_mode & PERMISSIONS);
    }

    write_all(calc, file->descriptor, path, contents);
    check(calc, rename(temporary, target) == 0, "write", path);
    file->temporary = NULL;
    sync_folder(temporary);
}
