"""Writes calc/core/case_table.h from Python's Unicode data: python3 tools/case_table.py >FILE."""
import sys
import unicodedata
from dataclasses import dataclass
from typing import Callable

COLUMNS = 100
LONGEST_STEP = 2  # capital and small letters often alternate


@dataclass
class Run:
    first: int
    last: int
    step: int
    to: list[int]

    def take(self, code: int, to: list[int]) -> bool:
        """Extends the run to this character, if it changes as the others do."""
        step = code - self.last
        if to != [self.to[0] + code - self.first, *self.to[1:]] or step > LONGEST_STEP:
            return False
        if self.last > self.first and step != self.step:
            return False
        self.last, self.step = code, step
        return True


def write_table(name: str, change: Callable[[str], str]) -> None:
    runs: list[Run] = []
    for code in range(sys.maxunicode + 1):
        to = [ord(character) for character in change(chr(code))]
        if to != [code] and not (runs and runs[-1].take(code, to)):
            runs.append(Run(code, code, 1, to))

    print(f"static const Run {name}[] = {{")
    line = "   "
    for run in runs:
        codes = ", ".join(f"0x{code:X}" for code in run.to)
        row = f" {{0x{run.first:X}, 0x{run.last:X}, {run.step}, {{{codes}}}}},"
        if len(line + row) > COLUMNS:
            print(line)
            line = "   "
        line += row
    print(f"{line}\n}};")


def main() -> None:
    print(f"/* The runs of characters that change with their case, in Unicode {unicodedata.unidata_version}.")
    print(" * tools/case_table.py writes this file, and only letter_case.c includes it. */")
    print("/* clang-format off */")
    write_table("to_upper", str.upper)
    write_table("to_lower", str.lower)


main()
