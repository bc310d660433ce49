"""What save() keeps of the file that it replaces."""
import errno
import os
import struct

from support import shell

ACL = "system.posix_acl_access"


def attributes(path):
    status = path.stat()
    return status.st_uid, status.st_gid, status.st_mode, {name: os.getxattr(path, name) for name in os.listxattr(path)}


def check_kept(home):
    before = attributes(home / "w")
    assert shell.succeed("""calc 'x = 5; save("w")'; calc 'load("w"); x'; ls""", home) == "5\nw\n"
    assert attributes(home / "w") == before


def test_owner_group_and_permissions_are_kept():
    with shell.scratch() as home:
        (home / "w").touch()
        os.chown(home / "w", *((1234, 5678) if os.getuid() == 0 else (-1, max([os.getgid(), *os.getgroups()]))))
        (home / "w").chmod(0o2664)
        check_kept(home)

        # Only root can make another user's file, and then run without the right to give one away.
        if os.getuid() == 0:
            before = (home / "w").read_bytes()
            status, _, errors = shell.bash("""setpriv --bounding-set -chown calc 'save("w")'""", home)
            assert status == 1 and "keep its owner and group" in errors, errors
            assert os.listdir(home) == ["w"] and (home / "w").read_bytes() == before


def test_extended_attributes_are_kept_and_none_is_gained():
    anyone = 2**32 - 1
    entries = [(1, 6, anyone), (2, 6, os.getuid()), (4, 0, anyone), (16, 6, anyone), (32, 0, anyone)]
    acl = struct.pack("<I", 2) + b"".join(struct.pack("<HHI", *entry) for entry in entries)

    for name, attribute, value in [("w", "user.note", b"mine"), ("w", ACL, acl), (".", "system.posix_acl_default", acl)]:
        with shell.scratch() as home:
            (home / "w").touch()
            try:
                os.setxattr(home / name, attribute, value)
            except OSError as error:
                assert error.errno == errno.ENOTSUP
            check_kept(home)
