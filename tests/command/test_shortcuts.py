"""Random loops and functions on integers near the ends of a word, against Python. They take the machine's
shortcuts, and keep falling off them: into long integers, fractions and negative quotients."""
import random
from fractions import Fraction

from support import shell

NUMBERS = [0, 1, 1, 2, 2, 3, 4, 7, 8, 64, 2**31, 2**62, 2**63 - 1, 2**63, 2**64, 2**127 - 1, 2**512, 2**512 - 1]
MODULI = [5, 16, 1000, 2**62, 2**64 + 13, 2**130]


def expression(draw, names, depth, calls):
    """Returns it for calc and for Python."""
    def inner():
        return expression(draw, names, depth - 1, calls)

    kind = draw.randrange(14) if depth > 0 else draw.randrange(2)
    if kind < 2:
        leaf = draw.choice(names) if kind or draw.randrange(2) else draw.choice(NUMBERS[:draw.choice([10, 99])])
        return str(leaf), f"F({leaf})"
    (a, x), (b, y) = inner(), inner()
    if kind < 7:
        op = draw.choice(["+", "-", "*", "+", "-", "<", "<=", "==", "!=", ">", ">="])
        return f"({a} {op} {b})", f"F({x} {op} {y})"
    if kind < 9:
        op = draw.choice(["/", "//", "%"])
        b, y = draw.choice([(str(n), str(n)) for n in (1, 2, 4, 7, 2**64 + 1)] + [(f"({b}^2 + 1)", f"({y}**2 + 1)")])
        return f"({a} {op} {b})", f"F({x} {op} {y})"
    if kind == 9:
        c, z = inner()
        return draw.choice([(f"({a} && {b})", f"F(bool({x} and {y}))"), (f"({a} || {b})", f"F(bool({x} or {y}))"),
                            (f"({a} ? {b} : {c})", f"({y} if {x} else {z})")])
    if kind == 10:
        return draw.choice([(f"(-{a})", f"(-{x})"), (f"(!{a})", f"F(not {x})"), (f"abs({a})", f"abs({x})")])
    if kind == 11:
        op = draw.choice("&|")
        return f"({a}//1 {op} {b}//1)", f"F(int({x}//1) {op} int({y}//1))"
    if kind == 12 or not calls:
        return f"t[{a}//1 % 3]", f"F(t[int({x}//1 % 3)])"
    return f"f({a}, {b})", f"f({x}, {y})"


def statement(draw):
    names = ["a", "b", "c", "k"]
    (value, model), (test, condition) = (expression(draw, names, 3, True) for _ in range(2))
    target, modulus = draw.choice(["a", "b", "c", "t[k % 3]", "t[1]"]), draw.choice(MODULI)
    ours, theirs = f"{target} = {value}//1 % {modulus} - 2", f"{target} = {model}//1 % {modulus} - 2"
    return draw.choice([(ours, theirs), (f"if ({test}) {ours}", f"if {condition}: {theirs}"),
                        (f"s += {value} > {test}", f"s += {model} > {condition}"),
                        (f"s += sum({value}//1 for c in 1..2)", f"s += sum({model}//1 for c in (1, 2))")])


def test_random_loops():
    draw = random.Random(1)
    cases = []
    for _ in range(300):
        body, result = expression(draw, ["p", "q", "a"], 2, False)
        ours, theirs = zip(*(statement(draw) for _ in range(4)))
        heading = draw.choice(["for (k = 0; k < 9; k++)", "for (k in 0..8)", "for (k in [0, 1, 2, 3, 4, 5, 6, 7, 8])"])
        state = {"F": Fraction, "a": 1, "b": 2, "c": 3, "s": 0, "t": [4, 5, 6]}
        exec(f"f = lambda p, q: {result}\nfor k in range(9):\n " + "\n ".join(theirs), state)
        cases.append((f"f(p, q) = {body}; a = 1; b = 2; c = 3; s = 0; t = [4, 5, 6]; {heading} {{ {'; '.join(ours)} }}; [a, b, c, s, t]",
                      [state[name] for name in "abcst"]))
    shell.compare(cases)


def test_a_function_that_changes_its_kind_of_number():
    """Its shortcuts are closed after many misses, and it must go on working."""
    shell.compare([("f(x) = x*x + 1; s = 0; for (k in 1..500) s += f(k/2); for (k in 1..500) s += f(k); 4*s",
                    sum(5 * k * k + 8 for k in range(1, 501)))])


def test_logic_on_a_word_that_the_shortcuts_could_not_find():
    """The instructions work out the left side, and the result must still be 0 or 1."""
    lefts = [("k % 5", lambda k: k % 5), ("k // 2", lambda k: k // 2), ("(k + big - big)", lambda k: k),
             ("k / 2 * 2", lambda k: k), ("abs(k)", abs)]
    steps = range(-3000, 4)
    shell.compare([(f"big = 2^64; s = 0; for (k in -3000..3) {{ v = {left} {op} k + 5; s += v }}; s",
                    sum(truth((model(k), k + 5)) for k in steps))
                   for left, model in lefts for op, truth in [("||", any), ("&&", all)]])


def test_an_index_that_is_worked_out_twice():
    """Its operands are on the stack, and the store is left to the instructions: the array is shared, or
    the item or the value is no word."""
    index = "f(9) - (f(5) - (f(1) - f(k)))"
    shell.compare([(f"f(x) = x; t = [{item}, 0, 0, 0, 0, 0]; for (k in 4..5) {{ {before}; t[{index}] = v }}; 2*t[0] + 2*t[1]",
                    expected)
                   for item, before, expected in [(0, "v = k; u = t", 18), ("2^70", "v = k", 18), (0, "v = k/2", 9)]])
