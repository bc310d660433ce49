/* Products by the number-theoretic transform. When x is much the longer, y is transformed once and
 * x is taken in pieces, which keeps the transforms short and their memory small. */
#include "base/scope.h"
#include "xp/mul/mul.h"
#include "xp/ntt/ntt.h"

enum {
    LOPSIDED = 8,   /* the ratio of lengths from which x is cut */
    PIECE_RATIO = 4 /* the least ratio of a piece's product to y */
};

static void mul_in_pieces(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y) {
    Scope scope = Scope_open();
    Ntt_factor factor = Ntt_prepare(PIECE_RATIO * m, m, y);
    size_t piece = factor.length - m;
    XP_digit *overlap = SCOPE_ARRAY(XP_digit, m);

    Digits_zero(m, z);
    for (size_t done = 0; done < n; done += piece) {
        size_t length = Size_min(n - done, piece);
        Digits_copy(m, overlap, z + done);
        Ntt_times(z + done, 0, length + m, length, x + done, &factor);
        XP_add_short(z + done, length + m, z + done, m, overlap);
    }
    Scope_close(scope);
}

void Mul_ntt(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y) {
    if (n / LOPSIDED >= m) {
        mul_in_pieces(z, n, x, m, y);
    } else {
        Ntt_mul(z, n, x, m, y);
    }
}
