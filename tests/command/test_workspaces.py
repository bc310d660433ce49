"""save() and load(). Files are also made and altered here, by the format in the manual."""
import random
import zlib

from support import shell

MAGIC = b"\x89xpcalc\n"
SETTINGS = bytes([20, 0, 0, 10, 0, 0, 0, 0, 10])

SCRIPT = """
    w = -5; d = 0.25; n = -3^99; q = 2^70/7; s = "a\\n"; a = [n, [s, q, []], n]
    r = [pi, sqrt(2), 1 + e/3, sin(1)^5, cbrt(2), abs(sin(pi*e)^2 + cos(pi*e)^2 - 1) + 1, ln(3), asin(0.3), acos(0.3),
         atan(2), sinh(1)*cosh(1), tanh(1)/asinh(1), acosh(2) - atanh(0.5)]
    define f(x) { auto t = 2   # twice
        return t*x }
    g(x) = f(x) + w
    digits = 25
"""
SHOW = "[w, d, n, q, s, a, g(4)]; r; digits = 300; r"


def framed(body, version=1):
    data = MAGIC + bytes([version]) + body
    return data + zlib.crc32(data).to_bytes(4, "little")


def load(home, data, then="x"):
    (home / "w").write_bytes(data)
    return shell.bash("calc -k --timeout 5", home, f'x = 1\nload("w")\n{then}'.encode())


def test_nothing_is_lost_and_equal_workspaces_give_equal_files():
    with shell.scratch() as home:
        before = shell.succeed("calc", home, f'{SCRIPT}; save("one"); {SHOW}'.encode())
        assert shell.succeed(f"""calc 'load("one"); save("two"); {SHOW}'""", home) == before
        assert (home / "one").read_bytes() == (home / "two").read_bytes()
        shell.succeed("""calc 'a = 1; b = 2; save("one")' && calc 'b = 2; a = 1; save("two")' && cmp one two""", home)


def test_the_file_of_version_1_still_opens():
    with shell.scratch() as home:
        loaded = shell.succeed(f"""calc 'load("{shell.ROOT}/tests/data/version-1.workspace"); {SHOW}'""", home)
        assert loaded == shell.succeed("calc", home, f"{SCRIPT}; {SHOW}".encode())
        assert shell.succeed(f"""calc -r '"{shell.ROOT}/tests/data/version-1.workspace" load p swap p'""", home) == "top\n7\n"


def test_the_file_of_version_2_still_opens():
    """It holds p = 3^(10^30), f = (10^9)!, the sums of 1/k and of sin(k) to 1,000, and d, the sum of 1/k^2 to
    200,000 with its history dropped. The values are from PARI/GP."""
    with shell.scratch() as home:
        script = f'load("{shell.ROOT}/tests/data/version-2.workspace"); p % 1000003; ndigits(f); num(h) % 1000003; s; d'
        assert shell.succeed(f"calc '{script}'", home).split() == \
            ["143896", "8565705523", "878127", "0.81396963407316618782", "1.6449290668607264156"]


def test_the_format_is_as_documented():
    body = SETTINGS + b"\x01x\x06\x03\x01\x05\x03\x12" + bytes(8) + b"\x01\x00\x01" + b"\x00\x00\x08f(n) = n\x00"
    with shell.scratch() as home:
        shell.succeed("""calc 'x = 2^64; x = [-3, x, x]; f(n) = n ; save("ours")'""", home)
        assert (home / "ours").read_bytes() == framed(SETTINGS + b"\x03\x00\x00\x00" + body[len(SETTINGS):], 2)
        assert load(home, framed(body), "f(x)") == (0, f"[-3, {2**64}, {2**64}]\n", "")


def test_stack_and_settings():
    with shell.scratch() as home:
        shell.succeed("""calc -r -s 2 -o 16 '1 2.5 "w" save' >/dev/null; calc -w 8 -u 'save("bits")'""", home)
        assert shell.succeed("""calc -r '9 "w" load f'""", home) == "2.80\n1.00\n"
        assert shell.succeed("""calc 'load("bits"); ~0'""", home) == "255\n"


def test_sharing_and_depth():
    script = "x = 3^100000; for (i = 0; i < 30000; i++) { a = [x, i ? a : 0]; s = sqrt(i) + (i ? s : 0) }; save(\"w\"); s"
    with shell.scratch() as home:
        total = shell.succeed("ulimit -s 100; calc", home, script.encode())
        assert (home / "w").stat().st_size < 1000000
        assert shell.succeed("""calc --max-memory 100M 'load("w"); s'""", home) == total


def test_damage_is_refused_and_changes_nothing():
    draw = random.Random(8)
    good = (shell.ROOT / "tests/data/version-1.workspace").read_bytes()
    places = [draw.randrange(len(good)) for _ in range(25)] + [0, 8, len(good) - 1]
    cut = [good[:place] for place in places] + [good + b"\0"]
    altered = [good[:place] + bytes([good[place] ^ 1 << draw.randrange(8)]) + good[place + 1:] for place in places]

    # These have the right checksum: a vast length, a cycle, ln(-1), 1/0, impossible sums and balls, and text that is not one definition.
    nodes = [b"\x05\xff\xff\xff\xff\x07", b"\x03" + b"\xff" * 9 + b"\x01", b"\x06" + b"\xff" * 8 + b"\x01", b"\x06\x01\x00\x00",
             b"\x18\x10\x03\x01\x02\x01", b"\x04\x02\x01\x00", b"\x12\x08", b"\x17\x01\x00", b"\x10\x02\x01\x02\x01", b"\x63",
             b"\x28\x01", b"\x29\x02\x05\x02\x01\x11", b"\x2a\x00\x11", b"\x2a\x03\x00\x02\x00\x11", b"\x2a\x03\x30\x01\x02\x11",
             b"\x2b\x02\x01\x02\x01\x00\x00", b"\x2b\x02\x01\x02\x01\x00\x05\x02\x00\x00\x00\x00"]
    crafted = [framed(SETTINGS + b"\x01x" + node + bytes(3)) for node in nodes]
    crafted += [framed(SETTINGS + b"\x01x\x01\x04\x00\x00" + bytes([len(text)]) + text + b"\0") for text in (b"5", b"f(x) = 1; 5", b"f(x")]

    with shell.scratch() as home:
        for data in cut + altered + crafted:
            status, output, errors = load(home, data)
            assert (status, output) == (1, "1\n") and "damaged" in errors, f"{data}: {errors}"
        assert "newer version" in load(home, framed(b"anything", 3))[2]


def test_a_failed_save_leaves_the_old_file():
    with shell.scratch() as home:
        shell.succeed("""calc 'x = 1; save("w")'; chmod 640 w; ln -s w link""", home)
        status, _, errors = shell.bash("""ulimit -f 8; calc 'x = 3^100000; save("w")'""", home)
        assert status == 1 and "cannot write" in errors
        assert shell.succeed("""ls; calc 'load("w"); x; save("link")'; stat -c %a w; readlink link""", home) == "link\nw\n1\n640\nw\n"

        for script, cause in [('save("no/w")', "No such"), ('load(".")', "regular"), ('save(".")', "regular"), ('load("")', "empty"),
                              ('f() = load("w"); save("w"); f()', "running")]:
            assert cause in shell.bash(f"calc '{script}'", home)[2]
