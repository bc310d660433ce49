#include "compat/cii/layer.h"

#include "compat/cii/include/ap.h"

#define ADAPT(type, name, parameters, arguments)                                                   \
    type xpcalc_cii_AP_##name parameters {                                                         \
        return AP_##name arguments;                                                                \
    }

ADAPT(AP_T, neg, (AP_T x), (x))
ADAPT(AP_T, add, (AP_T x, AP_T y), (x, y))
ADAPT(AP_T, sub, (AP_T x, AP_T y), (x, y))
ADAPT(AP_T, mul, (AP_T x, AP_T y), (x, y))
ADAPT(AP_T, div, (AP_T x, AP_T y), (x, y))
ADAPT(AP_T, mod, (AP_T x, AP_T y), (x, y))
ADAPT(AP_T, pow, (AP_T x, AP_T y, AP_T p), (x, y, p))
ADAPT(AP_T, addi, (AP_T x, long y), (x, y))
ADAPT(AP_T, subi, (AP_T x, long y), (x, y))
ADAPT(AP_T, muli, (AP_T x, long y), (x, y))
ADAPT(AP_T, divi, (AP_T x, long y), (x, y))
ADAPT(long, modi, (AP_T x, long y), (x, y))
ADAPT(AP_T, lshift, (AP_T x, int s), (x, s))
ADAPT(AP_T, rshift, (AP_T x, int s), (x, s))
ADAPT(int, cmp, (AP_T x, AP_T y), (x, y))
ADAPT(int, cmpi, (AP_T x, long y), (x, y))
ADAPT(long, toint, (AP_T x), (x))
ADAPT(char *, tostr, (char *str, int size, int base, AP_T x), (str, size, base, x))

XPCALC_CII_CONVERSION(xpcalc_cii_AP_fmt) {
    AP_fmt(code, arguments.app, put, cl, flags, width, precision);
}
