/* Fails each allocation of a script in turn, and interrupts it at each poll in turn. */
#include <pthread.h>
#include <stdbool.h>
#include <string.h>

#include "ap/ball/ball.h"
#include "base/mem.h"
#include "base/work.h"
#include "calc/host/state.h"
#include "calc/value/inexact.h"
#include "tests/support/check.h"

enum { MOST_OPTIONS = 3 };

/* A notation or a number system, with a program that stores something and one that prints 1 if that
 * is intact. */
typedef struct Mode {
    const char *options[MOST_OPTIONS][2];
    const char *store;
    const char *verify;
    const char *each;
} Mode;

static const char store[] = "kept = [2^64, \"s\"]; twice(x) = 2*x";
static const char verify[] = "obase = 10; scale = 0; kept == [twice(2^63), \"s\"]";

static const Mode exact = {{{"fraction", "1"}}, store, verify, NULL};
static const Mode integers = {{{"int", "1"}}, store, verify, NULL};
static const Mode fixed = {{{"bits", "96"}}, store, verify, NULL};
static const Mode rpn = {{{"rpn", "1"}}, "2 64 ^ =kept", "c kept 2 63 ^ / 1 - p c", NULL};
static const Mode mpcalc = {{{"rpn", "1"}, {"bits", "200"}}, "1 100 < p", "c 1 p", NULL};
static const Mode bc = {{{"bc", "1"}, {"mathlib", "1"}},
                        "kept = 2^64; define twice(x) { return 2*x }\n",
                        "ibase = A; obase = A; kept == twice(2^63)\n",
                        NULL};
static const Mode dc = {{{"dc", "1"}}, "2 64^ sk [2*] st", "Ai Ao 0k lk 2 63^ ltx / p", NULL};
static const Mode deferring = {{{"put-off-bits", "8"}}, store, verify, NULL};
static const Mode prompt = {{{"interactive", "1"}, {"columns", "40"}}, store, verify, NULL};
static const Mode rpn_prompt = {{{"rpn", "1"}, {"interactive", "1"}, {"columns", "40"}},
                                "2 64 ^ =kept",
                                "c kept 2 63 ^ / 1 - p c",
                                NULL};

static void count_block(const void *ptr, long size, const char *file, int line, void *count) {
    (void)ptr;
    (void)size;
    (void)file;
    (void)line;
    ++*(long *)count;
}

static long live_blocks(void) {
    long count = 0;
    Mem_leak(count_block, &count);
    return count;
}

static long read_numbers(char *buffer, size_t size, void *closure) {
    static const char numbers[] = "1.5 -123456789012345678901234567890\n1e-30\n";
    bool *done = closure;
    CHECK(size >= sizeof numbers);
    memcpy(buffer, numbers, sizeof numbers);
    long length = *done ? 0 : (long)strlen(numbers);
    *done = true;
    return length;
}

static Calc_T prepare(const Mode *mode, bool *input_done) {
    Calc_T calc = Calc_new();
    Calc_set_input(calc, read_numbers, input_done);
    CHECK(Calc_option(calc, "files", "1") == CALC_OK);
    for (size_t i = 0; i < MOST_OPTIONS && mode->options[i][0]; i++) {
        CHECK(Calc_option(calc, mode->options[i][0], mode->options[i][1]) == CALC_OK);
    }
    CHECKF(Calc_eval(calc, mode->store) == CALC_OK, "%s", Calc_error(calc));
    CHECK(!mode->each || Calc_option(calc, "each", mode->each) == CALC_OK);
    return calc;
}

/* Stands in front of the calculator's own poll function. */
static int (*own_poll)(void *calc);
static long polls_left;

static int count_poll(void *calc) {
    if (polls_left-- == 0) {
        Calc_interrupt(calc);
    }
    return own_poll(calc);
}

/* bc and dc go on after an error, and may then meet others. */
static void note_first_error(Calc_status status, const char *message, void *first) {
    (void)message;
    *(Calc_status *)first = *(Calc_status *)first ? *(Calc_status *)first : status;
}

/* Returns whether the script ran to its end before the n-th chance of this harm. */
static bool survives(const Mode *mode, const char *script, Calc_status harm, long n) {
    bool input_done = false;
    Calc_T calc = prepare(mode, &input_done);
    own_poll = calc->context.stop;
    calc->context.stop = count_poll;
    polls_left = harm == CALC_INTERRUPTED ? n : -1;
    CHECK(Mem_fail_after(harm == CALC_MEMORY ? n : -1));

    Calc_status status = CALC_OK;
    Calc_set_listener(calc, note_first_error, &status);
    CHECK((Calc_eval(calc, script) == CALC_OK) == (status == CALC_OK));
    CHECKF(status == CALC_OK || status == harm, "%s: %ld: %s", script, n, Calc_error(calc));
    CHECKF(status == harm || harm == CALC_MEMORY || polls_left >= 0, "%s missed %ld", script, n);
    polls_left = -1;
    Mem_fail_after(-1);
    calc->each.length = 0; /* it is still due if the run was stopped before it began */

    CHECKF(Calc_eval(calc, mode->verify) == CALC_OK && strncmp(Calc_output(calc), "1\n", 2) == 0,
           "%s: after %ld: %s%s", script, n, Calc_output(calc), Calc_error(calc));
    Calc_free(&calc);
    return status == CALC_OK;
}

/* The time is the square of a script's length. So the slow sanitizers get only a sample of the
 * later chances, as does a script that is marked as long. */
static long next_chance(long n, bool is_long) {
#ifdef XPCALC_SANITIZE
    (void)is_long;
    return n + 1 + n / 24;
#else
    return n + 1 + (is_long ? n / 100 : 0);
#endif
}

/* Returns about how many chances there were. Counting live blocks is slow, and a leak stays. */
static long harm_in_turn(const Mode *mode, const char *script, Calc_status harm, bool is_long) {
    long before = live_blocks();
    long n = 0;
    while (!survives(mode, script, harm, n)) {
        n = next_chance(n, is_long);
    }
    CHECKF(live_blocks() == before, "%s leaks", script);
    return n;
}

static void try_harms(const Mode *mode, const char *script, bool is_long) {
    CHECKF(harm_in_turn(mode, script, CALC_MEMORY, is_long) > 0, "%s took no memory", script);
    harm_in_turn(mode, script, CALC_INTERRUPTED, is_long);
}

static void try_each_harm(const Mode *mode, const char *script) {
    try_harms(mode, script, false);
}

TEST(making_a_calculator) {
    long before = live_blocks();
    Calc_T calc = NULL;
    for (long allocation = 0; !calc; allocation++) {
        CHECK(live_blocks() == before);
        CHECK(Mem_fail_after(allocation));
        calc = Calc_new();
    }
    Mem_fail_after(-1);
    Calc_free(&calc);
}

TEST(arithmetic) {
    try_each_harm(&integers, "x = 3^5000; x*x/(x + 1) % 30! << 70 & -x; ~0x123456789abcdef012");
    try_each_harm(&exact, "a = [[2^70, pi], [0, i]]; [1, 1/3] @ (-a/2 + a)");
    try_each_harm(&exact, "x = 2^70/3; x^-2 + x // 0.7 - x % 1e-30; x < 1/7");
    try_each_harm(&prompt, "2^-70; 1/3; 2^9000; scale = 30; 10^30/7; obase = 3; 2^70");
    try_each_harm(&prompt, "2^70; plot([t, 1 - t], 0, 1)");
    try_each_harm(&fixed,
                  "x = 3^70; x*x/(x + 1) % 30! << 70 & -x; obase = 16; ~0x123456789abcdef012");
    try_each_harm(&exact, "x = sin(2) + pi/3; x^x % 0.3; x < sqrt(5); printf(\"%.30f\", 1/x)");
}

TEST(science) {
    static const Mode complex = {{{"complex", "1"}}, store, verify, NULL};
    Check_enter_scratch();
    try_harms(&complex,
              "z = (2^70 + i/3)^-2; z*z/z == z; sqrt(-2); (-2)^pi; asin(2 + i); round(exp(i), 2)",
              true);
    try_harms(&exact,
              "z = [gamma(-0.5 + i), 1/3 + i]; save(\"w\"); load(\"w\"); z; lgamma(i); digamma(i)",
              true);
    try_harms(&exact,
              "zeta(-1 + i); erf(20 + i); erfinv(0.1); besselj(1, 900); beta(1/3, pi); 0.3!", true);
}

TEST(calculus) {
    Check_enter_scratch();
    try_harms(&exact,
              "r = solve(x < 1 ? 1 : exp(x) - 3, x, 0, 2); s = integrate(abs(t)*r, t, -1, 1)\n"
              "save(\"w\"); load(\"w\"); s; solve(t^2 - 2*t + 1, t, 0, 3); diff(t*abs(t), t, 0)",
              true);
}

TEST(programs) {
    try_each_harm(&integers, "define f(n) { auto t = 100000000000000000000, a[]\n"
                             "a[n] = t; return n ? f(n - 1) : a }\n"
                             "for (i = 0; i < 2; i++) if (i) f(20) else print \"a\" + \"b\"\n"
                             "f(n) = n; b = kept; b[3][1] = b; b[0] += 1; b");
}

TEST(collections) {
    Check_enter_scratch();
    try_each_harm(&exact, "m = map(); for (c in \"aba\") m[c] += 2^70; n = m; n[1/3][\"k\"] = m; n "
                          "= remove(n, \"a\"); n == m; save(\"w\"); load(\"w\"); n");
    try_each_harm(&exact, "a = 2^70..2^70 + 2; b = a; a = append(a, a[0..1]); a = append(a, 1); "
                          "[\"xé\"[k] for k in 0..1]; a to hex");
    try_each_harm(&exact, "prod(k % 3 ? k^30 : k/7 for k in 1..6); max(sin(k) for k in 1..3); "
                          "mean(2^70..2^70 + 1); 1e30 GiB to MB; 30° to deg");
    try_each_harm(
        &exact,
        "write(\"s\", \"g(x) = [x]; g(2^70)\"); for (k in 1..2) include(\"s\"); 15%\ny = 2%\n3");
}

TEST(rows) {
    static const Mode by_row = {{{"thousands", "1"}}, store, verify, "m[str($1)] += x; cells()"};
    static const Mode column = {{{"separator", " "}, {"column", "1"}}, store, verify, NULL};
    try_each_harm(&column, "sum(readall())");
    try_each_harm(&exact, "[2x for x in readall()]");
    try_each_harm(&by_row, "m");
}

TEST(notations) {
    try_each_harm(&rpn_prompt, "2 70 ^ dup 3 / \"s\" 1 2 3 undo 2 70 ^ dup 3 / \"s\" 1 2");
    try_each_harm(&rpn, "2 70 ^ dup =x -100000000000000000000 / 2 * abs \"s\" swap f c x");
    try_each_harm(&mpcalc, "123456789012345678901234567890 d * d 7 / f % 70 < ~ p c");
    try_each_harm(&bc,
                  "define f(n, a[], *b[]) { auto t, c[]; c[n] = 2^70; b[n] = c[n] + a[1]\n"
                  "if (n) t = f(n - 1, c[], b[]); return t/7 }\n"
                  "x[3] = 1.5; f(2, x[], y[]); sqrt(y[1])^-2; e(1); j(2, 1); print \"a\", read()\n"
                  "ibase = 16; FF.8; obase = 40; last\n");
    try_each_harm(&dc,
                  "20k 2 70^ d v Sa 3 4:b 4;b [d1-d1<f*]sf 25 lfx La ~ f 3 100 7| n [s]P 100o Z p");
}

TEST(everyday_builtins) {
    try_each_harm(&exact, "stdev(1.5, 2, -3); variance(2^70, 1/3, pi); quantile([2^70, 1/3], 0.3)\n"
                          "for (i = 0; i < 60; i++) a[i] = i^3 % 997; median(a); sort(a)");
    try_each_harm(&exact, "floatbits(pi, 128); floatbits(2049, 16); fromfloatbits(1, 128)\n"
                          "pow(3, -5, -2^70); perm(40, 20); cot(1); log1p(2^-1100); expm1(1)");
    try_each_harm(&fixed, "fromdigits(digits(3^55, 2^65), 2^65); fromdigits(digits(3^55))");
    try_each_harm(&exact, "join(split(upper(\"a b\") + chr(955)), \"-\"); group(2^70/3, \"--\")\n"
                          "bytes(2^90/7); eng(pi); hex(-2^70); printf(\"%'d %#040x\", 2^70, 2^70)");
}

TEST(workspaces) {
    Check_enter_scratch();
    try_each_harm(&exact,
                  "x = [exp(2) + pi, 1/3, 2^70, \"t\"]; y = [x, x]; f(n) = n + 1; save(\"w\")");
    try_each_harm(&exact, "load(\"w\"); f(y[1][0])");
}

TEST(forcing) {
    Check_enter_scratch();
    try_each_harm(&deferring, "x = 1/3^50; for (i = 1; i < 5; i++) x = (x + 1/i)*x; x; y = "
                              "abs(-x)^2; save(\"w\"); den(y)");
    try_each_harm(&deferring, "load(\"w\"); y == x*x; sqrt(y); 1e-70*1e68; 1.5^9000");
    try_each_harm(&deferring, "(3^(10^30) + 50!) % 1001; ndigits(999!); 40!/38!; 7^99 + 1 - 7^99");
}

enum { MOST_CHANCES = 1000000 };

/* The loop is run first, unharmed, up to where its history is about to be packed or dropped. */
static void harm_end_of_loop(const char *start, const char *rest, bool drops) {
    for (Calc_status harm = CALC_MEMORY; harm <= CALC_INTERRUPTED; harm++) {
        long before = live_blocks();
        bool ended = false;
        for (long n = 0; !ended; n += 1 + n / 8) {
            bool input_done = false;
            Calc_T calc = prepare(&deferring, &input_done);
            CHECK(Calc_eval(calc, start) == CALC_OK);
            calc->context.limit =
                drops ? (size_t)(calc->context.taken + calc->context.taken / 4) : 0;
            own_poll = calc->context.stop;
            calc->context.stop = count_poll;
            polls_left = harm == CALC_INTERRUPTED ? n : -1;
            CHECK(Mem_fail_after(harm == CALC_MEMORY ? n : -1));
            Calc_status status = Calc_eval(calc, rest);
            CHECKF(status == CALC_OK || (status == harm && n < MOST_CHANCES), "%s: %s", rest,
                   Calc_error(calc));
            ended = status == CALC_OK;
            polls_left = -1;
            Mem_fail_after(-1);
            calc->context.limit = 0;

            CHECK(n > 0 || !ended);
            CHECK(!ended || !drops ||
                  Symbols_named(&calc->session.symbols, "x")->value.inexact->real->dropped);
            CHECKF(Calc_eval(calc, "x > 0") == CALC_OK && strcmp(Calc_output(calc), "1\n") == 0,
                   "%s", Calc_error(calc));
            Calc_free(&calc);
        }
        CHECKF(live_blocks() == before, "%s leaks", rest);
    }
}

TEST(packing_and_dropping) {
    harm_end_of_loop("x = 1/3^50; for (k = 1; k < 600; k++) x += 1/k",
                     "for (; k < 610; k++) x += 1/k; num(x) > 0", false);
    harm_end_of_loop("x = 1/3^50; for (k = 1; k < 1500; k++) x = 1 - x*x/3", "x = x/7 + 1; x",
                     true);
    harm_end_of_loop("x = sin(1); for (k = 1; k < 1500; k++) x = 1 - x*x/3", "x = x*x + 1; x",
                     true);
}

TEST(builtins) {
    Check_enter_scratch();
    for (size_t i = 0; Calc_builtin_at(i, NULL); i++) {
        const char *group;
        const char *example = Calc_builtin_at(i, &group)->example;
        try_harms(strstr(group, "--bits") ? &fixed : &exact, example, true);
    }
    try_each_harm(&exact, "a = readall(); x = a[1]/7; [sum(a), prod(a), median(a), rem(x, 3)]"
                          "; round(x, 2); printf(\"%f %e %s\", x, x, a)");
}

TEST(long_work_can_be_stopped) {
    Check_enter_scratch();
    const struct {
        const Mode *mode;
        const char *script;
    } cases[] = {{&exact, "x = 3^20000; str(x*x // (x + 2)) == \"\""},
                 {&exact, "f(n) = n < 2 ? n : f(n - 1) + f(n - 2); f(15)"},
                 {&exact, "s = 0; for (i = 1; i < 12; i++) s += sqrt(i); save(\"w\"); s"},
                 {&exact, "load(\"w\"); digits = 200; s"},
                 {&exact, "digits = 900; pi"},
                 {&exact, "r = solve((x < 1 ? 0 : exp(x)) == 3, x, 0, 2); integrate(1/x, x, 1, r)"},
                 {&integers, "factor(2^67 - 1); nextprime(2^90); gcd(3^9000, 2^9000 + 1)"},
                 {&fixed, "for (i = 0; i < 4000; i++) h = i*i"},
                 {&rpn, "3000 ! 3 9000 ^ * isqrt c"},
                 {&bc, "for (i = 0; i < 30; i++) x = i/7; scale = 60; a(1)\n"},
                 {&dc, "[1+d500>x]sx 0 lxx"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        CHECKF(harm_in_turn(cases[i].mode, cases[i].script, CALC_INTERRUPTED, false) > 0,
               "case %zu", i);
    }
}

static const char *square(Fraction_T result, const Fraction_const_T *arguments, void *cl) {
    (void)cl;
    Fraction_mul_to(result, arguments[0], arguments[0]);
    return NULL;
}

static void ignore(const char *name, const char *description, void *cl) {
    (void)name;
    (void)description;
    (void)cl;
}

static Calc_status share(Calc_T calc, AP_T n, Fraction_T q, Ball_T ball) {
    Calc_status status = Calc_set_integer(calc, "n", n);
    status = status ? status : Calc_set_fraction(calc, "q", q);
    status = status ? status : Calc_set_string(calc, "s", "text");
    status = status ? status : Calc_define(calc, "square", 1, square, NULL);
    status = status ? status : Calc_eval(calc, "n = square(n); q *= n; r = ln(n)");
    status = status ? status : Calc_get_integer(calc, "n", n);
    status = status ? status : Calc_get_fraction(calc, "q", q);
    status = status ? status : Calc_get_ball(calc, "r", ball, 300);
    status = status ? status : Calc_list(calc, CALC_VARIABLES, 1, ignore, NULL);
    status = status ? status : Calc_list(calc, CALC_FUNCTIONS, 1, ignore, NULL);
    return status ? status : Calc_forget(calc, "square");
}

TEST(sharing_with_the_host) {
    Mem_trim();
    long before = live_blocks();
    Calc_status status = CALC_MEMORY;
    for (long allocation = 0; status != CALC_OK; allocation++) {
        Calc_T calc = prepare(&exact, &(bool){true});
        AP_T n = AP_factorial(30);
        Fraction_T q = Fraction_new(1, 37);
        Ball_T ball = Ball_new();

        CHECK(Mem_fail_after(allocation));
        status = share(calc, n, q, ball);
        Mem_fail_after(-1);
        CHECKF(status == CALC_OK || status == CALC_MEMORY, "%s", Calc_error(calc));
        CHECK(Calc_eval(calc, verify) == CALC_OK && strcmp(Calc_output(calc), "1\n") == 0);

        Ball_free(&ball);
        Fraction_free(&q);
        AP_free(&n);
        Calc_free(&calc);
    }
    Mem_trim();
    CHECK(live_blocks() == before);
}

static void *use_the_library(void *calc) {
    Work_set_threads(2);
    AP_T x = AP_factorial(200000);
    Ball_T pi = Ball_new();
    Ball_pi(pi, 5000);
    Calc_set_integer(calc, "x", x);
    Ball_free(&pi);
    AP_free(&x);
    return NULL;
}

TEST(a_thread_that_ends_leaves_nothing) {
    long before = live_blocks();
    Calc_T calc = Calc_new();
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, use_the_library, calc) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
    CHECK(Calc_eval(calc, "x/199999!") == CALC_OK && strcmp(Calc_output(calc), "200000\n") == 0);
    Calc_free(&calc);
    CHECK(live_blocks() == before);
}
