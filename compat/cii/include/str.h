/* Str: the operations of Text, on strings that end with a null byte.
 *
 * Positions lie between bytes. From the left they are 1 to the length plus 1, and from the right 0
 * down to minus the length. s[i:j] is what lies between two positions, given in either order.
 * Functions return positive positions, and 0 for none. Free a new string with FREE. A position
 * outside its string, and a null pointer unless stated, are checked errors. */
#ifndef XPCALC_CII_STR_H
#define XPCALC_CII_STR_H

#include "fmt.h"

XPCALC_BEGIN_DECLS

/* Return new strings: s[i:j], n copies of it, and it backwards. n < 0 is a checked error. */
char *Str_sub(const char *s, int i, int j);
char *Str_dup(const char *s, int i, int j, int n);
char *Str_reverse(const char *s, int i, int j);

/* Return a new string of two substrings, or of all those before a null pointer, joined. */
char *Str_cat(const char *s1, int i1, int j1, const char *s2, int i2, int j2);
char *Str_catv(const char *s, ...);

/* Returns a new s[i:j] with each byte that is in from replaced by the byte at the same place in to,
 * which must be as long. If both are null, uses the last mapping, of which there must be one. If
 * instead s is null, only notes the mapping, and returns null. */
char *Str_map(const char *s, int i, int j, const char *from, const char *to);

/* The positive form of position i. */
int Str_pos(const char *s, int i);

/* The length of s[i:j]. */
int Str_len(const char *s, int i, int j);

/* Is negative, zero or positive as the first substring is below, equal to or above the second. */
int Str_cmp(const char *s1, int i1, int j1, const char *s2, int i2, int j2);

/* The position in s before the first, or the last, c in s[i:j]. */
int Str_chr(const char *s, int i, int j, int c);
int Str_rchr(const char *s, int i, int j, int c);

/* The position in s before the first, or the last, byte of s[i:j] that is in set. */
int Str_upto(const char *s, int i, int j, const char *set);
int Str_rupto(const char *s, int i, int j, const char *set);

/* The position in s before the first, or the last, str in s[i:j]. */
int Str_find(const char *s, int i, int j, const char *str);
int Str_rfind(const char *s, int i, int j, const char *str);

/* The position after the byte that follows position i, if that byte is in set. */
int Str_any(const char *s, int i, const char *set);

/* The position in s after the bytes from set that start s[i:j], or before those that end it, if
 * there are any. */
int Str_many(const char *s, int i, int j, const char *set);
int Str_rmany(const char *s, int i, int j, const char *set);

/* The position in s after str if it starts s[i:j], or before str if it ends s[i:j]. */
int Str_match(const char *s, int i, int j, const char *str);
int Str_rmatch(const char *s, int i, int j, const char *str);

/* A conversion for Fmt_register that is like %s. It takes a string and two positions. */
XPCALC_CII_CONVERSION(Str_fmt);

XPCALC_END_DECLS

#endif
