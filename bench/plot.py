"""Plots our time over GMP's against size, as SVG: plot.py BENCH_ARITHMETIC >ratios.svg.

The sizes are not round ones, and there are six to each tenfold, so that a cliff would show.
"""
import math
import os
import re
import subprocess
import sys

FIRST, LAST, STEPS = 2, 7, 6  # powers of ten, and the sizes between two of them
WIDTH, HEIGHT, MARGIN, TOP_RATIO = 760, 300, 50, 1.25
PANELS = {"With the best kernels": "", "Without AVX-512": "avx2"}
COLOURS = {"multiply": "#0072b2", "square": "#56b4e9", "divide": "#d55e00", "print": "#009e73",
           "parse": "#cc79a7", "multiply by a tenth": "#555555", "divide by a tenth": "#e69f00"}


def x_of(exponent: float) -> float:
    return round(MARGIN + (exponent - FIRST) / (LAST - FIRST) * (WIDTH - 2 * MARGIN), 1)


def y_of(ratio: float) -> float:
    return round(HEIGHT - MARGIN / 2 - ratio / TOP_RATIO * (HEIGHT - MARGIN), 1)


def text(x: float, y: float, words: object, style: str = "") -> str:
    return f'<text x="{x}" y="{y}" {style}>{words}</text>'


def axes() -> list[str]:
    parts = []
    for ratio in (0, 0.25, 0.5, 0.75, 1):
        parts.append(f'<path d="M{x_of(FIRST)} {y_of(ratio)}H{x_of(LAST)}" stroke="{"#000" if ratio == 1 else "#ddd"}"/>')
        parts.append(text(MARGIN - 6, y_of(ratio) + 4, ratio, 'text-anchor="end"'))
    for exponent in range(FIRST, LAST + 1):
        parts.append(text(x_of(exponent), y_of(0) + 16, f"10^{exponent} digits", 'text-anchor="middle"'))
    return parts


def curves(cpu: str) -> list[str]:
    sizes = [str(round(10 ** (FIRST + (step + 0.5) / STEPS))) for step in range((LAST - FIRST) * STEPS)]
    rows = subprocess.run([sys.argv[1], *sizes], env={**os.environ, "CALC_CPU": cpu}, capture_output=True,
                          text=True, check=True).stdout
    print(rows, file=sys.stderr)

    parts = []
    for number, (work, colour) in enumerate(COLOURS.items()):
        found = re.findall(rf"^{work}, (\d+) digits +GMP +(\S+) +(\S+)", rows, re.M)
        points = " ".join(f"{x_of(math.log10(int(size)))},{y_of(float(ours) / float(theirs))}"
                          for size, ours, theirs in found)
        parts.append(f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="1.5"/>')
        parts.append(text(WIDTH - 3.3 * MARGIN, y_of(1) + 15 + 13 * number, work, f'fill="{colour}"'))
    return parts


print(f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{len(PANELS) * HEIGHT}" '
      'font-family="sans-serif" font-size="12"><rect width="100%" height="100%" fill="#fff"/>')
for index, (title, kernels) in enumerate(PANELS.items()):
    heading = text(MARGIN, 16, f"{title}: our time over GMP's, on one thread", 'font-weight="bold"')
    print(f'<g transform="translate(0 {index * HEIGHT})">', heading, *axes(), *curves(kernels), "</g>", sep="\n")
print("</svg>")
