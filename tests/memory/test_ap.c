/* Failing each allocation of AP and Fraction in turn, or stopping them at each poll, leaks nothing
 * and leaves every destination valid. */
#include "ap/fraction/parts.h"
#include "fmt.h"
#include "tests/support/check.h"
#include "tests/support/oracle.h"

typedef struct Numbers {
    AP_T x, y, z;
    Fraction_T f, g;
} Numbers;

typedef struct Trial {
    void (*work)(const Numbers *n);
    size_t digits;
} Trial;

static void discard(AP_T x) {
    AP_free(&x);
}

static void discard_fraction(Fraction_T x) {
    Fraction_free(&x);
}

/* base^e for an e that gives about this many digits. */
static AP_T large(long base, size_t digits) {
    AP_word word;
    AP_const_T x = AP_view_int(&word, base);
    return AP_powu_to(AP_temp(), x, (size_t)((double)digits * XP_DIGIT_BITS / AP_log2(x)) | 1);
}

/* Runs before the scope frees the numbers, whether or not there was a raise. */
static bool all_valid = true;

static void audit(void *object) {
    const Numbers *n = object;
    all_valid = all_valid && Oracle_valid(n->x) && Oracle_valid(n->y) && Oracle_valid(n->z) &&
                Oracle_valid_fraction(n->f) && Oracle_valid_fraction(n->g);
}

static void run(void *closure) {
    const Trial *trial = closure;
    Scope scope = Scope_open();
    Numbers made = {large(-21, 2 * trial->digits), large(35, trial->digits), AP_temp(),
                    Fraction_temp(), Fraction_temp()};

    Numbers *numbers = Scope_object(sizeof *numbers, audit);
    *numbers = made;
    trial->work(numbers);
    Scope_close(scope);
}

static void make_new_numbers(const Numbers *n) {
    static AP_T (*const operators[])(AP_const_T, AP_const_T) = {
        AP_add, AP_sub, AP_mul, AP_div, AP_mod, AP_quo, AP_rem, AP_and, AP_or, AP_xor, AP_gcd};
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        discard(operators[i](n->x, n->y));
    }

    AP_T q;
    AP_T r;
    AP_divmod(&q, &r, n->x, n->y);
    discard(q);
    discard(r);

    discard(AP_new(1));
    discard(AP_not(n->x));
    discard(AP_ashift(n->x, 3));
    discard(AP_fromdouble(1e100));
    discard(AP_frombytes("bytes", 5, AP_BIG_ENDIAN));
}

static void reuse_numbers(const Numbers *n) {
    AP_add_to(n->z, n->x, n->y);
    AP_mul_to(n->z, n->x, n->y);
    AP_mul_to(n->z, n->z, n->z);
    AP_lshift_to(n->y, n->y, 200);
    AP_xor_to(n->y, n->y, n->x);
    AP_divmod_to(n->z, n->y, n->z, n->y);
    AP_powu_to(n->y, AP_muli_to(n->y, n->y, 6), 3);
}

static void take_modular_power(const Numbers *n) {
    AP_pow_to(n->z, n->x, AP_fromint_to(n->z, 11), n->y);
    AP_powmod_to(n->z, n->x, AP_fromint_to(n->z, 11), AP_lshift_to(n->y, n->y, 70));
}

static void multiply_up(AP_const_T prime, size_t exponent, void *product) {
    AP_mul_to(product, product, AP_powu_to(AP_temp(), prime, exponent));
}

static void use_primes(const Numbers *n) {
    discard(AP_prevprime(n->y));
    AP_nextprime_to(n->z, n->y);
    AP_muli_to(n->x, AP_mul_to(n->x, n->z, n->z), 10000019L * 360);
    AP_factor(n->x, multiply_up, AP_fromint_to(n->y, 1));
}

static void count_things(const Numbers *n) {
    AP_factorial_to(n->z, 1500);
    AP_binomial_to(n->z, AP_fromint_to(n->z, 3000), 1000);
    AP_binomial_to(n->z, n->x, 5);
    discard(AP_fib(1001));
}

static void take_roots(const Numbers *n) {
    AP_generator generator;
    AP_seed(&generator, n->x);
    discard(AP_random(&generator, n->y));
    discard(AP_isqrt(n->y));
    discard(AP_iroot(n->x, 3));
    AP_ndigits(n->y, 35);
}

static void convert_text(const Numbers *n) {
    char *text = AP_tostr(NULL, 0, 10, n->x);
    FREE(text);

    size_t size = AP_text_size(n->x, 10);
    char *scratch = SCOPE_ARRAY(char, size);
    size_t length = AP_totext(scratch, size, 10, n->x);
    AP_totext(scratch, length + 1, 10, n->x);
    discard(AP_fromstr(scratch, 10, NULL));
    AP_fromtext_to(n->y, scratch, length, 10);

    Fmt_register('D', AP_fmt);
    text = Fmt_string("%D", n->x);
    FREE(text);
}

static void use_fractions(const Numbers *n) {
    Fraction_ratio_to(n->f, n->x, n->y);
    Fraction_fromstr_to(n->g, "-22/15", 10, NULL);
    Fraction_add_to(n->g, n->g, n->g);
    Fraction_sub_to(n->g, n->g, n->f);
    Fraction_div_to(n->f, n->g, n->f);
    Fraction_pow_to(n->f, n->f, AP_fromint_to(n->z, -2));
    discard_fraction(Fraction_mul(n->f, n->g));
    discard(Fraction_floor(n->g));
    Fraction_neg_to(n->g, n->f);

    char *text = Fraction_tostr(NULL, 0, 10, n->f);
    FREE(text);
}

TEST(each_allocation) {
    static Trial trials[] = {{make_new_numbers, 1}, {make_new_numbers, 70},  {reuse_numbers, 2},
                             {reuse_numbers, 40},   {take_modular_power, 3}, {count_things, 1},
                             {convert_text, 1},     {convert_text, 50},      {use_fractions, 1},
                             {use_fractions, 5},    {take_roots, 9},         {use_primes, 1}};
    for (size_t i = 0; i < COUNT_OF(trials); i++) {
        Check_each_allocation(run, &trials[i]);
        CHECKF(all_valid, "trial %zu", i);
    }
}

static void square_and_divide(const Numbers *n) {
    AP_mul_to(n->z, n->x, n->x);
    AP_divmod_to(n->x, n->z, n->z, n->y);
}

static void divide_in_place(const Numbers *n) {
    AP_lshift_to(n->z, &AP_one, (size_t)XP_DIGIT_BITS << 20);
    AP_divi_to(n->z, n->z, 3);
}

TEST(each_poll) {
    static Trial trials[] = {{take_modular_power, 3},   {use_primes, 1},
                             {count_things, 1},         {use_fractions, 20},
                             {square_and_divide, 3000}, {divide_in_place, 1}};
    for (size_t i = 0; i < COUNT_OF(trials); i++) {
        Check_each_poll(run, &trials[i]);
        CHECKF(all_valid, "trial %zu", i);
    }
}
