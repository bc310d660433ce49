"""Builds as other systems and toolchains would: systems.py FOLDER JOBS. `make test-systems` runs it.

A build is slow, so there are only two, and each tries several things at once.
"""
import os
import re
import shlex
import subprocess
import sys
import time
from pathlib import Path

from support import shell

FOLDER = Path(sys.argv[1]).resolve()
MAKE = f"make -s -j{sys.argv[2]} -C {shlex.quote(str(shell.ROOT))}"
MUSL = FOLDER / "static"
CLANG = FOLDER / "clang"
STRICT_POSIX = "-U_GNU_SOURCE -D_XOPEN_SOURCE=700 -Werror=implicit-function-declaration"
BRACKETS = "(" * 999 + "7" + ")" * 999

HOST = """
#include <stdio.h>
#include "calc.h"
int main(int argc, char **argv) {
    Calc_T calc = Calc_new();
    puts(Calc_eval(calc, argv[argc - 1]) == CALC_LIMIT ? "limit" : Calc_output(calc));
}
"""


def run(command, **variables):
    """Returns all that a command says. It must succeed."""
    environment = {"PATH": os.environ["PATH"], **variables}
    done = subprocess.run(["bash", "-eo", "pipefail", "-c", command], cwd=shell.ROOT, env=environment,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    assert done.returncode == 0, f"{command[:200]}: status {done.returncode}\n{done.stdout}"
    return done.stdout


def run_tests(build, pattern, **variables):
    print(run(f"{sys.executable} -B tests/run.py {build}", ONLY=pattern, **variables), end="")


def musl_static_strict_posix_and_no_objcopy():
    run(f"rm -f {MUSL}/libxpcalc.a {MUSL}/calc")
    said = run(f"{MAKE} static BUILD={FOLDER} CFLAGS=-O0 CPPFLAGS='{STRICT_POSIX}' OBJCOPY=")
    assert "there is no objcopy" in said and "musl-gcc" in (MUSL / "flags").read_text()
    assert not re.search("INTERP|NEEDED", run(f"readelf -ld {MUSL}/calc"))
    assert run(f"{MUSL}/calc '{BRACKETS}'") == "7\n"
    run_tests(MUSL, "test_(nesting|calls|timeout)$|test_(arithmetic|saving|workspaces).py|"
              "test_surroundings.py:(?!test_the_library)|"
              "transcripts/(bc-dc|collections|command|integers|language|rows|saving|typing)", READLINE="0")


def the_first_thread_of_a_host_on_musl():
    """Its stack grows on demand, and the environment takes up some of it."""
    (MUSL / "host.c").write_text(HOST)
    run(f"musl-gcc -static $(printf -- '-iquote %s ' base xp mp ap ap/*/ calc) "
        f"{MUSL}/host.c {MUSL}/libxpcalc.a -o {MUSL}/host")
    for kilobytes, padding, wanted in [(8192, 0, "7"), (160, 0, "limit"), (200, 100000, "limit")]:
        said = run(f"ulimit -s {kilobytes}; {MUSL}/host '{BRACKETS}'", PADDING="x" * padding)
        assert said.strip() == wanted, f"{kilobytes} KB: {said}"


def clang_lto_and_libedit():
    headers = FOLDER / "libedit"
    run(f"mkdir -p {headers}; ln -sfn /usr/include/editline {headers}/readline; ls {headers}/readline/history.h")
    run(f"rm -f {CLANG}/calc")
    said = run(f"{MAKE} BUILD={CLANG} CC=clang CFLAGS='-O0 -flto' CPPFLAGS=\"-I{headers} -DQUOTED='#1'\"")
    assert "readline 7 or later was not found" in said
    run_tests(CLANG, "test_prompt.py|test_the_exported_symbols|test_static_and_shared", READLINE="0")


def checking_and_installing_build_nothing_again():
    listing = f"find {CLANG} -type f ! -name 'list?builtins*' -printf '%p %T@\\n'"
    before = run(listing)
    with shell.scratch() as home:
        run(f"{MAKE} check BUILD={CLANG} UNIT_TESTS= MEMORY_TESTS= ONLY=test_the_page_of_builtins")
        run(f"{MAKE} install BUILD={CLANG} prefix={home}")
        assert run(listing) == before and run(f"{home}/bin/xpcalc 6*7") == "42\n"


def fast_math_is_not_obeyed():
    """Among other harm, it would take away this file's check for infinities and NaNs."""
    def code(compiler, flags):
        path = f"{FOLDER}/fast/obj/ap/real/double.o"
        run(f"{MAKE} {path} BUILD={FOLDER}/fast CC={compiler} CFLAGS='{flags}'")
        return run(f"objdump -d {path}")

    for compiler in ["gcc", "clang"]:
        assert code(compiler, "-O3") == code(compiler, "-Ofast") == code(compiler, "-O3 -ffast-math"), compiler


def the_transform_has_small_frames_without_optimisation():
    """It recurses, and a worker's stack is short."""
    objects = [f"{FOLDER}/plain/obj/xp/ntt/{source.stem}.o" for source in shell.ROOT.glob("xp/ntt/*.c")]
    assert objects
    run(f"{MAKE} {' '.join(objects)} BUILD={FOLDER}/plain CC=gcc CFLAGS='-O0 -Werror -Wframe-larger-than=16384'")


def readline_7():
    """Debian has it no longer, so this is the present readline with the number 7 and without rl_check_signals."""
    folder = FOLDER / "readline7"
    run(f"mkdir -p {folder}/include/readline {folder}/lib; "
        f"ln -sf $(realpath $(cc -print-file-name=libreadline.so)) {folder}/lib/libreadline.so.7; "
        "sed -E '/rl_check_signals/d; s/(define RL_VERSION_MAJOR).*/\\1 7/' /usr/include/readline/readline.h "
        f">{folder}/include/readline/readline.h")
    run(f"cp {CLANG}/libxpcalc.a {folder}; "
        f"{MAKE} -o {folder}/libxpcalc.a {folder}/calc BUILD={folder} CFLAGS=-O0 READLINE_PREFIX={folder}")
    assert b"libreadline.so.7" in (folder / "calc").read_bytes()
    run_tests(folder, "test_readline.py")


def instructions(source, target):
    run(f"clang --target={target} -Werror -I. -c {source} -o {FOLDER}/kernel.o")
    listing = run(f"llvm-objdump -d --no-show-raw-insn {FOLDER}/kernel.o")
    return re.findall(r"^ +[0-9a-f]+:([^<#\n]*)", listing, re.M)


def the_kernels_in_mach_o():
    """They are the instructions that are tested in ELF, under the names that C gives them on macOS."""
    names = f"llvm-nm -gj {FOLDER}/kernel.o"
    for source in sorted(shell.ROOT.glob("xp/kernel/x86_64*.S")):
        elf = instructions(source, "x86_64-linux-gnu")
        wanted = ["_" + name for name in run(names).split()]
        assert elf and instructions(source, "x86_64-apple-macos11") == elf, source
        assert run(names).split() == wanted, source
        target = FOLDER / "mac/obj" / source.relative_to(shell.ROOT).with_suffix(".o")
        run(f"{MAKE} {target} BUILD={FOLDER}/mac CC='clang --target=arm64-apple-macos11' CFLAGS=-Werror")


FOLDER.mkdir(parents=True, exist_ok=True)
for check in (the_kernels_in_mach_o, musl_static_strict_posix_and_no_objcopy, the_first_thread_of_a_host_on_musl,
              clang_lto_and_libedit, checking_and_installing_build_nothing_again, fast_math_is_not_obeyed,
              the_transform_has_small_frames_without_optimisation, readline_7):
    start = time.monotonic()
    check()
    print(f"{check.__name__}: passed in {time.monotonic() - start:.0f} s", flush=True)
