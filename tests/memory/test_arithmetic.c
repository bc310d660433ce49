/* Failing each allocation of the functions of number theory in turn, or stopping them at each poll,
 * leaks nothing. */
#include "ap/fraction/parts.h"
#include "ap/real/term.h"
#include "tests/support/check.h"

static AP_T number(long n) {
    return AP_fromint_to(AP_temp(), n);
}

/* Checks a new number, and frees it. */
static void expect(AP_T z, long n) {
    CHECK(z && AP_cmpi(z, n) == 0);
    AP_free(&z);
}

static void add_up(AP_const_T x, void *sum) {
    AP_add_to(sum, sum, x);
}

static void use_divisors(void) {
    AP_T perfect = number(8128);
    AP_T sum = number(0);
    AP_divisors(perfect, add_up, sum);
    expect(AP_sigma(perfect, 1), 2L * 8128);
    CHECK(AP_cmpi(sum, 2L * 8128) == 0);
    expect(AP_totient(number(1000)), 400);
    CHECK(AP_moebius(number(30)) == -1);
    CHECK(AP_ispower(AP_powu_to(sum, number(10), 60)) == 60 && AP_issquare(sum));
}

static void solve_congruences(void) {
    AP_const_T moduli[] = {number(4), number(6), number(5)};
    expect(AP_crt(3, (AP_const_T[]){number(3), number(5), number(4)}, moduli), 59);
    CHECK(!AP_crt(2, (AP_const_T[]){number(1), number(2)}, moduli));
    expect(AP_sqrtmod(number(10), number(13)), 6);
    expect(AP_multorder(number(3), number(1000)), 100);
    expect(AP_primroot(number(2L * 41 * 41)), 7);
}

/* The moduli take a search with a repeated prime, rho, and index calculus. */
static void take_logarithms(void) {
    static const long primes[] = {257, 2063, 8589935363};
    for (size_t i = 0; i < COUNT_OF(primes); i++) {
        AP_T p = number(primes[i]);
        AP_T g = number(5);
        expect(AP_dlog(AP_powmod_to(AP_temp(), g, number(201), p), g, p), 201);
    }
}

static void count_primes(void) {
    CHECK(AP_primepi(10000) == 1229 && AP_prime(1000) == 7919);
    AP_T sum = number(0);
    AP_primes(number(1), number(10), add_up, sum);
    AP_primes(number(1000000), number(1000010), add_up, sum);
    CHECK(AP_cmpi(sum, 17 + 1000003) == 0);
}

static void approximate(void) {
    Real_T *pi = Term_slot();
    *pi = Real_pi();
    AP_T sum = number(0);
    Real_contfrac(*pi, 5, add_up, sum);
    Fraction_contfrac(Real_bestappr_to(Fraction_temp(), *pi, number(1000)), 9, add_up, sum);
    CHECK(AP_cmpi(sum, (3 + 7 + 15 + 1 + 292) + (3 + 7 + 16)) == 0);
}

static void (*works[])(void) = {use_divisors, solve_congruences, take_logarithms, count_primes,
                                approximate};

static void run(void *work) {
    Scope scope = Scope_open();
    (*(void (**)(void))work)();
    Scope_close(scope);
}

TEST(each_allocation_and_poll) {
    for (size_t i = 0; i < COUNT_OF(works); i++) {
        Check_each_allocation(run, &works[i]);
        Check_each_poll(run, &works[i]);
    }
}
