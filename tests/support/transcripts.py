"""Shell transcripts, and the examples in the docs, as tests.

In tests/transcripts, `$ ` starts a command, and its output follows. `! text` must be in a message, and with
no such line standard error must be empty. `exit N` gives the status. `#` starts a remark.

In the docs, a `console` block shows commands with all that they print. A `calc` block is a script,
saved under the name in its first comment. A `c`, `cpp` or `python` block is a program if a `text` block with
its output comes next.
"""
import re
from functools import partial

from support import shell


def commands_in(text):
    """Yields each command with the number of its line and the lines that follow it."""
    for match in re.finditer(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.M):
        yield text.count("\n", 0, match.start()) + 1, match[1], match[2].splitlines()


def check_command(command, lines):
    lines = [line for line in lines if line and not line.startswith("#")]
    wanted_status = int(lines.pop()[5:]) if lines and re.fullmatch(r"exit \d+", lines[-1]) else 0
    causes = [line[2:] for line in lines if line.startswith("! ")]
    wanted = "".join(line + "\n" for line in lines if not line.startswith("! "))

    with shell.scratch() as home:
        status, output, errors = shell.bash(command, home)
    report = f"$ {command}\n{output[:1000]}{errors[:1000]}exit {status}"
    messages = "\n".join(line for line in errors.splitlines() if not line.startswith(" "))
    assert (status, output) == (wanted_status, wanted), report
    assert bool(errors) == bool(causes) and all(cause in messages for cause in causes), report


def transcript_jobs(path):
    for number, command, lines in commands_in(path.read_text()):
        yield f"{path}:{number}", partial(check_command, command, lines)


def check_console(text, scripts):
    with shell.scratch() as home:
        for name, script in scripts.items():
            (home / name).write_text(script)
        for _, command, lines in commands_in(text):
            _, output, _ = shell.bash(command, home, merged=True)
            assert output.splitlines() == lines, f"$ {command}\n{output[:2000]}"


def run_program(language, source, prefix, static=False):
    """Builds an example as the docs say to, on the library installed in prefix, and returns its output."""
    package = "xpcalc-gmp" if "<gmp.h>" in source else "xpcalc-cii" if '#include "' in source else "xpcalc"
    flags = f"$(pkg-config --cflags --libs {'--static ' if static else ''}{package}){' -static' if static else ''}"
    commands = {"c": f"{shell.compiler()} -Wall example.c {flags} && ./a.out",
                "cpp": f"{shell.compiler(cxx=True)} -Wall example.cpp {flags} && ./a.out",
                "python": "python3 example.python"}
    with shell.scratch() as home:
        (home / f"example.{language}").write_text(source)
        return shell.succeed(f"export PKG_CONFIG_PATH={prefix}/lib/pkgconfig LD_LIBRARY_PATH={prefix}/lib; "
                             + commands[language], home)


def check_program(language, source, wanted):
    with shell.scratch() as prefix:
        shell.make(f"install PREFIX={prefix}", prefix)
        output = run_program(language, source, prefix)
    assert output == wanted, output


def blocks_in(text):
    return list(re.finditer(r"^```(\w*)\n(.*?)^```$", text, re.M | re.S))


def programs_in(text):
    """Yields the language, the source and the output of each program."""
    blocks = blocks_in(text)
    for block, following in zip(blocks, blocks[1:]):
        if block[1] in ("c", "cpp", "python") and following[1] == "text":
            yield block[1], block[2], following[2]


def page_jobs(path):
    text = path.read_text()
    blocks = blocks_in(text)
    scripts = {re.search(r"^# (\S+\.calc)", block[2], re.M)[1]: block[2]
               for block in blocks if block[1] == "calc"}

    for block in blocks:
        if block[1] == "console":
            yield f"{path}:{text.count(chr(10), 0, block.start()) + 1}", partial(check_console, block[2], scripts)
    for number, program in enumerate(programs_in(text), 1):
        # Python cannot load a library that needs a sanitizer's runtime.
        if program[0] != "python" or not shell.SANITIZE:
            yield f"{path}: program {number}", partial(check_program, *program)
