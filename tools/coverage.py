"""Reports the share of the library's lines that the tests have run: coverage.py BUILD.

Fails below 95%. The lines that never ran are listed in BUILD/missed.txt.
"""
import json
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

LAYERS = ("base/", "xp/", "mp/", "ap/", "calc/")
LEAST_PERCENT = 95


def count_runs(build: Path) -> dict[tuple[str, int], int]:
    """Adds up every object's counts, so that inline functions and both allocators are included."""
    runs: dict[tuple[str, int], int] = defaultdict(int)
    notes = [str(path) for path in build.rglob("*.gcno")]
    reports = subprocess.run(["gcov", "--json-format", "--stdout", *notes], capture_output=True, check=True)
    for report in reports.stdout.splitlines():
        for source in json.loads(report)["files"]:
            name = source["file"].removeprefix("./")
            if name.startswith(LAYERS) and not name.startswith("calc/command/"):
                for line in source["lines"]:
                    runs[name, line["line_number"]] += line["count"]
    return runs


def report(title: str, counts: list[int]) -> float:
    percent = 100 * sum(count != 0 for count in counts) / len(counts)
    print(f"{title:8} {percent:5.1f}% of {len(counts)} lines")
    return percent


def main() -> int:
    build = Path(sys.argv[1])
    runs = count_runs(build)
    missed = sorted(place for place, count in runs.items() if count == 0)
    (build / "missed.txt").write_text("".join(f"{name}:{line}\n" for name, line in missed))

    for layer in LAYERS:
        report(layer, [count for (name, _), count in runs.items() if name.startswith(layer)])
    return int(report("library", list(runs.values())) < LEAST_PERCENT)


sys.exit(main())
