#include "driver.h"

#include <math.h>

enum { INTEGERS = 4, FRACTIONS = 2, MOST_WORDS = 40, WORD_BITS = 64 };

mpz_ptr z, r, t, x, y, m;
mpq_ptr f, g, h;
unsigned long u, v;
long n;
unsigned long small, bit;
double d;

static mpz_t integers[INTEGERS];
static mpq_t fractions[FRACTIONS];
static uint64_t state;
static long rounds;

static uint64_t any_word(void) {
    state = state * 6364136223846793005U + 1442695040888963407U;
    uint64_t mixed = (state ^ state >> 32) * 0xd6e8feb86659fd93U;
    return mixed ^ mixed >> 32;
}

uint64_t below(uint64_t bound) {
    return any_word() % bound;
}

static uint64_t draw_word(void) {
    static const int EDGES[] = {0, 0, 15, 16, 31, 32, 53, 63, 63};
    uint64_t near_edge = (1UL << PICK(EDGES)) + below(3) - 1;
    uint64_t shortened = any_word();
    shortened >>= below(WORD_BITS);
    uint64_t tiny = below(20);
    uint64_t choices[] = {near_edge, -near_edge, shortened, tiny, any_word()};
    return PICK(choices);
}

static void draw_integer(mpz_ptr number) {
    static const size_t LENGTHS[] = {1, 1, 1, 1, 2, 2, 3, 4, 6, MOST_WORDS};
    uint64_t words[MOST_WORDS];
    size_t length = PICK(LENGTHS);
    length -= below(length / 2 + 1);
    bool has_runs = below(3) == 0;
    for (size_t i = 0; i < length; i++) {
        words[i] = has_runs && below(4) > 0 ? -below(2) : draw_word();
    }
    mpz_import(number, length, -1, sizeof *words, 0, 0, words);
    if (below(3) == 0) {
        mpz_neg(number, number);
    }
}

/* Now and then they are equal, close, multiples or powers. */
static void relate(void) {
    switch (below(12)) {
    case 0:
        mpz_mul(x, x, y);
        break;
    case 1:
        mpz_mul(x, x, m);
        mpz_mul(y, y, m);
        break;
    case 2:
        mpz_pow_ui(x, y, small % 4);
        break;
    case 3:
        mpz_set_ui(x, u);
        break;
    case 4:
        mpz_set_si(x, n);
        break;
    case 5:
        mpz_add_ui(x, y, below(2));
        break;
    case 6:
        mpz_mul_2exp(x, y, below(2) ? 1 : bit);
        break;
    case 7:
        mpz_mul_ui(x, x, u);
        break;
    default:
        break;
    }
}

static double draw_double(void) {
    double value;
    uint64_t bits = any_word();
    memcpy(&value, &bits, sizeof value);
    double near = mpz_sizeinbase(x, 2) < 1000 ? mpz_get_d(x) : 1e300;
    double choices[] = {isnan(value) ? 0.5 : value, near,     -near,     near + 0.5,
                        (double)n / 1024,           INFINITY, -INFINITY, 5e-324};
    return PICK(choices);
}

static void draw_variables(void) {
    for (int i = 0; i < INTEGERS; i++) {
        draw_integer(integers[i]);
    }
    for (int i = 0; i < FRACTIONS; i++) {
        draw_integer(mpq_numref(fractions[i]));
        draw_integer(mpq_denref(fractions[i]));
        if (mpz_sgn(mpq_denref(fractions[i])) == 0) {
            mpz_set_ui(mpq_denref(fractions[i]), 1);
        }
        mpq_canonicalize(fractions[i]);
    }

    z = integers[0];
    r = integers[1];
    t = integers[2];
    x = PICK(integers);
    y = PICK(integers);
    m = PICK(integers);
    f = fractions[0];
    g = PICK(fractions);
    h = PICK(fractions);
    u = draw_word();
    v = draw_word();
    n = (long)draw_word();
    small = below(12);
    bit = below(5) * WORD_BITS;
    bit += below(2) ? below(2) : WORD_BITS - 1 - below(2) * small * 5;
    relate();
    d = draw_double();
}

bool next_round(void) {
    static long done;
    draw_variables();
    done = (done + 1) % (rounds + 1);
    return done > 0;
}

/* A long one shows its size and a hash. */
static void show_integer(mpz_srcptr number) {
    uint64_t hash = 0;
    for (size_t i = mpz_size(number); i-- > 0;) {
        hash = (hash ^ hash >> 29) * 0x9e3779b97f4a7c15U + mpz_getlimbn(number, (mp_size_t)i);
    }
    printf(mpz_size(number) > 1 ? " %s%lx#%zu" : " %s%lx", mpz_sgn(number) < 0 ? "-" : "",
           (unsigned long)hash, mpz_size(number));
}

static void show_variables(void) {
    for (int i = 0; i < INTEGERS; i++) {
        show_integer(integers[i]);
    }
    for (int i = 0; i < FRACTIONS; i++) {
        show_integer(mpq_numref(fractions[i]));
        show_integer(mpq_denref(fractions[i]));
    }
}

void show_call(const char *file, int line) {
    printf("%s:%d: x y m=%td %td %td g h=%td %td u=%lx v=%lx n=%ld small=%lu bit=%lu d=%a", file,
           line, x - z, y - z, m - z, g - f, h - f, u, v, n, small, bit, d);
    show_variables();
    printf(" =>");
}

void show_result(long result) {
    printf(" %ld;", result);
    show_variables();
    putchar('\n');
}

int show_text(const char *text) {
    printf(" [%s]", text ? text : "null");
    return 0;
}

int show_bytes(const void *bytes, size_t size) {
    putchar(' ');
    for (size_t i = 0; i < size; i++) {
        printf("%02x", ((const unsigned char *)bytes)[i]);
    }
    return 0;
}

int show_double(double value) {
    printf(" %a", value);
    return 0;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        return EXIT_FAILURE;
    }
    rounds = strtol(argv[1], NULL, 10);
    state = strtoul(argv[2], NULL, 10);
    mpz_inits(integers[0], integers[1], integers[2], integers[3], NULL);
    mpq_inits(fractions[0], fractions[1], NULL);

    try_integers();
    try_fractions();
    try_text();
    try_formats();
    try_large_numbers();
    try_random_numbers();

    mpz_clears(integers[0], integers[1], integers[2], integers[3], NULL);
    mpq_clears(fractions[0], fractions[1], NULL);
    printf("%d bits, version %s\n", mp_bits_per_limb, gmp_version[0] == '6' ? "6" : gmp_version);
#ifdef __GMP_H__
    printf("%d, errors %d %d %d %d\n", __GNU_MP__, GMP_ERROR_UNSUPPORTED_ARGUMENT,
           GMP_ERROR_DIVISION_BY_ZERO, GMP_ERROR_SQRT_OF_NEGATIVE, GMP_ERROR_INVALID_ARGUMENT);
#endif
    return EXIT_SUCCESS;
}
