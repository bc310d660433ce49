"""Matrices of fractions, reals and complex numbers, against PARI/GP."""
import random
import subprocess
from decimal import ROUND_HALF_UP, Context, Decimal

from support.shell import calc

# The first two primes that the modular methods use.
PRIMES = (2**60 - 93, 2**60 - 107)


def gp(script):
    done = subprocess.run(["gp", "-q", "-f", "-s", "100M"], input=script, capture_output=True, text=True, check=True)
    assert not done.stderr, done.stderr[:500]
    return done.stdout.splitlines()


def matrix(rows, columns, entry):
    return [[entry() for _ in range(columns)] for _ in range(rows)]


def ours(a):
    return str(a).replace("'", "")


def theirs(a):
    return f"matconcat({ours(a)}~)".replace("*i", "*I")


def product(a, b):
    return [[sum(x * y for x, y in zip(row, column)) for column in zip(*b)] for row in a]


def compare_exactly(cases):
    """Each case is two matrices, our expression in a and b, and gp's. All parts are compared as fractions."""
    expected = gp("parts(w) = my(v = Vec(concat(Vec(Mat(w)~)))); print(concat(real(v), imag(v)));\n" + "".join(
        f"a = {theirs(a)}; b = {theirs(b)}; parts({rival})\n" for a, b, _, rival in cases))
    printed = calc("define parts(w) { v = []; for (r in w) for (x in r) v = append(v, x); p = [re(x) for x in v]\n"
                   "for (x in v) p = append(p, im(x)); return p }\n" + "".join(
                       f"a = {ours(a)}; b = {ours(b)}; parts({expression})\n" for a, b, expression, _ in cases),
                   "--fraction")
    assert len(printed) == len(expected) == len(cases)
    for case, text, truth in zip(cases, printed, expected):
        assert text == truth, f"{case[2]} of {case[0]} and {case[1]}"


DET = "[[det(a)]]", "matdet(a)"
RANK = "[[rank(a)]]", "matrank(a)"
PRODUCT = "a @ b", "a*b"
SOLVE = "linsolve(a, b)", "matsolve(a, b)"


def test_exact_entries_on_both_sides_of_each_method():
    rng = random.Random(20)
    kinds = [lambda: rng.randint(-99, 99), lambda: f"{rng.randint(-30, 30)}/{rng.randint(1, 12)}",
             lambda: f"{rng.randint(-9, 9)}/2+{rng.randint(-9, 9)}*i"]
    kinds += [lambda bits=bits: rng.choice([-1, 1]) * (2**bits - rng.choice([1, rng.randrange(1, 2**bits)]))
              for bits in (61, 62, 63, 64, 130)]
    cases = []
    for entry in kinds:
        for n in (1, 2, 4, 5, 9, 10, 16):
            a = matrix(n, n, entry)
            a[0][0] = 0 if n > 2 else 7
            cases += [(a, matrix(n, rng.randint(1, 3), entry), *task) for task in (DET, RANK, PRODUCT, SOLVE)]
            if n in (2, 10):
                cases += [(a, [[0]], f"matpow(a, {k})", f"a^{k}") for k in (-2, -1, 0, 5)]
    for n in (23, 24, 40):
        a = matrix(n, n, kinds[0])
        cases += [(a, matrix(n, 2, rng.choice(kinds)), *task) for task in (DET, SOLVE)]
        cases.append(([[6 * x for x in row] for row in a], [[0]], *DET))
    compare_exactly(cases)


def test_planted_ranks():
    rng = random.Random(21)
    cases = []
    for _ in range(40):
        rows, columns, size = rng.randint(1, 26), rng.randint(1, 26), rng.choice([1, 9, 2**70])
        inner = rng.randint(1, min(rows, columns))
        left = matrix(rows, inner, lambda: rng.randint(-size, size))
        cases.append((product(left, matrix(inner, columns, lambda: rng.randint(-1, 1))), [[0]], *RANK))
        cases.append((product(left, matrix(inner, rows, lambda: rng.randint(-1, 1))), [[0]], *DET))
    compare_exactly(cases)


def test_primes_that_divide_the_determinant():
    rng = random.Random(22)
    cases = []
    for primes in (PRIMES[:1], PRIMES[1:], PRIMES):
        for n in (10, 24):
            a = matrix(n, n, lambda: rng.randint(-1, 1))
            for k, prime in enumerate(primes):
                a[k] = [prime * x for x in a[k]]
            cases += [(a, matrix(n, 1, lambda: rng.randint(-9, 9)), *task) for task in (DET, RANK, SOLVE)]
            cases.append((a, [[0]], "inv(a)", "a^-1"))
    compare_exactly(cases)


def test_rows_longer_than_one_sum_of_residues():
    """The matrix is the identity less 3 times a matrix of ones."""
    script = "n = 300; a = identity(n) - [[3 for j in 1..n] for k in 1..n]; det(a); a @ linsolve(a, 1..n) == 1..n"
    assert calc(script) == ["-899", "1"]


def test_entries_too_long_for_primes():
    """The matrix is the identity plus uv, for a column u and a row v. So its determinant is 1 + vu."""
    script = "x = 2^41000 - 1; a = identity(10); a[0] += [x for k in 1..10]; a[9] += [x for k in 1..10]\n"
    assert calc(script + "det(a) == 1 + 2x; rank(a); a @ linsolve(a, 1..10) == 1..10") == ["1", "10", "1"]


def test_a_hadamard_matrix_reaches_the_bound():
    script = "a = [[(-1)^popcount(j & k) for j in 0..63] for k in 0..63]; det(a) == 64^32; 64*inv(a) == a"
    assert calc(script) == ["1", "1"]


def test_real_and_complex_entries():
    rng = random.Random(23)

    def real():
        return f"{rng.choice(['sqrt', 'sin', 'atan'])}({rng.randint(2, 9999)}/7)"

    cases = []
    for entry in (real, lambda: f"{real()}+{real()}*i"):
        for n in (1, 2, 4, 5, 9):
            a, b = matrix(n, n, entry), matrix(n, 1, entry)
            cases += [(a, b, *task) for task in (
                ("det(a)", "matdet(a)"), ("linsolve(a, b)[0][0]", "matsolve(a, b)[1, 1]"),
                (f"inv(a)[0][{n - 1}]", f"(a^-1)[1, {n}]"), ("matpow(a, -11)[0][0]", "(a^-11)[1, 1]"),
                ("(a @ b)[0][0]", "(a*b)[1, 1]"), ("norm(a)", "sqrt(norml2(a))"), ("rank(a)", str(n)))]
    nearly_singular = [[f"sqrt({j + k})" for j in range(1, 21)] for k in range(1, 21)]
    cases += [(nearly_singular, [[0]], "det(a)", "matdet(a)"), (nearly_singular, [[0]], "inv(a)[3][7]", "(a^-1)[4, 8]")]

    truths = gp("default(realprecision, 300)\n" + "".join(
        f'a = {theirs(a)}; b = {theirs(b)}; w = {rival}; printf("%.90e\\n%.90e\\n", real(w), imag(w))\n'
        for a, b, _, rival in cases))
    printed = calc("".join(f"a = {ours(a)}; b = {ours(b)}; w = {case}; re(w); im(w)\n" for a, b, case, _ in cases),
                   "--sci -d 50")
    assert len(printed) == len(truths) == 2 * len(cases)
    for k, (text, truth) in enumerate(zip(printed, truths)):
        assert Decimal(text) == Context(50, ROUND_HALF_UP).plus(Decimal(truth.replace(" ", ""))), cases[k // 2]
