"""Writes calc/core/width_table.h from Python's Unicode data: python3 tools/width_table.py >FILE."""
import itertools
import sys
import unicodedata

PER_LINE = 4

# These format characters are drawn: the soft hyphen, and the signs that span a number.
VISIBLE = {0xAD, *range(0x600, 0x606), 0x6DD, 0x70F, 0x890, 0x891, 0x8E2, 0x110BD, 0x110CD}

# Hangul's vowels and final consonants join the letter before them.
JOINING = {*range(0x1160, 0x1200), *range(0xD7B0, 0xD800)}

IDEOGRAPHIC_PLANES = range(0x20000, 0x40000)


def width(code: int) -> int:
    category = unicodedata.category(chr(code))
    if code in JOINING or (category in ("Mn", "Me", "Cf") and code not in VISIBLE):
        return 0
    if category == "Cn":
        return 2 if code in IDEOGRAPHIC_PLANES else 1
    return 2 if unicodedata.east_asian_width(chr(code)) in ("W", "F") else 1


def main() -> None:
    rows = []
    for columns, run in itertools.groupby(range(sys.maxunicode + 1), width):
        codes = list(run)
        if columns != 1:
            rows.append(f"{{0x{codes[0]:05X}, 0x{codes[-1]:05X}, {columns}}},")

    print(f"/* The runs of characters that do not take one column, in Unicode {unicodedata.unidata_version}.")
    print(" * tools/width_table.py writes this file, and only characters.c includes it. */")
    print("/* clang-format off */")
    print("static const struct { uint32_t first, last, columns; } width_table[] = {")
    for start in range(0, len(rows), PER_LINE):
        print("    " + " ".join(rows[start:start + PER_LINE]))
    print("};")


main()
