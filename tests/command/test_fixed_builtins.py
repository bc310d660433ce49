"""Every built-in and operator on every number of a small width, signed and unsigned, against Python.

A model gives the true value, and raises if there is none. The result must be that value wrapped, with a warning
just if wrapping changed it.
"""
import itertools
import math
import operator
import re
import statistics
import struct
import subprocess
from fractions import Fraction

from support import shell

REFUSED = (ArithmeticError, ValueError)

# They take no number, or give none that a width could change. Other tests cover them.
UNAFFECTED = {"read", "eof", "readall", "assert", "exit", "save", "load", "plot", "seed", "sci",
              "split", "upper", "lower", "append", "reverse", "map", "has", "keys", "values", "remove", "not",
              "include", "write", "cells", "args"}


class Kept:
    """A result that the width does not limit."""

    def __init__(self, value):
        self.value = value


def require(condition, value):
    if not condition:
        raise ValueError
    return value


def whole(x):
    """For small arguments, a real function that comes this near an integer is one. tanh and exp only seem to."""
    return require(abs(x - round(x)) < 1e-12, round(x))


def only_at(point, value):
    return lambda x: require(x == point, value)


def quo(x, y):
    return math.trunc(Fraction(x, y))


def rounded(x, places):
    unit = 10**max(-places, 0)
    return (abs(x) * 2 + unit) // (2 * unit) * unit * (-1 if x < 0 else 1)


def is_prime(n):
    return n > 1 and all(n % d for d in range(2, n))


def factor(n):
    if require(n != 0, n) < 0:
        return [-1] + factor(-n)
    prime = next((d for d in range(2, n + 1) if n % d == 0), None)
    return [prime] + factor(n // prime) if prime else []


def divisors(n):
    return [d for d in range(1, require(n > 0, n) + 1) if n % d == 0]


def totient(n):
    return sum(math.gcd(k, n) == 1 for k in range(require(n > 0, n)))


def order(a, m):
    return min(k for k in range(1, m + 1) if (a**k - 1) % m == 0)


def primes(low, high):
    return list(filter(is_prime, range(low, high + 1)))


def ispower(x):
    return max((k for k in range(2, 9) for base in range(-16, 17) if abs(base) > 1 and base**k == x), default=0)


def jacobi(x, m):
    require(m > 0 and m % 2, m)
    return math.prod((pow(x, p // 2, p) + 1) % p - 1 for p in factor(m))


def xgcd(x, y):
    """The cofactors of Euclid's algorithm, which are the least."""
    old, new = (abs(x), (x > 0) - (x < 0), 0), (abs(y), 0, (y > 0) - (y < 0))
    while new[0]:
        old, new = new, tuple(a - old[0] // new[0] * b for a, b in zip(old, new))
    return list(old)


def iroot(x, n):
    require(n > 0 and (x >= 0 or n % 2), n)
    return max(r for r in range(abs(x) + 1) if r**n <= abs(x)) * (-1 if x < 0 else 1)


def root(x, n):
    r = iroot(x, abs(n))
    return whole(Fraction(require(r**abs(n) == x, r))**(1 if n > 0 else -1))


def ilog(x, base):
    require(x > 0 and base > 1, x)
    return next(k for k in itertools.count() if base**(k + 1) > x)


def binomial(n, k):
    return math.prod(range(n - k + 1, n + 1)) // math.factorial(k) if k >= 0 else 0


def fib(n):
    a, b = 0, 1
    for _ in range(abs(n)):
        a, b = (b, a + b) if n > 0 else (b - a, a)
    return a


def digits(n, base):
    return (digits(n // base, base) if n >= require(base > 1, base) else []) + [n % base]


def deviation(variance):
    return lambda *items: root(whole(variance(map(Fraction, items))), 2)


def half_float(x):
    return struct.unpack("<H", struct.pack("<e", x))[0]


def wrap(value, bits, least):
    return (value - least) % 2**bits + least


def models(bits, least):
    """Maps a statement to its model. x, y and z take every number of the width, and n takes counts beyond it."""
    def pattern(x):
        return x % 2**bits

    def quiet(x):
        return wrap(x, bits, least)

    def rotl(x, n):
        return quiet(pattern(x) << n % bits | pattern(x) >> -n % bits)

    def bswap(x):
        return quiet(int.from_bytes(pattern(x).to_bytes(require(bits % 8 == 0, bits // 8), "big"), "little"))

    return {
        "x + y": operator.add, "x - y": operator.sub, "x * y": operator.mul, "x / y": operator.floordiv,
        "x // y": operator.floordiv, "x % y": operator.mod, "x & y": operator.and_, "x | y": operator.or_,
        "x xor y": operator.xor, "x < y": lambda x, y: int(x < y), "-x": operator.neg, "~x": lambda x: quiet(~x),
        "x!": math.factorial, "x^n": lambda x, n: x**require(n >= 0, n), "x << n": lambda x, n: quiet(x << n),
        "x >> n": operator.rshift,

        "abs(x)": abs, "sign(x)": lambda x: (x > 0) - (x < 0), "min(x, y)": min, "max(x, y)": max,
        "floor(x)": int, "ceil(x)": int, "trunc(x)": int, "round(x)": int, "frac(x)": lambda x: 0, "num(x)": int,
        "den(x)": lambda x: 1, "round(x, n)": rounded, "round(x, -y)": lambda x, y: rounded(x, -y),
        "quo(x, y)": quo, "rem(x, y)": lambda x, y: x - y * quo(x, y),

        "gcd(x, y)": math.gcd, "lcm(x, y)": math.lcm, "gcd(x, y, z)": math.gcd, "lcm(x, y, z)": math.lcm,
        "xgcd(x, y)": xgcd, "powmod(x, y, z)": lambda x, y, z: pow(x, y, require(z > 0, z)),
        "powmod(x, -y, z)": lambda x, y, z: pow(x, -y, require(z > 0, z)),
        "invmod(x, y)": lambda x, y: pow(x, -1, require(y > 0, y)), "jacobi(x, y)": jacobi, "isqrt(x)": math.isqrt,
        "iroot(x, y)": iroot, "ilog(x, n)": lambda x, n: Kept(ilog(x, n)), "ndigits(x)": lambda x: Kept(len(str(abs(x)))),
        "ndigits(x, n)": lambda x, n: Kept(ilog(abs(x) or 1, n) + 1), "binomial(x, y)": binomial, "fib(x)": fib,
        "factorial2(x)": lambda x: math.prod(range(require(x >= -1, x), 0, -2)), "isprime(x)": lambda x: int(is_prime(x)),
        "nextprime(x)": lambda x: next(filter(is_prime, itertools.count(x + 1))),
        "prevprime(x)": lambda x: max(filter(is_prime, range(x))), "factor(x)": factor,
        "totient(x)": totient, "divisors(x)": divisors, "sigma(x)": lambda x: sum(divisors(x)),
        "sigma(x, n)": lambda x, n: sum(d**require(n >= 0, n) for d in divisors(x)),
        "moebius(x)": lambda x: (-1)**len(factor(x)) * (require(x > 0, x) == math.prod(set(factor(x)))),
        "crt([x], [y])": lambda x, y: x % require(y > 0, y), "order(x, y)": order,
        "sqrtmod(x, y)": lambda x, y: min(r for r in range(require(is_prime(y), y)) if (r * r - x) % y == 0),
        "primroot(x)": lambda x: next((g for g in range(1, x) if math.gcd(g, x) == 1 and order(g, x) == totient(x)),
                                      None) or require(False, x),
        "dlog(x, y, z)": lambda x, y, z: min(k for k in range(require(is_prime(z), z)) if (y**k - x) % z == 0),
        "primes(x, y)": primes, "primepi(x)": lambda x: len(primes(0, x)),
        "prime(x)": lambda x: next(itertools.islice(filter(is_prime, itertools.count()), x - 1, None)),
        "issquare(x)": lambda x: int(x >= 0 and math.isqrt(x)**2 == x), "ispower(x)": ispower,
        "contfrac(x)": lambda x: [x], "contfrac(x, n)": lambda x, n: [x][:require(n >= 0, n)],
        "bestappr(x, n)": lambda x, n: require(n > 0, x),
        "random(x) < x": lambda x: require(x > 0, 1),

        "popcount(x)": lambda x: Kept(bin(pattern(x)).count("1")), "bitlen(x)": lambda x: Kept(pattern(x).bit_length()),
        "bit(x, n)": lambda x, n: pattern(x) >> n & 1, "clz(x)": lambda x: Kept(bits - pattern(x).bit_length()),
        "signed(x, n)": lambda x, n: Kept(wrap(x, require(n > 0, n), -2**(n - 1))),
        "unsigned(x, n)": lambda x, n: Kept(x % 2**require(n > 0, n)),
        "ctz(x)": lambda x: Kept((x & -x).bit_length() - 1 if x else bits), "bswap(x)": bswap, "rotl(x, n)": rotl,
        "rotr(x, n)": lambda x, n: rotl(x, -n), "rotl(x, -(y + 9))": lambda x, y: rotl(x, -y - 9),

        "x * pi": lambda x: require(False, x), "x * e": lambda x: require(False, x),
        "sqrt(x)": lambda x: root(x, 2), "cbrt(x)": lambda x: root(x, 3), "root(x, y)": root,
        "hypot(x, y)": lambda x, y: root(x * x + y * y, 2), "log(x, n)": lambda x, n: whole(math.log(x, n)),
        "log2(x)": lambda x: whole(math.log2(x)), "log10(x)": lambda x: whole(math.log10(x)),
        "atan2(x, y)": lambda x, y: whole(math.atan2(x, y)),
        **{f"{name}(x)": only_at(0, 0) for name in "sin tan asin atan sinh tanh asinh atanh rad deg".split()},
        "re(x)": int, "im(x)": lambda x: 0, "conj(x)": int, "arg(x)": lambda x: require(x >= 0, 0),
        **{call: lambda x: require(False, x) for call in ("solve(t - x, t, 0, 1)", "integrate(t, t, 0, x)", "diff(t, t, x)")},
        "roots([x, y])": lambda x, y: require(y % x == 0, [-y // x]) if x else require(y != 0, []),
        "gamma(x)": lambda x: math.factorial(x - 1), "lgamma(x)": lambda x: require(x in (1, 2), 0),
        "zeta(x)": lambda x: require(x < 0 and x % 2 == 0, 0), "erfc(x)": only_at(0, 1),
        "bernoulli(n)": lambda n: require(n == 0 or (n > 1 and n % 2 == 1), int(n == 0)),
        "beta(x, y)": lambda x, y: require(x == y == 1, 1), "besselj(n, x)": lambda n, x: require(x == 0, int(n == 0)),
        "agm(x, y)": lambda x, y: require(min(x, y) == 0 or x == y > 0, min(x, y)),
        **{f"{name}(x)": only_at(0, 0) for name in ("erf", "erfinv", "lambertw")},
        **{f"{name}(x)": lambda x: require(False, x) for name in ("digamma", "normcdf", "norminv")},
        **{name: lambda: require(False, 0) for name in ("i", "euler_gamma", "catalan")},
        **{f"{name}(x)": only_at(0, 1) for name in ("exp", "cos", "cosh")},
        **{f"{name}(x)": only_at(1, 0) for name in ("ln", "log", "acos", "acosh")},

        "len([x, x, x, x, x])": lambda x: Kept(5), "sum(x, y)": operator.add, "prod(x, y)": operator.mul,
        "sum(x, y, z)": lambda *items: sum(items), "prod(x, y, z)": lambda *items: math.prod(items),
        "mean(x, y, z)": lambda *items: sum(items) // 3, "median(x, y)": lambda x, y: (x + y) // 2,
        "median(x, y, z)": lambda *items: statistics.median(items), "sort(x, y, z)": lambda *items: sorted(items),

        "variance(x, y, z)": lambda *items: math.floor(statistics.variance(map(Fraction, items))),
        "pvariance(x, y)": lambda *items: math.floor(statistics.pvariance(map(Fraction, items))),
        "stdev(x, y, z)": deviation(statistics.variance), "pstdev(x, y)": deviation(statistics.pvariance),
        "quantile(x, y, z)": lambda x, y, z: sorted((x, y))[require(z in (0, 1), z)],

        "pow(x, n)": lambda x, n: x**require(n >= 0, n), "pow(x, y, z)": pow, "mod(x, y)": operator.mod,
        "factorial(x)": math.factorial, "int(x)": int, "avg(x, y)": lambda x, y: (x + y) // 2, "comb(x, y)": binomial,
        "nCr(x, y)": binomial, "perm(x)": math.perm, "perm(x, y)": math.perm, "nPr(x, y)": math.perm,
        "modinv(x, y)": lambda x, y: pow(x, -1, require(y > 0, y)), "sec(x)": only_at(0, 1), "arccos(x)": only_at(1, 0),
        **{f"{name}(x)": only_at(0, 0) for name in ("arcsin", "arctan", "log1p", "expm1")},
        **{f"{name}(x)": lambda x: require(False, x) for name in ("cot", "csc")},

        "det([[x, y], [1, x]])": lambda x, y: x * x - y, "[x, y] @ [y, x]": lambda x, y: 2 * x * y,
        "dot([x, y], [x, 1])": lambda x, y: x * x + y, "[x, y] - [y, x]": lambda x, y: [x - y, y - x],
        "inv([[x]])[0]": lambda x: [require(abs(x) == 1, x)], "linsolve([[x]], [y])": lambda x, y: [whole(Fraction(y, x))],
        "matpow([[x]], n)[0]": lambda x, n: [whole(Fraction(x)**n) if n >= 0 else require(abs(x) == 1, x**-n)],
        "cross([x, y, 0], [y, x, 1])": lambda x, y: [y, -x, x * x - y * y], "transpose([[x], [y]])[0]": lambda x, y: [x, y],
        "rank(identity(n))": lambda n: Kept(require(n > 0, n)), "norm([x, y])": lambda x, y: root(x * x + y * y, 2),

        "todigits(x, n)": lambda x, n: digits(abs(x), n),
        "digits(x, n)": lambda x, n: digits(abs(x), n), "ord(chr(n + 120))": lambda n: n + 120,
        "fromdigits([x, y], 3)": lambda x, y: require(0 <= x < 3 and 0 <= y < 3, 3 * x + y),
        "floatbits(x, 16)": half_float, "fromfloatbits(x, 16)": only_at(0, 0),
        'join([x, y], ":")': lambda x, y: Kept(f"{x}:{y}"),

        "str(x)": lambda x: Kept(x), "hex(x)": lambda x: Kept(hex(pattern(x))), "oct(x)": lambda x: Kept(oct(pattern(x))),
        "bin(x)": lambda x: Kept(bin(pattern(x))), "parse(hex(x), 16)": int, 'parse(str(x) + "0")': lambda x: x * 10,
        "group(x)": Kept, "bytes(x)": lambda x: Kept(f"{x} B"), "eng(x)": lambda x: Kept(f"{x}e+0"),
        'printf("%d %u %x\\n", x, x, x)': lambda x: Kept(f"{x} {pattern(x)} {pattern(x):x}"),
    }


def expectation(model, arguments, bits, least):
    """The line that is printed, and the kind of message."""
    try:
        value = model(*arguments)
    except REFUSED:
        return None, "error"
    if isinstance(value, Kept):
        return str(value.value), None
    wrapped = [wrap(item, bits, least) for item in value] if isinstance(value, list) else wrap(value, bits, least)
    return str(wrapped), "warning" if wrapped != value else None


def check(bits, least, numbers, most_arguments):
    cases = []
    for form, model in models(bits, least).items():
        names = list(dict.fromkeys(re.findall(r"(?<![%\\])\b[xyzn]\b", form)))
        ranges = [range(-2, 12) if name == "n" else numbers for name in names]
        for arguments in itertools.product(*ranges) if len(names) <= most_arguments else []:
            given = dict(zip(names, arguments))
            statement = re.sub(r"(?<![%\\])\bn\b", f"({given.pop('n', 0)})", form)
            settings = "".join(f"{name} = {value}; " for name, value in given.items())
            cases.append((settings + statement, *expectation(model, arguments, bits, least)))

    with shell.scratch() as home:
        script = "".join(f"{case[0]}\n" for case in cases)
        _, output, errors = shell.bash(f"calc -k -w {bits} {'' if least else '-u'}", home, script.encode())
    messages = {int(line): kind for line, kind in re.findall(r"(?m)^<stdin>:(\d+):\d+: (\w+)", errors)}
    lines = iter(output.splitlines())

    wrong = []
    for number, (statement, *expected) in enumerate(cases, 1):
        message = messages.get(number)
        got = [None if message == "error" else next(lines), message]
        if got != expected:
            wrong.append(f"{statement} gave {got}, not {expected}")
    assert not wrong, f"{len(wrong)} wrong at {bits} bits from {least}:\n" + "\n".join(wrong[:20])


def test_every_argument_at_small_widths():
    for bits, most_arguments in ((2, 3), (3, 3), (4, 2), (8, 1)):
        for least in (0, -2**(bits - 1)):
            check(bits, least, range(least, least + 2**bits), most_arguments)


def test_the_ends_of_a_byte():
    check(8, -128, [-128, -127, -100, -2, -1, 0, 1, 2, 100, 126, 127], 2)
    check(8, 0, [0, 1, 2, 100, 127, 128, 129, 254, 255], 2)


def test_every_builtin_has_a_model():
    listed = subprocess.run([*shell.EMULATOR.split(), shell.BUILD / "list-builtins"], capture_output=True, text=True)
    names = set(re.findall(r"(?m)^\| `(\w+)", listed.stdout))
    assert "quo" in names and not names - UNAFFECTED - set(re.findall(r"\w+", " ".join(models(8, 0))))
