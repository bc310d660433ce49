"""solve, integrate and diff, on random problems whose answers are known from mathematics or from PARI/GP."""
import random
import subprocess
import zlib
from decimal import ROUND_HALF_UP, Context, Decimal

from support import shell

# Each takes any real to a real, in both languages. Those of the second list have corners or jumps.
SMOOTH = ["sin({0})", "cos({0})", "atan({0})", "tanh({0})", "asinh({0})", "exp(sin({0}))", "({0})^2", "({0})^3/9",
          "sqrt(1 + ({0})^2)", "log(2 + cos({0}))", "1/(1 + ({0})^2)", "erfc(sin({0}))", "(2 + sin({0}))^(2/7)",
          "(3 + cos({0}))^sin({1})", "({0}) + ({1})", "({0}) - ({1})", "({0})*({1})", "({0})/(2 + sin({1}))",
          "asin(sin({0})/2)", "acos(cos({0})/2)", "atanh(sin({0})/2)", "acosh(2 + sin({0})^2)", "sinh(cos({0}))",
          "cosh(sin({0}))", "lambertw(1 + sin({0}))", "besselj(2, {0})", "gamma(2 + sin({0}))"]
BENT = ["abs({0} - 1/3)", "max({0}, {1} + 1/7)", "min({0}, 2/7)"]


def expression(rng, depth, forms=SMOOTH):
    if depth == 0:
        return f"({rng.randrange(1, 9)}*x/4 + {rng.randrange(-9, 9)}/7)"
    return rng.choice(forms).format(expression(rng, depth - 1, forms), expression(rng, rng.randrange(depth), forms))


def gp(lines):
    return subprocess.run(["gp", "-q", "-f"], input="default(realprecision, 150)\n" + "\n".join(lines) + "\n",
                          capture_output=True, text=True, check=True).stdout.splitlines()


def compare(cases):
    """Each case is the digits, a script, and an expression for gp."""
    expected = gp(f"print(round(({oracle})*10^120))" for _, _, oracle in cases)
    printed = shell.calc("".join(f"digits = {digits}; {script}\n" for digits, script, _ in cases), "--sci")
    assert len(expected) == len(printed) == len(cases)
    for (digits, script, _), ours, theirs in zip(cases, printed, expected):
        assert Decimal(ours) == Context(digits, ROUND_HALF_UP).plus(Decimal(f"{theirs}e-120")), script


def test_a_derivative_integrates_back():
    rng = random.Random(41)
    cases = []
    for forms in 40 * [SMOOTH] + 20 * [SMOOTH[:17] + 4 * BENT]:
        f, a, b = f"x/64 + {expression(rng, 2, forms)}", f"{rng.randrange(-20, 20)}/11", f"{rng.randrange(-20, 20)}/13"
        cases.append((rng.choice([20, 20, 45]), f"1 + integrate(diff({f}, x, x), x, {a}, {b})",
                      f"f = (x -> {f}); 1 + f({b}*1.) - f({a}*1.)"))
    compare([(digits, script, f"eval(\"{oracle}\")") for digits, script, oracle in cases])


def test_derivatives():
    rng = random.Random(42)
    cases = []
    for _ in range(60):
        f, at = f"x + {expression(rng, 3)}", f"{rng.randrange(-20, 20)}/11"
        cases.append((rng.choice([20, 60]), f"diff({f}, x, {at})", f"derivnum(x = {at}, {f})"))
    compare([*cases, (40, "diff(zeta(x), x, 2)", "zeta'(2)"), (30, "diff(diff(digamma(x), x, x), x, 1/3)", "psi''(1/3)"),
             (30, "diff(erfinv(x), x, erf(1/2))", "sqrt(Pi)/2*exp(1/4)"), (30, "diff(lgamma(x), x, -1/2)", "psi(-1/2)"),
             (30, "diff(atan2(x, 1 - x), x, 1/2)", "2"), (30, "diff(x*abs(x) + e*x, x, 0)", "exp(1)")])


def test_the_least_planted_root_is_found():
    """The roots are the logarithms of integers, and some are very close together."""
    rng = random.Random(43)
    cases = []
    for _ in range(50):
        base = 10**rng.choice([0, 0, 1, 8, 30])
        planted = sorted(rng.sample(range(base + 1, base + 12), rng.randrange(1, 5)))
        factors = "*".join(f"(exp(x) - {n})" for n in rng.sample(planted, len(planted)))
        cases.append((rng.choice([20, 100]), f"solve({factors}*(2 + sin({expression(rng, 1, SMOOTH[:6])})), x, -3, 70)",
                      f"log({planted[0]})"))
    compare(cases)


def test_hard_roots():
    compare([(40, f"solve({ours}, x, {ends})", theirs) for ours, ends, theirs in [
        ("tan(x) == x", "1, 5", "solve(x = 4.4, 4.6, tan(x) - x)"), ("x*ln(x) == 1", "0, 5", "exp(lambertw(1))"),
        ("gamma(x) == 3", "0, 5", "solve(x = 0.1, 1, gamma(x) - 3)"), ("zeta(x) == 2", "0, 5", "solve(x = 1.1, 3, zeta(x) - 2)"),
        ("digamma(x)", "0, 5", "solve(x = 1, 2, psi(x))"), ("exp(x) == 1e100", "-1e30, 1e30", "100*log(10)"),
        ("1/x - 1/x^2 == 0.1", "-1, 5", "5 - sqrt(15)"), ("sin(x) == 1", "0, 9", "Pi/2"), ("x^x == 5", "0, 4", "log(5)/lambertw(log(5))"),
        ("(cos(x) - x)^2", "0, 3", "solve(x = 0, 1, cos(x) - x)"), ("cbrt(exp(x) - 2) + exp(x) - 2", "0, 3", "log(2)"),
        ("(1 - (1 + x)^-360)/x == 200", "0, 1", "solve(x = 0.001, 1, (1 - (1 + x)^-360)/x - 200)"),
        ("x < 1 ? x - 2 : exp(x) - 5", "0, 5", "log(5)"), ("normcdf(x) == erfc(1)/2", "-50, 50", "-sqrt(2)")]])


def test_an_equation_may_branch():
    tax = "(x < 10 ? 0 : x < 40 ? (x - 10)/5 : 6 + (x - 40)*0.4)"
    compare([(30, f"solve({ours}, x, {ends})", theirs) for ours, ends, theirs in [
        (f"x - {tax} == 50", "0, 1000", "200/3"), (f"{tax} == pi", "0, 1000", "10 + 5*Pi"), (f"{tax} == 0", "3, 1000", "3"),
        ("(x == 0 ? 1 : sin(x)/x) == 1/2", "0, 3", "solve(x = 1, 3, sin(x)/x - 1/2)"),
        ("(1/x > 2 ? 5 : 1/x > 1 ? 6 : exp(x)) == 9", "0.1, 5", "log(9)"),
        ("(x > 2 ? exp(x) : 1/x > 1 ? 5 : 6) == 9", "0.1, 5", "log(9)"),
        ("cosh(x) == 3 && x > 0", "-5, 5", "acosh(3)"), ("x > 0 && cosh(x) == 3", "-5, 5", "acosh(3)"),
        ("x == 2 || x == 1", "-5, 5", "1"), ("x < 1 ? x == 3 : exp(x) == 5", "-5, 5", "log(5)")]])


def test_a_branch_with_no_formula_for_its_slope_still_counts():
    """Each flat part is 0 in the range, where the rules of calculus give 0/0 for its slope."""
    compare([(30, f"solve(max({flat} - x, x) == ln(2), x, -1, 1)", "-log(2)")
             for flat in ["sqrt(max(x - 5, 0))", "cbrt(floor(x/9 + 1/2))", "acos(min(x + 5, 1))"]])


def test_hard_integrals():
    compare([(30, f"integrate({ours}, x, {ends})", theirs) for ours, ends, theirs in [
        ("sin(10000*x)", "0, 1", "(1 - cos(10000))/10000"), ("exp(-(x - 0.3)^2*1e20)", "0, 1", "sqrt(Pi)/10^10"),
        ("exp(-x^2)", "1e6, -1e6", "-sqrt(Pi)"), ("sqrt(2 - x^2)", "-sqrt(2), sqrt(2)", "Pi"), ("x^0.123", "0, 1", "1/1.123"),
        ("abs(sin(x))", "0, 10", "7 + cos(10)"), ("floor(x^2)", "0, 3", "sum(k = 1, 8, 3 - sqrt(k))"),
        ("floor(x)/x", "1, 50", "49*log(50) - log(49!)"), ("sin(x)/x", "-1, 2", "intnum(x = -1, 2, sinc(x))"),
        ("(x - sin(x))/x^3", "0, 1", "suminf(k = 0, (-1)^k/((2*k + 3)!*(2*k + 1)))"), ("x^-x", "0, 1", "suminf(k = 1, k^-k)"),
        ("x*ln(x) + pi", "0, 1", "Pi - 1/4"), ("atan(1/x)", "-1, 2", "2*atan(1/2) + log(5/2)/2 - Pi/4"),
        ("1/cosh(1000*x - 600)^2 + e", "0, 1", "exp(1) + 1/500"), ("1/x", "1e-100, 1e100", "200*log(10)"),
        ("(-1)^floor(x)*exp(x)", "0, 2", "2*exp(1) - 1 - exp(2)"), ("lgamma(x)", "1, 2", "log(2*Pi)/2 - 1"),
        ("diff(zeta(x), x, x)", "2, 3", "zeta(3) - zeta(2)"), ("digamma(x)", "-0.75, -0.5", "log(gamma(-1/2)/gamma(-3/4))"),
        ("erfinv(x)", "0, erf(1)", "(1 - exp(-1))/sqrt(Pi)"), ("x > 0.25 && !(x >= 1/3) ? pi : 0", "0, 1", "Pi/12"),
        ("sign(x - 1/3)*pi + trunc(x - 1.5) + round(x, 1) + x % 0.3", "0, 1", "Pi/3 + 0.14"),
        ("sin(x)", "1e30, 1e30 + 1", "cos(10^30) - cos(10^30 + 1)"), ("x^2", "0, solve(exp(t) == 3, t, 0, 2)", "log(3)^3/3"),
        ("abs(x - integrate(exp(t), t, 0, 1))", "0, 2", "((exp(1) - 1)^2 + (3 - exp(1))^2)/2")]])


def test_saved_results_give_more_digits():
    with shell.scratch() as home:
        shell.succeed("""calc 'r = solve(exp(max(x, 0)) == 3, x, -1, 2); s = integrate(floor(x) + 1/x, x, 1, r + 1); save("w")'""", home)
        loaded = shell.succeed("""calc 'load("w"); digits = 150; r; s'""", home)
        assert loaded == shell.succeed("calc 'digits = 150; ln(3); 2*ln(3) - 1 + ln(1 + ln(3))'", home)


def test_a_damaged_formula_is_refused_or_harmless():
    rng = random.Random(44)
    with shell.scratch() as home:
        shell.succeed("""calc 'r = [solve(exp(abs(x)) == 3, x, 0.5, 2), integrate(floor(x)/x, x, 1, 2)]; save("w")'""", home)
        good = (home / "w").read_bytes()[:-4]
        script = ""
        for k, place in enumerate(2 * list(range(good.index(b"\x01r") + 2, len(good)))):
            data = good[:place] + bytes([rng.choice([0, 1, 2, 17, 22, 24, 39, 46, 47, 48, 49, 51, 52, 53])]) + good[place + 1:]
            (home / str(k)).write_bytes(data + zlib.crc32(data).to_bytes(4, "little"))
            script += f'r = 0; load("{k}"); r\n'
        status, output, errors = shell.bash("calc -k", home, f"{script}6*7".encode())
        assert status == 1 and output.endswith("\n42\n") and "library raised" not in errors, errors[-500:]
