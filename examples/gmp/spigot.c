/* Prints digits of pi one at a time: spigot DIGITS.
 *
 * This is Gibbons's unbounded spigot. What is still to print is (scale * x + offset) / divisor,
 * where x is the rest of a series and lies between 3 and 4. A digit is known when both ends agree
 * on it. */
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct Spigot {
    mpz_t scale, offset, divisor;
    mpz_t sum, quotient; /* scratch */
    unsigned long terms;
} Spigot;

/* Replaces x by 2 + x k / (2k + 1). */
static void take_term(Spigot *spigot) {
    unsigned long k = ++spigot->terms;
    mpz_addmul_ui(spigot->offset, spigot->scale, 2);
    mpz_mul_ui(spigot->offset, spigot->offset, 2 * k + 1);
    mpz_mul_ui(spigot->divisor, spigot->divisor, 2 * k + 1);
    mpz_mul_ui(spigot->scale, spigot->scale, k);
}

static long digit_at(Spigot *spigot, unsigned long x) {
    mpz_mul_ui(spigot->sum, spigot->scale, x);
    mpz_add(spigot->sum, spigot->sum, spigot->offset);
    mpz_fdiv_q(spigot->quotient, spigot->sum, spigot->divisor);
    return mpz_get_si(spigot->quotient);
}

static unsigned long next_digit(Spigot *spigot) {
    long digit;
    do {
        take_term(spigot);
        digit = mpz_cmp(spigot->scale, spigot->divisor) < 0 ? digit_at(spigot, 3) : -1;
    } while (digit < 0 || digit != digit_at(spigot, 4));

    mpz_submul_ui(spigot->offset, spigot->divisor, (unsigned long)digit);
    mpz_mul_ui(spigot->offset, spigot->offset, 10);
    mpz_mul_ui(spigot->scale, spigot->scale, 10);
    return (unsigned long)digit;
}

int main(int argc, char **argv) {
    long count = argc == 2 ? strtol(argv[1], NULL, 10) : 0;
    if (count < 1) {
        fputs("usage: spigot DIGITS\n", stderr);
        return EXIT_FAILURE;
    }

    Spigot spigot = {.terms = 0};
    mpz_inits(spigot.offset, spigot.sum, spigot.quotient, NULL);
    mpz_init_set_ui(spigot.scale, 1);
    mpz_init_set_ui(spigot.divisor, 1);
    for (long i = 0; i < count; i++) {
        putchar('0' + (int)next_digit(&spigot));
    }
    putchar('\n');

    mpz_clears(spigot.scale, spigot.offset, spigot.divisor, spigot.sum, spigot.quotient, NULL);
    return EXIT_SUCCESS;
}
