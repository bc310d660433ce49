"""The built-ins of number theory, against PARI/GP, Python's fractions and published counts of primes."""
import random
import subprocess
from fractions import Fraction

from support import shell

HELPERS = """
root(a, p) = my(r = lift(sqrt(Mod(a, p)))); min(r, p - r);
least(m) = for(g = 1, m, if(gcd(g, m) == 1 && znorder(Mod(g, m)) == eulerphi(m), return(g)));
above(q, bits) = forstep(k = 2*(2^bits\\q\\2) + 2, oo, 2, if(ispseudoprime(k*q + 1), return(k*q + 1)));
safe(n) = forprime(q = n\\2, oo, if(isprime(2*q + 1), return(2*q + 1)));
"""


def gp(expressions, start=""):
    script = HELPERS + start + "".join(f"print({expression})\n" for expression in expressions)
    lines = subprocess.run(["gp", "-q", "-f", "-s", "100M"], input=script, capture_output=True, text=True,
                           check=True).stdout.splitlines()
    assert len(lines) == len(expressions)
    return lines


def numbers(expressions):
    return [int(line) for line in gp(expressions)]


def compare(pairs, start=""):
    """Each pair is a question for calc, and the same for gp."""
    shell.compare(list(zip([ours for ours, _ in pairs], gp([theirs for _, theirs in pairs], start))), "--fraction")


def test_functions_of_divisors():
    rng = random.Random(1)
    given = [*range(1, 130), "2^200", "2^64*3^41", "15!", "(2^89 - 1)^3*12", "(2^61 - 1)*101^2*103", "(2^89 - 1)*210",
             *(rng.getrandbits(bits) + 1 for bits in range(8, 80, 2))]
    compare([(f"{ours}({n}{k})", f"{theirs}({n}{k})") for n in given for ours, theirs, k in (
        ("totient", "eulerphi", ""), ("divisors", "divisors", ""), ("moebius", "moebius", ""), ("sigma", "sigma", ""),
        ("sigma", "sigma", ", 0"), ("sigma", "sigma", ", 5"))])


def test_powers():
    rng = random.Random(2)
    given = [*range(-130, 130), *(f"{sign}{base}^{k} + {offset}" for sign in ("", "-") for offset in (-1, 0, 1, 2**64)
                                  for base in (2, 6, 2**32 - 1, 2**36 - 1, 2**36 + 1, rng.getrandbits(70))
                                  for k in (2, 3, 12, 35, 64, 101))]
    compare([(f"{name}({n})",) * 2 for n in given for name in ("ispower", "issquare")])


def test_crt():
    rng = random.Random(3)
    pairs = [("crt([], [])", "0")]
    for _ in range(100):
        x = rng.getrandbits(500)
        moduli = [(rng.getrandbits(rng.choice([2, 8, 70])) + 1) * rng.choice([1, 6, 2**64]) for _ in range(rng.randint(1, 9))]
        residues = [x % m + rng.randint(-2, 2) * m for m in moduli]
        pairs.append((f"crt({residues}, {moduli})", f"{x} % lcm({moduli})"))
    compare(pairs)


def test_roots_and_orders():
    rng = random.Random(4)
    primes = numbers([*(f"prime({k})" for k in range(1, 30)), "precprime(2^64)", "nextprime(2^64)",
                      *(f"above(2^{twos}, {twos + 20})" for twos in (1, 2, 3, 43, 44, 200))])
    pairs = [(f"sqrtmod({a}, {p})", f"root({a}, {p})") for p in primes
             for a in (0, 1, *(rng.randrange(p)**2 - p for _ in range(6)))]
    cyclic = [4, 40487, 40487**2, *primes, *(k * p**e for p in primes[1:12] for k in (1, 2) for e in (1, 2, 30))]
    pairs += [(f"primroot({m})", f"least({m})") for m in cyclic]
    for m in [*range(1, 70), *cyclic, 2**100, 10**40, *(rng.getrandbits(60) for _ in range(20))]:
        units = [a for a in (-1, 3, 7, 17, 2**20 + 1, rng.getrandbits(80)) if Fraction(a, m).denominator == m]
        pairs += [(f"order({a}, {m})", f"znorder(Mod({a}, {m}))") for a in units]
    compare(pairs)


def test_dlog():
    """The exponent is planted. The moduli lead to the search, to rho in one word and in more, and to index calculus."""
    rng = random.Random(5)
    primes = numbers([*(f"prime({k})" for k in range(1, 20)), "above(2^150, 160)", "above(1031^5*3^7, 80)",
                      *(f"safe(2^{bits})" for bits in (10, 11, 12, 20, 32, 33, 40, 48)),
                      *(f"above(nextprime(2^{q})*2^{bits - q - 12}, {bits})"
                        for q, bits in ((24, 63), (24, 64), (26, 130), (33, 46), (33, 52)))])
    cases = [(rng.choice([2, rng.randrange(1, p)]) % p or 1, rng.randrange(p), p) for p in primes for _ in range(3)]
    cases.append((5, rng.getrandbits(64), *numbers(["safe(2^64 - 10^5)"])))
    compare([(f"dlog({pow(g, k, p)}, {g}, {p})", f"{k} % znorder(Mod({g}, {p}))") for g, k, p in cases])


def test_counting_primes():
    rng = random.Random(6)
    edges = [p**e + offset for p in (3, 5, 7, 11, 13, 31, 37) for e in (2, 3, 4) for offset in (-1, 0, 1)]
    pairs = [(f"primepi({n})",) * 2 for n in [*range(-2, 700), *edges, *(rng.getrandbits(k // 4) for k in range(40, 100))]]
    pairs += [(f"prime({n})",) * 2 for n in [*range(1, 300), *(rng.getrandbits(k // 4) + 1 for k in range(40, 80))]]
    ranges = [(-5, 1), (-5, 2), (2, 2), (3, 3), (7, 5), (0, 70000), (10**9, 10**9 + 100), (10**9, 10**9 + 5000),
              (2**89 - 1, 2**89 - 1), (2**89 - 20, 2**89 - 2),
              *((2**bits - 300, 2**bits + 300) for bits in (46, 63, 64, 128))]
    pairs += [(f"primes({a}, {b})", f"primes([{a}, {b}])") for a, b in ranges]
    compare(pairs + [("primepi(10^10)", "455052511"), ("primepi(2^32)", "203280221"), ("prime(10^9)", "22801763489"),
                     ("primes(1000! + 2, 1000! + 1000)", "[]")])


def test_continued_fractions():
    rng = random.Random(7)
    fractions = [Fraction(rng.getrandbits(bits) - 2**(bits - 1), rng.getrandbits(bits) + 1)
                 for bits in (2, 4, 8, 64, 200) for _ in range(20)]
    pairs = [(f"contfrac({x})",) * 2 for x in fractions] + [("contfrac(355/113, 2)", "[3, 7]"), ("contfrac(pi, 0)", "[]")]
    pairs.append(("contfrac((1 + 1e-9)^1e9, 30)", "contfrac((1 + 1e-9)^10^9)[1..30]"))
    reals = ["pi", "-pi", "exp(1)", "sqrt(2)", "10^40*sqrt(3)", "1/3 + exp(-200)", "1/2 - exp(-200)", "exp(pi*sqrt(163))"]
    pairs += [(f"contfrac({x}, {n})", f"contfrac({x})[1..{n}]") for x in reals for n in (1, 2, 3, 300)]
    compare(pairs, "default(realprecision, 1500)\npi = Pi;\n")

    values = gp([f"round(({x})*10^300)" for x in reals], "default(realprecision, 400)\npi = Pi;\n")
    given = [*((x, x) for x in fractions), *((x, Fraction(int(value), 10**300)) for x, value in zip(reals, values))]
    shell.compare([(f"bestappr({x}, {limit})", str(value.limit_denominator(limit)))
                   for x, value in given for limit in (1, 2, 7, 100, 2**64)], "--fraction")


def test_reals_that_are_rational_in_disguise():
    for call, expected in (("contfrac(22/7*{}, 9)", "[3, 7]"), ("contfrac(-5/4*{}, 9)", "[-2, 1, 3]"),
                           ("bestappr(5/12*{}, 3)", "1/2"), ("bestappr(7/12*{}, 3)", "1/2")):
        with shell.scratch() as home:
            status, output, _ = shell.bash(f"calc --fraction '{call.format('(sin(1)^2 + cos(1)^2)')}'", home)
        assert (status, output.strip()) == (0, expected), call


def test_errors_say_why():
    for call, cause in (("crt([1], [2, 3])", "lengths are 1 and 2"),
                        ("crt([1, 0, 1, 2, 0], [5, 4, 7, 8, 3])", "index 1 and 3"), ("crt(1, 2)", "an array"),
                        ("crt([1], [0])", "at least 1"), ("sqrtmod(2, 5)", "not a square"), ("sqrtmod(1, 8)", "prime"),
                        ("order(2, 6)", "in common"), ("primroot(15)", "there is none"), ("dlog(3, 2, 7)", "not a power"),
                        ("dlog(3, 2, 9)", "prime"), ("totient(0)", "at least 1"), ("sigma(6, -1)", "negative"),
                        ("primepi(10^16)", "at most"), ("prime(0)", "from 1"), ("contfrac(pi)", "how many"),
                        ("bestappr(pi, 0)", "at least 1"), ("divisors(1000!)", "memory"), ("sigma(6, 10^30)", "memory"),
                        ("order(3^10^30, 0)", "at least 1"), ("sqrtmod(3^10^30, 0)", "prime"), ("dlog(2, 3^10^30, 0.5)", "integer"),
                        ("primes(1, 10^15)", "memory"), ("primes(1, 10^400)", "memory"), ("contfrac(pi, 10^15)", "memory")):
        with shell.scratch() as home:
            status, output, errors = shell.bash(f"calc '{call}'", home)
        assert status != 0 and not output and cause in errors, f"{call}: {errors}"


def test_the_names_stay_free_for_users():
    assert shell.calc("primes = [2, 3]; order = 4; sigma = 0.5; primes[1]*order*sigma; prime(order)\n"
                      "define totient(n) { return -n }\ntotient(5)\ndefine f(prime) { return prime + 1 }\nf(2)"
                      ) == ["6", "7", "-5", "3"]
