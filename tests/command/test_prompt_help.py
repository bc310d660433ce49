"""help: that it covers the language, and that each of its examples is true."""
import re

from support import shell
from support.terminal import Terminal


def topic_names():
    source = (shell.ROOT / "calc/command/help_topics.c").read_text()
    lists = re.findall(r'\.names = \{((?:\s*"(?:[^"\\]|\\.)*",?)+)\}', source)
    return [re.sub(r"\\(.)", r"\1", name) for names in lists for name in re.findall(r'"((?:[^"\\]|\\.)*)"', names)]


def examples_in(page):
    """For each part of a page, its lines to type, each with what it shows."""
    for part in page.split("\n\n"):
        steps = [re.sub(r"\n  ", "\n", step).partition("\n") for step in part.rstrip("\n").split("\n  > ")[1:]]
        yield tuple((line, shown) for line, _, shown in steps)


def test_every_example_of_a_topic():
    with shell.scratch() as home, Terminal(home) as terminal:
        pages = [terminal.answer(f"help {name}") for name in topic_names()]
    assert len(pages) > 100 and not [page for page in pages if "error:" in page]

    examples = {example for page in pages for example in examples_in(page) if example}
    of_builtins = {example for page in builtin_pages().values() for example in examples_in(page)}
    drawings = [page for page in pages if page.startswith("plot(")]
    assert len(examples - of_builtins) > 40 and drawings
    for example in examples - of_builtins:
        with shell.scratch() as home, Terminal(home) as terminal:
            for line, shown in example:
                answer = terminal.answer(line)
                if line.startswith("plot("):
                    assert drawings[0].endswith("\n" + answer) and "o cos(x)" in answer
                else:
                    assert re.sub(r"time: .*", "time", answer) == re.sub(r"time: .*", "time", shown), (line, answer)


def builtin_pages():
    """The first part of each built-in's page."""
    with shell.scratch() as home:
        names = [name for line in shell.succeed("calc help builtins", home).splitlines() for name in line[18:].split()]
        text = shell.succeed(f"for name in {' '.join(names)}; do calc help $name; echo @@; done", home)
    return {name: page.split("\n\n")[0] for name, page in zip(names, text.split("@@\n")) if name != "plot"}


def test_every_example_of_a_builtin():
    pages = builtin_pages()
    assert len(pages) > 100
    for name, page in pages.items():
        ((line, shown),) = next(examples_in(page))
        with shell.scratch() as home:
            (home / "example").write_text(line)
            options = "--bits 32" if "--bits 32" in page else ""
            assert shell.succeed(f"calc {options} -f example", home).rstrip("\n") == shown, name


def test_every_word_of_the_language_has_help():
    words = """+ - * / // % ^ ** ! .. < <= > >= == != = += ++ && || & | ~ << >> ? [ ; # xor mod and or not of to in
               if else while for break continue define auto return print quit digits scale obase ans
               p f d c q dup drop swap rot undo help vars funcs forget time mode exit GiB statistics""".split()
    with shell.scratch() as home, Terminal(home, columns=50, LANG="C") as terminal:
        for word in words:
            page = terminal.answer(f"help {word}")
            assert word in page.replace("Statistics", "statistics") and "error:" not in page and page.isascii(), word

        index = terminal.answer("?")
        assert index == terminal.answer("help") == terminal.answer("help()")
        for word in " ".join(line[18:] for line in index.split("\n\n")[1].splitlines()).split():
            assert "error:" not in terminal.answer(f"?{word}"), word
        assert terminal.answer("? sqrt") == terminal.answer("help(sqrt)") == terminal.answer('help "sqrt"')
        assert "todigits" in terminal.answer("help rpn") and "percentage" in terminal.answer("help %")

        terminal.answer("help = 3")
        assert terminal.answer("help == 3") == "1" and terminal.answer("?") == index


def test_help_on_the_command_line():
    with shell.scratch() as home:
        assert "nextprime" in shell.succeed("calc help", home) and shell.succeed("calc help sqrt", home).startswith("sqrt(x)")
        assert "comparison" in shell.succeed("calc help ==", home) and "* sin(x)" in shell.succeed("calc help plot", home)
        assert shell.succeed("calc -e help=1 help; calc 'help = 2; help'; calc help = 3", home) == "1\n2\n"
        assert shell.succeed("calc -v help=3 help; echo 4 | calc --each help=x help", home) == "3\n4\n"

        status, output, errors = shell.bash(r"calc help $'%n\e[2J'", home)
        assert (status, output) == (1, "") and r"%n\x1B[2J: there is no such" in errors
