#include "compat/cii/layer.h"

#include "compat/cii/include/fmt.h"

/* The va_list is the first member of a box, so either kind of conversion can be passed its address.
 */
xpcalc_cii_Fmt_T xpcalc_cii_Fmt_register(int code, xpcalc_cii_Fmt_T cvt) {
    return Fmt_register(code, cvt);
}

void xpcalc_cii_Fmt_vfmt(int put(int c, void *cl), void *cl, const char *fmt, va_list_box *box) {
    REQUIRE(box);
    Fmt_consume(put, cl, fmt, &box->ap);
}

int xpcalc_cii_Fmt_vsfmt(char *buf, int size, const char *fmt, va_list_box *box) {
    REQUIRE(box);
    return Fmt_vsfmt(buf, size, fmt, box->ap);
}

char *xpcalc_cii_Fmt_vstring(const char *fmt, va_list_box *box) {
    REQUIRE(box);
    return Fmt_vstring(fmt, box->ap);
}

void xpcalc_cii_Fmt_putd(const char *str, int len, int put(int c, void *cl), void *cl,
                         unsigned char flags[256], int width, int precision) {
    Fmt_putd(str, len, put, cl, flags, width, precision);
}

void xpcalc_cii_Fmt_puts(const char *str, int len, int put(int c, void *cl), void *cl,
                         unsigned char flags[256], int width, int precision) {
    Fmt_puts(str, len, put, cl, flags, width, precision);
}
