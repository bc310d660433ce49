/* Common and repeated factors of polynomials. */
#include "ap/polynomial/poly.h"
#include "base/work.h"
#include "xp/mod/word.h"

static const long PRIME = (1L << 61) - 1;

typedef struct Residues {
    size_t count;
    XP_digit *terms;
} Residues;

static Residues trimmed(Residues p) {
    return (Residues){XP_length(p.count, p.terms), p.terms};
}

static Residues reduce(const Poly *p) {
    XP_digit *terms = SCOPE_ARRAY(XP_digit, p->count);
    for (size_t k = 0; k < p->count; k++) {
        terms[k] = (XP_digit)AP_modi(&p->terms[k], PRIME);
    }
    return trimmed((Residues){p->count, terms});
}

/* Cancels the lead of a with a multiple of b. What is left is right but for a constant factor. */
static Residues cancel_lead(Word_ring ring, Residues a, Residues b) {
    size_t shift = a.count - b.count;
    XP_digit lead = a.terms[a.count - 1];
    for (size_t k = 0; k < a.count; k++) {
        XP_digit taken = k < shift ? 0 : Word_mul(ring, b.terms[k - shift], lead);
        a.terms[k] = Word_sub(ring, Word_mul(ring, a.terms[k], b.terms[b.count - 1]), taken);
    }
    return trimmed(a);
}

/* A common factor is still one modulo a prime, unless that divides the lead of p. */
static bool are_surely_coprime(const Poly *p, const Poly *q) {
    Scope scope = Scope_open();
    Word_ring ring = Word_prepare((XP_digit)PRIME);
    Residues a = reduce(p);
    Residues b = reduce(q);
    bool keeps_degree = a.count == p->count;

    while (b.count > 0) {
        while (a.count >= b.count) {
            a = cancel_lead(ring, a, b);
            Work_poll();
        }
        Residues rest = a;
        a = b;
        b = rest;
    }
    Scope_close(scope);
    return keeps_degree && a.count == 1;
}

static size_t longest_term(const Poly *p) {
    size_t length = 0;
    for (size_t k = 0; k < p->count; k++) {
        length = Size_max(length, p->terms[k].length);
    }
    return length;
}

/* p(B^width), where no coefficient has more digits than that. */
static AP_T pack(const Poly *p, size_t width) {
    AP_require_bits((double)p->count * (double)width * XP_DIGIT_BITS);
    size_t length = p->count * width;
    AP_T sums[] = {AP_temp(), AP_temp()};
    for (size_t sign = 0; sign < 2; sign++) {
        XP_digit *digits = AP_prepare(sums[sign], length);
        Digits_zero(length, digits);
        for (size_t k = 0; k < p->count; k++) {
            if (p->terms[k].negative == sign) {
                Digits_copy(p->terms[k].length, digits + k * width, p->terms[k].digits);
            }
        }
        AP_settle(sums[sign], length, false);
    }
    return AP_sub_to(sums[0], sums[0], sums[1]);
}

/* The polynomial with the least coefficients that packs into x, which is positive. */
static Poly *unpack(AP_const_T x, size_t width) {
    Poly *p = Poly_temp(x->length / width + 2);
    AP_T base = AP_lshift_to(AP_temp(), &AP_one, width * XP_DIGIT_BITS);
    bool carry = false;
    for (size_t k = 0; k < p->count; k++) {
        struct AP_T digits = AP_view_digits(x, k * width, (k + 1) * width);
        AP_T term = AP_addi_to(&p->terms[k], &digits, carry);
        carry = AP_bit_length(term) >= width * XP_DIGIT_BITS;
        if (carry) {
            AP_sub_to(term, term, base);
        }
    }
    return p;
}

/* After Char, Geddes and Gonnet: the gcd of the values at a point that is far above the
 * coefficients unpacks into the gcd of the polynomials, provided that what it gives divides both.
 * A stray factor of the values divides a fixed resultant, so some width is enough. */
Poly *Poly_gcd(const Poly *p, const Poly *q) {
    if (are_surely_coprime(p, q)) {
        return Poly_trim(unpack(&AP_one, 1));
    }

    for (size_t width = Size_max(longest_term(p), longest_term(q)) + 1;; width *= 2) {
        AP_T common = AP_gcd_to(AP_temp(), pack(p, width), pack(q, width));
        Poly *gcd = Poly_make_primitive(unpack(common, width));
        if (Poly_divide(p, gcd) && Poly_divide(q, gcd)) {
            return gcd;
        }
    }
}

/* p - q' */
static Poly *less_derivative(const Poly *p, const Poly *q) {
    Poly *slope = Poly_derivative(q, 1);
    Poly *z = Poly_temp(Size_max(p->count, slope->count));
    for (size_t k = 0; k < p->count; k++) {
        AP_copy_to(&z->terms[k], &p->terms[k]);
    }
    for (size_t k = 0; k < slope->count; k++) {
        AP_sub_to(&z->terms[k], &z->terms[k], &slope->terms[k]);
    }
    return Poly_trim(z);
}

/* Yun's method. At step k, `rest` has the roots that p has k times or more. At a root that p has m
 * times, weights / rest has the residue m - k, and so has no pole if m is k. */
void Poly_split(const Poly **factors, const Poly *p) {
    for (size_t k = 0; k < p->count; k++) {
        factors[k] = NULL;
    }

    const Poly *rest = p;
    const Poly *weights = Poly_derivative(p, 1);
    for (size_t k = 0; rest->count > 1; k++) {
        const Poly *common = weights->count > 0 ? Poly_gcd(rest, weights) : rest;
        if (common->count > 1) {
            factors[k] = k > 0 ? common : NULL;
            rest = Poly_divide(rest, common);
            weights = Poly_divide(weights, common);
        }
        weights = less_derivative(weights, rest);
    }
}
