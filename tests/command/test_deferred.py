"""Values that are put off print exactly what eager arithmetic gives. The oracle is Python's Fraction."""
import math
import random
from fractions import Fraction

from support import shell

MOST_BITS = 5000
MOST_CANCELLED_BITS = 512  # a real with a longer factor stays a real


def round_half_away(x):
    return math.floor(abs(x) + Fraction(1, 2)) * (1 if x > 0 else -1)


def fixed(x, places):
    n = round_half_away(x * 10**places)
    digits = str(abs(n)).rjust(places + 1, "0")
    return "-" * (n < 0) + (f"{digits[:-places]}.{digits[-places:]}" if places else digits)


def rounded(x, digits, scientific):
    if x == 0:
        return "0e+0"
    exponent = len(str(abs(x.numerator))) - len(str(x.denominator)) - 1
    while len(str(abs(n := round_half_away(x * Fraction(10)**(digits - 1 - exponent))))) > digits:
        exponent += 1
    text = str(abs(n))
    if n == x * Fraction(10)**(digits - 1 - exponent):
        text = text.rstrip("0")
    if not scientific and -6 <= exponent < digits:
        return fixed(x, max(len(text) - 1 - exponent, 0))
    return f"{'-' * (x < 0)}{text[0]}{'.' * (len(text) > 1)}{text[1:]}e{exponent:+}"


def printed(x, options):
    if "--sci" in options:
        return rounded(x, 20, True)
    if "-s" in options:
        return fixed(x, 3)
    if x.denominator == 1 or "--fraction" in options:
        return str(x)
    if "-d" not in options and 10**100 % x.denominator == 0:
        return fixed(x, 100).rstrip("0")
    return rounded(x, 7 if "-d" in options else 20, False)


class Program:
    def __init__(self, seed, options):
        self.random = random.Random(seed)
        self.options = options
        self.values = {}
        self.cases = []
        self.pending = ""

    def literal(self):
        draw = self.random.randrange
        n, k = draw(1, 30), draw(2, 130)
        return self.random.choice([
            (str(n), n), (f"({n}/{k})", Fraction(n, k)), (f"{n}.5", n + Fraction(1, 2)), (f"{n}e-{k}", Fraction(n, 10**k)),
            (f"{n}e{k}", n * 10**k), (f"(-{n})^{k}", (-n)**k), (f"{k}!", math.factorial(k)), (f"2^-{k}", Fraction(1, 2**k)),
            (f"1.{n:02}^{k}", Fraction(100 + n, 100)**k), (f"(2^{k} - 1)", 2**k - 1), ("0", 0), ("1", 1)])

    def operand(self):
        if self.values and self.random.random() < 0.75:
            return self.random.choice(list(self.values.items()))
        text, value = self.literal()
        return text, Fraction(value)

    def formula(self):
        (a, x), (b, y), (c, z) = self.operand(), self.operand(), self.literal()
        n = self.random.randrange(-3, 5)
        cancels = max(abs(x.numerator), x.denominator).bit_length() <= MOST_CANCELLED_BITS
        return self.random.choice([
            (f"{a} + {b}", lambda: x + y), (f"{a} - {b}", lambda: x - y), (f"{a} * {b}", lambda: x * y),
            (f"{a} / {b}", lambda: x / y), (f"({a})^{n}", lambda: x**n), (f"-({a})", lambda: -x),
            (f"({a} + {c}) * {b} - {b} * {a}", lambda: y * z), (f"({a} + {b}) * {c} / ({b} + {a})", lambda: (x + y) * z / (x + y)),
            (f"{a} * {b} + {c} - {b} * {a}", lambda: z), (f"{a} % {b}", lambda: x % y), (f"{a} // {b}", lambda: x // y),
            (f"abs({a})", lambda: abs(x)), (f"max({a}, {b})", lambda: max(x, y)), (f"sqrt({a} * {a})", lambda: abs(x)),
            (f"frac({a})", lambda: x - math.trunc(x)), (f"sum({a}, {b}, {c})", lambda: x + y + z),
            (f"({a} - {b}) - {a}", lambda: -y), (f"{a} - ({b} + {a})", lambda: -y),
            (f"rem({a}, {b})", lambda: x - y * math.trunc(x / y)),
            (f"pi * {a} / pi" if cancels else a, lambda: x)])

    def question(self):
        (a, x), (b, y) = self.operand(), self.operand()
        m = self.random.choice([2, -7, 1000, 10**30 + 57])
        questions = [(a, x), (a, x), (a, x), (f"{a} == {b}", x == y), (f"{a} < {b}", x < y), (f"{a} >= {b}", x >= y),
                     (f"floor({a})", math.floor(x)), (f"ceil({a})", math.ceil(x)), (f"round({a})", round_half_away(x)),
                     (f"{a} % {m}", x % m), (f"({a} / 3) % {m}", x / 3 % m), (f"den({a})", x.denominator),
                     (f"sign({a})", (x > 0) - (x < 0)), (f"!({a})", x == 0), (f"round({a}, 2)", Fraction(round_half_away(100 * x), 100))]
        if x.denominator == 1:
            questions += [(f"ndigits({a})", len(str(abs(x)))), (f"{a} & 255", x.numerator & 255),
                          (f"gcd({a}, {m})", math.gcd(x.numerator, m))]
        text, value = self.random.choice(questions)
        self.cases.append((self.pending + text, printed(Fraction(value), self.options)))
        self.pending = ""

    def assign(self):
        text, compute = self.formula()
        try:
            value = Fraction(compute())
        except ZeroDivisionError:
            return
        if value.numerator.bit_length() + value.denominator.bit_length() < MOST_BITS:
            name = f"v{self.random.randrange(5)}"
            self.values[name] = value
            self.pending += f"{name} = {text}; "


def compare(cases, options="", bits=8):
    with shell.scratch() as home:
        script = "\n".join(statement for statement, _ in cases)
        lines = shell.succeed(f"CALC_PUT_OFF_BITS={bits} calc {options}", home, script.encode()).splitlines()
    assert len(lines) == len(cases)
    for number, ((statement, expected), line) in enumerate(zip(cases, lines)):
        assert line == expected, f"calc {options}, line {number + 1}: '{statement}' gave {line}, not {expected}"


def random_cases(seeds, options):
    cases = []
    for seed in seeds:
        program = Program(seed, options.split())
        for _ in range(40):
            program.assign() if program.random.random() < 0.7 else program.question()
        cases += program.cases
    return cases


def test_random_programs():
    for number, options in enumerate(["", "", "-d 7", "--sci", "-s 3", "--fraction"]):
        compare(random_cases(range(100 * number, 100 * number + 100), options), options, 8 if number % 2 else 100)


def test_long_sums_and_products():
    draw = random.Random(1).randrange
    cases = []
    for count in (599, 603, 4700, 9000):
        a, b = draw(1, 50), draw(1, 50)
        total = sum(Fraction((-1)**k * a, k + b) for k in range(count))
        cases.append((f"s = 0; for (k = 0; k < {count}; k++) if (k % 2) s -= {a}/(k + {b}) else s = {a}/(k + {b}) + s; s",
                      printed(total, "")))
        cases.append(("num(s) % 1000003", str(total.numerator % 1000003)))
        cases.append((f"p = 1/3^9; for (k = 1; k <= {count}; k++) p = k % 3 ? p*(k + {a}) : p/k; den(p) % 1000003",
                      str(math.prod((k + a if k % 3 else Fraction(1, k) for k in range(1, count + 1)),
                                    start=Fraction(1, 3**9)).denominator % 1000003)))
        cases.append((f"n = 7^99; for (k = 0; k < {count}; k++) n -= k; n % 1000003",
                      str((7**99 - sum(range(count))) % 1000003)))
    compare(cases)


def test_factorials_by_their_series():
    cases = []
    for n in (30, 100, 450, 1400):
        for digits in (1, 20, 60, 300):
            cases.append((f"sci({n}!, {digits})", rounded(Fraction(math.factorial(n)), digits, True)))
        for m in (n, n + 1, 1000003, 10**20, 2**89 - 1):
            cases.append((f"{n}! % {m}", str(math.factorial(n) % m)))
    compare(cases)


def test_workspaces_keep_what_is_put_off():
    with shell.scratch() as home:
        for seed in range(10):
            program = Program(seed, [])
            for _ in range(40):
                program.assign()
            shell.succeed("CALC_PUT_OFF_BITS=8 calc", home, f'{program.pending} save("w")'.encode())
            lines = shell.succeed("calc --fraction", home, f'load("w"); [{", ".join(program.values)}] == '
                                  f'[{", ".join(map(str, program.values.values()))}]'.encode())
            assert lines == "1\n", seed
