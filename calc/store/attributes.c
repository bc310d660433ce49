#include "calc/store/attributes.h"

#include <stdbool.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/scope.h"
#include "base/system.h"

enum { PERMISSIONS = 07777 };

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
    if (!System_copy_attributes(to, from, SCOPE_ARRAY(char, SYSTEM_ATTRIBUTES_ROOM))) {
        return "extended attributes";
    }

    bool same_mode = fstat(to, &present) == 0 && present.st_mode == wanted.st_mode;
    return same_mode || fchmod(to, wanted.st_mode & PERMISSIONS) == 0 ? NULL : "permissions";
}
