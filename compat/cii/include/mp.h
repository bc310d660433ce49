/* MP, with the book's types, in which no operand is const, and with one width for all threads.
 * <xpcalc/mp.h> describes the functions. */
#ifndef XPCALC_CII_MP_H
#define XPCALC_CII_MP_H

#include <xpcalc/mp.h>

#include "fmt.h"

XPCALC_BEGIN_DECLS

int xpcalc_cii_MP_set(int n);
MP_T xpcalc_cii_MP_new(unsigned long u);
MP_T xpcalc_cii_MP_fromint(MP_T z, long v);
MP_T xpcalc_cii_MP_fromintu(MP_T z, unsigned long u);
long xpcalc_cii_MP_toint(MP_T x);
unsigned long xpcalc_cii_MP_tointu(MP_T x);
MP_T xpcalc_cii_MP_cvt(int m, MP_T z, MP_T x);
MP_T xpcalc_cii_MP_cvtu(int m, MP_T z, MP_T x);
MP_T xpcalc_cii_MP_neg(MP_T z, MP_T x);
MP_T xpcalc_cii_MP_not(MP_T z, MP_T x);
MP_T xpcalc_cii_MP_add(MP_T z, MP_T x, MP_T y);
MP_T xpcalc_cii_MP_sub(MP_T z, MP_T x, MP_T y);
MP_T xpcalc_cii_MP_mul(MP_T z, MP_T x, MP_T y);
MP_T xpcalc_cii_MP_div(MP_T z, MP_T x, MP_T y);
MP_T xpcalc_cii_MP_mod(MP_T z, MP_T x, MP_T y);
MP_T xpcalc_cii_MP_mul2(MP_T z, MP_T x, MP_T y);
MP_T xpcalc_cii_MP_addu(MP_T z, MP_T x, MP_T y);
MP_T xpcalc_cii_MP_subu(MP_T z, MP_T x, MP_T y);
MP_T xpcalc_cii_MP_mulu(MP_T z, MP_T x, MP_T y);
MP_T xpcalc_cii_MP_divu(MP_T z, MP_T x, MP_T y);
MP_T xpcalc_cii_MP_modu(MP_T z, MP_T x, MP_T y);
MP_T xpcalc_cii_MP_mul2u(MP_T z, MP_T x, MP_T y);
MP_T xpcalc_cii_MP_and(MP_T z, MP_T x, MP_T y);
MP_T xpcalc_cii_MP_or(MP_T z, MP_T x, MP_T y);
MP_T xpcalc_cii_MP_xor(MP_T z, MP_T x, MP_T y);
MP_T xpcalc_cii_MP_addi(MP_T z, MP_T x, long y);
MP_T xpcalc_cii_MP_subi(MP_T z, MP_T x, long y);
MP_T xpcalc_cii_MP_muli(MP_T z, MP_T x, long y);
MP_T xpcalc_cii_MP_divi(MP_T z, MP_T x, long y);
MP_T xpcalc_cii_MP_addui(MP_T z, MP_T x, unsigned long y);
MP_T xpcalc_cii_MP_subui(MP_T z, MP_T x, unsigned long y);
MP_T xpcalc_cii_MP_mului(MP_T z, MP_T x, unsigned long y);
MP_T xpcalc_cii_MP_divui(MP_T z, MP_T x, unsigned long y);
MP_T xpcalc_cii_MP_andi(MP_T z, MP_T x, unsigned long y);
MP_T xpcalc_cii_MP_ori(MP_T z, MP_T x, unsigned long y);
MP_T xpcalc_cii_MP_xori(MP_T z, MP_T x, unsigned long y);
long xpcalc_cii_MP_modi(MP_T x, long y);
unsigned long xpcalc_cii_MP_modui(MP_T x, unsigned long y);
int xpcalc_cii_MP_cmp(MP_T x, MP_T y);
int xpcalc_cii_MP_cmpu(MP_T x, MP_T y);
int xpcalc_cii_MP_cmpi(MP_T x, long y);
int xpcalc_cii_MP_cmpui(MP_T x, unsigned long y);
MP_T xpcalc_cii_MP_lshift(MP_T z, MP_T x, int s);
MP_T xpcalc_cii_MP_rshift(MP_T z, MP_T x, int s);
MP_T xpcalc_cii_MP_ashift(MP_T z, MP_T x, int s);
MP_T xpcalc_cii_MP_fromstr(MP_T z, const char *str, int base, char **end);
char *xpcalc_cii_MP_tostr(char *str, int size, int base, MP_T x);
XPCALC_CII_CONVERSION(xpcalc_cii_MP_fmt);
XPCALC_CII_CONVERSION(xpcalc_cii_MP_fmtu);

XPCALC_END_DECLS

#ifndef XPCALC_CII_NO_RENAMING
#define MP_set xpcalc_cii_MP_set
#define MP_new xpcalc_cii_MP_new
#define MP_fromint xpcalc_cii_MP_fromint
#define MP_fromintu xpcalc_cii_MP_fromintu
#define MP_toint xpcalc_cii_MP_toint
#define MP_tointu xpcalc_cii_MP_tointu
#define MP_cvt xpcalc_cii_MP_cvt
#define MP_cvtu xpcalc_cii_MP_cvtu
#define MP_neg xpcalc_cii_MP_neg
#define MP_not xpcalc_cii_MP_not
#define MP_add xpcalc_cii_MP_add
#define MP_sub xpcalc_cii_MP_sub
#define MP_mul xpcalc_cii_MP_mul
#define MP_div xpcalc_cii_MP_div
#define MP_mod xpcalc_cii_MP_mod
#define MP_mul2 xpcalc_cii_MP_mul2
#define MP_addu xpcalc_cii_MP_addu
#define MP_subu xpcalc_cii_MP_subu
#define MP_mulu xpcalc_cii_MP_mulu
#define MP_divu xpcalc_cii_MP_divu
#define MP_modu xpcalc_cii_MP_modu
#define MP_mul2u xpcalc_cii_MP_mul2u
#define MP_and xpcalc_cii_MP_and
#define MP_or xpcalc_cii_MP_or
#define MP_xor xpcalc_cii_MP_xor
#define MP_addi xpcalc_cii_MP_addi
#define MP_subi xpcalc_cii_MP_subi
#define MP_muli xpcalc_cii_MP_muli
#define MP_divi xpcalc_cii_MP_divi
#define MP_addui xpcalc_cii_MP_addui
#define MP_subui xpcalc_cii_MP_subui
#define MP_mului xpcalc_cii_MP_mului
#define MP_divui xpcalc_cii_MP_divui
#define MP_andi xpcalc_cii_MP_andi
#define MP_ori xpcalc_cii_MP_ori
#define MP_xori xpcalc_cii_MP_xori
#define MP_modi xpcalc_cii_MP_modi
#define MP_modui xpcalc_cii_MP_modui
#define MP_cmp xpcalc_cii_MP_cmp
#define MP_cmpu xpcalc_cii_MP_cmpu
#define MP_cmpi xpcalc_cii_MP_cmpi
#define MP_cmpui xpcalc_cii_MP_cmpui
#define MP_lshift xpcalc_cii_MP_lshift
#define MP_rshift xpcalc_cii_MP_rshift
#define MP_ashift xpcalc_cii_MP_ashift
#define MP_fromstr xpcalc_cii_MP_fromstr
#define MP_tostr xpcalc_cii_MP_tostr
#define MP_fmt xpcalc_cii_MP_fmt
#define MP_fmtu xpcalc_cii_MP_fmtu
#endif

#endif
