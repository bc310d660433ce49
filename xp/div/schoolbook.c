/* Long division. The top three digits of the remainder, divided by the top two of y, give the next
 * digit of the quotient or, rarely, one more. */
#include "base/work.h"
#include "xp/div/div.h"
#include "xp/kernel/kernel.h"

enum { POLL_PRODUCTS = 1 << 18 };

void Div_schoolbook(size_t k, XP_digit *q, XP_digit *x, size_t m, const XP_digit *y,
                    XP_digit reciprocal) {
    Digit_pair y_top = {y[m - 1], y[m - 2]};
    Digit_pair top = {x[m + k - 1], x[m + k - 2]}; /* stands in for those digits of x */
    size_t products = 0;

    while (k-- > 0) {
        XP_digit *r = x + k;
        XP_digit digit = XP_DIGIT_MAX;

        if (UNLIKELY(top.high == y_top.high) && top.low == y_top.low) {
            /* The quotient is below B, and above B (y_top / (y_top + 1)), so it is B - 1. */
            r[m - 1] = top.low;
            Kernel.submul(m, r, y, digit);
            top = (Digit_pair){r[m - 1], r[m - 2]};
        } else {
            digit = Digit_div_3by2(&top, top, r[m - 2], y_top, reciprocal);
            XP_digit borrow = Kernel.submul(m - 2, r, y, digit);
            bool is_negative = UNLIKELY(top.high == 0) && top.low < borrow;
            top = Pair_sub(top, (Digit_pair){0, borrow});
            if (UNLIKELY(is_negative)) {
                XP_digit carry = Kernel.add(m - 2, r, r, y, 0);
                top = Pair_add(Pair_add(top, y_top), (Digit_pair){0, carry});
                digit--;
            }
        }
        q[k] = digit;

        products += m;
        if (UNLIKELY(products >= POLL_PRODUCTS)) {
            products = 0;
            Work_poll();
        }
    }

    x[m - 1] = top.high;
    x[m - 2] = top.low;
}
