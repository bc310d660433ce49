"""The command and the library in unusual processes, and on unusual files."""
import os
import select
import subprocess
import time

from support import shell
from support.terminal import Terminal

HOST = """
#include <dlfcn.h>
#include <stdio.h>
int main(int argc, char **argv) {
    int count = 0;
    char name[32];
    do {
        sprintf(name, "./filler%d.so", count++);
    } while (dlopen(name, RTLD_NOW));
    puts(dlerror());

    void *library = dlopen(argv[argc - 1], RTLD_NOW);
    if (!library) {
        return puts(dlerror()) >= 0;
    }
    void *calc = ((void *(*)(void))dlsym(library, "Calc_new"))();
    ((int (*)(void *, const char *))dlsym(library, "Calc_eval"))(calc, "6*7");
    fputs(((const char *(*)(void *))dlsym(library, "Calc_output"))(calc), stdout);
    ((void (*)(void **))dlsym(library, "Calc_free"))(&calc);
}
"""
FILLER = '__thread char room[64] __attribute__((tls_model("initial-exec"))); char *get(void) { return room; }'


def test_the_library_loads_into_a_host_with_no_static_tls_left():
    with shell.scratch() as home:
        (home / "host.c").write_text(HOST)
        (home / "filler.c").write_text(FILLER)
        shell.succeed(f"{shell.compiler()} host.c -ldl && cc -shared -fPIC filler.c -o filler.so", home)
        for i in range(200):
            (home / f"filler{i}.so").write_bytes((home / "filler.so").read_bytes())
        full, answer = shell.succeed(f"./a.out {shell.BUILD}/libxpcalc.so", home).splitlines()
        assert "static TLS" in full and answer == "42"


def read_late(arguments, script, stream):
    """Returns what calc writes to a non-blocking pipe that is not read until it is full."""
    reader, writer = os.pipe()
    os.set_blocking(writer, False)
    with shell.scratch() as home, open(reader) as pipe:
        (home / "in").write_text(script)
        with open(home / "in") as stdin, subprocess.Popen(
                ["calc", *arguments], stdin=stdin, env=shell.environment(home),
                **{"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, stream: writer}) as process:
            while select.select([], [writer], [], 0)[1] and process.poll() is None:
                time.sleep(0.01)
            time.sleep(0.1)
            os.close(writer)
            return pipe.read()


def test_nothing_is_lost_on_a_non_blocking_pipe():
    assert read_late(["-k"], "1/0\n" * 5000, "stderr").count("division by zero") == 5000
    assert read_late(["-i"], "help nothing\n" * 2000, "stderr").count("nothing: there is no such") == 2000
    assert read_late(["-i"], "help\n" * 100, "stdout").count("Type an expression") == 100


def test_a_failed_write_ends_the_prompt():
    with shell.scratch() as home:
        for line in ["help", "help sqrt", "vars", "x = 1\nvars", "funcs", "mode", "time x = 1", "time 1", "mode rpn\n1"]:
            status, _, errors = shell.bash("calc -i >/dev/full", home, f"{line}\nquit\n".encode())
            assert status == 1 and errors.count("cannot write the output: No space") == 1, (line, status, errors)


def test_blocked_signals_still_stop_the_work():
    with shell.scratch() as home:
        status, _, errors = shell.bash("mkfifo f; env --block-signal=ALRM calc --timeout 0.1 <>f", home)
        assert status == 1 and "time limit" in errors

        with Terminal(home, command="exec env --block-signal=INT calc") as terminal:
            terminal.ask("2*2; while (1) {}", "\n4\n")
            terminal.send("\x03")
            terminal.expect("interrupted")


def test_the_caret_allows_for_the_width_of_characters():
    with shell.scratch() as home:
        for text, columns in [("日本語", 6), ("e\u0301e\u0301", 2), ("😀", 2), ("\u1112\u1161\u11ab", 2), ("é", 1)]:
            errors = shell.bash("LC_ALL=C calc", home, f's = "{text}"; 1/0'.encode())[2]
            assert errors.splitlines()[2] == " " * (len('  s = ""; 1') + columns) + "^", errors


def test_results_follow_a_resize_during_the_work():
    with shell.scratch() as home, Terminal(home) as terminal:
        terminal.ask("10^5000; x = read(); 10^5000 + x", "\n? ")
        terminal.resize(40)
        terminal.send("7\n")
        terminal.expect("7\n")
        assert len(terminal.expect("\n5001 digits")) < 40

        terminal.ask("while (1) { 10^5000; for (i = 0; i < 10^5; i++) {} }", "5001 digits")
        terminal.resize(120)
        deadline = time.monotonic() + 30
        while len(terminal.expect("\n5001 digits").splitlines()[-1]) < 100:
            assert time.monotonic() < deadline
