/* AP, with the book's types: no operand is const. <xpcalc/ap.h> describes the functions. */
#ifndef XPCALC_CII_AP_H
#define XPCALC_CII_AP_H

#include <xpcalc/ap.h>

#include "fmt.h"

XPCALC_BEGIN_DECLS

AP_T xpcalc_cii_AP_neg(AP_T x);
AP_T xpcalc_cii_AP_add(AP_T x, AP_T y);
AP_T xpcalc_cii_AP_sub(AP_T x, AP_T y);
AP_T xpcalc_cii_AP_mul(AP_T x, AP_T y);
AP_T xpcalc_cii_AP_div(AP_T x, AP_T y);
AP_T xpcalc_cii_AP_mod(AP_T x, AP_T y);
AP_T xpcalc_cii_AP_pow(AP_T x, AP_T y, AP_T p);
AP_T xpcalc_cii_AP_addi(AP_T x, long y);
AP_T xpcalc_cii_AP_subi(AP_T x, long y);
AP_T xpcalc_cii_AP_muli(AP_T x, long y);
AP_T xpcalc_cii_AP_divi(AP_T x, long y);
long xpcalc_cii_AP_modi(AP_T x, long y);
AP_T xpcalc_cii_AP_lshift(AP_T x, int s);
AP_T xpcalc_cii_AP_rshift(AP_T x, int s);
int xpcalc_cii_AP_cmp(AP_T x, AP_T y);
int xpcalc_cii_AP_cmpi(AP_T x, long y);
long xpcalc_cii_AP_toint(AP_T x);
char *xpcalc_cii_AP_tostr(char *str, int size, int base, AP_T x);
XPCALC_CII_CONVERSION(xpcalc_cii_AP_fmt);

XPCALC_END_DECLS

#ifndef XPCALC_CII_NO_RENAMING
#define AP_neg xpcalc_cii_AP_neg
#define AP_add xpcalc_cii_AP_add
#define AP_sub xpcalc_cii_AP_sub
#define AP_mul xpcalc_cii_AP_mul
#define AP_div xpcalc_cii_AP_div
#define AP_mod xpcalc_cii_AP_mod
#define AP_pow xpcalc_cii_AP_pow
#define AP_addi xpcalc_cii_AP_addi
#define AP_subi xpcalc_cii_AP_subi
#define AP_muli xpcalc_cii_AP_muli
#define AP_divi xpcalc_cii_AP_divi
#define AP_modi xpcalc_cii_AP_modi
#define AP_lshift xpcalc_cii_AP_lshift
#define AP_rshift xpcalc_cii_AP_rshift
#define AP_cmp xpcalc_cii_AP_cmp
#define AP_cmpi xpcalc_cii_AP_cmpi
#define AP_toint xpcalc_cii_AP_toint
#define AP_tostr xpcalc_cii_AP_tostr
#define AP_fmt xpcalc_cii_AP_fmt
#endif

#endif
