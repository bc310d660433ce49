/* Prints digits of pi, from the Chudnovskys' series by binary splitting: splitting DIGITS. */
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>

enum { DIGITS_PER_TERM = 14, GUARD_DIGITS = 20 };

/* A run of terms. p / q is the product of their ratios, and t / q is their sum. */
typedef struct Run {
    mpz_t p, q, t;
} Run;

static void set_term(Run *run, unsigned long k) {
    mpz_init_set_si(run->p, 5 - 6 * (long)k);
    mpz_mul_ui(run->p, run->p, 2 * k - 1);
    mpz_mul_ui(run->p, run->p, 6 * k - 1);

    mpz_init_set_ui(run->q, k);
    mpz_pow_ui(run->q, run->q, 3);
    mpz_mul_ui(run->q, run->q, 640320UL * 640320 * 640320 / 24);

    mpz_init(run->t);
    mpz_mul_ui(run->t, run->p, 13591409 + 545140134 * k);
}

/* Makes the run from `first` up to `end`. */
static void split(Run *run, unsigned long first, unsigned long end) {
    if (end - first == 1) {
        set_term(run, first);
        return;
    }

    Run right;
    unsigned long middle = first + (end - first) / 2;
    split(run, first, middle);
    split(&right, middle, end);
    mpz_mul(run->t, run->t, right.q);
    mpz_addmul(run->t, run->p, right.t);
    mpz_mul(run->p, run->p, right.p);
    mpz_mul(run->q, run->q, right.q);
    mpz_clears(right.p, right.q, right.t, NULL);
}

int main(int argc, char **argv) {
    long count = argc == 2 ? strtol(argv[1], NULL, 10) : 0;
    if (count < 1) {
        fputs("usage: splitting DIGITS\n", stderr);
        return EXIT_FAILURE;
    }

    unsigned long places = (unsigned long)count + GUARD_DIGITS;
    Run run;
    split(&run, 1, places / DIGITS_PER_TERM + 2);
    mpz_addmul_ui(run.t, run.q, 13591409);

    /* pi is 426880 sqrt(10005) q / t. */
    mpz_t pi;
    mpz_init(pi);
    mpz_ui_pow_ui(pi, 100, places);
    mpz_mul_ui(pi, pi, 10005);
    mpz_sqrt(pi, pi);
    mpz_mul_ui(pi, pi, 426880);
    mpz_mul(pi, pi, run.q);
    mpz_tdiv_q(pi, pi, run.t);

    char *text = mpz_get_str(NULL, 10, pi);
    text[count] = '\0';
    puts(text);

    free(text);
    mpz_clears(pi, run.p, run.q, run.t, NULL);
    return EXIT_SUCCESS;
}
