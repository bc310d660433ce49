"""Operators, built-ins and printing, against Python's integers, fractions and decimals."""
import decimal
import math
import operator
import random
import statistics
from fractions import Fraction

from support import shell

EDGES = [0, 1, 2, 10, 2**31, 2**32, 2**62, 2**63, 2**64, 10**9, 10**18, 10**19, 2**128]


def integer(draw):
    size = draw.choice(EDGES) + draw.randint(-1, 1) if draw.random() < 0.5 else \
        draw.getrandbits(draw.choice([4, 12, 31, 60, 64, 200]))
    return draw.choice([1, -1]) * size


def number(draw):
    denominators = [1, 1, 10**draw.randint(1, 20), 2**draw.randint(1, 66), integer(draw) or 3]
    return Fraction(integer(draw), draw.choice(denominators))


def exactly(value):
    return str(Fraction(value))


def half_away(x):
    return int(math.floor(abs(x) + Fraction(1, 2))) * (1 if x >= 0 else -1)


def test_binary_operators():
    draw = random.Random(1)
    on_numbers = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv,
                  "//": operator.floordiv, "%": operator.mod, "<": operator.lt, "<=": operator.le,
                  ">": operator.gt, ">=": operator.ge, "==": operator.eq, "!=": operator.ne}
    on_integers = {"&": operator.and_, "|": operator.or_, "xor": operator.xor}
    cases = []
    for _ in range(1500):
        x, y, m, n = number(draw), number(draw), integer(draw), integer(draw)
        for sign, function in on_numbers.items():
            if y or sign not in "//%":
                cases.append((f"({x}) {sign} ({y})", exactly(function(x, y))))
            if sign[0] in "<>=!":
                cases.append((f"if (({m}) {sign} ({n})) 1 else 0", int(function(m, n))))
        cases += [(f"({m}) {sign} ({n})", function(m, n)) for sign, function in on_integers.items()]

        count = draw.choice([0, 1, 2, 3, 18, 19, 62, 63, 64, 65])
        cases += [(f"({m}) << {count}", m << count), (f"({m}) >> {count}", m >> count),
                  (f"~({m})", ~m), (f"-({x})", -x)]
        if count < 20 or abs(m) < 3:
            cases += [(f"({m})^{count}", m**count)]
        if count < 20:
            cases += [(f"({x})^{count}", x**count), (f"({x or 1})^-{count}", Fraction(x or 1)**-count)]
    shell.compare(cases, "--fraction")


def test_priorities_are_pythons():
    draw = random.Random(2)
    cases = []
    while len(cases) < 2000:
        text = str(draw.randint(1, 9))
        for _ in range(draw.randint(1, 5)):
            sign = draw.choice(["+", "-", "*", "//", "%", "&", "|", "xor", ">>"])
            text += f" {sign} {draw.choice(['', '', '-', '~'])}{draw.randint(1, 9)}"
            text += draw.choice(["", "", "", "**2"])
        try:
            cases.append((text, eval(text.replace("xor", "^"))))
        except ValueError:
            pass
    shell.compare(cases)


def test_literals():
    draw = random.Random(3)
    cases = []
    for _ in range(2000):
        whole, part = (str(draw.getrandbits(draw.choice([1, 20, 30, 60, 64, 99]))) for _ in range(2))
        text = draw.choice([whole, f"{whole}.{part}", f".{part}", f"0.000{part}0"])
        text += draw.choice(["", f"e{draw.randint(-25, 25)}"])
        n = abs(integer(draw))
        cases += [(text, Fraction(text)), (draw.choice([hex, oct, bin])(n), n), (f"{n:_}", n)]
    shell.compare(cases, "--fraction")


def test_builtins():
    draw = random.Random(4)
    cases = []
    for _ in range(500):
        x, y, places, n = number(draw), number(draw) or 1, draw.randint(-3, 20), integer(draw)
        unit = Fraction(10)**places
        items = [number(draw) for _ in range(draw.randint(1, 9))]
        array = f"[{', '.join(map(str, items))}]"
        cases += [
            (f"abs({x})", abs(x)), (f"sign({x})", (x > 0) - (x < 0)), (f"floor({x})", math.floor(x)),
            (f"ceil({x})", math.ceil(x)), (f"trunc({x})", int(x)), (f"frac({x})", x - int(x)),
            (f"round({x})", half_away(x)), (f"round({x}, {places})", half_away(x * unit) / unit),
            (f"num({x})", x.numerator), (f"den({x})", x.denominator), (f"quo({x}, {y})", int(x / y)),
            (f"rem({x}, {y})", x - y * int(x / y)), (f"min({array})", min(items)),
            (f"max({array[1:-1]})", max(items)), (f"sum({array})", sum(items)),
            (f"prod({array})", math.prod(items)), (f"mean({array})", statistics.mean(items)),
            (f"median({array})", statistics.median(items)), (f"hex({n})", hex(n)),
            (f"sort({array})", f"[{', '.join(map(str, sorted(items)))}]"), (f"oct({n})", oct(n)),
            (f"bin({n})", bin(n)), (f'parse("{n:o}", 8)', n)]
    shell.compare(cases, "--fraction")


def to_digits(x, digits):
    context = decimal.Context(digits, decimal.ROUND_HALF_UP)
    rounded = context.divide(x.numerator, x.denominator)
    if not context.flags[decimal.Inexact]:
        rounded = rounded.normalize(context)
    return format(rounded, "f" if -6 <= rounded.adjusted() < digits else "e")


def to_places(x, places):
    return format(decimal.Decimal(f"{half_away(x * 10**places)}e-{places}"), "f")


def test_rounded_output():
    draw = random.Random(5)
    cases = []
    for _ in range(4000):
        near_tie = Fraction(10**draw.randint(1, 25) - draw.choice([1, 4, 5, 6]), 10**draw.randint(1, 30))
        x, n = draw.choice([number(draw), near_tie]), draw.randint(1, 25)
        cases.append((f"scale = {n - 1}; {x}", to_places(x, n - 1)))
        cases.append((f"digits = {n}; {x}", to_digits(x, n) if x.denominator > 1 else x))
    shell.compare(cases)


def test_default_output():
    draw = random.Random(6)
    cases = []
    for x in (number(draw) / 2**draw.choice([0, 0, 90]) for _ in range(3000)):
        ends = 10**100 % x.denominator == 0
        cases.append((str(x), to_places(x, 100).rstrip("0").rstrip(".") if ends else to_digits(x, 20)))
    shell.compare(cases)


def test_printf():
    """A double with 53 significant bits has no tie within 17 digits, where C would round to even."""
    draw = random.Random(7)
    cases = []
    for _ in range(3000):
        flags = draw.choice(["", "-", "+", " ", "0", "+0"]) + draw.choice(["", "3", "25"])
        x = draw.choice([1, -1]) * math.ldexp(draw.getrandbits(52) * 2 + 1, draw.randint(-120, -25))
        form = f"%{flags}{draw.choice(['', '.0', '.1', '.12'])}{draw.choice('eEgGf')}"
        if float(form % x) != 0:
            cases.append((f'printf("{form}|\\n", {Fraction(x)})', form % x + "|"))
        form, n = f"%{flags}{draw.choice('dxXo')}", integer(draw)
        cases.append((f'printf("{form}|\\n", {n})', form % n + "|"))
    shell.compare(cases)


def test_large_numbers_agree_with_gp():
    for ours, theirs in [("3^2000000", "3^2000000"), ("100000!", "100000!"),
                         ("(7^900000 + 1) // (11^300000 - 1)", r"(7^900000 + 1) \ (11^300000 - 1)")]:
        with shell.scratch() as home:
            wanted = shell.succeed("gp -q -f -s 100M", home, f"print({theirs})\n".encode())
            for command in ["calc --threads 1", "calc --threads 3", "CALC_CPU=avx2 calc", "CALC_CPU=portable calc"]:
                got = shell.succeed(f"{command} '{ours}'", home)
                assert got == wanted, f"{command} '{ours}'"
            assert shell.calc(f"{wanted.strip()} == {ours}") == ["1"]
