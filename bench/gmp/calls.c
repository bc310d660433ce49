/* Times single calls, on whichever library it is built with: calls WORDS [NAME].
 * Each line has a name, the best time in nanoseconds, and a sum of the results. */
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { TURNS = 7, SMALL = 1000003 };

static const double TURN_SECONDS = 0.001;

/* x, y and the odd m have the given length, and wide has twice that. */
static mpz_t x, y, m, wide, z, r;
static mpq_t f, g, h;
static unsigned long bits, word;
static char *text, *room;
static gmp_randstate_t state;

#define CALLS(X)                                                                                   \
    X(init_clear, mpz_t t; mpz_init(t); mpz_clear(t))                                              \
    X(init_set_clear, mpz_t t; mpz_init_set(t, x); mpz_clear(t))                                   \
    X(set, mpz_set(z, x))                                                                          \
    X(set_ui, mpz_set_ui(z, SMALL))                                                                \
    X(get_ui, word = mpz_get_ui(x))                                                                \
    X(sgn, word = mpz_sgn(x) > 0)                                                                  \
    X(odd_p, word = mpz_odd_p(x))                                                                  \
    X(cmp, word = mpz_cmp(x, y) > 0)                                                               \
    X(cmp_ui, word = mpz_cmp_ui(x, SMALL) > 0)                                                     \
    X(sizeinbase, word = mpz_sizeinbase(x, 10))                                                    \
    X(get_d, word = mpz_get_d(x) > SMALL)                                                          \
    X(add, mpz_add(z, x, y))                                                                       \
    X(sub, mpz_sub(z, x, y))                                                                       \
    X(add_ui, mpz_add_ui(z, x, SMALL))                                                             \
    X(count, mpz_add_ui(x, x, 1); mpz_sub_ui(x, x, 1))                                             \
    X(mul, mpz_mul(z, x, y))                                                                       \
    X(mul_in_place, mpz_set(z, x); mpz_mul(z, z, y))                                               \
    X(mul_ui, mpz_mul_ui(z, x, SMALL))                                                             \
    X(addmul, mpz_set(z, x); mpz_addmul(z, x, y))                                                  \
    X(addmul_ui, mpz_set(z, x); mpz_addmul_ui(z, y, SMALL))                                        \
    X(mul_2exp, mpz_mul_2exp(z, x, 5))                                                             \
    X(fdiv_q_2exp, mpz_fdiv_q_2exp(z, x, 5))                                                       \
    X(fdiv_r_2exp, mpz_fdiv_r_2exp(z, wide, bits - 5))                                             \
    X(tdiv_qr, mpz_tdiv_qr(z, r, wide, m))                                                         \
    X(tdiv_q, mpz_tdiv_q(z, wide, m))                                                              \
    X(short_quotient, mpz_tdiv_q(z, x, m))                                                         \
    X(cdiv_q, mpz_cdiv_q(z, wide, m))                                                              \
    X(mod_in_place, mpz_set(z, wide); mpz_mod(z, z, m))                                            \
    X(divexact, mpz_mul(z, x, m); mpz_divexact(z, z, m))                                           \
    X(fdiv_q_ui, word = mpz_fdiv_q_ui(z, x, SMALL))                                                \
    X(fdiv_ui, word = mpz_fdiv_ui(x, SMALL))                                                       \
    X(divexact_ui, mpz_mul_ui(z, x, SMALL); mpz_divexact_ui(z, z, SMALL))                          \
    X(divisible_ui_p, word = mpz_divisible_ui_p(x, SMALL))                                         \
    X(divisible_p, word = mpz_divisible_p(wide, m))                                                \
    X(pow_ui, mpz_pow_ui(z, x, 5))                                                                 \
    X(ui_pow_ui, mpz_ui_pow_ui(z, 10, bits / 3))                                                   \
    X(powm_ui, mpz_powm_ui(z, x, 65537, m))                                                        \
    X(sqrt, mpz_sqrt(z, wide))                                                                     \
    X(sqrtrem, mpz_sqrtrem(z, r, wide))                                                            \
    X(root, word = mpz_root(z, wide, 3))                                                           \
    X(perfect_square_p, word = mpz_perfect_square_p(x))                                            \
    X(gcd, mpz_gcd(z, x, m))                                                                       \
    X(gcd_ui, word = mpz_gcd_ui(NULL, x, SMALL))                                                   \
    X(gcdext, mpz_gcdext(z, r, NULL, x, m))                                                        \
    X(lcm, mpz_lcm(z, x, m))                                                                       \
    X(jacobi, word = mpz_jacobi(x, m) > 0)                                                         \
    X(fac_ui, mpz_fac_ui(z, bits / 4))                                                             \
    X(bin_uiui, mpz_bin_uiui(z, bits, bits / 3))                                                   \
    X(fib_ui, mpz_fib_ui(z, bits))                                                                 \
    X(and, mpz_and(z, x, y))                                                                       \
    X(tstbit, word = mpz_tstbit(x, bits / 2))                                                      \
    X(combit, mpz_combit(x, bits / 2); mpz_combit(x, bits / 2))                                    \
    X(popcount, word = mpz_popcount(x))                                                            \
    X(scan1, word = mpz_scan1(x, 0))                                                               \
    X(get_str, mpz_get_str(room, 10, x))                                                           \
    X(set_str, mpz_set_str(z, text, 10))                                                           \
    X(sprintf, word = gmp_sprintf(room, "%Zd", x))                                                 \
    X(export, mpz_export(room, NULL, 1, 8, 0, 0, x))                                               \
    X(import, mpz_import(z, bits / 64, 1, 8, 0, 0, text))                                          \
    X(urandomb, mpz_urandomb(r, state, bits); mpz_set_ui(r, 0))                                    \
    X(urandomm, mpz_urandomm(r, state, m); mpz_set_ui(r, 0))                                       \
    X(mpq_add, mpq_add(h, f, g); mpq_get_num(z, h))                                                \
    X(mpq_mul, mpq_mul(h, f, g); mpq_get_num(z, h))                                                \
    X(mpq_cmp, word = mpq_cmp(f, g) > 0)

/* The barrier keeps a call that has no effect inside the loop. */
#define DEFINE(name, statements)                                                                   \
    static void repeat_##name(long count) {                                                        \
        for (; count > 0; count--) {                                                               \
            statements;                                                                            \
            __asm__ volatile("" ::: "memory");                                                     \
        }                                                                                          \
    }
CALLS(DEFINE)

static double seconds_for(void repeat(long), long count) {
    struct timespec start;
    struct timespec end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    repeat(count);
    clock_gettime(CLOCK_MONOTONIC, &end);
    return (double)(end.tv_sec - start.tv_sec) + (double)(end.tv_nsec - start.tv_nsec) / 1e9;
}

static void measure(const char *name, void repeat(long)) {
    mpz_set_ui(z, 0);
    mpz_set_ui(r, 0);
    word = 0;
    long count = 1;
    double best;
    while ((best = seconds_for(repeat, count)) < TURN_SECONDS) {
        count *= 2;
    }
    for (int turn = 0; turn < TURNS; turn++) {
        double seconds = seconds_for(repeat, count);
        best = seconds < best ? seconds : best;
    }
    printf("%s %.2f %lu\n", name, best * 1e9 / (double)count,
           mpz_fdiv_ui(z, SMALL) + mpz_fdiv_ui(r, SMALL) + word);
}

/* The first bits of a square root look random, and are the same in each library. */
static void set_digits(mpz_t number, unsigned long square, unsigned long length) {
    mpz_set_ui(number, square);
    mpz_mul_2exp(number, number, 2 * (length - 3));
    mpz_sqrt(number, number);
}

int main(int argc, char **argv) {
    bits = 64 * (argc > 1 ? strtoul(argv[1], NULL, 10) : 1);
    mpz_inits(x, y, m, wide, z, r, NULL);
    mpq_inits(f, g, h, NULL);
    gmp_randinit_default(state);
    set_digits(x, 13, bits);
    set_digits(y, 11, bits);
    set_digits(m, 7, bits);
    set_digits(wide, 3, 2 * bits);
    mpz_setbit(m, 0);
    mpq_set_z(f, x);
    mpq_set_den(f, y);
    mpq_set_z(g, y);
    mpq_set_den(g, m);
    mpq_canonicalize(f);
    mpq_canonicalize(g);
    text = mpz_get_str(NULL, 10, x);
    room = mpz_get_str(NULL, 2, wide);

#define MEASURE(name, statements)                                                                  \
    if (argc < 3 || strcmp(argv[2], #name) == 0) {                                                 \
        measure(#name, repeat_##name);                                                             \
    }
    CALLS(MEASURE)
    return EXIT_SUCCESS;
}
