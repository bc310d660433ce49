"""Statistics, float patterns, digits, strings and other names, against Python's standard library."""
import json
import math
import random
import statistics
import struct
import sys
import unicodedata
from fractions import Fraction

from support import shell

WORD = 2**63
FLOATS = {16: (10, "e"), 32: (23, "f"), 64: (52, "d"), 128: (112, None)}  # fraction bits, and struct's code


def array(items):
    return f"[{', '.join(map(str, items))}]"


def quoted(text):
    return json.dumps(text, ensure_ascii=False)


def data_sets():
    """Short decimals, words at their limits, and numbers that are neither, in sizes that sort in each way."""
    generator = random.Random(16)
    draws = [lambda: Fraction(generator.randint(-10**6, 10**6), 10**generator.randint(0, 4)),
             lambda: generator.randint(0, 5), lambda: generator.randint(-128, 128), lambda: 7,
             lambda: generator.choice([-WORD, WORD - 1, generator.randrange(-WORD, WORD)]),
             lambda: generator.choice([-1, 1]) * 2**generator.randint(0, 62) + generator.randint(0, 3),
             lambda: Fraction(generator.randrange(-WORD, WORD), 10**generator.randint(0, 18)),
             lambda: generator.choice([WORD, 1, Fraction(generator.randint(-99, 99), generator.randint(1, 9))])]
    return [[Fraction(draw()) for _ in range(count)] for draw in draws for count in (2, 3, 48, 49, 50, 1500)]


def test_statistics():
    cases = []
    for data in data_sets():
        cases += [(f"a = {array(data)}; variance(a)", statistics.variance(data)),
                  ("pvariance(a)", statistics.pvariance(data)), ("median(a)", statistics.median(data)),
                  ("sort(a)", array(sorted(data))), ("quantile(a, 0)", min(data)), ("quantile(a, 1)", max(data))]
        cases += [(f"quantile(a, {k}/7)", cut)
                  for k, cut in enumerate(statistics.quantiles(data, n=7, method="inclusive"), 1)]
        cases += [(f"floor({name}(a) * 10^30)", math.isqrt(math.floor(variance(data) * 10**60)))
                  for name, variance in (("stdev", statistics.variance), ("pstdev", statistics.pvariance))]
    shell.compare(cases, "--fraction")


def value_of(pattern, bits):
    """The value of a positive pattern, where that of infinity is the next power of 2."""
    fraction_bits, code = FLOATS[bits]
    field, fraction = divmod(pattern, 2**fraction_bits)
    bias = 2**(bits - fraction_bits - 2) - 1
    if code and field <= 2 * bias:
        return Fraction(struct.unpack(f">{code}", pattern.to_bytes(bits // 8, "big"))[0])
    return (Fraction(fraction, 2**fraction_bits) + (field > 0)) * Fraction(2)**(max(field, 1) - bias)


def literal(x):
    return f"({x.numerator:#x}/{x.denominator:#x})"


def test_floats_and_the_ties_between_them():
    generator = random.Random(16)
    cases = []
    for bits, (fraction_bits, _) in FLOATS.items():
        unit, sign = 2**fraction_bits, 2**(bits - 1)
        infinity = sign - unit
        edges = [0, 1, 2, unit - 1, unit, 2 * unit - 1, 2 * unit, sign // 2 - 1, infinity - 2, infinity - 1]
        for n in edges + [generator.randrange(infinity) for _ in range(30)]:
            low, high = value_of(n, bits), value_of(n + 1, bits)
            cases += [(f"x = {literal(low)}; h = {literal((high - low) / 2)}; floatbits(x, {bits})", n),
                      (f"[fromfloatbits({n}, {bits}), -fromfloatbits({n + sign}, {bits})] == [x, x]", 1),
                      (f"floatbits(x + h, {bits})", n + n % 2), (f"floatbits(-x - h, {bits})", sign + n + n % 2),
                      (f"floatbits(x + h * 0.999999, {bits})", n), (f"floatbits(x + h * 1.000001, {bits})", n + 1),
                      (f"floatbits(x + h * 1.9, {bits})", n + 1), (f"floatbits(x + h * pi/3, {bits})", n + 1),
                      (f"floatbits(-x - h * pi/4, {bits})", sign + n)]
        cases += [(f"floatbits(9^9^9, {bits})", infinity), (f"floatbits(-exp(-10^9), {bits})", sign)]
    shell.compare(cases)


def test_digits():
    generator = random.Random(16)
    cases = []
    for base in (2, 10, 36, 37, 60, 256, WORD - 1, WORD, 10**30):
        for count in (1, 2, 3, 4, 5, 8, 9, 100):
            for digits in ([1] + [0] * (count - 1), [base - 1] * count,
                           [generator.randrange(place == 0, base) for place in range(count)]):
                n = sum(digit * base**place for place, digit in enumerate(reversed(digits)))
                cases += [(f"digits({-n:#x}, {base})", digits), (f"hex(fromdigits({[0] + digits}, {base}))", hex(n))]
        cases += [(f"digits(0, {base})", [0]), (f"fromdigits([], {base})", 0)]
    shell.compare(cases)


def test_the_case_of_every_letter():
    """Unicode 3.2 is in every Python, and its letters of these scripts have kept their partners."""
    letters = [chr(code) for code in range(sys.maxunicode + 1)
               if all(unicodedata.ucd_3_2_0.category(c) in ("Ll", "Lu", "Lt", "Mn")
                      for c in chr(code) + chr(code).upper() + chr(code).lower())]
    words = letters + ["ΟΔΟΣ ΣΟΦΟΣ, Σ", "Straße 5 → Ёж"]
    shell.compare([(f"upper({quoted(word)}) + lower({quoted(word)})", word.upper() + word.lower()) for word in words])


def test_characters():
    codes = [1, 65, 0x7F, 0x80, 0x7FF, 0x800, 0xD7FF, 0xE000, 0xFFFF, 0x10000, 0x10FFFF]
    shell.compare([(f"chr({code}) + str(ord(chr({code})))", f"{chr(code)}{code}") for code in codes])


def test_split_and_join():
    generator = random.Random(16)
    cases = []
    for _ in range(200):
        text = "".join(generator.choices("aaé, \t\n", k=generator.randint(0, 9)))
        separator = generator.choice([",", " ", "aa", "é", "a,"])
        cases += [(f"s = {quoted(text)}; split(s)", quoted(text.split())), ('split(s, "")', quoted(list(text))),
                  (f"a = split(s, {quoted(separator)}); a", quoted(text.split(separator))),
                  (f"join(a, {quoted(separator)}) == s", 1)]
    shell.compare(cases)


def test_powers_and_arrangements():
    generator = random.Random(16)
    cases = []
    for _ in range(100):
        x, y, m = (generator.choice([-1, 1]) * generator.randint(1, 2**generator.randint(1, 130)) for _ in range(3))
        y = y if math.gcd(x, m) == 1 else abs(y)
        k = generator.randint(0, 20)
        cases += [(f"pow({x}, {y}, {m})", pow(x, y, m)), (f"mod({x}, {m})", x % m),
                  (f"perm({abs(x)}, {k})", math.perm(abs(x), k))]
    shell.compare(cases)
