"""The README's table of what calc and its rivals print."""
from support import shell

# Each row's question for bc, Python and gp. Python is not asked for the vast power, which would fill the memory.
QUESTIONS = {"sqrt(10^50 + 1) - 10^25": ("sqrt(10^50 + 1) - 10^25", "sqrt(10**50 + 1) - 10**25", "sqrt(10^50 + 1) - 10^25"),
             "sin(10^30)": ("s(10^30)", "sin(10**30)", "sin(10^30)"),
             "integrate(sin(10000*x), x, 0, 1)": (None, None, "intnum(x = 0, 1, sin(10000*x))"),
             "2^(10^18) % 1000": ("2^(10^18) % 1000", None, "2^(10^18) % 1000")}
RIVALS = ("echo '{}' | bc -l", "python3 -c 'from math import *; print({})'", "echo 'print({})' | gp -q -f")


def test_the_table_is_true():
    rows = [[cell.strip(" `") for cell in line.split("|")[1:-1]] for line in (shell.ROOT / "README.md").read_text().splitlines()]
    rows = [row for row in rows if row and row[0] in QUESTIONS]
    assert len(rows) == len(QUESTIONS)
    with shell.scratch() as home:
        for question, ours, *cells in rows:
            assert shell.calc(question) == [ours]
            for rival, theirs, cell in zip(RIVALS, QUESTIONS[question], cells):
                if theirs:
                    _, output, errors = shell.bash(rival.format(theirs), home)
                    wanted = ours[:-1] if cell.startswith("The same") else cell.rstrip(".")
                    assert (errors and not output) if cell == "An error" else output.startswith(wanted), (theirs, output)
