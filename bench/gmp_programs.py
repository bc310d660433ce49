"""Races programs written for GMP on xpcalc-gmp and on GMP: gmp_programs.py BUILD [WORD...].

Both are shared libraries. A short program is timed again with both static, and as many runs in one process,
which leaves out its loading.
WORD keeps one program, or the table of single calls if it is "calls".
"""
import subprocess
import sys
import tempfile
import time
from pathlib import Path

TARGET = 1.1
MILLION_TARGET = 0.4
SECONDS = 1
SHORT_SECONDS = 0.005
WORDS = [1, 2, 5, 50, 5000]
RUNS = {"spigot": ["10", "100", "1000", "10000"],
        "splitting": ["10", "100", "1000", "10000", "100000", "1000000", "10000000"],
        "rsa": ["64 100", "128 100", "256 100", "512 100", "1024 100", "2048 100", "4096 10"]}


def build(folder: Path, name: str, *sources: str) -> list[Path]:
    """Returns our program, and then GMP's."""
    library = Path(sys.argv[1]).resolve()
    sides = {"ours": ["-Icompat/gmp/include", f"-L{library}", f"-Wl,-rpath,{library}", "-lxpcalc-gmp", "-lxpcalc",
                      *["-lm"] * ("-static" in sources)],
             "gmp": ["-lgmp"]}
    for side, flags in sides.items():
        subprocess.run(["cc", "-O2", "-o", folder / f"{name}-{side}", *sources, *flags], check=True)
    return [folder / f"{name}-{side}" for side in sides]


def best_times(programs: list[Path], arguments: list[str]) -> list[float]:
    times: list[list[float]] = [[] for _ in programs]
    while len(times[0]) < 3 or sum(sum(taken) for taken in times) < SECONDS:
        outputs = set()
        for program, taken in zip(programs, times):
            start = time.perf_counter()
            outputs.add(subprocess.run([program, *arguments], stdout=subprocess.PIPE, check=True).stdout)
            taken.append(time.perf_counter() - start)
        if len(outputs) > 1:
            sys.exit(f"{programs[0].name} {arguments}: the outputs differ")
    return [min(taken) for taken in times]


def report(name: str, ours: float, theirs: float, target: float) -> None:
    verdict = "" if ours <= target * theirs else "  MISSED"
    print(f"{name:36} {ours * 1e3:10.4f} ms {theirs * 1e3:10.4f} ms {ours / theirs:6.2f} {target:6.2f}{verdict}", flush=True)


def race_program(folder: Path, name: str) -> None:
    sources = ["-Dmain=program", f"examples/gmp/{name}.c", "bench/gmp/repeat.c"]
    programs = build(folder, name, *sources)
    static_programs = build(folder, f"{name}-static", "-static", *sources)
    for run in RUNS[name]:
        target = MILLION_TARGET if run == "1000000" else TARGET
        ours, theirs = best_times(programs, ["1", *run.split()])
        report(f"{name} {run}", ours, theirs, target)
        if theirs < SHORT_SECONDS:
            count = round(SHORT_SECONDS / theirs) ** 2 * 10
            ours, theirs = best_times(static_programs, ["1", *run.split()])
            report(f"{name} {run}, static", ours, theirs, target)
            ours, theirs = best_times(programs, [str(count), *run.split()])
            report(f"{name} {run}, repeated", ours / count, theirs / count, target)


def time_calls(programs: list[Path], words: int) -> dict[str, list[float]]:
    """The best nanoseconds of each call, on each side."""
    best: dict[str, list[float]] = {}
    results: dict[str, str] = {}
    for _ in range(3):
        for side, program in enumerate(programs):
            for line in subprocess.check_output([program, str(words)], text=True).splitlines():
                name, nanoseconds, result = line.split()
                if results.setdefault(name, result) != result:
                    sys.exit(f"{name} of {words} words: the results differ")
                times = best.setdefault(name, [float("inf")] * len(programs))
                times[side] = min(times[side], float(nanoseconds))
    return best


def race_calls(folder: Path) -> None:
    programs = build(folder, "calls", "bench/gmp/calls.c")
    columns = [time_calls(programs, words) for words in WORDS]
    print(f"{'ratio (our ns) at words':24}" + "".join(f"{words:>18}" for words in WORDS))
    for name in columns[0]:
        print(f"{name:24}" + "".join(f"{f'{ours / theirs:.2f} ({ours:.0f})':>18}"
                                     for ours, theirs in (column[name] for column in columns)))


def main() -> None:
    chosen = sys.argv[2:] or [*RUNS, "calls"]
    with tempfile.TemporaryDirectory() as folder:
        print(f"{'program':36} {'ours':>13} {'GMP':>13} {'ratio':>6} {'target':>6}")
        for name in chosen:
            if name == "calls":
                race_calls(Path(folder))
            else:
                race_program(Path(folder), name)


main()
