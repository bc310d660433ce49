/* Long division. The top three digits of the remainder, divided by the top two of y, give the next
 * digit of the quotient or, rarely, one more. */
#include "base/work.h"
#include "xp/div/div.h"
#include "xp/kernel/kernel.h"

enum { POLL_PRODUCTS = 1 << 18 };

void Div_schoolbook(size_t k, XP_digit *q, XP_digit *x, size_t m, const XP_digit *y,
                    XP_digit reciprocal) {
    XP_wide y_top = Digit_join(y[m - 1], y[m - 2]);
    XP_wide top = Digit_join(x[m + k - 1], x[m + k - 2]); /* stands in for those digits of x */
    size_t products = 0;

    while (k-- > 0) {
        XP_digit *r = x + k;
        XP_digit digit = XP_DIGIT_MAX;

        if (UNLIKELY(top == y_top)) {
            /* The quotient is below B, and above B (y_top / (y_top + 1)), so it is B - 1. */
            r[m - 1] = Digit_low(top);
            Kernel.submul(m, r, y, digit);
            top = Digit_join(r[m - 1], r[m - 2]);
        } else {
            digit = Digit_div_3by2(&top, top, r[m - 2], y_top, reciprocal);
            XP_digit borrow = Kernel.submul(m - 2, r, y, digit);
            bool is_negative = top < borrow;
            top -= borrow;
            if (UNLIKELY(is_negative)) {
                top += y_top + Kernel.add(m - 2, r, r, y, 0);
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

    x[m - 1] = Digit_high(top);
    x[m - 2] = Digit_low(top);
}
