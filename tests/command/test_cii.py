"""xpcalc-cii from an installed prefix, as a program written for Hanson's book sees it."""
import re

from support import shell

INTERFACES = ("ap arena arith array arrayrep assert atom bit chan except fmt list mem mp ring sem seq set stack str "
              "table text thread xp").split()
USE = "export PKG_CONFIG_PATH=$PWD/lib/pkgconfig LD_LIBRARY_PATH=$PWD/lib; "
STRICT = "-pedantic -Wall -Wextra -Werror $(pkg-config --cflags xpcalc-cii)"

# C89, with the habits of the book. BOXED chooses the later form of conversion functions.
PROGRAM = "".join(f'#include "{name}.h"\n' for name in INTERFACES) + r"""
#include <stdlib.h>
#include <string.h>
#ifdef BOXED
#define LIST va_list_box *box
#define AP(box) box->ap
#define PASS(box) &box
#else
#define LIST va_list *box
#define AP(box) *box
#define PASS(box) box.ap
#endif

#define T Pair_T
typedef struct T *T;
struct T { const char *key; int count; };

static void pair_fmt(int code, LIST, int put(int c, void *cl), void *cl, unsigned char flags[], int width, int precision) {
    T pair = va_arg(AP(box), T);
    assert(code == 'P' && pair);
    Fmt_puts(pair->key, Atom_length(pair->key), put, cl, flags, width, precision);
    Fmt_fmt(put, cl, "=%d", pair->count);
}

static void say(const char *fmt, ...) {
    char line[99];
    va_list_box box;
    va_start(box.ap, fmt);
    Fmt_vsfmt(line, sizeof line, fmt, PASS(box));
    va_end(box.ap);
    Fmt_fmt((int (*)(int, void *))fputc, stdout, "%s\n", line);
}

static int by_key(const void *x, const void *y) { return strcmp(*(char *const *)x, *(char *const *)y); }

static void count_words(const char *line) {
    Table_T table = Table_new(0, NULL, NULL);
    void **array;
    int i = 1, j;
    while ((i = Str_upto(line, i, 0, "abc")) > 0) {
        const char *key = Atom_new(line + i - 1, (j = Str_many(line, i, 0, "abc")) - i);
        T pair = Table_get(table, key);
        if (!pair) { NEW0(pair); pair->key = key; Table_put(table, key, pair); }
        pair->count++;
        i = j;
    }
    array = Table_toArray(table, NULL);
    qsort(array, Table_length(table), 2 * sizeof *array, by_key);
    for (i = 0; array[i]; i += 2) { say("%3P", array[i + 1]); FREE(array[i + 1]); }
    FREE(array);
    Table_free(&table);
}
#undef T

static int overflows(MP_T (*op)(MP_T, MP_T, MP_T), MP_T x) {
    TRY op(x, x, x); RETURN 0;
    EXCEPT(MP_Overflow) say("%M", x, 10);
    END_TRY;
    return 1;
}

static int finish(void *cl) {
    LOCK(*(Sem_T *)cl) say("last"); END_LOCK;
    return 5;
}

int main(void) {
    static struct { int code; Fmt_T cvt; } conversions[] = {
        {'P', pair_fmt}, {'D', AP_fmt}, {'M', MP_fmt}, {'T', Text_fmt}, {'S', Str_fmt}};
    void (*own)(int, LIST, int (int, void *), void *, unsigned char [], int, int) = MP_fmtu;
    AP_T (*power)(AP_T, AP_T, AP_T) = AP_pow;
    AP_T two = AP_new(2), n = AP_fromstr("100", 10, NULL), big = power(two, n, NULL);
    MP_T x = MP_new(1L << 30);
    Array_T bytes = Array_new(9, 1);
    Text_T text = Text_put("text");
    char *flags = Fmt_flags, digits[30];
    Sem_T mutex;
    int i;

    for (i = 0; i < 5; i++) Fmt_register(conversions[i].code, conversions[i].cvt);
    Fmt_register('U', own);
    Fmt_flags = flags;
    count_words("b, ab; b.");
    say("%D %T %S", big, &text, "string", 2, -1);
    if (overflows(MP_add, x) && !overflows(MP_or, x)) say("%U", x, 16);
    XP_fromint(9, (XP_T)bytes->array, 255);
    XP_lshift(9, (XP_T)bytes->array, 9, (XP_T)bytes->array, 64, 1);
    say("%s", XP_tostr(digits, sizeof digits, 10, 9, (XP_T)bytes->array));
    TRY assert(i == 0); ELSE say("%s", Except_frame.exception->reason); END_TRY;
    TRY (assert)(i == 0); EXCEPT(Assert_Failed) say("raised"); END_TRY;
    AP_free(&two), AP_free(&n), AP_free(&big), FREE(x), Array_free(&bytes);

    Thread_init(0, NULL);
    Sem_init(&mutex, 1);
    Thread_new(finish, &mutex, 0, NULL);
    say("first");
    Thread_exit(EXIT_SUCCESS);
}
"""
OUTPUT = f" ab=1\n  b=2\n{2**100} text trin\n{-2**31}\n80000000\n{2**72 - 1}\nAssertion failed\nraised\nfirst\nlast\n"


def test_a_program_for_the_book_static_and_shared():
    shared = "$(pkg-config --libs xpcalc-cii)"
    static = "lib/libxpcalc-cii.a lib/libxpcalc.a -lm -pthread"
    with shell.scratch() as home:
        shell.make(f"install PREFIX={home}", home)
        (home / "main.c").write_text(PROGRAM)
        for options, libraries in [("-std=c89", shared), ("-std=c17 -DBOXED", static)]:
            shell.succeed(f"{USE}{shell.compiler()} {options} {STRICT} main.c {libraries}", home)
            assert shell.bash(f"{USE}./a.out", home) == (5, OUTPUT, "")


def test_each_header_stands_alone():
    with shell.scratch() as home:
        shell.make(f"install PREFIX={home}", home)
        assert sorted(path.stem for path in (home / "include/xpcalc-cii").iterdir()) == INTERFACES
        for name in INTERFACES:
            (home / f"{name}.c").write_text(f'#include "{name}.h"\n#include "{name}.h"\nint unit;\n')
        (home / "quiet.c").write_text('#include <assert.h>\n#define NDEBUG\n#include <assert.h>\n'
                                      'void f(void) { assert(no such thing); }\n')
        shell.succeed(f"{USE}{shell.compiler()} -std=c89 {STRICT} -fsyntax-only *.c", home)


def test_it_exports_what_its_headers_declare():
    def exported(library):
        names = shell.succeed(f"nm --defined-only -j {library}", home).split()
        return {name for name in names if not (shell.SANITIZE or shell.COVERAGE) or re.match("[A-Z]|xpcalc_", name)}

    with shell.scratch() as home:
        shell.make(f"install PREFIX={home}", home)
        (home / "all.c").write_text("".join(f'#include "{name}.h"\n' for name in INTERFACES))
        code = shell.succeed(f"{USE}cc -E -P $(pkg-config --cflags xpcalc-cii) all.c", home)
        named = re.findall(r"\b((?:xpcalc_cii_)?[A-Z]\w*_[a-z]\w+(?=\()|Thread_[A-Z]\w+)", code)
        declared = set(named) - exported("-D lib/libxpcalc.so")
        for library in ["-D lib/libxpcalc-cii.so", "-g lib/libxpcalc-cii.a"]:
            assert exported(library) == declared, exported(library) ^ declared
