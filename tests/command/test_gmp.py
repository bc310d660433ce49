"""xpcalc-gmp as it is installed, against GMP itself."""
import fnmatch
import os
import re

from support import shell

HEADERS = shell.ROOT / "compat/gmp/include"
DRIVER = sorted(shell.ROOT.glob("tests/gmp/*.c"))
SHARED = "$(PKG_CONFIG_PATH=lib/pkgconfig pkg-config --cflags --libs xpcalc-gmp) -Wl,-rpath,$PWD/lib"
STATIC = "$(PKG_CONFIG_PATH=lib/pkgconfig pkg-config --cflags --libs --static xpcalc-gmp) -static"
OURS = [SHARED] if shell.SANITIZE else [SHARED, STATIC]
NAME = r"\b_?(?:mp[zqfn]?|gmp)_\w+"

CXX = """
#include <algorithm>
#include <gmp.h>
#include <string>
#include <vector>
struct Big {
    mpz_t value;
    Big(const char *text) { mpz_init_set_str(value, text, 0); }
    Big(const Big &other) { mpz_init_set(value, other.value); }
    Big &operator=(Big other) { mpz_swap(value, other.value); return *this; }
    ~Big() { mpz_clear(value); }
    bool operator<(const Big &other) const { return mpz_cmp(value, other.value) < 0; }
};
static void twice(mpz_t &x) { mpz_mul_2exp(x, x, 1); }
static std::vector<Big> numbers = {"0x10000000000000000", "-7", "010"};
int main() {
    std::sort(numbers.begin(), numbers.end());
    for (Big &number : numbers) {
        twice(number.value);
        gmp_printf("%Zd ", number.value);
    }
}
"""


def test_the_driver_prints_the_same_on_both():
    with shell.scratch() as home:
        shell.make(f"install PREFIX={home}", home)
        outputs = [shell.succeed(f"{compiler} {' '.join(map(str, DRIVER))} {flags} -lm && "
                                 f"./a.out 200 {os.environ.get('TEST_SEED', 1)}", home, b"0x1f -12 ; 3/4 ;-5").splitlines()
                   for compiler, flags in [(shell.compiler().split()[0], "-lgmp"), (shell.compiler(), SHARED)]]
    assert len(outputs[0]) > 40000
    for theirs, ours in zip(*outputs, strict=True):
        assert theirs == ours, f"GMP:  {theirs[:2000]}\nours: {ours[:2000]}"


def test_each_name_of_gmp_is_covered_or_listed():
    with shell.scratch() as home:
        macros = shell.succeed("echo '#include <gmp.h>' | cc -include stdio.h -include obstack.h -dM -E -", home)
    theirs = set(re.findall(f"^#define ({NAME})", macros, re.M))
    ours = set(re.findall(f"^#define ({NAME})", "".join(path.read_text() for path in HEADERS.iterdir()), re.M))
    page = (shell.ROOT / "docs/gmp.md").read_text()
    listed = re.findall(r"`([\w*]+)`", "".join(re.findall(r"^\|.*?\|", page.partition("## What is left out")[2], re.M)))

    left_out = {name for pattern in listed for name in fnmatch.filter(theirs, pattern)}
    assert len(theirs) > 300 and theirs - ours == left_out, sorted((theirs - ours) ^ left_out)

    tried = set(re.findall(NAME, "".join(path.read_text() for path in DRIVER)))
    functions = set(re.findall(rf"({NAME})\(", (HEADERS / "gmp.h").read_text()))
    untried = {name for name in functions - tried if not re.match("mpz_[cft]div", name)}
    assert untried == {"mpz_realloc"}, untried  # GMP calls it _mpz_realloc.


def test_the_examples():
    pi = shell.succeed("echo 'scale = 520; 4 * a(1)' | BC_LINE_LENGTH=0 bc -l", shell.ROOT).replace(".", "")[:500]
    with shell.scratch() as home:
        shell.make(f"install PREFIX={home}", home)
        for flags in OURS:
            def run(name, arguments):
                return shell.succeed(f"{shell.compiler()} {shell.ROOT}/examples/gmp/{name}.c {flags} && ./a.out {arguments}", home)

            assert run("spigot", 500) == run("splitting", 500) == pi + "\n"
            modulus, cipher = map(int, run("rsa", "512 3").split())
            assert modulus.bit_length() == 512 and cipher == pow(int("hello", 36), 65537**3, modulus)


def test_from_cxx_and_old_c():
    with shell.scratch() as home:
        shell.make(f"install PREFIX={home}", home)
        (home / "main.cpp").write_text(CXX)
        assert shell.succeed(f"{shell.compiler(cxx=True)} -Wall -Wextra -pedantic main.cpp {SHARED} && ./a.out", home) == (
            f"-14 16 {2**65} ")
        shell.succeed("cc -std=c89 -pedantic -Wall -Wextra -fsyntax-only -x c include/xpcalc-gmp/gmp.h", home)


def test_cxx_streams_do_the_same_on_both():
    with shell.scratch() as home:
        shell.make(f"install PREFIX={home}", home)
        theirs, ours = [shell.succeed(f"{compiler} -Wall -Wextra {shell.ROOT}/tests/gmp/streams.cpp {flags} && ./a.out", home).splitlines()
                        for compiler, flags in [(shell.compiler(cxx=True).split()[0], "-lgmpxx -lgmp"), (shell.compiler(cxx=True), SHARED)]]
    assert len(theirs) > 700 and theirs == ours, [pair for pair in zip(theirs, ours) if pair[0] != pair[1]][:9]


def test_it_shares_a_process_with_gmp():
    with shell.scratch() as home:
        shell.make(f"install PREFIX={home}", home)
        names = shell.succeed("nm -D --defined-only -j lib/libxpcalc-gmp.so; nm -g --defined-only -j lib/libxpcalc-gmp.a", home)
        assert shell.SANITIZE or shell.COVERAGE or all(name.startswith("xpcalc_") for name in names.split()), names
        assert "libgmp" not in shell.succeed("ldd lib/libxpcalc-gmp.so", home)

        (home / "half.c").write_text('#include <stdio.h>\n#include <gmp.h>\nvoid HALF(void) { mpz_t z; mpz_init(z); '
                                     'mpz_fac_ui(z, 25); gmp_printf("%Zd ", z); mpz_clear(z); }')
        (home / "main.c").write_text("void ours(void), theirs(void); int main(void) { ours(); theirs(); }")
        assert shell.succeed(f"cc -c -DHALF=theirs half.c && {shell.compiler()} -DHALF=ours half.c main.c half.o {SHARED} -lgmp && ./a.out",
                             home) == "15511210043330985984000000 " * 2
