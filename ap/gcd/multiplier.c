/* A row's four products would take twelve transforms. With the entries transformed beforehand, and
 * the sums taken before the way back, they take four. A row that is much longer than the entries is
 * cut into pieces, which keeps the transforms short and their memory small. */
#include "ap/gcd/multiplier.h"

#include "xp/mul/mul.h"

enum { PIECE_RATIO = 4 }; /* the greatest ratio of a piece to an entry that is asked for */

static bool is_long(size_t n) {
    return n >= Mul_ntt_threshold() / GCD_TRANSFORM_SHARE;
}

Multiplier Multiplier_prepare(AP_T matrix[2][2], size_t n) {
    Multiplier m = {.entries = {matrix[0][0], matrix[0][1], matrix[1][0], matrix[1][1]}};
    for (size_t i = 0; i < NTT_ENTRIES; i++) {
        m.longest = Size_max(m.longest, m.entries[i]->length);
    }

    m.is_transformed = is_long(m.longest) && is_long(n);
    size_t length = Size_min(n, PIECE_RATIO * m.longest) + m.longest + 1;
    for (size_t i = 0; m.is_transformed && i < NTT_ENTRIES; i++) {
        m.factors[i] = Ntt_prepare(length, m.entries[i]->length, m.entries[i]->digits);
    }
    return m;
}

/* The sums for a piece reach into the next piece by an entry and a carry. */
static void apply_transformed(const Multiplier *m, const AP_T z[2], AP_const_T u, AP_const_T v) {
    size_t n = Size_max(u->length, v->length);
    size_t overlap = m->longest + 1;
    size_t piece = m->factors->length - overlap;
    XP_digit *saved = SCOPE_ARRAY(XP_digit, 2 * overlap);
    for (size_t j = 0; j < 2; j++) {
        Digits_zero(overlap, AP_prepare(z[j], n + overlap));
    }

    for (size_t done = 0; done < n; done += piece) {
        struct AP_T parts[] = {AP_view_digits(u, done, done + piece),
                               AP_view_digits(v, done, done + piece)};
        const size_t lengths[] = {parts[0].length, parts[1].length};
        const XP_digit *digits[] = {parts[0].digits, parts[1].digits};
        XP_digit *sums[] = {z[0]->digits + done, z[1]->digits + done};
        size_t length = Size_min(n - done, piece) + overlap;

        for (size_t j = 0; j < 2; j++) {
            Digits_copy(overlap, saved + j * overlap, sums[j]);
        }
        Ntt_times_matrix(length, sums, lengths, digits, m->factors);
        for (size_t j = 0; j < 2; j++) {
            XP_add_short(sums[j], length, sums[j], overlap, saved + j * overlap);
        }
    }
    AP_settle(z[0], n + overlap, false);
    AP_settle(z[1], n + overlap, false);
}

void Multiplier_apply(const Multiplier *m, const AP_T z[2], AP_const_T u, AP_const_T v) {
    Scope scope = Scope_open();
    if (m->is_transformed && is_long(Size_max(u->length, v->length))) {
        apply_transformed(m, z, u, v);
    } else {
        AP_T product = AP_temp();
        for (size_t j = 0; j < 2; j++) {
            AP_mul_to(z[j], u, m->entries[j]);
            AP_add_to(z[j], z[j], AP_mul_to(product, v, m->entries[2 + j]));
        }
    }
    Scope_close(scope);
}
