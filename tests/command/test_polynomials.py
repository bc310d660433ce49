"""roots(), against roots that were planted and against PARI/GP at a far higher precision."""
import random
import subprocess
import zlib
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

from support import shell

HARD = ["x^4 + 1", "x^6 + 3*x^2 + 1", "x^60 - 1", "prod(k = 1, 20, x - k) - x^19/2^23", "x^20 - 2*(100*x - 1)^2",
        "x^12 + 2*(10^9*x - 1)^2", "(x - 1)^7 - 3/10^400", "(x^2 + 1)^3 - 2/10^200", "10^900*x^5 + x - 3",
        "x^7 + 10^1000*x^4 + 1", "x^3 + x + 1/10^150", "polchebyshev(30)", "sum(k = 0, 25, x^k/k!)",
        "(x^4 - 2*x^2 + 9)*(x^4 + 4*x^2 + 36)^2", "prod(k = 1, 2, norm(subst(y^3 - 2, y, x + k*I)))",
        "subst(x^6 + 3*x^2 + 1, x, x - 1/4)*(x^2 - x/2 + 5)", "(x^3 - 2)^2*(x^3 - 2 - 1/10^60)",
        "prod(k = 1, 6, x - 1 - 1/10^(9*k)) + 1/10^400", "x^3*(x^2 - 2)*(x^2 - 2 - 1/10^50)*(x^2 + 10^40*x + 1)",
        "((2^61 - 1)*x^3 - 5)^2*(x + 1)", "(x^2 - 2)*(x^3 - 2*x + 1/10^70)",
        "polcyclo(7, x + 1/3)*prod(k = 2, 3, norm((x + k*I)^2 - 3))"]


def gp(script):
    return subprocess.run(["gp", "-q", "-f", "-s", "100M"], input=script, capture_output=True, text=True,
                          check=True).stdout.splitlines()


def times(p, q):
    product = [0] * (len(p) + len(q) - 1)
    for i, a in enumerate(p):
        for j, b in enumerate(q):
            product[i + j] += a * b
    return product


def listed(numbers):
    return f"[{', '.join(map(str, numbers))}]"


def compare(polynomials):
    """The polynomials are written for gp. It sorts by parts that are cut to 500 places, where noise cannot count."""
    rng = random.Random(len(polynomials))
    lines = iter(gp("default(realprecision, 900)\ncut = (t -> round(t*10^500));\n" + "".join(
        f"p = {p}; print(Vec(p)); r = [[cut(imag(z)) != 0, cut(real(z)), cut(imag(z))] | z <- polroots(p)~]; "
        "print(concat([z[2..3] | z <- vecsort(r)]))\n" for p in polynomials)))
    cases = [(rng.choice([2, 20, 20, 60, 130]), coefficients, next(lines)) for coefficients in lines]
    assert len(cases) == len(polynomials)

    printed = iter(shell.calc("".join(f"digits = {digits}; for (z in roots({coefficients})) {{ re(z); im(z) }}\n"
                                      for digits, coefficients, _ in cases), "--sci"))
    for polynomial, (digits, _, parts) in zip(polynomials, cases):
        for part in parts.strip("[]").split(","):
            assert Decimal(next(printed)) == Context(digits, ROUND_HALF_UP).plus(Decimal(f"{part}e-500")), polynomial
    assert next(printed, None) is None


def test_hard_polynomials():
    compare(HARD)


def test_random_polynomials():
    rng = random.Random(31)

    def polynomial():
        size = rng.choice([1, 9, 2**64, 10**40])
        terms = [rng.choice([0, 1, 1]) * Fraction(rng.randint(-size, size), rng.choice([1, 1, 3, size]))
                 for _ in range(rng.randint(1, 7))]
        return f"subst(Pol({listed([rng.randint(1, size), *terms])}), x, {rng.choice(['x', 'x', 'x^2', 'x^2 - x'])})"

    compare([f"{polynomial()}*{rng.choice(['1', polynomial(), polynomial() + '^2'])}" for _ in range(30)])


def test_planted_roots_are_exact_and_in_order():
    rng = random.Random(32)
    cases = []
    for _ in range(60):
        size = rng.choice([3, 3, 100, 2**64, 10**30])
        near = Fraction(rng.choice([0, 0, 1, 10**20]))
        coefficients, planted = [Fraction(rng.randint(1, 9), rng.choice([-7, 1]))], []
        for _ in range(rng.randint(1, 5)):
            re, im = (Fraction(rng.randint(-size, size), rng.choice([1, 2, size**2])) for _ in range(2))
            re, im = re + near, rng.choice([0, im])
            for _ in range(rng.choice([1, 1, 1, 2, 5])):
                coefficients = times(coefficients, [1, -2 * re, re**2 + im**2] if im else [1, -re])
                planted += [(True, re, im), (True, re, -im)] if im else [(False, re, 0)]
        cases.append((f"[[re(z), im(z)] for z in roots({listed([0] * rng.randrange(3) + coefficients)})]",
                      listed(listed(root[1:]) for root in sorted(planted))))
    shell.compare(cases, "--fraction")


def test_surds_and_rational_parts_are_exact():
    shell.compare([("r = roots([1, -1, -1]); r[1] == (1 + sqrt(5))/2", 1),
                   ("r = roots([1, 0, -2, -2, 0, 4]); [r[0]^2, r[2]^2]", "[2, 2]"),
                   ("r = roots([1, 0, 0, -1]); r[1]^3", 1),
                   ("[im(z) for z in roots([1, 0, -2, 0, 9])]", "[-1, 1, -1, 1]"),
                   ("[re(z) for z in roots([1, -2, 4, -3, 1])]", "[0.5, 0.5, 0.5, 0.5]"),
                   ("r = roots([1, 0, 2, 0, 37, 0, -36, 0, 324]); re(r[0]) == re(r[1])", 1),
                   ("r = roots([1, 0, -1, -1]); r[1] == conj(r[2])", 1),
                   ("roots([0, 7])", "[]"), ("roots([sqrt(2)^2, -2^(10^6)/2^(10^6 - 3)])", "[4]")])


def test_bad_coefficients_are_named():
    with shell.scratch() as home:
        for argument, cause in (("[]", "no coefficients"), ("[0, 0]", "every number is a root"), ("3", "must be an array"),
                                ("[1, pi]", "index 1 must be rational, not a real"), ("[2i, 1]", "not a complex"),
                                ('[1, 2, "3"]', "index 2 must be rational, not a string"), ("[[1], 2]", "not an array")):
            status, output, errors = shell.bash(f"calc 'roots({argument})'", home)
            assert (status, output) == (1, "") and cause in errors, errors


def test_a_saved_root_gives_more_digits():
    """The roots are the cube roots of 2, and 1 + 10^-50 times those."""
    with shell.scratch() as home:
        shell.succeed("""calc 'r = roots([1, 0, 0, -2]); s = roots([1, -3, 3, -1 - 2/10^150]); save("w")'""", home)
        loaded = shell.succeed("""calc 'load("w"); digits = 400; r; [(z - 1)*10^50 for z in s]'""", home)
        assert loaded == 2 * shell.succeed("calc 'digits = 400; c = cbrt(2); w = (sqrt(3)*i - 1)/2; [c, c*conj(w), c*w]'", home)


def test_a_damaged_root_is_refused_or_harmless():
    rng = random.Random(33)
    with shell.scratch() as home:
        shell.succeed("""calc 'r = roots([1, 0, -1, -1]); save("w")'""", home)
        good = (home / "w").read_bytes()[:-4]
        script = ""
        for k, place in enumerate(2 * list(range(good.index(b"\x01r") + 2, len(good)))):
            data = good[:place] + bytes([rng.choice([0, 1, 2, 3, 16, 17, 46, 60, 61, good[place] ^ 64])]) + good[place + 1:]
            (home / str(k)).write_bytes(data + zlib.crc32(data).to_bytes(4, "little"))
            script += f'r = 0; load("{k}"); digits = 50; r\n'
        status, output, errors = shell.bash("calc -k", home, f"{script}6*7".encode())
        assert status == 1 and output.endswith("\n42\n") and "damaged" in errors and "internal" not in errors, errors[-2000:]
