"""Random programs for bc and dc. Each ends, and keeps its numbers to a modest size."""


def numeral(draw, digits="0123456789"):
    def run(most):
        return "".join(draw.choice(draw.choice([digits, digits, "0", "9"])) for _ in range(draw.randint(1, most)))

    shape = draw.random()
    if shape < 0.4:
        return run(2)
    if shape < 0.55:
        return run(draw.choice([19, 20, 45]))
    return draw.choice(["", run(1), run(6)]) + "." + run(draw.choice([1, 3, 22]))


class Bc:
    def __init__(self, draw):
        self.draw = draw
        self.functions = 0
        self.loops = 0

    def variable(self):
        draw = self.draw
        index = draw.choice(["0", "1", "2.5", "70", "length(x)"])
        return draw.choice(["x", "y", "z", "long_1", f"a[{index}]", f"b[{index}]"])

    def operand(self, depth):
        draw = self.draw
        inner = lambda: self.expression(depth - 1)
        choices = [lambda: numeral(draw), lambda: numeral(draw), self.variable, self.variable,
                   lambda: numeral(draw, "019AF"), lambda: draw.choice(["last", ".", "scale", "A", "Z"])]
        if depth > 0:
            choices += [
                lambda: f"({inner()})", lambda: f"({inner()})", lambda: f"- {self.operand(depth - 1)}",
                lambda: f"(!{inner()})", lambda: f"{draw.choice(['length', 'scale', 'sqrt'])}({inner()})",
                lambda: f"({self.operand(0)})^{draw.randint(-3, 5)}", lambda: f"(-.0{draw.randint(1, 9)})^3",
                lambda: f"({self.assignment(depth - 1)})", lambda: f" {self.variable()}{draw.choice(['++', '--'])} ",
                lambda: f" {draw.choice(['++', '--'])}{self.variable()}"]
            if self.functions:
                choices.append(lambda: f"f{draw.randrange(self.functions)}({inner()}, {draw.choice('ab')}[])")
        return draw.choice(choices)()

    def expression(self, depth):
        text = self.operand(depth)
        for _ in range(self.draw.choice([0, 1, 1, 2])):
            operator = self.draw.choice("+ - * / % + - * / + - < <= == != > >= && ||".split())
            text += f" {operator} {self.operand(depth)}"
        return text

    def assignment(self, depth):
        return f"{self.variable()} {self.draw.choice(['=', '=', '+=', '-=', '/=', '%='])} ({self.expression(depth)}) % 99999"

    def loop(self, depth):
        self.loops += 1
        counter = f"i{self.functions}_{self.loops}"
        jump = f"if ({self.expression(0)}) {self.draw.choice(['break', 'continue'])}"
        body = f"{{ {self.statement(depth)}\n{jump}; {self.statement(depth)} }}"
        if self.draw.random() < 0.5:
            return f"for ({counter} = 0; {counter} < 3; {counter}++) {body}"
        return f"{{ {counter} = 3; while ({counter}--) {body} }}"

    def statement(self, depth):
        draw = self.draw
        choices = [lambda: self.expression(2)] * 5 + [lambda: self.assignment(1)] * 3 + [
            lambda: f"scale = {draw.choice([0, 0, 1, 2, 5, 20, 75])}",
            lambda: f"{{ ibase = A; obase = {draw.choice([2, 3, 8, 10, 10, 10, 16, 17, 100, 1001, 70000])} }}",
            lambda: f"ibase = {draw.choice('28AAAG')}", lambda: '"text {\n\\n"',
            lambda: f'print "a\\t\\q\\z", {self.expression(1)}, "\\n"']
        if depth > 0:
            choices += [lambda: self.loop(depth - 1), lambda: f"if ({self.expression(1)})\n{self.statement(depth - 1)}",
                        lambda: f"if ({self.expression(1)}) {self.assignment(0)} else {self.statement(depth - 1)}"]
        return draw.choice(choices)()

    def function(self):
        draw = self.draw
        body = "\n".join(self.statement(1) for _ in range(draw.randint(1, 3)))
        result = draw.choice(["", "return", f"return ({self.expression(1)})", f"return {self.expression(1)}"])
        self.functions += 1
        return (f"define f{self.functions - 1}({draw.choice('xy')}, {draw.choice(['', '*'])}a[]) {{\n"
                f"{draw.choice(['', 'auto z', 'auto z, b[];'])}\n{body}\n{result}\n}}")

    def program(self):
        lines = [self.function() for _ in range(self.draw.randrange(3))]
        for _ in range(10):
            mistake = self.draw.choice(["; 1 2", " )"]) if self.draw.random() < 0.03 else ""
            lines.append("; ".join(self.statement(1) for _ in range(self.draw.randint(1, 2))) + mistake)
        return "\n".join(lines) + "\n"


class Definitions:
    """Functions of bc -l that are defined in any order, again and again, void or not, and wrongly.

    A function calls only itself and the names before it, with an argument that falls to 0. The library gets only
    0, where GNU's is exact.
    """
    NAMES = ["s", "f", "c", "g", "e", "a", "h"]

    def __init__(self, draw):
        self.draw = draw
        self.void = set()

    def use(self, name):
        """GNU's refuses the value of a function that it knows to be void earlier than we do."""
        forms = ["{}"] if name in self.void else ["{}", "{}", "y = {}; y", "1 + {}", 'print {}, "\\n"']
        return self.draw.choice(forms).format(f"{name}(0)")

    def definition(self, number):
        draw = self.draw
        name = draw.choice(self.NAMES)
        void = draw.random() < 0.4
        heading = f"define {'void ' * void}{name}"
        if draw.random() < 0.05:
            return heading + draw.choice(["(1) { }", "(x) { auto 1 }"])

        self.void = self.void | {name} if void else self.void - {name}
        if draw.random() < 0.05:
            return heading + "(x) { 1 2 }"
        earlier = self.NAMES[:self.NAMES.index(name)]
        body = [self.use(other) for other in draw.sample(earlier, min(len(earlier), 2))]
        body += [f'"{name}{number} "', f"if (x) {{ {self.use(name)} }}"]
        return heading + "(x) {\n" + "\n".join(body + ([] if void else [f"return {number}"])) + "\n}"

    def call(self):
        name = self.draw.choice(self.NAMES)
        return f"{name}(1)" if name in "fgh" else self.use(name)

    def program(self):
        return "".join(f"{self.definition(n) if self.draw.random() < 0.6 else self.call()}\n" for n in range(30))


def dc_commands(draw, count, macros):
    """A macro calls only those before it, which are in the registers 0, 1 and so on."""
    number = lambda: draw.choice(["", "", "_"]) + numeral(draw, draw.choice(["0123456789"] * 5 + ["19AF"]))
    register = lambda: draw.choice("abc")
    choices = [number] * 8 + [lambda: draw.choice("+-*/%~") + "p"] * 6 + [
        lambda: draw.choice("pppnfdrvzZXIOKc"), lambda: draw.choice("pnfdrvzZX"), lambda: f"{draw.choice('sSlL')}{register()}",
        lambda: f"{number()} {draw.choice(['0', '2', '3', '_2'])}^p", lambda: f"{number()} {draw.randrange(99)} {number()}|p",
        lambda: f"{draw.choice([0, 0, 1, 5, 30])}k", lambda: f"Ai {draw.choice([2, 10, 10, 10, 16, 20, 999])}o",
        lambda: f"{draw.choice('28AAAF')}i", lambda: f"{draw.choice(['', '_'])}{draw.randrange(5)}{draw.choice(['', '.7'])}R",
        lambda: f"0sd {draw.randrange(4)}:d", lambda: f"{draw.randrange(4)};d", lambda: "[some [nested]\ntext]" + draw.choice("PZX"),
        lambda: f"{number()}{draw.choice(['P', 'aP'])}", lambda: "# remark\n"]
    if macros:
        choices += [lambda: f"l{draw.randrange(macros)}x", lambda: f"{draw.choice(['', '!'])}{draw.choice('<=>')}{draw.randrange(macros)}"] * 2
    return " ".join(draw.choice(choices)() for _ in range(count))


def dc_program(draw):
    lines = []
    for macro in range(4):
        leave = draw.choice(["", "", "", "q", "1Q", "2Q", "3Q"])
        lines.append(f"[{dc_commands(draw, 3, macro)} {leave} {dc_commands(draw, draw.randrange(3), macro)}]s{macro}")
    lines.append(f"3se [{dc_commands(draw, 3, 0)} le1-dse0<f]dsfx")
    return "\n".join(lines + [dc_commands(draw, 12, 4) for _ in range(5)]) + " f\n"
