"""Installs the last commit as a user would, from a clone and from the tarball of `make dist`. Then deletes
the source, and builds every program in the docs on what was installed."""
import shutil
from concurrent.futures import ThreadPoolExecutor

from support import shell, transcripts

# The tree may belong to another user, or may itself have come from a tarball.
TRUST = f"git config --global safe.directory {shell.ROOT}/.git"
IMPORT = (f"git init -q origin && git -C origin --work-tree={shell.ROOT} add -A && "
          "git -C origin -c user.name=test -c user.email= commit -qm import")
CLONE = (f"{TRUST} && git clone -q file://{shell.ROOT} source" if (shell.ROOT / ".git").exists()
         else f"{IMPORT} && git clone -q origin source")
SOURCES = {"a clone": CLONE,
           "the tarball": f"{CLONE} && make -s -C source dist && tar xf source/build/xpcalc-*.tar.gz && "
                          "rm -rf source && mv xpcalc-* source"}


def check(fetch):
    programs = [program for page in shell.ROOT.glob("docs/*.md")
                for program in transcripts.programs_in(page.read_text())]
    assert {language for language, _, _ in programs} == {"c", "cpp", "python"}

    with shell.scratch() as home:
        status, _, errors = shell.bash(f"{fetch} && make -s -C source install PREFIX={home} CFLAGS=-O0", home)
        assert status == 0, errors
        shutil.rmtree(home / "source")
        assert shell.succeed("bin/calc 6*7", home) == "42\n"
        for language, source, wanted in programs:
            for static in {False, language == "c"}:
                assert transcripts.run_program(language, source, home, static) == wanted, source


with ThreadPoolExecutor() as pool:
    print(f"{len(list(pool.map(check, SOURCES.values())))} passed, 0 failed")
