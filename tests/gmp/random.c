/* The sequences differ, so these show only what both libraries promise. */
#include "driver.h"

enum { DRAWS = 100 };

static gmp_randstate_t state;
static mpz_t drawn;

static void start(void) {
    switch (small % 5) {
    case 0:
        gmp_randinit_default(state);
        break;
    case 1:
        gmp_randinit_mt(state);
        break;
    case 2:
        mpz_set_str(drawn, "6364136223846793005", 10);
        gmp_randinit_lc_2exp(state, drawn, 1, 64);
        break;
    case 3:
        gmp_randinit_lc_2exp_size(state, 64);
        break;
    default:
        gmp_randinit(state, GMP_RAND_ALG_DEFAULT, 32UL);
    }
}

/* A copy repeats the draws, and so does the same seed. Another seed does not. */
static int count_repeats(void) {
    gmp_randstate_t copy;
    start();
    gmp_randseed_ui(state, bit);
    gmp_randinit_set(copy, state);
    unsigned long first = gmp_urandomb_ui(state, 64);
    int repeats = gmp_urandomb_ui(copy, 64) == first;
    for (unsigned long seed = bit; seed < bit + 2; seed++) {
        mpz_set_ui(drawn, seed);
        gmp_randseed(state, drawn);
        repeats = 10 * repeats + (gmp_urandomb_ui(state, 64) == first);
    }
    gmp_randclear(copy);
    gmp_randclear(state);
    return repeats;
}

/* The most bits in any of many draws. */
#define WIDEST(draw)                                                                               \
    for (size_t i = 0, widest = 0; i < DRAWS; i++) {                                               \
        draw;                                                                                      \
        size_t bits = mpz_sgn(drawn) ? mpz_sizeinbase(drawn, 2) : 0;                               \
        widest = bits > widest ? bits : widest;                                                    \
        if (i == DRAWS - 1) {                                                                      \
            printf(" %zu", widest);                                                                \
        }                                                                                          \
    }

static void show_widths(void) {
    mpz_t bound;
    mpz_init_set_ui(bound, 1);
    mpz_mul_2exp(bound, bound, bit);
    WIDEST(mpz_urandomb(drawn, state, bit))
    WIDEST(mpz_rrandomb(drawn, state, bit))
    WIDEST((mpz_set(drawn, bound), mpz_urandomm(drawn, state, drawn)))
    WIDEST(mpz_set_ui(drawn, gmp_urandomb_ui(state, bit)))
    WIDEST(mpz_set_ui(drawn, gmp_urandomm_ui(state, small + 1)))
    WIDEST(mpz_random(drawn, (mp_size_t)small))
    mpz_random2(drawn, (mp_size_t)small - 5);
    printf(" %zu %d", mpz_size(drawn), mpz_sgn(drawn));
    mpz_clear(bound);
}

void try_random_numbers(void) {
    mpz_init(drawn);
    GET_IF(below(20) == 0, count_repeats())

    printf("%d", gmp_randinit_lc_2exp_size(state, 129));
    gmp_randinit(state, GMP_RAND_ALG_LC, 129UL);
    printf(" %d\n", gmp_errno == GMP_ERROR_INVALID_ARGUMENT);

    gmp_randinit_default(state);
    DO_IF(below(10) == 0, show_widths())
    gmp_randclear(state);
    mpz_clear(drawn);
}
