#include "calc/store/attributes.h"

#include <errno.h>
#include <stdbool.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/scope.h"

enum { PERMISSIONS = 07777 };

#ifdef __linux__
#include <linux/limits.h>
#include <sys/xattr.h>

/* The system makes its own labels and signatures for a new file, and may accept no others. */
static bool is_the_systems(const char *name) {
    return strncmp(name, "security.", strlen("security.")) == 0;
}

/* An access control list is one of these. The new file may have inherited one from its folder. */
static bool copy_extended(int to, int from) {
    char *names = SCOPE_ARRAY(char, XATTR_LIST_MAX);
    char *value = SCOPE_ARRAY(char, XATTR_SIZE_MAX);
    ssize_t length = flistxattr(from, names, XATTR_LIST_MAX);
    if (length < 0) {
        return errno == ENOTSUP;
    }

    fremovexattr(to, "system.posix_acl_access");
    for (const char *name = names; name < names + length; name += strlen(name) + 1) {
        ssize_t size = fgetxattr(from, name, value, XATTR_SIZE_MAX);
        bool copied = size >= 0 && fsetxattr(to, name, value, (size_t)size, 0) == 0;
        if (!copied && !is_the_systems(name)) {
            return false;
        }
    }
    return true;
}
#else
static bool copy_extended(int to, int from) {
    (void)to;
    (void)from;
    return true;
}
#endif

/* Nothing is set that is right already, since some file systems refuse every change. The
 * permissions come last, as the other two steps can alter them. */
const char *Attributes_copy(int to, int from) {
    struct stat wanted;
    struct stat present;
    if (fstat(from, &wanted) != 0 || fstat(to, &present) != 0) {
        return "attributes";
    }

    bool same_owner = present.st_uid == wanted.st_uid && present.st_gid == wanted.st_gid;
    if (!same_owner && fchown(to, wanted.st_uid, wanted.st_gid) != 0) {
        return "owner and group";
    }
    if (!copy_extended(to, from)) {
        return "extended attributes";
    }

    bool same_mode = fstat(to, &present) == 0 && present.st_mode == wanted.st_mode;
    return same_mode || fchmod(to, wanted.st_mode & PERMISSIONS) == 0 ? NULL : "permissions";
}
