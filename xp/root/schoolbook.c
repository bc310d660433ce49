/* Square roots, a digit at a time. If the top 2k digits of x are s^2 + r, and two more make r into
 * r', the next digit of the root is the greatest q with q (2 s B + q) <= r'. As in long division,
 * the top digits of r' / 2, divided by the top two of s, give q or q + 1. */
#include "xp/kernel/kernel.h"
#include "xp/root/root.h"

enum { TOP_BIT = XP_DIGIT_BITS - 1 };

/* Takes q (2 s B + q) from the remainder at r, or the same for q - 1 if that is too much, and
 * returns the digit. The k digits above twice[0] hold 2s without its top bit, and are extended by
 * one. The new remainder has k + 2 digits. */
static inline XP_digit take_digit(size_t k, XP_digit *r, XP_digit *twice, XP_digit q) {
    twice[0] = q;
    XP_digit top = r[k + 1] - q - Kernel.submul(k + 1, r, twice, q);
    if (UNLIKELY(top >> TOP_BIT)) {
        top += 1 + Kernel.add(k + 1, r, r, twice, 0);
        top += XP_sum(k + 1, r, r, --q);
    }

    r[k + 1] = top;
    twice[0] = q << 1;
    twice[1] |= q >> TOP_BIT;
    return q;
}

static inline XP_digit halved(const XP_digit *x) {
    return x[1] << TOP_BIT | x[0] >> 1;
}

void Root_schoolbook(size_t n, XP_digit *s, XP_digit *x) {
    REQUIRE(n >= 2 && n <= ROOT_SCHOOLBOOK_THRESHOLD);

    XP_digit twice[ROOT_SCHOOLBOOK_THRESHOLD];
    XP_digit *r = x + 2 * n - 4;
    Digit_pair rest = {r[3], r[2]};
    Digit_pair s_top = {Root_of_pair(&rest), 0};
    r[3] = rest.high;
    r[2] = rest.low;
    twice[n - 1] = s_top.high << 1;

    XP_digit high = halved(r + 2);
    XP_digit q = high < s_top.high ? Digit_quotient(high, halved(r + 1), s_top.high) : XP_DIGIT_MAX;
    s_top.low = take_digit(1, r, twice + n - 2, q);
    s[n - 1] = s_top.high;
    s[n - 2] = s_top.low;
    if (n == 2) {
        return;
    }

    XP_digit reciprocal = Digit_reciprocal_wide(s_top);
    for (size_t k = 2; k < n; k++) {
        r -= 2;
        Digit_pair top = {halved(r + k + 1), halved(r + k)};
        q = XP_DIGIT_MAX;
        if (LIKELY(top.high < s_top.high) || (top.high == s_top.high && top.low < s_top.low)) {
            q = Digit_div_3by2(&top, top, halved(r + k - 1), s_top, reciprocal);
        }
        s[n - k - 1] = take_digit(k, r, twice + n - k - 1, q);
    }
}
