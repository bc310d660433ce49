"""Installs the last commit as a user would: from a clone, and as the Debian packages that `make deb` builds from
the tarball. Then deletes the source, and runs the examples on what was installed. The packages go into the
system itself, and are removed again."""
import os
import re
import shutil
from concurrent.futures import ThreadPoolExecutor

from support import shell, transcripts

# The tree may belong to another user, or may itself have come from a tarball.
TRUST = f"git config --global safe.directory {shell.ROOT}/.git"
IMPORT = (f"git init -q origin && git -C origin --work-tree={shell.ROOT} add -A && "
          "git -C origin -c user.name=test -c user.email= commit -qm import")
CLONE = (f"{TRUST} && git clone -q file://{shell.ROOT} source" if (shell.ROOT / ".git").exists()
         else f"{IMPORT} && git clone -q origin source")
SUDO = "" if os.geteuid() == 0 else "sudo"
PACKAGES = "xpcalc libxpcalc0 libxpcalc-dev"
PROGRAMS = [program for page in sorted(shell.ROOT.glob("docs/*.md")) for program in transcripts.programs_in(page.read_text())]


def run(command, home):
    status, output, errors = shell.bash(command, home)
    assert status == 0, f"{command}\n{output[-3000:]}{errors[-3000:]}"


def check_clone():
    assert {language for language, _, _ in PROGRAMS} == {"c", "cpp", "python"}
    with shell.scratch() as home:
        run(f"{CLONE} && make -s -C source install PREFIX={home} CFLAGS=-O0", home)
        shutil.rmtree(home / "source")
        assert shell.succeed("bin/calc 6*7", home) == "42\n"
        for language, source, wanted in PROGRAMS:
            for static in {False, language == "c"}:
                assert transcripts.run_program(language, source, home, static) == wanted, source


def check_installed_packages(home):
    """The examples call the command calc, so here that is a link to xpcalc."""
    assert not re.search(r"/_?calc(\.1\.gz)?$", shell.succeed(f"dpkg -L {PACKAGES}", home), re.M)
    (home / "calc").symlink_to("/usr/bin/xpcalc")
    shell.use_build(home)
    for _, job in transcripts.page_jobs(shell.ROOT / "README.md"):
        job()
    for language, source, wanted in PROGRAMS:
        assert transcripts.run_program(language, source, "/usr") == wanted, source


def build_packages(home):
    run(f"{CLONE} && DEB_BUILD_OPTIONS='noopt noautodbgsym' make -s -C source deb && mv source/build/deb/*.deb .", home)
    shutil.rmtree(home / "source")
    run("lintian --fail-on error *.deb", home)


def main():
    shell.SECONDS = 600
    with shell.scratch() as home:
        with ThreadPoolExecutor() as pool:
            for future in [pool.submit(check_clone), pool.submit(build_packages, home)]:
                future.result()

        run(f"{SUDO} dpkg -i *.deb", home)
        try:
            check_installed_packages(home)
        finally:
            run(f"{SUDO} dpkg --purge {PACKAGES}", home)
        assert not any(map(os.path.exists, ["/usr/bin/xpcalc", "/usr/include/xpcalc"]))
    print("2 passed, 0 failed")


main()
