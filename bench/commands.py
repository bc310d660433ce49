"""Races the whole calc process against other programs: commands.py CALC [WORD].

Each side runs several times in turn, and its best time counts. Their outputs must agree. WORD keeps
the races whose names contain it.
"""
import hashlib
import os
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

GP = ["gp", "-q", "-f", "-s", "4G"]
GP_SMALL = ["gp", "-q", "-f"]
BC = ["bc", "-q"]
LUA = ["lua5.4", "-"]
PYTHON = [sys.executable, "-"]
LONG_INPUT = 20 << 20
LOGARITHMS = "dlog modulo 48 bits, median of 5"
LONG_LOOP = "10^8 steps in 256 MB"
SEMIPRIMES = "factor 20 digits times 60, median of 5"
EQUAL_PRIMES = "two equal primes"


def digest(output: bytes) -> object:
    return hashlib.sha256(output).digest()


def decimals(output: bytes) -> object:
    """Lines of decimals, without the trailing zeros that bc keeps."""
    return [line.rstrip(b"0").rstrip(b".") if b"." in line else line for line in output.split()]


@dataclass
class Race:
    name: str
    script: str
    rival: list[str]
    rival_script: str
    target: float
    rounds: int = 5
    most_megabytes: int = 0
    reading: Callable[[bytes], object] = digest
    options: tuple[str, ...] = ()


def invoice_lines(count: int) -> str:
    draw = random.Random(1).randrange
    return "".join(f"{draw(10**4, 10**5)}.{draw(100):02}*{draw(100, 1000)}+"
                   f"{draw(100, 1000)}.{draw(100):02}\n" for _ in range(count))


def real_race(ours: str, theirs: str, digits: int, target: float) -> Race:
    """gp does not promise its last digits, so they are not compared."""
    return Race(f"{ours} to {digits:,} digits", f"digits = {digits}; {ours}", GP,
                f"default(realprecision, {digits})\nprint({theirs})", target, rounds=3 if digits < 10**7 else 1,
                reading=lambda output: output[:digits - 5])


def factor_race(name: str, number: str) -> Race:
    return Race(name, f"factor({number})", GP, f"print(factor({number})[,1]~)", 2.0, rounds=3)


def bc_race(name: str, script: str, target: float, *options: str) -> Race:
    return Race(f"--bc: {name}", script, [*BC, *options], script, target, rounds=1, options=("--bc", *options))


def generator_steps() -> str:
    draw = random.Random(1).randrange
    numbers = "; ".join(f"{name}={draw(10**255, 10**256)}" for name in "acmx")
    return f"{numbers}; for(i=0;i<100000;i++) {{ x=(a*x+c)%m; scale=75; s+=x/m; scale=0 }}; s"


def numerical_race(name: str, script: str, rival_script: str, target: float = 1.0, most_megabytes: int = 0) -> Race:
    """gp works in floats, whose first ten digits are compared."""
    return Race(name, script, GP_SMALL, rival_script, target, rounds=5 if most_megabytes else 100,
                most_megabytes=most_megabytes, reading=lambda output: output.replace(b" E", b"e")[:11])


def numerical_races() -> Iterator[Race]:
    yield numerical_race("Newton's method, 40 steps", "x=1; for(i=0;i<40;i++) x=(x+2/x)/2; x",
                         "x=1.; for(i=1,40,x=(x+2/x)/2); print(x)")
    yield numerical_race("logistic map, 100 steps", "x=0.2; for(i=0;i<100;i++) x=3.7*x*(1-x); x",
                         "x=0.2; for(i=1,100,x=3.7*x*(1-x)); print(x)")
    step = "a=10*(y-x); b=x*(28-z)-y; c=x*y-8/3*z; x+=h*a; y+=h*b; z+=h*c"
    yield numerical_race("Lorenz system, 500 steps", f"x=1; y=1; z=1; h=0.01; for(i=0;i<500;i++) {{{step}}}; x",
                         f"x=1.; y=1.; z=1.; h=0.01; for(i=1,500,{step}); print(x)")
    for ours, theirs in (("(1+1e-9)^1e9", "(1+1e-9)^10^9"), ("1000*(1+0.05/31536000)^31536000",) * 2,
                         ("2^(10^18) % 1000", "lift(Mod(2,1000)^10^18)"), ("log10((10^9)!)", "lngamma(10^9+1)/log(10)")):
        yield numerical_race(ours, ours, f"print({theirs})")
    yield numerical_race("sum of 1/k^2 to 10^6", "s=0; for(k=1;k<=10^6;k++) s+=1/k^2; s",
                         "s=0.; for(k=1,10^6,s+=1/k^2); print(s)", 2.0, 100)
    yield numerical_race("sum of sin(k) to 10^6", "s=0; for(k=1;k<=10^6;k++) s+=sin(k); s",
                         "s=0.; for(k=1,10^6,s+=sin(k)); print(s)", 0.3, 150)
    yield numerical_race("sum of sqrt(k) to 10^6", "s=0; for(k=1;k<=10^6;k++) s+=sqrt(k); s",
                         "s=0.; for(k=1,10^6,s+=sqrt(k)); print(s)", 1.0, 150)


def roots_race(name: str, polynomial: str, digits: int = 38) -> Race:
    """The polynomial is written for gp. The two sort differently, so the sizes of all parts are compared."""
    def sizes(output: bytes) -> object:
        numbers = map(float, re.findall(rb"[\d.]+(?:[eE]-?\d+)?", output.replace(b" ", b"")))
        return sorted(f"{number:.11e}" for number in numbers if number > 1e-30)

    coefficients = run(GP_SMALL, f"print(Vec({polynomial}))\n".encode()).output.decode().strip()
    return Race(f"roots: {name}", f"digits = {digits}; roots({coefficients})", GP,
                f"default(realprecision, {digits})\nprint(polroots(Pol({coefficients})))", 2.0, rounds=3, reading=sizes)


def roots_races() -> Iterator[Race]:
    draw = random.Random(1).randrange
    polynomial = f"Pol({[draw(1, 100), *(draw(-99, 100) for _ in range(100))]})"
    yield roots_race("degree 100", polynomial)
    yield roots_race("degree 100, 1,000 digits", polynomial, 1000)
    yield roots_race("Wilkinson's, degree 100, plus 1", "prod(k = 1, 100, x - k) + 1")
    yield roots_race("Mignotte's, degree 100", "x^100 - 2*(100*x - 1)^2")
    yield roots_race("20 nested near 1", "prod(k = 1, 20, x - 1 - 1/10^(10*k))")


def calculus_races() -> Iterator[Race]:
    for digits in (100, 1000):
        yield real_race("integrate(exp(-x^2), x, 0, 2)", "intnum(x = 0, 2, exp(-x^2))", digits, 1.0)
    yield real_race("solve(cos(x) == x, x, 0, 1)", "solve(x = 0, 1, cos(x) - x)", 10_000, 0.5)
    yield real_race("integrate(sqrt(1 - x^2), x, 0, 1)", "intnum(x = 0, 1, sqrt(1 - x^2))", 300, 1.0)


def machine_races() -> Iterator[Race]:
    """Lua's variables are local, which is its fastest way."""
    yield Race("loop of 5,000,000 steps", "s=0; for(i=0;i<5000000;i++) s+=i*i%7; s", LUA,
               "local s=0 for i=0,4999999 do s=s+i*i%7 end print(s)", 1.0)
    yield Race("Collatz to 10^5", "best=0; for(n=1;n<=100000;n++) { x=n; c=0; "
               "while(x!=1) { if(x%2==0) x=x/2 else x=3*x+1; c++ }; if(c>best) best=c }; best", LUA,
               "local best=0 for n=1,100000 do local x,c=n,0 while x~=1 do if x%2==0 then x=x//2 else x=3*x+1 end "
               "c=c+1 end if c>best then best=c end end print(best)", 1.0)
    yield Race("recursive Fibonacci of 30", "define f(n) { if (n < 2) return n; return f(n-1) + f(n-2) }; f(30)", LUA,
               "local function f(n) if n<2 then return n end return f(n-1)+f(n-2) end print(f(30))", 0.8)
    step = "x=(x*6364136223846793005123456789+1442695040888963407)%m"
    yield Race("127-bit generator, 10^6 steps", f"x=1; m=2^127-1; for(i=0;i<1000000;i++) {step}; x", GP_SMALL,
               f"x=1; m=2^127-1; for(i=1,1000000,{step}); print(x)", 0.4)


def row_races() -> Iterator[Race]:
    """The rivals work in floats, so the first digits are compared."""
    draw = random.Random(1).randrange
    rows = "\n".join(f"item{draw(10000)},{draw(1, 100)},{draw(1000)}.{draw(100):02}" for _ in range(2_000_000))

    def race(name: str, options: tuple[str, ...], *rival: str) -> Race:
        return Race(f"2,000,000 rows: {name}", rows, list(rival), rows, 0.7, options=("--csv", *options),
                    reading=lambda output: [f"{float(word):.5e}" for word in output.split()[:1000]])

    total = ("-c", "3", "sum(readall())")
    yield race("total", total, "mawk", "-F,", '{s += $3} END {printf "%.2f", s}')
    yield race("total", total, "datamash", "-t,", "sum", "3")
    yield race("$2*$3, printed", ("--each", "$2*$3"), "mawk", "-F,", "{print $2*$3}")
    yield race("median", ("-c", "3", "median(readall())"), "datamash", "-t,", "median", "3")
    yield race("standard deviation", ("-c", "3", "stdev(readall())"), "datamash", "-t,", "sstdev", "3")


def matrix_races() -> Iterator[Race]:
    """Each side makes the matrix from a formula. Where the result is long, one entry is printed."""
    def race(name: str, n: int, entry: str, ours: str, theirs: str, exact: bool = True) -> Race:
        return Race(f"matrix of {n} by {n}: {name}", f"a = [[{entry} for k in 1..{n}] for j in 1..{n}]; {ours}", GP,
                    f"a = matrix({n}, {n}, j, k, {entry}); print({theirs})", 1.0, rounds=3,
                    options=("--fraction",) if exact else (), reading=digest if exact else lambda output: output[:15])

    small = "(j*7919 + k*104729 + j*k)^2 % 1000003 % 199 - 99"
    yield race("determinant", 200, small, "det(a)", "matdet(a)")
    yield race("linear system", 200, small, "linsolve(a, 1..200)", "matsolve(a, [1..200]~)~")
    yield race("inverse", 100, small, "inv(a)[0][0]", "(a^-1)[1, 1]")
    yield race("product", 200, small, "(a @ a)[0][0]", "(a*a)[1, 1]")
    yield race("20th power", 60, small, "matpow(a, 20)[0][0]", "(a^20)[1, 1]")
    yield race("Hilbert determinant", 100, "1/(j + k - 1)", "det(a)", "matdet(a)")
    yield race("Hilbert inverse", 100, "1/(j + k - 1)", "inv(a)[99][99]", "(a^-1)[100, 100]")
    yield race("inverse of sines", 30, "sin(j*k)", "inv(a)[0][0]", "(a^-1)[1, 1]", exact=False)


def races() -> Iterator[Race]:
    yield from matrix_races()
    yield from numerical_races()
    yield from roots_races()
    yield from calculus_races()
    yield Race("primepi(10^11)", "primepi(10^11)", GP, "print(primepi(10^11))", 0.02, rounds=1)
    yield from machine_races()
    yield from row_races()
    yield Race("2^82589933 - 1, printed", "2^82589933 - 1", GP, "print(2^82589933 - 1)", 0.25,
               rounds=3, most_megabytes=250)

    yield Race("loop of 5,000,000 steps", "s=0; for(i=0;i<5000000;i++) s+=i*i%7; s", PYTHON,
               "s=0\nfor i in range(5000000): s+=i*i%7\nprint(s)", 0.3)
    yield Race("recursive Fibonacci of 30",
               "define f(n) { if (n < 2) return n; return f(n-1) + f(n-2) }; f(30)", PYTHON,
               "def f(n):\n if n < 2: return n\n return f(n-1) + f(n-2)\nprint(f(30))", 0.7)
    lines = invoice_lines(500_000)
    yield Race("500,000 piped lines", lines, BC, lines, 0.2, reading=decimals)
    yield Race("1+1", "1+1", BC, "1+1", 1.05, rounds=500)

    yield bc_race("4*a(1) at scale 3000", "scale=3000; 4*a(1)", 0.003, "-l")
    yield bc_race("loop of 5,000,000 steps", "s=0; for(i=0;i<5000000;i++) s+=i*i%7; s", 0.05)
    yield bc_race("100,000 steps on 256 digits", generator_steps(), 0.01)

    yield Race("3^2000000, printed", "3^2000000", GP, "print(3^2000000)", 0.5)
    yield Race("1000000!, printed", "1000000!", GP, "print(1000000!)", 0.5, rounds=3)
    yield Race("harmonic sum to 50,000", "s=0; for(i=1;i<=50000;i++) s+=1/i; num(s)", GP,
               "s=0; for(i=1,50000,s+=1/i); print(numerator(s))", 0.4)
    yield factor_race("factor 2^256 + 1", "2^256 + 1")

    for ours, theirs, target in (("e", "exp(1)", 0.6), ("sqrt(2)", "sqrt(2)", 0.6)):
        yield real_race(ours, theirs, 10**6, target)
    yield real_race("ln(7.3)", "log(7.3)", 10**5, 0.5)
    yield real_race("gamma(sqrt(2))", "gamma(sqrt(2))", 10_000, 0.5)
    yield real_race("zeta(3)", "zeta(3)", 30_000, 0.5)
    yield real_race("euler_gamma", "Euler", 30_000, 0.5)


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: bytes


def run(command: list[str], script: bytes) -> Run:
    """A script comes through a pipe, and long input from a file. The output goes to a file."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as data:
        is_long = len(script) > LONG_INPUT
        data.write(script if is_long else b"")
        data.seek(0)

        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=data if is_long else subprocess.PIPE, stdout=output,
                                   env={**os.environ, "BC_LINE_LENGTH": "0"})
        if process.stdin:
            process.stdin.write(script)
            process.stdin.close()
        _, process.returncode, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start

        if process.returncode != 0:
            sys.exit(f"{command[0]} failed")
        output.seek(0)
        return Run(seconds, usage.ru_maxrss / 1024, output.read())


def measure(race: Race, calc: str) -> tuple[float, float, float]:
    """Returns our best time, the rival's, and our memory."""
    ours = theirs = float("inf")
    megabytes = 0.0
    for _ in range(race.rounds):
        our_run = run([calc, *race.options], f"{race.script}\n".encode())
        their_run = run(race.rival, f"{race.rival_script}\n".encode())
        if not our_run.output or race.reading(our_run.output) != race.reading(their_run.output):
            sys.exit(f"{race.name}: the results differ")
        ours = min(ours, our_run.seconds)
        theirs = min(theirs, their_run.seconds)
        megabytes = megabytes or our_run.megabytes
    return ours, theirs, megabytes


def report(race: Race, ours: float, theirs: float, megabytes: float) -> None:
    met = ours / theirs <= race.target and (not race.most_megabytes or megabytes < race.most_megabytes)
    memory = f" in {megabytes:.0f} MB" if race.most_megabytes else ""
    print(f"{race.name:44} {Path(race.rival[0]).name:8} {ours * 1000:9.2f} ms {theirs * 1000:9.2f} ms "
          f"{ours / theirs:7.3f} {race.target:6} {'met' if met else 'MISSED'}{memory}", flush=True)


def hold_semiprimes(name: str, calc: str) -> None:
    """The time to factor is a matter of luck, so each side's median over several numbers counts."""
    draw = random.Random(1).randrange
    runs = []
    for _ in range(5):
        number = f"nextprime({draw(10**19, 10**20)})*nextprime({draw(10**59, 10**60)})"
        race = replace(factor_race(name, number), rounds=1)
        runs.append(measure(race, calc))
    ours, theirs, megabytes = (statistics.median(run[i] for run in runs) for i in range(3))
    report(race, ours, theirs, megabytes)


def hold_logarithms(name: str, calc: str) -> None:
    """Each modulus is a safe prime, so that Pohlig and Hellman's reduction gains nothing."""
    draw = random.Random(1).randrange
    runs = []
    for _ in range(5):
        search = (f"forprime(q = {draw(2**46, 2**47)}, oo, p = 2*q + 1; "
                  'if(isprime(p), print(p, " ", lift(znprimroot(p))); break))\n')
        p, g = map(int, run(GP_SMALL, search.encode()).output.split())
        x = draw(2, p)
        race = Race(name, f"dlog({x}, {g}, {p})", GP, f"print(znlog({x}, Mod({g}, {p})))", 1.0)
        runs.append(measure(race, calc))
    report(race, *(statistics.median(column) for column in zip(*runs)))


def hold_equal_primes(calc: str, digits: int) -> None:
    """gp runs once for each number, and calc with all its threads and with one."""
    draw = random.Random(digits).randrange
    times: list[list[float]] = [[], [], []]
    for _ in range(5 if digits < 80 else 1):
        number = "*".join(f"nextprime({draw(4 * 10**(digits // 2 - 1), 10**(digits // 2))})" for _ in range(2))
        race = factor_race(f"{EQUAL_PRIMES}: {digits} digits", number)
        ours = run([calc], f"{race.script}\n".encode())
        if digits >= 80:
            print(f"{race.name:53} {ours.seconds:10.1f} s in {ours.megabytes:.0f} MB")
            return

        runs = [ours, run([calc, "--threads", "1"], f"{race.script}\n".encode()), run(GP, f"{race.rival_script}\n".encode())]
        if not ours.output or any(other.output != ours.output for other in runs):
            sys.exit(f"{race.name}: the results differ")
        for seconds, one in zip(times, runs):
            seconds.append(one.seconds)

    shared, alone, theirs = (statistics.median(seconds) for seconds in times)
    report(replace(race, target=0.4), shared, theirs, 0)
    report(replace(race, name=f"{race.name}, one thread", target=0.7), alone, theirs, 0)


def hold_long_loop(name: str, calc: str) -> None:
    """Time is linear if a step takes no longer in a loop that is ten times as long."""
    short, long = (run([calc, "--max-memory", "256M"], f"s=0; for(k=1;k<={steps};k++) s+=1/k^2; s\n".encode())
                   for steps in (10**7, 10**8))
    if not long.output.startswith(b"1.644934056848226"):
        sys.exit(f"{name}: the result is not pi^2/6 - 10^-8")
    report(Race(name, "", ["10^7 x10"], "", 1.2, most_megabytes=300), long.seconds, 10 * short.seconds, long.megabytes)


def main() -> None:
    print(f"\n{'Whole process':44} {'Rival':8} {'Ours':>12} {'Theirs':>12} {'Ratio':>7} Target")
    # These go first, since a child's peak memory counts that of this process, which the long inputs swell.
    for digits in (40, 50, 60, 70, 80):
        if "".join(sys.argv[2:]) in f"{EQUAL_PRIMES}: {digits} digits":
            hold_equal_primes(sys.argv[1], digits)
    for race in races():
        if "".join(sys.argv[2:]) in race.name:
            report(race, *measure(race, sys.argv[1]))
    if "".join(sys.argv[2:]) in SEMIPRIMES:
        hold_semiprimes(SEMIPRIMES, sys.argv[1])
    if "".join(sys.argv[2:]) in LOGARITHMS:
        hold_logarithms(LOGARITHMS, sys.argv[1])
    if "".join(sys.argv[2:]) in LONG_LOOP:
        hold_long_loop(LONG_LOOP, sys.argv[1])


if __name__ == "__main__":
    main()
