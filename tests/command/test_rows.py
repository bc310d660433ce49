"""Random files, written and read by Python's csv, in every way that a spreadsheet saves them."""
import csv
import io
import random
from fractions import Fraction

from support import shell

LETTERS = 'abc XY,;"\n\tü€|'


def word(draw, letters=LETTERS):
    return "w" + "".join(draw.choice(letters) for _ in range(draw.choice([0, 3, 7, 8, 9, 40]))) + "z"


def save(draw, table, separator):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n", quoting=draw.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])).writerows(table)
    text = text.getvalue()
    encoding = draw.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])
    return text, text[:draw.choice([None, -1])].replace("\n", draw.choice(["\n", "\r\n", "\r"])).encode(encoding)


def test_cells_are_those_of_python():
    draw = random.Random(1)
    with shell.scratch() as home:
        for _ in range(60):
            separator, option = draw.choice([(",", "-F ,"), (";", "-F ';'"), ("\t", "--tsv"), ("|", "-F '|'")])
            table = [[word(draw) for _ in range(draw.randint(1, 20))] for _ in range(draw.choice([1, 5, 300]))]
            text, data = save(draw, table, separator)
            wanted = "".join("".join(f"<{cell}>" for cell in row) + "/" for row in csv.reader(io.StringIO(text), delimiter=separator))
            program = """--each 'for (cell in cells()) print "<", cell, ">"; print "/"'"""
            assert shell.succeed(f"calc {option} {program}", home, data) == wanted, data[:300]


def spell(draw, cents, marks):
    text = f"{abs(cents) // 100:,}.{abs(cents) % 100:02}".translate(str.maketrans(marks))
    text = draw.choice(["{}", "${}", "{} €", " {} "]).format(text)
    return draw.choice(["-{}", "({})"]).format(text) if cents < 0 else text


def test_totals_are_exact_however_the_file_is_saved():
    draw = random.Random(2)
    ways = [({",": ""}, ""), ({}, "--thousands"), ({",": ".", ".": ","}, "--decimal-comma"), ({",": "\xa0", ".": ","}, "--decimal-comma")]
    with shell.scratch() as home:
        for _ in range(120):
            marks, option = draw.choice(ways)
            amounts = [draw.randrange(-10**size, 10**size) for size in draw.choices([1, 5, 9, 17, 18, 19, 30], k=draw.randint(1, 30))]
            padding = [""] * draw.randrange(3)
            rows = [[word(draw), spell(draw, cents, marks), *padding] for cents in amounts]
            rows.insert(draw.randrange(len(rows) + 1), draw.choice([[], ["", ""]]))
            table = [[word(draw, "ab ,")]] * draw.randrange(2) + [["Item", draw.choice(["Net €", "NET €", " net € "]), *padding]] + rows
            _, data = save(draw, table, draw.choice(",;\t"))
            total = shell.succeed(f"calc --csv -c 'net €' {option} --fraction 'sum(readall())'", home, data)
            assert Fraction(total) == Fraction(sum(amounts), 100), data[:300]
