"""calc --bc and --dc against GNU's, byte for byte."""
import os
import random
import re
import subprocess
from pathlib import Path

from command import gnu_programs
from support import shell

SEED = int(os.environ.get("TEST_SEED", 7))
PROGRAMS = 150 if shell.SANITIZE else 500
EXAMPLES = Path("/usr/share/doc/bc/examples")


def outputs(name, script, *options, **variables):
    def run(command):
        done = subprocess.run([*command, *options], input=script.encode(), capture_output=True, timeout=60,
                              env=shell.environment("/nonexistent", **variables))
        return done.returncode if name == "bc" else 0, done.stdout

    return run([shell.BUILD / "calc", f"--{name}"]), run([name])


def compare(name, script, *options, **variables):
    ours, theirs = outputs(name, script, *options, **variables)
    assert ours == theirs and theirs[1], f"{name} {options}:\n{script}\ngave {ours}\nnot  {theirs}"


def test_random_bc_programs():
    draw = random.Random(SEED)
    for _ in range(PROGRAMS):
        compare("bc", gnu_programs.Bc(draw).program() + "1\n", BC_LINE_LENGTH=draw.choice(["70", "70", "0", "2", "20"]))


def test_redefinition_and_order_of_definition():
    draw = random.Random(SEED)
    for _ in range(PROGRAMS // 4):
        compare("bc", gnu_programs.Definitions(draw).program() + "1\n", "-l")
    compare("bc", "define c(x) { if (x) return c(x - 1) + 1; return 5 }\nc(2)\n", "-l")


def test_random_dc_programs():
    draw = random.Random(SEED)
    for _ in range(PROGRAMS):
        compare("dc", "1p\n" + gnu_programs.dc_program(draw), DC_LINE_LENGTH=draw.choice(["70", "0", "9"]))


def test_math_library_is_the_true_value_cut():
    """GNU's, with many more places, is the oracle."""
    draw = random.Random(SEED)
    calls = [(draw.choice([0, 1, 20, 60]), call.format(f"{draw.randint(-30, 30)}.{draw.randrange(1, 999)}"))
             for call in ["s({})", "c({})", "a({})", "e({})", "l({}+31)", "j(0,{})", "j(-3,{})", "j(40,{})"] * 15]
    ours = outputs("bc", "".join(f"scale={scale}; {call}\n" for scale, call in calls), "-l")[0]
    theirs = outputs("bc", "".join(f"scale=100; x={call}; scale={scale}; x/1\n" for scale, call in calls), "-l")[1]
    assert ours == theirs and len(ours[1].splitlines()) >= len(calls)
    compare("bc", "s(0); c(0); e(0); l(1); a(0); j(0,0); j(1,0); l(0); l(-1); e(-100); j(999,1); scale(s(0))\n", "-l")


def test_the_examples_that_come_with_bc():
    """Images made for containers may leave out the packages' documents, and then there are none."""
    runs = {"pi.b": "pi()\n", "primes.b": "primes(3000)\n", "twins.b": "twins(2000)\n", "ckbook.b": "100\n12.345\n-7\n0\n"}
    for name, script in runs.items():
        if (EXAMPLES / name).exists():
            compare("bc", script, "-l", EXAMPLES / name)


def test_bsd_options_are_the_settings_that_they_name():
    """GNU's, with the settings made in the script, is the oracle."""
    def ours(name, *options):
        return subprocess.run([shell.BUILD / "calc", f"--{name}", *options], input=b"", capture_output=True,
                              env=shell.environment("/nonexistent"), timeout=60).stdout

    draw = random.Random(SEED)
    for _ in range(40):
        scale, ibase, obase = draw.choice([0, 3, 90]), draw.randint(2, 16), draw.choice([2, 10, 10, 16, 17, 1000])
        options = ["-S", str(scale), f"-I{ibase}", f"--obase={obase}", "-zL"]
        runs = [("bc", f"scale={scale}; obase={obase}; ibase={ibase}", "1/11; -1/101; 111/10; 0.0; 11^11", ["-l"]),
                ("dc", f"{scale}k {obase}o {ibase}i", "1 11/p _1 101/p 111 10/p 0.0p 11 11^p", [])]
        for name, settings, text, more in runs:
            theirs = outputs(name, f"{settings}\n{text}\n", BC_LINE_LENGTH="0", DC_LINE_LENGTH="0")[1][1]
            assert theirs.count(b"\n") == 5
            assert ours(name, *options, *more, "-e", text) == re.sub(rb"(?m)^(-?)\.", rb"\g<1>0.", theirs), options


def test_options_files_and_environment():
    with shell.scratch() as home:
        (home / "f.b").write_text("define f(x) { return x + 1 }\n1/0; 2\n3\n")
        (home / "read.b").write_text("x = read(); x; ibase = 16; read(); halt\n")
        (home / "m.dc").write_text("[2*]sd ? ldxp\n")
        compare("bc", "f(1/3)\n", BC_ENV_ARGS=f" -l  {home}/f.b")
        compare("bc", " -1.50 +FF\n", home / "read.b")
        compare("bc", "4\n", home / "f.b", home / "missing")
        compare("bc", "ab = 1\nprint 1\n2\nif (1) 3 else 4\n1 < 2\nif (1 < 2) 5\n", "-s")
        compare("bc", "ab = 1; ab\n1\nif (0) quit\n2\n", "-w")
        compare("bc", "define void v(*a[]) { a[0] = b[0] + 1; b[0] }\nv(b[])\ndefine f(x) { 1/0 }\nx = 5; f(2)\nx\n")
        compare("bc", "define f() { return 1 }\ndefine f() { 1 2\n}\nf()\n{ 1\n2 3\n4\n}\n5\n")
        compare("dc", "21\n", "-e", "1p", home / "missing", home / "m.dc")
        compare("dc", "3p\n", "-f", "-", "-e", "4p q 5p")
        compare("dc", "?p\n0[1+d300000>a]dsaxp 5 2000000:a 2000000;ap\n")
