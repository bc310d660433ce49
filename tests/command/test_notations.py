"""Engineering notation, groups and printf's prefixes, against Python's decimal and the shell's printf."""
import decimal
import itertools
import random
from decimal import Decimal

from support import shell


def samples():
    """Numbers of every size, many of them about to carry."""
    generator = random.Random(16)
    for _ in range(400):
        digits = generator.choice(["", "9" * generator.randint(1, 6)]) + str(generator.randint(1, 99999))
        yield Decimal(f"{generator.choice('+-')}{digits}e{generator.randint(-20, 12)}")


def test_engineering_to_significant_digits():
    cases = []
    for x, digits in zip(samples(), itertools.cycle(range(1, 8))):
        rounded = decimal.Context(digits, decimal.ROUND_HALF_UP).plus(x)
        rounded = rounded.normalize() if rounded == x else rounded
        power = rounded.adjusted() // 3 * 3
        cases.append((f"eng({x:f}, {digits})", f"{rounded.scaleb(-power):f}e{power:+}"))
    shell.compare(cases)


def test_engineering_to_places():
    for places in range(4):
        cases = []
        for x in samples():
            for power in itertools.count(x.adjusted() // 3 * 3, 3):
                mantissa = x.scaleb(-power).quantize(Decimal(1).scaleb(-places), decimal.ROUND_HALF_UP)
                if abs(mantissa) < 1000:
                    break
            cases.append((f"{x:f}", f"{mantissa:f}e{power:+}"))
        shell.compare(cases, f"--eng -s {places}")


def test_groups():
    shell.compare([(f"{x:f}", f"{x.normalize():,f}") for x in samples()], "--group")
    shell.compare([(f"(-7)^{n}", f"{(-7)**n:_X}") for n in range(60)], "--group -o 16")


def test_prefixes_are_those_of_c():
    forms = ["%#" + "".join(parts)
             for parts in itertools.product(["", "0", "-", "-0"], ["", "3", "9"], ["", ".0", ".2", ".6"], "xXo")]
    text = "".join(f"[{form}]" for form in forms) + r"\n"
    with shell.scratch() as home:
        for n in (0, 7, 255, 2**40):
            expected = shell.succeed(f"printf '{text}' {f'{n} ' * len(forms)}", home)
            assert shell.calc(f'printf("{text}"{f", {n}" * len(forms)})') == expected.splitlines()
