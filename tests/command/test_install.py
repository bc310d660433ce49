"""What `make install` leaves, as a program that is built on it sees it."""
import re
import shlex

from support import shell

PROGRAM = """
#include <stdio.h>
#include <xpcalc/calc.h>
int Heap_trim, Buffer_free, Value_binary; /* names that the library must keep to itself */
int main(void) {
    Calc_T calc = Calc_new();
    Calc_eval(calc, "6*7");
    fputs(Calc_output(calc), stdout);
    Calc_free(&calc);
}
"""


def test_install_and_uninstall():
    with shell.scratch() as home:
        shell.make(f"install DESTDIR={home}/stage PREFIX=/opt/x", home)
        assert shell.succeed("stage/opt/x/bin/calc 6*7", home) == "42\n"
        assert not (home / "stage/opt/x/bin/bc").exists()
        shell.make(f"install-links DESTDIR={home}/stage PREFIX=/opt/x", home)
        assert shell.succeed("echo 7/2 | stage/opt/x/bin/bc; stage/opt/x/bin/dc -e 7p", home) == "3\n7\n"
        assert "prefix=/opt/x\n" in (home / "stage/opt/x/lib/pkgconfig/xpcalc.pc").read_text()

        shell.make(f"uninstall DESTDIR={home}/stage PREFIX=/opt/x", home)
        assert shell.succeed("find stage ! -type d", home) == ""


def test_folders_with_awkward_names():
    """The quotes keep the tilde from the shell, as zsh and dash do unasked."""
    for name in ["my apps", "o'brien & \"co\", a|b"]:
        with shell.scratch() as home:
            prefix = shlex.quote(f"prefix=~/{name}")
            shell.make(f"install-links {prefix}", home)
            folder = home / name
            assert shell.succeed("bin/xpcalc 6*7", folder) == "42\n"
            flags = shell.succeed("PKG_CONFIG_PATH=lib/pkgconfig pkg-config --cflags --libs xpcalc", folder)
            assert shlex.split(flags) == [f"-I{folder}/include", f"-L{folder}/lib", "-lxpcalc"], flags

            shell.make(f"uninstall {prefix}", home)
            assert shell.succeed("find . ! -type d", home) == ""


def test_the_gnu_names_of_folders():
    for folders, files in [
            ("prefix=/p", "p/bin/calc p/lib/libxpcalc.a p/include/xpcalc/ap.h p/share/man/man1/calc.1"),
            ("prefix=/p exec_prefix=/e datarootdir=/d",
             "e/bin/calc e/lib/pkgconfig/xpcalc.pc p/include/xpcalc/ap.h d/man/man1/calc.1 d/zsh/site-functions/_calc"),
            ("bindir=/b libdir=/l includedir=/i mandir=/m zshcompdir=/z",
             "b/calc l/libxpcalc.so i/xpcalc/ap.h m/man1/calc.1 z/_calc"),
            ("BINDIR=/b LIBDIR=/l INCLUDEDIR=/i DATADIR=/d", "b/calc l/libxpcalc.so i/xpcalc/ap.h d/man/man1/calc.1")]:
        with shell.scratch() as home:
            shell.make(f"install DESTDIR={home} {folders}", home)
            shell.succeed(f"ls {files}", home)


def test_the_command_is_xpcalc_too_or_alone():
    for commands, names in [("", ["calc", "xpcalc"]), ("COMMANDS=xpcalc", ["xpcalc"])]:
        with shell.scratch() as home:
            shell.make(f"install prefix={home} {commands}", home)
            for folder, pattern in [("bin", "{}"), ("share/man/man1", "{}.1"), ("share/zsh/site-functions", "_{}"),
                                    ("share/bash-completion/completions", "{}")]:
                assert shell.succeed(f"ls {folder}", home).split() == [pattern.format(name) for name in names]
            assert shell.succeed("bin/xpcalc 6*7", home) == "42\n"
            usage = shell.succeed("bin/xpcalc --help", home)
            assert usage == shell.succeed("calc --help", home).replace(" calc ", " xpcalc ") and "Usage: xpcalc " in usage
            assert shell.bash("bin/xpcalc --no", home)[2] == "xpcalc: error: --no: there is no such option; see xpcalc --help\n"

            page = (home / "share/man/man1/xpcalc.1").read_text()
            assert page.startswith(".TH XPCALC 1") and "\nxpcalc \\- " in page and "\n.I .calc\n" in page
            assert not re.search(r"(^|\s)calc\s", page)
            assert shell.succeed(". share/bash-completion/completions/xpcalc; complete -p; declare -F", home) == (
                "complete -o filenames -F _xpcalc xpcalc\ndeclare -f _xpcalc\n")
            assert (home / "share/zsh/site-functions/_xpcalc").read_text().startswith("#compdef xpcalc\n")

            shell.make(f"uninstall prefix={home} {commands}", home)
            assert shell.succeed("find . ! -type d", home) == ""


def test_each_header_stands_alone_in_c_and_cxx():
    with shell.scratch() as home:
        shell.make(f"install PREFIX={home}", home)
        for compiler in ["cc -std=c99 -x c", "c++ -x c++"]:
            shell.succeed("for h in include/xpcalc/*.h; do echo 'int unit;' | "
                          f"{compiler} -pedantic -Wall -Werror -fsyntax-only -include $h - || exit; done",
                          home)


def test_static_and_shared_libraries():
    with shell.scratch() as home:
        shell.make(f"install PREFIX={home}", home)
        (home / "main.c").write_text(PROGRAM)
        for library in ["lib/libxpcalc.a -lm -pthread", "-Llib -lxpcalc"]:
            build = f"{shell.compiler()} -Iinclude main.c {library}"
            assert shell.succeed(f"{build} && LD_LIBRARY_PATH=lib ./a.out", home) == "42\n"
        assert "gmp" not in shell.succeed("ldd bin/calc lib/libxpcalc.so", home)


def test_the_exported_symbols_are_those_listed():
    listed = (shell.ROOT / "tools/exports.txt").read_text().split()
    with shell.scratch() as home:
        for library in [f"-D {shell.BUILD}/libxpcalc.so", f"-g {shell.BUILD}/libxpcalc.a"]:
            names = set(shell.succeed(f"nm --defined-only -j {library}", home).split())
            if shell.SANITIZE or shell.COVERAGE:  # These add names of their own.
                names = {name for name in names if name[0].isupper()}
            assert names == set(listed), names ^ set(listed)
        assert "[libxpcalc.so.0]" in shell.succeed(f"readelf -d {shell.BUILD}/libxpcalc.so", home)


def test_the_page_of_builtins_is_current():
    with shell.scratch() as home:
        page = shell.succeed("list-builtins", home)
        section = shell.succeed("list-builtins man", home)
    assert page == (shell.ROOT / "docs/builtins.md").read_text(), "run `make docs`"
    assert section == (shell.ROOT / "share/builtins.man").read_text(), "run `make docs`"


def test_the_man_page_and_completions_know_every_option():
    with shell.scratch() as home:
        shell.make(f"install PREFIX={home}", home)
        options = set(re.findall(r"--[a-z-]+", shell.succeed("calc --help", home)))
        page = shell.succeed("groff -man -Tascii -ww -P-cbou -rHY=0 share/man/man1/calc.1", home)
        assert options <= set(re.findall(r"--[a-z-]+", page)) and "nextprime(n)" in page

        complete = ". share/bash-completion/completions/calc; COMP_WORDS=(calc --); COMP_CWORD=1; _calc; echo ${COMPREPLY[@]}"
        assert set(shell.succeed(complete, home).split()) == options
        listed = shell.succeed("zsh -fc '_arguments() { print -l -- $@ }; . share/zsh/site-functions/_calc'", home)
        assert set(re.findall(r"(--[a-z-]+)\[", listed)) == options
