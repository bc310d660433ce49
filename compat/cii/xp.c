/* What takes one pass is done on the bytes. Products, quotients and text go through AP. */
#include "compat/cii/layer.h"

#include <limits.h>
#include <string.h>

#include "compat/cii/include/ap.h"
#include "compat/cii/include/xp.h"

enum { RADIX = UCHAR_MAX + 1, LEAST_BASE = 2, MOST_BASE = 36, FIRST_LETTER = 10 };

/* Stores the low byte of a column's total, which may be negative, and returns the carry. */
static long settle(unsigned char *digit, long total) {
    *digit = (unsigned char)total;
    return (total - *digit) / RADIX;
}

/* Sets z[n] to x + sign * y + carry. */
static int add_signed(int n, XP_T z, XP_T x, long sign, XP_T y, long carry) {
    REQUIRE(n >= 0 && z && x && y);

    for (int i = 0; i < n; i++) {
        carry = settle(&z[i], x[i] + sign * y[i] + carry);
    }
    return (int)carry;
}

/* Sets z[n] to x * factor + carry. */
static int scale(int n, XP_T z, XP_T x, long factor, long carry) {
    REQUIRE(n >= 0 && z && x);

    for (int i = 0; i < n; i++) {
        carry = settle(&z[i], x[i] * factor + carry);
    }
    return (int)carry;
}

int XP_add(int n, XP_T z, XP_T x, XP_T y, int carry) {
    REQUIRE(carry >= 0);
    return add_signed(n, z, x, 1, y, carry);
}

int XP_sub(int n, XP_T z, XP_T x, XP_T y, int borrow) {
    REQUIRE(borrow >= 0);
    return -add_signed(n, z, x, -1, y, -borrow);
}

int XP_sum(int n, XP_T z, XP_T x, int y) {
    REQUIRE(y >= 0);
    return scale(n, z, x, 1, y);
}

int XP_diff(int n, XP_T z, XP_T x, int y) {
    REQUIRE(y >= 0);
    return -scale(n, z, x, 1, -y);
}

int XP_product(int n, XP_T z, XP_T x, int y) {
    REQUIRE(y >= 0);
    return scale(n, z, x, y, 0);
}

/* ~x is 256^n - 1 - x. */
int XP_neg(int n, XP_T z, XP_T x, int carry) {
    REQUIRE(carry >= 0);
    return scale(n, z, x, -1, carry - 1) + 1;
}

int XP_quotient(int n, XP_T z, XP_T x, int y) {
    REQUIRE(n >= 0 && z && x && y > 0);

    long rest = 0;
    for (int i = n; i-- > 0;) {
        long dividend = rest * RADIX + x[i];
        z[i] = (unsigned char)(dividend / y);
        rest = dividend % y;
    }
    return (int)rest;
}

int XP_cmp(int n, XP_T x, XP_T y) {
    REQUIRE(n >= 0 && x && y);

    for (int i = n; i-- > 0;) {
        if (x[i] != y[i]) {
            return x[i] < y[i] ? -1 : 1;
        }
    }
    return 0;
}

/* A number that goes on without end at both sides. */
typedef struct Padded {
    unsigned char below;
    int length;
    XP_T digits;
    unsigned char above;
} Padded;

static unsigned digit_at(const Padded *x, long i) {
    return i < 0 ? x->below : i < x->length ? x->digits[i] : x->above;
}

/* The byte that starts 0 to 8 bits up from the start of digit i. */
static unsigned char byte_at(const Padded *x, long i, int bits) {
    return (unsigned char)((digit_at(x, i + 1) << CHAR_BIT | digit_at(x, i)) >> bits);
}

void XP_lshift(int n, XP_T z, int m, XP_T x, int s, int fill) {
    REQUIRE(n >= 0 && z && m >= 0 && x && s >= 0);

    Padded padded = {fill ? UCHAR_MAX : 0, m, x, 0};
    for (long i = n; i-- > 0;) {
        z[i] = byte_at(&padded, i - s / CHAR_BIT - 1, CHAR_BIT - s % CHAR_BIT);
    }
}

void XP_rshift(int n, XP_T z, int m, XP_T x, int s, int fill) {
    REQUIRE(n >= 0 && z && m >= 0 && x && s >= 0);

    Padded padded = {0, m, x, fill ? UCHAR_MAX : 0};
    for (long i = 0; i < n; i++) {
        z[i] = byte_at(&padded, i + s / CHAR_BIT, s % CHAR_BIT);
    }
}

int XP_length(int n, XP_T x) {
    REQUIRE(n >= 0 && x);

    int length = n;
    while (length > 1 && x[length - 1] == 0) {
        length--;
    }
    return length;
}

unsigned long XP_fromint(int n, XP_T z, unsigned long u) {
    REQUIRE(n >= 0 && z);

    for (int i = 0; i < n; i++, u >>= CHAR_BIT) {
        z[i] = (unsigned char)u;
    }
    return u;
}

unsigned long XP_toint(int n, XP_T x) {
    REQUIRE(n >= 0 && x);

    unsigned long u = 0;
    for (int i = 0; i < n && i < (int)sizeof u; i++) {
        u |= (unsigned long)x[i] << i * CHAR_BIT;
    }
    return u;
}

/* Returns x[n] as a number of the open scope. */
static AP_T load(long n, XP_T x) {
    REQUIRE(n >= 0 && x);
    return AP_frombytes_to(AP_scope_number(0), x, (size_t)n, AP_LITTLE_ENDIAN);
}

static void store(long n, XP_T z, AP_const_T x) {
    AP_tobytes(z, (size_t)n, AP_LITTLE_ENDIAN, x);
}

int XP_mul(XP_T z, int n, XP_T x, int m, XP_T y) {
    AP_scope scope = AP_scope_open();
    AP_T left = load(n, x);
    AP_T right = load(m, y);
    long length = (long)n + m;
    AP_T sum = AP_addmul_to(load(length, z), left, right);

    size_t bits = (size_t)length * CHAR_BIT;
    int carry = AP_bit(sum, bits);
    store(length, z, carry ? AP_flip_to(sum, sum, bits) : sum);
    AP_scope_close(scope);
    return carry;
}

int XP_div(int n, XP_T q, XP_T x, int m, XP_T y, XP_T r, XP_T tmp) {
    (void)tmp;
    REQUIRE(q && r);

    AP_scope scope = AP_scope_open();
    AP_T dividend = load(n, x);
    AP_T divisor = load(m, y);
    bool possible = AP_sign(divisor) != 0;
    if (possible) {
        AP_quorem_to(dividend, divisor, dividend, divisor);
        store(n, q, dividend);
        store(m, r, divisor);
    }
    AP_scope_close(scope);
    return possible;
}

/* MOST_BASE for a character that is no numeral. */
static int value_of(char c) {
    if (c >= '0' && c <= '9') {
        return c - '0';
    }
    if (c >= 'A' && c <= 'Z') {
        return c - 'A' + FIRST_LETTER;
    }
    return c >= 'a' && c <= 'z' ? c - 'a' + FIRST_LETTER : MOST_BASE;
}

/* Takes in at once as many of the count numerals as are sure to fit, and returns how many. */
static size_t take_many(int n, XP_T z, const char *numerals, size_t count, int base) {
    AP_scope scope = AP_scope_open();
    AP_T value = load(n, z);
    AP_T radix = AP_scope_number((unsigned long)base);

    /* After k numerals the result is below (z + 1) * base^k, which fits if base^k <= 2^room. */
    size_t room = (size_t)n * CHAR_BIT - AP_bit_length(value);
    AP_T limit = AP_scope_number(1);
    size_t most = AP_ilog(AP_lshift_to(limit, limit, room), radix);
    if (AP_sign(value) == 0) {
        most += strspn(numerals, "0");
    }

    size_t taken = count < most ? count : most;
    if (taken > 0) {
        AP_T result = AP_fromtext_to(limit, numerals, taken, base);
        if (AP_sign(value) != 0) {
            AP_addmul_to(result, value, AP_powu_to(radix, radix, taken));
        }
        store(n, z, result);
    }
    AP_scope_close(scope);
    return taken;
}

int XP_fromstr(int n, XP_T z, const char *str, int base, char **end) {
    REQUIRE(str && base >= LEAST_BASE && base <= MOST_BASE);

    const char *numerals = str + strspn(str, " \t\n\v\f\r");
    size_t count = 0;
    while (value_of(numerals[count]) < base) {
        count++;
    }

    int carry = 0;
    size_t taken = take_many(n, z, numerals, count, base);
    while (taken < count && carry == 0) {
        carry = scale(n, z, z, base, value_of(numerals[taken]));
        taken += carry == 0;
    }

    if (end) {
        *end = (char *)(count > 0 ? numerals + taken : str);
    }
    return carry;
}

char *XP_tostr(char *str, int size, int base, int n, XP_T x) {
    REQUIRE(str);

    AP_scope scope = AP_scope_open();
    AP_tostr(str, size, base, load(n, x));
    AP_scope_close(scope);
    memset(x, 0, (size_t)n);
    return str;
}
