"""Running the command as a user would, in an empty home folder."""
import contextlib
import os
import shlex
import signal
import subprocess
import tempfile
from pathlib import Path

BUILD = Path("build").resolve()
ROOT = Path(__file__).resolve().parents[2]
SANITIZE = os.environ.get("SANITIZE", "")
COVERAGE = os.environ.get("COVERAGE", "")
EMULATOR = os.environ.get("EMULATOR", "")  # the command that runs this build's programs
SECONDS = 120


def environment(home, **more):
    return {"PATH": f"{BUILD / 'emulated' if EMULATOR else BUILD}:{os.environ['PATH']}", "HOME": str(home),
            "LANG": "C.UTF-8", "CALC_CPU": os.environ.get("CALC_CPU", ""),
            "LD_PRELOAD": os.environ.get("LD_PRELOAD", ""), **more}


def use_build(path):
    global BUILD
    BUILD = Path(path).resolve()
    if EMULATOR:
        wrapper = BUILD / "emulated/calc"
        wrapper.parent.mkdir(exist_ok=True)
        wrapper.write_text(f'#!/bin/sh\nexec {EMULATOR} {shlex.quote(str(BUILD / "calc"))} "$@"\n')
        wrapper.chmod(0o755)


@contextlib.contextmanager
def scratch():
    with tempfile.TemporaryDirectory() as folder:
        yield Path(folder)


def bash(command, home, stdin=b"", merged=False):
    """Returns the exit status, standard output and standard error."""
    with subprocess.Popen(["bash", "-o", "pipefail", "-c", command], cwd=home, env=environment(home),
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True,
                          stderr=subprocess.STDOUT if merged else subprocess.PIPE) as process:
        try:
            output, errors = process.communicate(stdin, SECONDS)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            raise
    return process.returncode, output.decode(errors="replace"), (errors or b"").decode(errors="replace")


def succeed(command, home, stdin=b""):
    """Returns the output of a command that must succeed and say nothing else."""
    status, output, errors = bash(command, home, stdin)
    assert status == 0 and not errors, f"{command[:200]}: status {status}: {errors[:2000]}"
    return output


def calc(script, options=""):
    """Returns the lines that a script prints."""
    with scratch() as home:
        stdin = script if isinstance(script, bytes) else script.encode()
        return succeed(f"calc {options}", home, stdin).splitlines()


def compare(cases, options=""):
    """Runs (statement, expected line) pairs as one script."""
    lines = calc("\n".join(statement for statement, _ in cases), options)
    assert cases and len(lines) == len(cases), f"{len(lines)} lines for {len(cases)} cases"
    for (statement, expected), line in zip(cases, lines):
        assert line == str(expected), f"calc {options} '{statement}' gave {line}, not {expected}"


def compiler(cxx=False):
    """The command that builds a C or C++ program to go with this build of the library."""
    name = os.environ.get("CC", "cc")
    if cxx:
        name = "clang++" if "clang" in name else "c++"
    return name + (f" -fsanitize={SANITIZE}" if SANITIZE else "") + (" --coverage" if COVERAGE else "")


def make(arguments, home):
    """Runs a target on the build under test, without building anything again."""
    return succeed(f"make -s -C {shlex.quote(str(ROOT))} BUILD={shlex.quote(str(BUILD))} -o all {arguments}", home)
