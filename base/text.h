/* Text: immutable strings of any bytes, passed by value. They do not end with a null byte.
 *
 * Positions lie between bytes. From the left they are 1 to len + 1, and from the right 0 down to
 * -len. s[i:j] is what lies between two positions, given in either order. Functions return positive
 * positions, and 0 for none.
 *
 * New strings live in the calling thread's string space, until Text_restore or the end of that
 * thread. One that needs more than INT_MAX bytes raises Mem_Failed. A position outside its string,
 * a negative length and a null pointer are checked errors. */
#ifndef XPCALC_TEXT_H
#define XPCALC_TEXT_H

#include <stdarg.h>

#include "api.h"

XPCALC_BEGIN_DECLS

typedef struct Text_T {
    int len;
    const char *str;
} Text_T;

typedef XPCALC_OPAQUE(Text_save_T) *Text_save_T;

extern const Text_T Text_cset;   /* all 256 bytes, in order */
extern const Text_T Text_ascii;  /* the first 128 */
extern const Text_T Text_ucase;  /* A to Z */
extern const Text_T Text_lcase;  /* a to z */
extern const Text_T Text_digits; /* 0 to 9 */
extern const Text_T Text_null;   /* the empty string */

/* Copies a null-terminated string into the string space. */
Text_T Text_put(const char *str);

/* Copies s and a null byte to the size bytes at str, where they must fit, and returns str. If str
 * is null, returns a new string instead; free it with FREE. */
char *Text_get(char *str, int size, Text_T s);

/* Describes len bytes that the caller keeps, without copying them. */
Text_T Text_box(const char *str, int len);

/* Returns s[i:j], which shares the bytes of s. */
Text_T Text_sub(Text_T s, int i, int j);

/* Returns the positive form of position i. */
int Text_pos(Text_T s, int i);

/* Returns s1 followed by s2. To append to the newest string copies only s2, as a rule. */
Text_T Text_cat(Text_T s1, Text_T s2);

/* Returns n copies of s. */
Text_T Text_dup(Text_T s, int n);

/* Returns s backwards. */
Text_T Text_reverse(Text_T s);

/* Returns s with each byte that is in *from replaced by the byte at the same place in *to, which
 * must be as long. If both are null, uses this thread's last mapping, of which there must be one.
 */
Text_T Text_map(Text_T s, const Text_T *from, const Text_T *to);

/* Is negative, zero or positive as s1 is below, equal to or above s2, by unsigned bytes. */
int Text_cmp(Text_T s1, Text_T s2);

/* The position in s before the first, or the last, c in s[i:j]. */
int Text_chr(Text_T s, int i, int j, int c);
int Text_rchr(Text_T s, int i, int j, int c);

/* The position in s before the first, or the last, byte of s[i:j] that is in set. */
int Text_upto(Text_T s, int i, int j, Text_T set);
int Text_rupto(Text_T s, int i, int j, Text_T set);

/* The position after the byte that follows position i, if that byte is in set. */
int Text_any(Text_T s, int i, Text_T set);

/* The position in s after the bytes from set that start s[i:j], or before those that end it, if
 * there are any. */
int Text_many(Text_T s, int i, int j, Text_T set);
int Text_rmany(Text_T s, int i, int j, Text_T set);

/* The position in s before the first, or the last, str in s[i:j]. */
int Text_find(Text_T s, int i, int j, Text_T str);
int Text_rfind(Text_T s, int i, int j, Text_T str);

/* The position in s after str if it starts s[i:j], or before str if it ends s[i:j]. */
int Text_match(Text_T s, int i, int j, Text_T str);
int Text_rmatch(Text_T s, int i, int j, Text_T str);

/* A conversion for Fmt_register that is like %s. It takes a pointer to a Text_T. */
void Text_fmt(int code, va_list *app, int put(int c, void *cl), void *cl, unsigned char flags[256],
              int width, int precision);

/* Notes how much of this thread's string space is in use. */
Text_save_T Text_save(void);

/* Frees the strings that this thread has made since *save, voids any later saves, and frees and
 * clears *save. A save that another thread made is only cleared. */
void Text_restore(Text_save_T *save);

/* Makes the strings in this thread's space last as long as the process, and voids its saves. */
void Text_keep(void);

XPCALC_END_DECLS

#endif
