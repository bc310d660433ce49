/* Fmt, for both editions of the book's code: wherever one passes a list of arguments as a va_list
 * or a pointer to it, the other passes a va_list_box *. <xpcalc/fmt.h> describes the functions. */
#ifndef XPCALC_CII_FMT_H
#define XPCALC_CII_FMT_H

#include <xpcalc/fmt.h>

XPCALC_BEGIN_DECLS

typedef struct va_list_box {
    va_list ap;
} va_list_box;

/* A parameter of this type takes either pointer, and the type of its function is compatible with
 * that of a function which declares either. */
typedef union xpcalc_cii_arguments {
    va_list *app;
    va_list_box *box;
} __attribute__((transparent_union)) xpcalc_cii_arguments;

#define XPCALC_CII_CONVERSION(name)                                                                \
    void name(int code, xpcalc_cii_arguments arguments, int put(int c, void *cl), void *cl,        \
              unsigned char flags[256], int width, int precision)

typedef XPCALC_CII_CONVERSION((*xpcalc_cii_Fmt_T));

xpcalc_cii_Fmt_T xpcalc_cii_Fmt_register(int code, xpcalc_cii_Fmt_T cvt);

/* While threads run at the same time, the text of one call reaches the stream in one piece, if it
 * has at most 4096 bytes. */
void xpcalc_cii_Fmt_print(const char *fmt, ...);
void xpcalc_cii_Fmt_fprint(FILE *stream, const char *fmt, ...);

/* The first leaves the box after the arguments that it has used, and the others where it was. */
void xpcalc_cii_Fmt_vfmt(int put(int c, void *cl), void *cl, const char *fmt, va_list_box *box);
int xpcalc_cii_Fmt_vsfmt(char *buf, int size, const char *fmt, va_list_box *box);
char *xpcalc_cii_Fmt_vstring(const char *fmt, va_list_box *box);

void xpcalc_cii_Fmt_putd(const char *str, int len, int put(int c, void *cl), void *cl,
                         unsigned char flags[256], int width, int precision);
void xpcalc_cii_Fmt_puts(const char *str, int len, int put(int c, void *cl), void *cl,
                         unsigned char flags[256], int width, int precision);

XPCALC_END_DECLS

#ifndef XPCALC_CII_NO_RENAMING
#define Fmt_T xpcalc_cii_Fmt_T
#define Fmt_register xpcalc_cii_Fmt_register
#define Fmt_print xpcalc_cii_Fmt_print
#define Fmt_fprint xpcalc_cii_Fmt_fprint
#define Fmt_putd xpcalc_cii_Fmt_putd
#define Fmt_puts xpcalc_cii_Fmt_puts
#define Fmt_flags (*(char **)&Fmt_flags)

#define XPCALC_CII_EITHER(name, list)                                                              \
    (__extension__ _Generic((list), va_list_box * : xpcalc_cii_##name, default : (name)))
#define Fmt_vfmt(put, cl, fmt, list) XPCALC_CII_EITHER(Fmt_vfmt, list)(put, cl, fmt, list)
#define Fmt_vsfmt(buf, size, fmt, list) XPCALC_CII_EITHER(Fmt_vsfmt, list)(buf, size, fmt, list)
#define Fmt_vstring(fmt, list) XPCALC_CII_EITHER(Fmt_vstring, list)(fmt, list)
#endif

#endif
