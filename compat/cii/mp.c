/* The main library has a width for each thread. Here each call first brings its thread's width up
 * to date with the last MP_set of any thread. */
#include "compat/cii/layer.h"

#include <stdatomic.h>

#include "compat/cii/include/mp.h"

enum { FIRST_WIDTH = 32 };

static atomic_int shared_width = FIRST_WIDTH;
static _Thread_local int own_width = FIRST_WIDTH;

static void use_width(int n) {
    MP_set(n);
    own_width = n;
}

static void catch_up(void) {
    int n = shared_width;
    if (n != own_width) {
        use_width(n);
    }
}

int xpcalc_cii_MP_set(int n) {
    use_width(n);
    return atomic_exchange(&shared_width, n);
}

#define ADAPT(type, name, parameters, arguments)                                                   \
    type xpcalc_cii_MP_##name parameters {                                                         \
        catch_up();                                                                                \
        return MP_##name arguments;                                                                \
    }

ADAPT(MP_T, new, (unsigned long u), (u))
ADAPT(MP_T, fromint, (MP_T z, long v), (z, v))
ADAPT(MP_T, fromintu, (MP_T z, unsigned long u), (z, u))
ADAPT(long, toint, (MP_T x), (x))
ADAPT(unsigned long, tointu, (MP_T x), (x))
ADAPT(MP_T, cvt, (int m, MP_T z, MP_T x), (m, z, x))
ADAPT(MP_T, cvtu, (int m, MP_T z, MP_T x), (m, z, x))
ADAPT(MP_T, neg, (MP_T z, MP_T x), (z, x))
ADAPT(MP_T, not, (MP_T z, MP_T x), (z, x))
ADAPT(MP_T, add, (MP_T z, MP_T x, MP_T y), (z, x, y))
ADAPT(MP_T, sub, (MP_T z, MP_T x, MP_T y), (z, x, y))
ADAPT(MP_T, mul, (MP_T z, MP_T x, MP_T y), (z, x, y))
ADAPT(MP_T, div, (MP_T z, MP_T x, MP_T y), (z, x, y))
ADAPT(MP_T, mod, (MP_T z, MP_T x, MP_T y), (z, x, y))
ADAPT(MP_T, mul2, (MP_T z, MP_T x, MP_T y), (z, x, y))
ADAPT(MP_T, addu, (MP_T z, MP_T x, MP_T y), (z, x, y))
ADAPT(MP_T, subu, (MP_T z, MP_T x, MP_T y), (z, x, y))
ADAPT(MP_T, mulu, (MP_T z, MP_T x, MP_T y), (z, x, y))
ADAPT(MP_T, divu, (MP_T z, MP_T x, MP_T y), (z, x, y))
ADAPT(MP_T, modu, (MP_T z, MP_T x, MP_T y), (z, x, y))
ADAPT(MP_T, mul2u, (MP_T z, MP_T x, MP_T y), (z, x, y))
ADAPT(MP_T, and, (MP_T z, MP_T x, MP_T y), (z, x, y))
ADAPT(MP_T, or, (MP_T z, MP_T x, MP_T y), (z, x, y))
ADAPT(MP_T, xor, (MP_T z, MP_T x, MP_T y), (z, x, y))
ADAPT(MP_T, addi, (MP_T z, MP_T x, long y), (z, x, y))
ADAPT(MP_T, subi, (MP_T z, MP_T x, long y), (z, x, y))
ADAPT(MP_T, muli, (MP_T z, MP_T x, long y), (z, x, y))
ADAPT(MP_T, divi, (MP_T z, MP_T x, long y), (z, x, y))
ADAPT(MP_T, addui, (MP_T z, MP_T x, unsigned long y), (z, x, y))
ADAPT(MP_T, subui, (MP_T z, MP_T x, unsigned long y), (z, x, y))
ADAPT(MP_T, mului, (MP_T z, MP_T x, unsigned long y), (z, x, y))
ADAPT(MP_T, divui, (MP_T z, MP_T x, unsigned long y), (z, x, y))
ADAPT(MP_T, andi, (MP_T z, MP_T x, unsigned long y), (z, x, y))
ADAPT(MP_T, ori, (MP_T z, MP_T x, unsigned long y), (z, x, y))
ADAPT(MP_T, xori, (MP_T z, MP_T x, unsigned long y), (z, x, y))
ADAPT(long, modi, (MP_T x, long y), (x, y))
ADAPT(unsigned long, modui, (MP_T x, unsigned long y), (x, y))
ADAPT(int, cmp, (MP_T x, MP_T y), (x, y))
ADAPT(int, cmpu, (MP_T x, MP_T y), (x, y))
ADAPT(int, cmpi, (MP_T x, long y), (x, y))
ADAPT(int, cmpui, (MP_T x, unsigned long y), (x, y))
ADAPT(MP_T, lshift, (MP_T z, MP_T x, int s), (z, x, s))
ADAPT(MP_T, rshift, (MP_T z, MP_T x, int s), (z, x, s))
ADAPT(MP_T, ashift, (MP_T z, MP_T x, int s), (z, x, s))
ADAPT(MP_T, fromstr, (MP_T z, const char *str, int base, char **end), (z, str, base, end))
ADAPT(char *, tostr, (char *str, int size, int base, MP_T x), (str, size, base, x))

XPCALC_CII_CONVERSION(xpcalc_cii_MP_fmt) {
    catch_up();
    MP_fmt(code, arguments.app, put, cl, flags, width, precision);
}

XPCALC_CII_CONVERSION(xpcalc_cii_MP_fmtu) {
    catch_up();
    MP_fmtu(code, arguments.app, put, cl, flags, width, precision);
}
