"""Whatever ran in a release prints the same now: compatible.py RELEASED_CALC CALC.

The programs are seeded and random. They are made of the tokens that later syntax gives new meanings to,
laid out in every way, so that many of them were errors; those are not compared.
"""
import os
import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

NAMES = "x y in to of mod and or not deg GiB MB KB Pi e p i map keys avg pow int sci eng args precision".split()
NUMERALS = "0 1 2 3 7 10 15 200 0.5 2. .25 1e2 0x1 0x1E 0b11 1_000".split()
OPERATORS = "+ - + - * / % % % // ^ < == != && || & xor".split()
MODES = [[], [], [], [], ["--int"], ["-w", "16"], ["--fraction"]]
LEAST_SHARE = 0.25


class Programs:
    def __init__(self, seed):
        self.draw = random.Random(seed)
        self.names = self.draw.sample(NAMES, 4)
        self.function = self.draw.choice(NAMES)

    def gap(self, may_break=False):
        return self.draw.choice(["", "", " ", " ", "\n" if may_break else "", " /* c */ " if may_break else " "])

    def operand(self, depth):
        draw = self.draw
        kind = draw.randrange(12 if depth else 7)
        if kind < 7:
            return draw.choice(NUMERALS if kind < 4 else self.names)
        inner = self.expression(depth - 1)
        return [f"({inner})", f"{draw.choice(['-', '+', '!', '--'])}{self.gap()}{self.operand(depth - 1)}",
                f"{self.function}{self.gap()}({inner})", f"[{inner}, 2][0]",
                f"{draw.choice(['sum', 'max', 'mean', 'prod'])}([{inner}, 3])"][kind - 7]

    def expression(self, depth):
        text = self.operand(depth)
        for _ in range(self.draw.randrange(3)):
            operator = self.draw.choice(OPERATORS)
            space = " " if operator == "xor" else ""
            right = self.draw.choice("23") if operator == "^" else self.operand(depth)
            text += f"{self.gap()}{space}{operator}{space}{self.gap(True)}{right}"
        return text

    def statement(self):
        name, value = self.draw.choice(self.names), self.expression(2)
        return self.draw.choice([value, value, value, f"{name} = {value}", f"{name} += {value}", f"{name}++",
                                 f"if ({value}) {name}", f"print {value}", f"{{ {name} = 2; {value} }}",
                                 f"for ({name} = 0; {name} < 2; {name}++) {value}"])

    def infix(self):
        draw = self.draw
        parameter = draw.choice(self.names)
        lines = [f"{name} = {draw.randrange(2, 9)}" for name in self.names]
        lines.append(f"{self.function}({parameter}) ={draw.choice([' ', chr(10) + '  '])}{parameter} - 1")
        return "".join(line + draw.choice(["\n", "; "]) for line in lines + [self.statement() for _ in range(2)])

    def rpn(self):
        words = NUMERALS + NUMERALS + "+ - * % p p f d sum max 0x1p 0x1p-3 =mod mod".split()
        return "1 2 3 4 =mod " + "".join(self.draw.choice(words) + self.draw.choice([" ", " ", "\n"]) for _ in range(6))


def run(calc, options, text):
    done = subprocess.run([calc, "--timeout", "5", *options], input=text.encode(), capture_output=True)
    return done.returncode, done.stdout


def compare(seed):
    """Returns None if the program was an error, and otherwise whether it does the same."""
    programs = Programs(seed)
    options, text = programs.draw.choice(MODES), programs.infix()
    if seed % 10 == 0:
        options, text = ["-r", *options], programs.rpn()

    before = run(sys.argv[1], options, text)
    if before[0] != 0:
        return None
    now = run(sys.argv[2], options, text)
    if now != before:
        print(f"FAILED seed {seed}: {options} {text!r}: was {before}, is {now}", flush=True)
    return now == before


count = int(os.environ.get("PROGRAMS", 3000))
with ThreadPoolExecutor(os.cpu_count()) as pool:
    results = [result for result in pool.map(compare, range(count)) if result is not None]
assert len(results) > LEAST_SHARE * count, f"only {len(results)} programs ran in the release"
print(f"{sum(results)} passed, {len(results) - sum(results)} failed")
sys.exit(not all(results))
