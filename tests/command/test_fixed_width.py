"""--bits against Python's integers, and three hashes against their published values."""
import math
import operator
import random
from fractions import Fraction

from support import shell

OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.floordiv,
             "%": operator.mod, "&": operator.and_, "|": operator.or_, "xor": operator.xor}


def run(script, options):
    with shell.scratch() as home:
        status, output, errors = shell.bash(f"calc {options}", home, script.encode())
    assert status == 0, errors[:2000]
    return output.splitlines(), [line for line in errors.splitlines() if "warning" in line]


def cases_for(bits, least, draw):
    """Yields a statement, its true value, and whether it warns if that does not fit."""
    def number():
        edge = draw.choice([least, 0, least + 2**bits - 1, least + draw.getrandbits(bits),
                            draw.getrandbits(draw.randrange(1, bits))])
        return min(max(edge + draw.randrange(-2, 3), least), least + 2**bits - 1)

    for _ in range(40):
        a, b, n = number(), number(), draw.randrange(bits + 300)
        for sign, function in OPERATORS.items():
            if b or sign not in "/%":
                yield f"a = {a}; a {sign} {b}", function(a, b), sign in "+-*/%"
        if b:
            quotient = math.trunc(Fraction(a, b))
            yield f"quo({a}, {b})", quotient, True
            yield f"rem({a}, {b})", a - b * quotient, True
        yield f"ceil({a})", a, True
        yield f"trunc({a})", a, True
        pattern, turn = a % 2**bits, n % bits
        yield f"({a}) << {n}", a << n, False
        yield f"({a}) >> {n}", a >> n, False
        yield f"({a})^{n % 70}", a**(n % 70), True
        yield f"a = {a}; -a", -a, True
        yield f"~{a}", ~a, False
        yield f"{pattern:#x}", a, False
        yield f"{least + 2**bits + n}", least + 2**bits + n, True
        yield f"rotl({a}, {n})", pattern << turn | pattern >> (bits - turn), False
        yield f"rotr({a}, -{n})", pattern << turn | pattern >> (bits - turn), False
        if n < 2**(bits - 1):
            yield f"{n}!", math.factorial(n), True


def test_operators_wrap_and_warn():
    draw = random.Random(6)
    for bits in (2, 3, 8, 31, 32, 33, 63, 64, 65, 128, 200):
        for least in (0, -2**(bits - 1)):
            cases = list(cases_for(bits, least, draw))
            lines, warnings = run("\n".join(case[0] for case in cases), f"-w {bits} {'' if least else '-u'}")
            warned = {int(warning.split(":")[1]) for warning in warnings}
            assert len(lines) == len(cases)
            for number, ((statement, value, warns), line) in enumerate(zip(cases, lines), 1):
                wrapped = (value - least) % 2**bits + least
                assert (int(line), number in warned) == (wrapped, warns and wrapped != value), \
                    f"{bits} bits from {least}: {statement} gave {line}"


def test_crc32():
    script = """
        crc = ~0
        for (byte = 0x31; byte <= 0x39; byte++) {
            crc = crc xor byte
            for (i = 0; i < 8; i++) crc = crc >> 1 xor (crc & 1 ? 0xEDB88320 : 0)
        }
        hex(~crc)"""
    assert run(script, "-w 32 -u") == (["0xcbf43926"], [])


def test_fnv1a_warns_once():
    script = """
        text = [102, 111, 111, 98, 97, 114]; hash = 0xcbf29ce484222325
        for (i = 0; i < len(text); i++) hash = (hash xor text[i]) * 0x100000001b3
        hex(hash)"""
    for options in ("-w 64", "-w 64 -u"):
        lines, warnings = run(script, options)
        assert lines == ["0x85944171f73967e8"] and len(warnings) == 1


def test_sha256():
    primes = [p for p in range(2, 312) if all(p % d for d in range(2, p))]
    start = [math.isqrt(p << 64) % 2**32 for p in primes[:8]]
    rounds = [int(p**(1 / 3) % 1 * 2**32) for p in primes]
    script = f"""
        start = {start}; k = {rounds}
        w[0] = 0x61626380; w[15] = 24
        mix(x, a, b, c) = rotr(x, a) xor rotr(x, b) xor rotr(x, c)
        spread(x, a, b, c) = rotr(x, a) xor rotr(x, b) xor x >> c
        for (i = 16; i < 64; i++)
            w[i] = w[i - 16] + spread(w[i - 15], 7, 18, 3) + w[i - 7] + spread(w[i - 2], 17, 19, 10)
        v = start
        for (i = 0; i < 64; i++) {{
            t = v[7] + mix(v[4], 6, 11, 25) + (v[4] & v[5] xor ~v[4] & v[6]) + k[i] + w[i]
            u = mix(v[0], 2, 13, 22) + (v[0] & v[1] xor v[0] & v[2] xor v[1] & v[2])
            v = [t + u, v[0], v[1], v[2], v[3] + t, v[4], v[5], v[6]]
        }}
        for (i = 0; i < 8; i++) printf("%08x", start[i] + v[i])"""
    assert run(script, "-w 32 -u")[0] == ["ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"]
