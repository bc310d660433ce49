"""Checks that each of the given C files includes only from the folders below its own.

It also checks that only the top of the interpreter handles a whole calculator, and that the libraries in
compat/ use only public headers.
"""
import re
import sys
from pathlib import Path

# From the bottom up. Folders in one row do not include each other.
ROWS = """
base
xp
mp ap
ap/gcd
ap/theory
ap/prime ap/fraction
ap/ball ap/arithmetic
ap/complex
ap/special ap/polynomial
ap/calculus
ap/real
ap/matrix
calc
calc/core
calc/value
calc/print calc/source
calc/syntax
calc/compile
calc/exec
calc/store
calc/builtin
calc/language
calc/infix calc/scaled
calc/rpn calc/bc calc/dc
calc/host
calc/command
""".strip().splitlines()
HEIGHTS = {folder: height for height, row in enumerate(ROWS) for folder in row.split()}
EVERYWHERE = "base/system.h"  # The command has its own copy of this module.
TOPS = {"calc", "calc/host", "calc/command"}


def folder_of(path: Path) -> str:
    return "/".join(path.parts[:-1][:2 if path.parts[0] in ("ap", "calc", "compat") else 1])


def may_include(folder: str, other: str) -> bool:
    if folder == "calc/command":
        return other in (folder, "calc")
    if other == "mp" and folder.startswith("ap") or other == "calc/infix" and folder in ("calc/bc", "calc/dc"):
        return False
    return other == folder or HEIGHTS.get(other, len(ROWS)) < HEIGHTS[folder]


def find_faults(path: Path, headers: dict[str, Path]) -> list[str]:
    folder = folder_of(path)
    text = path.read_text()
    included = re.findall(r'^#include "(.*)"', text, re.M)
    if folder.startswith("compat/"):
        return [f"{name} is not public" for name in included
                if name not in headers and not name.startswith(folder) and not (path.parent / name).exists()]
    if folder not in HEIGHTS:
        return [f"{folder} has no row in tools/layers.py"]

    faults = [f"{name} is not below it" for name in included
              if name != EVERYWHERE and not may_include(folder, folder_of(headers.get(name, Path(name))))]
    if folder not in TOPS and re.search(r"\bCalc_T\b", text):
        faults.append("only calc/host and calc/command may handle a Calc_T")
    return faults


def main() -> int:
    headers = {path.name: path for folder in HEIGHTS for path in Path(folder).glob("*.h")
               if "XPCALC_BEGIN_DECLS" in path.read_text()}
    paths = [path for path in map(Path, sys.argv[1:]) if path.parts[0] in (*HEIGHTS, "compat")]
    faults = [f"{path}: {fault}" for path in paths for fault in find_faults(path, headers)]
    for fault in faults:
        print(fault, file=sys.stderr)
    return int(bool(faults))


sys.exit(main())
