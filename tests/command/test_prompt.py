"""The prompt, through a pseudo-terminal."""
import os
import re
import sys

from support import shell
from support.terminal import Terminal

sys.set_int_max_str_digits(0)


def test_errors_and_interrupts_lose_nothing():
    with shell.scratch() as home, Terminal(home) as terminal:
        terminal.ask("x = 6; 1/0", "division by zero")
        terminal.ask("x *", "\n. ")
        terminal.send("7\n")
        terminal.expect("\n42\n")

        for work in ["while (1) {}", "x = 3^(10^9) | 1", "x = factor(nextprime(10^60)*nextprime(10^61))"]:
            terminal.ask(f"2*2; {work}", "\n4\n")
            terminal.send("\x03")
            terminal.expect("interrupted")
        terminal.ask("(1 +", "\n. ")
        terminal.send("\x03")
        assert terminal.answer("x + 1") == "7"
        terminal.leave()


def test_an_arrow_key_works_or_says_why_not():
    with shell.scratch() as home, Terminal(home, TERM="xterm") as terminal:
        terminal.ask("6*7", "42\n")
        terminal.ask("\x1b[A", "the arrow keys need GNU readline" if os.environ.get("READLINE") == "0" else "42\n")
        terminal.ask("ans + 1", "43\n")
        terminal.leave()


def test_prompt_after_a_script():
    with shell.scratch() as home, Terminal(home, "-e", "x = 5", "-i") as terminal:
        terminal.ask("x^2", "\n25\n")
        terminal.ask("read() + 1", "\n? ")
        terminal.send("41\n")
        terminal.expect("\n42\n")
        terminal.ask("exit(4)", "exit(4)")
        assert terminal.process.wait(20) == 4


def test_help_and_commands():
    with shell.scratch() as home, Terminal(home, columns=40) as terminal:
        everything = terminal.answer("help")
        assert "nextprime" in everything and "forget" in everything and max(map(len, everything.splitlines())) < 40
        assert "round(2.675, 2)" in terminal.answer("help round") and "mode bits" in terminal.answer("help mode")
        assert "no such" in terminal.answer("help nothing") and "No variables" in terminal.answer("vars")

        terminal.answer('x=1/4; s="\\t"; f(n) = n/2')
        assert terminal.answer("vars") == 's = "\t"\nx = 0.25' and terminal.answer("funcs") == "f(n) = n/2"
        assert re.fullmatch(r"6\ntime: \S+ m?s", terminal.answer("time 3!"))
        terminal.answer("mode int")
        assert terminal.answer("f(7)") == "3"
        terminal.answer("mode exact rpn")
        assert terminal.answer("2 3") == "2: 2\n1: 3" and terminal.answer("+ x /") == "1: 20"
        terminal.answer("mode infix")
        assert "no such mode" in terminal.answer("mode fast")

        terminal.answer("forget x f")
        assert "not set" in terminal.answer("x") and "not a function" in terminal.answer("f(1)")
        terminal.answer("time = 3")
        assert terminal.answer("time * 2") == "6" and "time: " in terminal.answer(":time 1")


def test_results_are_decorated():
    with shell.scratch() as home, Terminal(home) as terminal:
        assert terminal.answer("1/3") == "≈ 0.33333333333333333333  (1/3)"
        assert terminal.answer("3/8; 19.99; sqrt(2)") == "0.375  (3/8)\n19.99\n≈ 1.4142135623730950488"

        for number, text in [("-3^9000", str(-3**9000)), ("10^5000", str(10**5000)), ("10^5000 - 1", "9" * 5000)]:
            first, last, count = re.match(r"(-?\d{30,})…(\d{30,})\n(\d+) digits", terminal.answer(number)).groups()
            assert text.startswith(first) and text.endswith(last) and int(count) == len(text.lstrip("-"))
        assert terminal.answer("print ans") == "9" * 5000
        assert re.match(r"≈ 0\.6+…6+7\n3001 digits.*print ans.*write", terminal.answer("digits = 3000; 2/3"))
        assert "6000 characters" in terminal.answer("a[1999] = 0; a")

        terminal.answer("mode bits 12")
        assert terminal.answer("-2").split() == "-2 signed -2 unsigned 4094 hex 0xFFE 11 7 3 1111 1111 1110".split()


def test_plots_fit_and_leave_gaps():
    for columns in (80, 40):
        with shell.scratch() as home, Terminal(home, columns=columns, LANG="C") as terminal:
            lines = terminal.answer("x=7;plot(sin(x)/x, x, -20, 20);x").splitlines()
            assert "".join(lines).isascii() and max(map(len, lines)) < columns and lines[-1] == "7"
            assert lines[-2].split() == ["-20", "0", "20"] and 0.5 < float(lines[0].split()[0]) < 1

            middle = lines[-2].index(" 0 ") + 1
            stars = {match.start() for line in lines for match in re.finditer(r"\*", line)}
            assert set(range(min(stars), max(stars))) - stars == {middle}
            assert terminal.answer("1/3").startswith("~ 0.3")

    with shell.scratch() as home, Terminal(home) as terminal:
        assert re.search("[⠁-⣿]", terminal.answer("plot(tan(x), x, -5, 5)"))


def test_colour_only_where_it_is_wanted():
    for variables, wanted in [({"TERM": "xterm"}, True), ({"TERM": "xterm", "NO_COLOR": "1"}, False), ({}, False)]:
        with shell.scratch() as home, Terminal(home, **variables) as terminal:
            terminal.type("3/8; 1/0\n")
            assert len(re.findall(r"\x1b\[(2|31)m", terminal.expect("division"))) == 2 * wanted


def test_nothing_decorated_reaches_a_pipe():
    with shell.scratch() as home, Terminal(home, command="calc | cat >out; echo done", TERM="xterm") as terminal:
        terminal.type("1/3; 10^3000; quit\n")
        terminal.expect("done")
        assert (home / "out").read_text() == f"0.33333333333333333333\n{10**3000}\n"


def test_long_work_is_shown_and_erased():
    with shell.scratch() as home, Terminal(home, "--timeout", "1.6", "while (1) {}") as terminal:
        assert re.fullmatch(r"(\rworking: \d+\.\d s *)+\r +\r<arg>:1:\d+: ", terminal.expect("error"))

    with shell.scratch() as home, Terminal(home) as terminal:
        terminal.ask("powmod(3, 7^(10^6), 11^40000 + 2)", "% of this step")
        terminal.send("\x03")
        assert re.search(r"\r +\r<stdin>", terminal.expect("interrupted"))


def test_the_time_left_is_estimated():
    with shell.scratch() as home, Terminal(home, "--threads", "2") as terminal:
        terminal.type("factor(nextprime(3*10^46)*nextprime(7*10^47))\n")
        line = terminal.expect(" left").rpartition("\r")[2] + " left"
        assert re.fullmatch(r"working: \d+\.\d s, \d+% of this step, about [1-9]\d* (s|minutes|hours|days) left", line)
        terminal.send("\x03")
        assert re.search(rf"\r {{{len(line)},}}\r<stdin>", terminal.expect("interrupted"))


def test_the_start_up_file_is_for_the_prompt():
    with shell.scratch() as home:
        (home / "c/xpcalc").mkdir(parents=True)
        (home / "c/xpcalc/init.calc").write_text("digits = 3; obase = 2\nx = 2 / 3\n")
        with Terminal(home, "-r", "-o", "10", XDG_CONFIG_HOME=f"{home}/c") as terminal:
            assert terminal.answer("x").startswith("1: ≈ 0.667 ")
        assert shell.bash(f"XDG_CONFIG_HOME={home}/c calc x", home)[0] == 1


def test_bc_on_a_terminal():
    with shell.scratch() as home, Terminal(home, "--bc", "-l") as terminal:
        terminal.send("1/0\n1/3\nquit\n")
        assert "> " not in terminal.expect("\n.33333333333333333333\n")
        assert terminal.process.wait(20) == 0


def test_the_progress_line_tells_of_rising_precision():
    with shell.scratch() as home, Terminal(home) as terminal:
        terminal.send("x = 0.2; for (i = 0; i < 200000; i++) x = 3.7*x*(1 - x); x\n")
        terminal.expect("precision has had to rise to ")
        terminal.send("\x03")
        terminal.expect("interrupted")
        assert terminal.answer("9^9^9").endswith("4.2812477317574704804e+369693099")
        terminal.leave()
