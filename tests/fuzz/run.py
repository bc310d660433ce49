"""Runs each fuzz target for a time: run.py BUILD SECONDS JOBS. ONLY=pattern keeps the targets so named.

The seeds are taken from the other tests. An input that fails is left in BUILD/TARGET; once mended, it
belongs in tests/fuzz/findings/TARGET, which every run starts with.
"""
import os
import random
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TESTS = Path(__file__).resolve().parents[1]
BUILD = Path(sys.argv[1]).resolve()


def quoted(pattern, *files):
    """The arguments in single quotes, on the lines of these files that match."""
    lines = [line for file in files for line in file.read_text().splitlines() if re.search(pattern, line)]
    return [text.encode().replace(b"\\n", b"\n") + b"\n"
            for line in lines for text in re.findall(r"'([^']+)'", line)]


def find_seeds():
    pages = [*TESTS.glob("transcripts/*.txt"), *TESTS.parent.glob("docs/*.md")]
    builtins = re.findall(rb"`([a-z][^`]*\([^`]*)`", (TESTS.parent / "docs/builtins.md").read_bytes())
    return {"infix": quoted(r"^\$ calc (?!-r|--rpn|--bc|--dc)", *pages) + builtins,
            "rpn": quoted(r" -r|--rpn", *pages),
            "bc": quoted(r"--bc", *pages) + [gnu_programs.Bc(random.Random(i)).program().encode() for i in range(30)],
            "dc": quoted(r"--dc", *pages) + [gnu_programs.dc_program(random.Random(i)).encode() for i in range(30)],
            "printf": [b"%d", b"%-+08.3f %x\n", b"%*d%%", b"%5s|%.2s|%o", b"%e %.30g", b"% b %u %X %c"],
            "number": [b"12345678901234567890123/77", b"-1_000.5e-3\r\n0x1F 0b1 .5", b"\xef\xbb\xbf1,5 \xe2\x88\x921"],
            "rows": [choice + text for text in quoted(r"^\$ printf.*\| calc", TESTS / "transcripts/rows.txt")
                     for choice in (b"\0\0", b"\x85\x08", b"\x51\x13")],
            "workspace": [path.read_bytes()[:-4] for path in TESTS.glob("data/*.workspace")]}


def fuzz(target, seeds):
    corpus = BUILD / target / "corpus"
    corpus.mkdir(parents=True, exist_ok=True)
    findings = [path.read_bytes() for path in TESTS.glob(f"fuzz/findings/{target}/*")]
    for number, seed in enumerate(seeds + findings):
        (corpus / f"seed-{number}").write_bytes(seed)

    done = subprocess.run([BUILD / "fuzzer", f"-max_total_time={sys.argv[2]}", "-timeout=20", "-max_len=1000",
                           f"-seed={os.environ.get('TEST_SEED', 1)}", corpus],
                          cwd=corpus.parent, env={**os.environ, "FUZZ_TARGET": target},
                          capture_output=True, text=True, errors="replace")
    log = [line for line in done.stderr.splitlines() if not re.search(r"^#|^INFO|NEW_FUNC|BuildId", line)]
    print(f"{target}:", "\n".join(log[-40:] if done.returncode else log[-1:]), flush=True)
    return done.returncode == 0


sys.path.append(str(TESTS))
from command import gnu_programs

targets = {name: seeds for name, seeds in find_seeds().items() if re.search(os.environ.get("ONLY", ""), name)}
with ThreadPoolExecutor(int(sys.argv[3])) as pool:
    results = list(pool.map(fuzz, targets, targets.values()))
print(f"{sum(results)} passed, {len(results) - sum(results)} failed")
sys.exit(not all(results))
