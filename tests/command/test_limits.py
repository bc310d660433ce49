"""Limits give a quick, clear error, and what has no limit works at great size."""
from support import shell

# The sanitizers need far more address space and stack than these allow.
SMALL = "" if shell.SANITIZE else "ulimit -s 64 -v 1000000; "
TINY = "" if shell.SANITIZE else "ulimit -v 40000; "
MILLION = 10**5 if shell.SANITIZE else 10**6

NESTINGS = [("(", "1", ")"), ("[", "1", "]"), ("{", "1", "}"), ("abs(", "1", ")"), ("- ", "1", ""),
            ("1^", "1", ""), ("x=", "1", ""), ("0?0:", "1", ""), ("if(1)", "1", ""),
            ("0||1&&1<1|1 xor 1&1<<1+1*(", "1", ")")]


def outcome(script, options="", limits=SMALL):
    with shell.scratch() as home:
        return shell.bash(f"{limits}calc {options}", home, script.encode())


def refuses(script, cause, options="", limits=SMALL):
    status, _, errors = outcome(script, options, limits)
    assert status == 1 and cause in errors, f"{script[:60]}: status {status}: {errors[:500]}"


def gives(script, wanted, options="", limits=SMALL):
    status, output, errors = outcome(script, options, limits)
    assert (status, output) == (0, f"{wanted}\n"), f"{script[:60]}: {output[:60]} {errors[:500]}"


def test_nesting():
    for opening, middle, closing in NESTINGS:
        status, _, errors = outcome(opening * 1000 + middle + closing * 1000)
        assert status == 0, f"{opening}: {errors}"
        refuses(opening * 1001 + middle + closing * 1001, "nested more than 1000 deep")


def test_deep_arrays():
    build = f"a = []; b = []; for (i = 0; i < {MILLION}; i++) {{ a = [a]; b = [b] }}; "
    gives(build + "len(a)", 1)
    refuses(build + "a", "nested")
    refuses(build + "a == b", "nested")
    refuses("a" + "[0]" * 100000 + " = 1", "nested")


def test_calls():
    count = "f(n) = n > 1 ? f(n - 1) + 1 : 1; "
    gives(count + "f(100000)", 100000)
    refuses(count + "f(100001)", "more than 100000 deep")


def test_memory():
    for script in ["2^(10^15)", "2^(10^30)", "(10^15)!", "(10^30)!", "1 << 10^15", "den((1/3)^(10^15))",
                   "a[10^15] = 1", "a[10^30] = 1", "digits = 10^14; 1/3", "scale = 10^14; 1/3",
                   "scale = 10^14; 1", "round(1/3, 10^14)", "den(1e-99999999999999)"]:
        refuses(script, "not enough memory")
    for script in ["x = 3; while (1) x *= x | 1", 's = "ab"; while (1) s += s',
                   "for (i = 0;; i++) a[i] = 1/3", "a = []; while (1) a = [a]",
                   'printf("%2000000000d", 1)']:
        refuses(script, "not enough memory (--max-memory is 16M)", "--max-memory 16M")
        if TINY:
            refuses(script, "not enough memory", limits=TINY)
            refuses(script, "not enough memory", "--max-memory 0", TINY)


def test_work_goes_on_after_memory_runs_out():
    status, output, _ = outcome("x = 7; y = 3\nwhile (1) y *= y\ny = 0; x + 2^70 % 3\n",
                                "-k --max-memory 4M")
    assert (status, output) == (1, "8\n")


def test_threads_leave_pi_within_a_tight_limit():
    """The digits are those of PARI/GP."""
    for threads in (1, 2):
        gives("floor(pi * 10^500000) % 10^9", 138195242, f"--threads {threads} --max-memory 7M")


def test_timeout():
    for script in ["while (1) {}", "f(n) = n ? f(n - 1) + f(n - 1) : 0; f(99)", "3^(10^9)",
                   "x = 3^99999; while (1) y = x*x", "for (x = 0.5; x; x += 1) {}"]:
        refuses(f"{script}\n1\n", "time limit", "-k --timeout 0.1", "")
    with shell.scratch() as home:
        status, _, errors = shell.bash("mkfifo f; calc --timeout 0.1 <>f", home)
    assert status == 1 and "time limit" in errors


def test_flat_chains():
    gives("+".join(map(str, range(1, MILLION + 1))), MILLION * (MILLION + 1) // 2)
    gives("1" + "&&1" * MILLION, 1)
    gives("2" + "!" * MILLION, 2)
    gives("len([" + "1," * MILLION + "1])", MILLION + 1)
    gives("x = 0;" + "x++;" * MILLION + "x", MILLION)
    gives("if (0) 0 else " * 100000 + "5", 5)
    gives("1 " * MILLION + "+" * (MILLION - 1), MILLION, "-r")


def test_many_names_and_constants():
    gives("".join(f"v{i} = {i}\n" for i in range(MILLION)) + "v77 + v99999", 100076)
    gives(";".join(f"f{i}() = {i}" for i in range(100000)) + "; f99999()", 99999)
    gives("+".join(str(10**20 + i) for i in range(MILLION)), sum(10**20 + i for i in range(MILLION)))


def test_long_literal():
    length = 5 * MILLION
    gives("7" * length + " % 1000003", 7 * (pow(10, length, 9 * 1000003) - 1) // 9 % 1000003)


def test_appending_is_linear():
    gives(f's = ""; for (i = 0; i < {MILLION}; i++) {{ s += "ab"; a[i] = i }}; len(s) + len(a)',
          3 * MILLION)


def test_memory_stays_flat_over_many_lines():
    lines = "x = 0\n" + "if (x >= 0) x += 2^70/3 * 3 - 2^70 + 1\n" * (MILLION // 5) + "x"
    gives(lines, MILLION // 5, "--max-memory 1M")
    gives("1.5\n" * MILLION, MILLION * 3 // 2, "--max-memory 1M 's = 0; while (!eof()) s += read(); s'")
