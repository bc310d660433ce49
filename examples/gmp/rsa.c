/* Makes an RSA key, and passes messages through it: rsa BITS MESSAGES.
 *
 * It prints the modulus and the last cipher. This is for study only: anyone can find the key, and
 * the time that a power takes depends on its secret exponent. */
#include <gmp.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { PUBLIC_EXPONENT = 65537, LEAST_BITS = 64 };

/* A prime of the key, and the secret exponent mod one less than that prime. */
typedef struct Half {
    mpz_t prime, exponent;
} Half;

/* The search starts from the first bits of a square root. */
static void make_half(Half *half, unsigned long bits, unsigned long square) {
    mpz_t order, public;
    mpz_inits(half->prime, half->exponent, order, NULL);
    mpz_init_set_ui(public, PUBLIC_EXPONENT);
    mpz_set_ui(half->prime, square);
    mpz_mul_2exp(half->prime, half->prime, 2 * (bits - 2));
    mpz_sqrt(half->prime, half->prime);
    do {
        mpz_nextprime(half->prime, half->prime);
        mpz_sub_ui(order, half->prime, 1);
    } while (!mpz_invert(half->exponent, public, order));
    mpz_clears(order, public, NULL);
}

/* Works mod each prime, and joins the results. The coefficient is the inverse of q mod p. */
static void decrypt(mpz_t plain, const mpz_t cipher, const Half *p, const Half *q,
                    const mpz_t coefficient) {
    mpz_t step;
    mpz_init(step);
    mpz_powm(step, cipher, p->exponent, p->prime);
    mpz_powm(plain, cipher, q->exponent, q->prime);
    mpz_sub(step, step, plain);
    mpz_mul(step, step, coefficient);
    mpz_mod(step, step, p->prime);
    mpz_addmul(plain, step, q->prime);
    mpz_clear(step);
}

int main(int argc, char **argv) {
    long bits = argc == 3 ? strtol(argv[1], NULL, 10) : 0;
    if (bits < LEAST_BITS) {
        fputs("usage: rsa BITS MESSAGES, with at least 64 bits\n", stderr);
        return EXIT_FAILURE;
    }

    Half p, q;
    make_half(&p, (unsigned long)bits / 2, 13);
    make_half(&q, (unsigned long)bits / 2, 11);
    mpz_t modulus, coefficient, message, cipher, plain;
    mpz_inits(modulus, coefficient, message, plain, NULL);
    mpz_mul(modulus, p.prime, q.prime);
    mpz_invert(coefficient, q.prime, p.prime);

    /* Each cipher is the next message. */
    bool all_returned = true;
    mpz_init_set_str(cipher, "hello", 36);
    for (long left = strtol(argv[2], NULL, 10); left > 0; left--) {
        mpz_swap(message, cipher);
        mpz_powm_ui(cipher, message, PUBLIC_EXPONENT, modulus);
        decrypt(plain, cipher, &p, &q, coefficient);
        all_returned = all_returned && mpz_cmp(plain, message) == 0;
    }
    gmp_printf("%Zd\n%Zd\n", modulus, cipher);

    mpz_clears(p.prime, p.exponent, q.prime, q.exponent, modulus, coefficient, message, cipher,
               plain, NULL);
    return all_returned ? EXIT_SUCCESS : EXIT_FAILURE;
}
