/* With x cut into pieces x[i] as long as y, x y = the sum of x[i] y B^(i m). */
#include "base/scope.h"
#include "base/work.h"
#include "xp/mul/mul.h"

void Mul_unbalanced(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y) {
    Scope scope = Scope_open();
    XP_digit *overlap = SCOPE_ARRAY(XP_digit, m);

    XP_mul(z, m, x, m, y);
    for (size_t done = m; done < n; done += m) {
        size_t length = Size_min(n - done, m);
        Work_poll();

        Digits_copy(m, overlap, z + done);
        XP_mul(z + done, length, x + done, m, y);
        XP_add_short(z + done, length + m, z + done, m, overlap);
    }
    Scope_close(scope);
}
