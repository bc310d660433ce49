"""factor() on products of primes that PARI/GP has drawn, at every length from 20 to 65 digits."""
import random
import subprocess

from support import shell


def draw_primes(shapes):
    """Each shape is a list of lengths and exponents. Returns the primes of each, in order."""
    script = "setrand(21)\n" + "".join(
        f"print(vecsort(concat([vector(f[2], i, p) | f <- {shape}; p <- [randomprime([10^(f[1] - 1), 10^f[1]])]])))\n"
        for shape in shapes)
    lines = subprocess.run(["gp", "-q", "-f"], input=script, capture_output=True, text=True, check=True).stdout.splitlines()
    assert len(lines) == len(shapes)
    return lines


def compare(shapes, options=""):
    shell.compare([(f"factor(prod({primes}))", primes) for primes in draw_primes(shapes)], options)


def test_two_equal_primes():
    longest = 46 if shell.SANITIZE else 55
    compare([[[digits // 2, 1], [digits - digits // 2, 1]] for digits in range(20, longest + 1)])


def test_powers_and_several_large_primes():
    """Past 55 digits the curves find a prime first, and leave the rest to the sieve."""
    rng = random.Random(22)
    shapes = []
    for digits in range(20, 66):
        first = rng.randrange(5, min(digits // 3, 13) + 1)
        exponent = rng.choice([1, 1, 2]) if digits <= 55 else 2
        rest = digits - first * exponent
        shapes.append(rng.choice([[[first, exponent], [rest // 2, 1], [rest - rest // 2, 1]],
                                  [[first, exponent], [rest // 3, 2], [rest - rest // 3 * 2, 1]]]))
    compare(shapes + [[[13, 1]] * 4, [[16, 1]] * 3, [[17, 3], [14, 1]], [[16, 2], [16, 2]]])


def test_threads_do_not_matter():
    for threads in (1, 5):
        compare([[[22, 1], [22, 1]], [[15, 1], [15, 1], [15, 1]], [[14, 1], [120, 1]]], f"--threads {threads}")


def test_threads_need_no_more_memory_than_there_is():
    compare([[[24, 1], [24, 1]], [[15, 1], [120, 1]]], "--threads 64 --max-memory 4M")


def test_a_sieve_of_65_digits():
    """The sanitizers would take half a minute."""
    compare([[[25, 1], [25, 1]] if shell.SANITIZE else [[32, 1], [33, 1]]])


def test_the_sieve_keeps_to_the_memory_limit():
    with shell.scratch() as home:
        status, output, errors = shell.bash("calc -k --max-memory 1M", home, b"factor(nextprime(3*10^26)*nextprime(7*10^32))\n6*7")
        assert (status, output) == (1, "42\n") and "memory" in errors, errors
