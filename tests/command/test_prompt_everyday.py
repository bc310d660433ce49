"""What a newcomer types at the prompt, and how its results look."""
import math
import re
import sys
from decimal import Decimal

from support import shell
from support.terminal import Terminal

sys.set_int_max_str_digits(0)


def test_exit_leaves():
    for options, line, status in [([], "exit", 0), ([], " exit ", 0), ([], "exit()", 0), ([], "quit", 0),
                                  (["-r", "-e", "1000"], "exit", 0), (["-r"], "3 exit", 3), (["-r", "--int"], "exit", 0),
                                  (["-e", "exit = 1"], ":exit", 0)]:
        with shell.scratch() as home, Terminal(home, *options, "-i") as terminal:
            terminal.type(line + "\n")
            assert terminal.process.wait(20) == status, line

    with shell.scratch() as home, Terminal(home) as terminal:
        terminal.answer("exit = 5")
        assert terminal.answer("exit") == "5"


def test_a_line_carries_on_from_ans():
    with shell.scratch() as home, Terminal(home) as terminal:
        assert "'ans' is not set" in terminal.answer("*2")
        for line, shown in [("+5", "5"), ("+5", "10"), (" * 3", "30"), ("**2", "900"), ("/ 9", "100"), ("+ 15%", "115"),
                            ("%50", "15"), ("mod 8", "7"), ("×3", "21"), ("// 2", "10"), ("<< 4", "160"),
                            ("to hex", "0xa0"), ("-3", "-3"), ("^2", "9"), ("/* two */ 2", "2"), ("mod (7, 4)", "3"),
                            ("mod (1 + 1)", "1"), ("x = 1", ""), ("++x; x", "2"), ("to = 3", ""), ("to - 1", "2")]:
            assert terminal.answer(line) == shown, line

        _, text, caret = terminal.answer("* 2 + nothing").splitlines()
        assert text.strip() == "ans * 2 + nothing" and text[caret.index("^"):] == "nothing"
        terminal.ask("(1", "\n. ")
        terminal.send("+ 10)\n")
        terminal.expect("\n11\n")
    assert shell.calc("5\n+5\n") == ["5", "5"]


def test_long_and_small_numbers_are_easy_to_read():
    with shell.scratch() as home, Terminal(home) as terminal:
        for line, shown in [("999999", "999999"), ("-2^20", "-1_048_576"), ("10^7 + 1/4", "10_000_000.25"),
                            ("2^80", f"{2**80:_}  (≈ {Decimal(2**80):.4e})"), ("10^15", f"{10**15:_}  (1e+15)"),
                            ("100!", f"{math.factorial(100):_}  (≈ {Decimal(math.factorial(100)):.4e})"),
                            ("1e-6", "0.000001"), ("1e-7", "1e-7"), ("-6.62607015e-34", "-6.62607015e-34"),
                            ("2^-70", f"{Decimal(2.0**-70):e}"), ('"12345678"', "12345678"), ("0", "0")]:
            assert terminal.answer(line) == shown, line
            assert terminal.answer(f"str({shown.split()[0]}) == str({line})") == "1"

        assert terminal.answer("7^2000") == f"{7**2000}  (≈ {Decimal(7**2000):.4e})"
        assert f"digits (≈ {Decimal(3**9000):.4e})" in terminal.answer("3^9000")
        terminal.answer(re.search(r"write\(.*\)", terminal.answer("3^8000"))[0])
        assert int((home / "file").read_text()) == 3**8000
        assert terminal.answer("scale = 8; 1e-7; 10^7") == "0.00000010\n10000000.00000000"
    assert shell.calc("2^80; 1e-7") == [str(2**80), "0.0000001"]


def test_modes_are_shown_and_undone():
    def in_force():
        return re.findall(r"\[(.*?)\]", terminal.answer("mode"))

    with shell.scratch() as home, Terminal(home) as terminal:
        usual = ["infix", "exact", "signed", "real", "dec", "decimal", "auto", "nogroup"]
        assert in_force() == usual and "digits = 20" in terminal.answer("mode")
        for word, back, shown in [("hex", "dec", f"{47000:X}"), ("oct", "decimal", f"{47000:o}"),
                                  ("bin", "plain", f"{47000:b}"), ("sci", "auto", "4.7e+4"), ("eng", "plain", "47e+3"),
                                  ("group", "nogroup", "47,000")]:
            terminal.answer(f"mode {word}")
            assert terminal.answer("47000") == shown and set(in_force()) - set(usual) == {word}
            terminal.answer(f"mode {back}")
            assert terminal.answer("47000") == "47000" and in_force() == usual

        terminal.answer("obase = 16; scale = 2")
        terminal.answer("mode rpn int bits 12 unsigned")
        assert in_force()[:5] == ["rpn", "bits 12", "unsigned", "real", "hex"]
        assert "scale = 2" in terminal.answer("mode")


def test_rpn_shows_its_stack_and_undoes():
    with shell.scratch() as home, Terminal(home, "-r") as terminal:
        assert "nothing to undo" in terminal.answer("undo")
        full = '2 more; f prints all.\n4: 1_048_576\n3: "a"\n2: ≈ 1.4142135623730950488\n1: 6'
        assert terminal.answer('1 2 2 20 ^ "a" 2 sqrt 6') == full
        assert terminal.answer("c") == "The stack is empty."
        assert terminal.answer("7 8") == "2: 7\n1: 8" and terminal.answer("*") == "1: 56"
        assert terminal.answer("p") == "56" and "needs 2 values" in terminal.answer("+")
        assert terminal.answer("undo -") == "1: -1" and terminal.answer("undo") == "2: 7\n1: 8"
        assert terminal.answer("undo undo") == full
        assert terminal.answer("c digits todigits") == "1: [2, 0]"

        for n in range(40):
            terminal.answer(f"c {n}")
        assert terminal.answer("undo " * 30) == "1: 9"
        assert terminal.answer("=undo undo undo +") == "1: 18"

    with shell.scratch() as home:
        with Terminal(home, "-r", "--int") as terminal:
            assert terminal.answer("7 2") == "2: 7\n1: 2" and terminal.answer("/") == "1: 3"
            assert terminal.answer("undo") == "2: 7\n1: 2"
        assert "only at the prompt" in shell.bash("calc -r '1 undo'", home)[2]
        assert shell.bash("echo 1 2 | calc -r -i", home)[1] == "2\n"


def test_curves_are_told_apart():
    with shell.scratch() as home, Terminal(home) as terminal:
        *rows, _, _, key = terminal.answer("plot([sqrt(x), -1], -1, 1)").splitlines()
        assert key.split() == ["*", "sqrt(x)", "o", "-1"]
        curve = [match.start() for row in rows for match in re.finditer(r"\*", row)]
        left, right = rows[-1].index("o"), rows[-1].rindex("o")
        assert (min(curve), max(curve)) == ((left + right) // 2, right) and rows[0].endswith("*")

    with shell.scratch() as home, Terminal(home, TERM="xterm") as terminal:
        terminal.type("plot([1, -1], x, 0, 1); 6*7\n")
        lines = re.findall(r"\x1b\[(3\d)m[⠁-⣿]", terminal.expect("42"))
        assert len(set(lines)) == 2 and lines[:2] == lines[2:]
