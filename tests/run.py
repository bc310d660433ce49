"""Runs every test: run.py BUILD [PROGRAM...]. ONLY=pattern in the environment keeps the jobs so named.

The jobs are the given C programs, the transcripts in tests/transcripts, the examples in the docs, and the
test_ functions in tests/command.
"""
import importlib
import os
import re
import subprocess
import sys
import traceback
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from support import shell, transcripts


def run_program(path, cpu):
    done = subprocess.run([*shell.EMULATOR.split(), path], env={**os.environ, **cpu},
                          capture_output=True, text=True, errors="replace", timeout=300)
    counts = re.search(r"^(\d+) passed, 0 failed$", done.stdout, re.M)
    assert done.returncode == 0 and counts, f"status {done.returncode}\n{done.stdout}{done.stderr}"
    return int(counts[1])


def find_jobs(programs):
    for path in programs:
        yield path, partial(run_program, path, {})
        if "/tests/xp/" in path or path.endswith("test_theory"):
            for cpu in ("avx2", "portable"):
                yield f"{path} ({cpu})", partial(run_program, path, {"CALC_CPU": cpu})

    for path in sorted(Path("tests/command").glob("test_*.py")):
        if path.stem == "test_readline" and os.environ.get("READLINE") == "0":
            continue
        module = importlib.import_module(f"command.{path.stem}")
        for name, function in vars(module).items():
            if name.startswith("test_"):
                yield f"{path}:{name}", function

    for path in sorted(Path("tests/transcripts").glob("*.txt")):
        yield from transcripts.transcript_jobs(path)
    for path in [Path("README.md"), *sorted(Path("docs").glob("*.md"))]:
        yield from transcripts.page_jobs(path)


def attempt(job):
    """Returns the numbers of tests that passed and failed."""
    name, function = job
    try:
        return function() or 1, 0
    except Exception as error:
        plain = isinstance(error, AssertionError) and error.args
        print(f"FAILED {name}\n{error if plain else traceback.format_exc()}\n", flush=True)
        return 0, 1


def main():
    shell.use_build(sys.argv[1])
    jobs = [job for job in find_jobs(sys.argv[2:]) if re.search(os.environ.get("ONLY", ""), job[0])]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(attempt, jobs))

    passed = sum(result[0] for result in results)
    failed = sum(result[1] for result in results)
    print(f"{passed} passed, {failed} failed")
    return int(failed > 0 or passed == 0)


sys.exit(main())
