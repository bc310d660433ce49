"""Complex and special functions, as printed, against PARI/GP at a far higher precision."""
import random
import re
import subprocess
from decimal import ROUND_HALF_UP, Context, Decimal

from support.shell import calc

ANYWHERE = {"exp": "exp(z)", "ln": "log(z)", "sqrt": "sqrt(z)", "sin": "sin(z)", "cos": "cos(z)", "tan": "tan(z)",
            "cot": "cotan(z)", "sec": "1/cos(z)", "csc": "1/sin(z)", "sinh": "sinh(z)", "cosh": "cosh(z)",
            "tanh": "tanh(z)", "asin": "asin(z)", "acos": "acos(z)", "atan": "atan(z)", "asinh": "asinh(z)",
            "acosh": "acosh(z)", "atanh": "atanh(z)", "log2": "log(z)/log(2)", "cbrt": "z^(1/3)",
            "log1p": "log(1 + z)", "expm1": "exp(z) - 1", "gamma": "gamma(z)", "lgamma": "lngamma(z)",
            "digamma": "psi(z)", "zeta": "zeta(z)", "erf": "1 - erfc(z)"}
REAL = {"gamma(z)": "gamma(z)", "lgamma(z)": "real(lngamma(z))", "digamma(z)": "psi(z)", "zeta(z)": "zeta(z)",
        "erfc(z)": "erfc(z)", "normcdf(z)": "erfc(-z/sqrt(2))/2", "lambertw(z^2)": "lambertw(z^2)",
        "agm(z^2, 3)": "agm(z^2, 3)", "besselj(-3, z)": "-besselj(3, z)",
        "beta(z, pi)": "gamma(z)*gamma(Pi)/gamma(z + Pi)", "beta(z, 4)": "6*gamma(z)/gamma(z + 4)"}


def compare(cases, options=""):
    """Each case is our expression, and gp's."""
    rng = random.Random(len(cases))
    digits = [rng.choice([1, 2, 20, 20, 45, 120]) for _ in cases]
    script = "default(realprecision, 400)\n" + "".join(
        f'w = {theirs}; printf("%.150e\\n%.150e\\n", real(w), imag(w))\n' for _, theirs in cases)
    truths = subprocess.run(["gp", "-q", "-f"], input=script, capture_output=True, text=True, check=True).stdout
    parts = [Decimal(line.replace(" ", "")) for line in truths.splitlines()]

    ours = "".join(f"digits = {count}; w = {case}; re(w); im(w)\n" for count, (case, _) in zip(digits, cases))
    printed = calc(ours, f"--sci {options}")
    assert len(printed) == len(parts) == 2 * len(cases)
    for k, (text, truth) in enumerate(zip(printed, parts)):
        expected = Context(digits[k // 2], ROUND_HALF_UP).plus(truth if abs(truth) > Decimal("1e-300") else Decimal(0))
        assert Decimal(text) == expected, f"{cases[k // 2][0]}: {text} for {expected}"


def fraction(rng):
    return f"{rng.choice([-1, 1]) * (7 * rng.randrange(60) + rng.randrange(1, 7))}/{7 * rng.choice([1, 3, 40, 10**9]) + 42}"


def at(formula, operand):
    return re.sub(r"\bz\b", f"({operand})", formula)


def test_complex_functions():
    rng = random.Random(19)
    cases = []
    for name, theirs in ANYWHERE.items():
        for _ in range(6):
            a, b = fraction(rng), fraction(rng)
            cases.append((f"{name}({a} + {b}*i)", at(theirs, f"1.*{a} + {b}*I")))
    for _ in range(20):
        a, b, c, d = (fraction(rng) for _ in range(4))
        cases.append((f"({a} + {b}*i)^({c} + {d}*i)", f"(1.*{a} + {b}*I)^({c} + {d}*I)"))
    compare(cases)


def test_a_cut_belongs_to_the_upper_or_the_right_side():
    cases = [(f"{name}({x})", at(ANYWHERE[name], f"{x} + 1e-350*I"))
             for name in ("ln", "sqrt", "asin", "acos", "acosh", "atanh", "log2") for x in ("-3.5", "-0.3", "2.5")]
    cases += [(f"{name}({y}*i)", at(ANYWHERE[name], f"1e-350 + {y}*I"))
              for name in ("atan", "asinh") for y in ("-3.5", "0.3", "2.5")]
    compare(cases, "--complex")


def test_real_special_functions():
    rng = random.Random(20)
    operands = [fraction(rng) for _ in range(8)]
    compare([(at(ours, x), at(theirs, f"1.*{x}")) for ours, theirs in REAL.items() for x in operands])
