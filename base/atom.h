/* Atom: unique, immutable strings. Equal strings have one address, so they compare as pointers.
 *
 * An atom may hold any bytes, and is followed by a null one. Atoms are shared by all threads, last
 * as long as the process, and are outside Mem_in_use and Mem_limit. Making one can raise
 * Mem_Failed. A null pointer or a negative length is a checked error. */
#ifndef XPCALC_ATOM_H
#define XPCALC_ATOM_H

#include "api.h"

XPCALC_BEGIN_DECLS

/* Returns the atom for the len bytes at str. */
const char *Atom_new(const char *str, int len);

/* Returns the atom for a null-terminated string. */
const char *Atom_string(const char *str);

/* Returns the atom for n in decimal. */
const char *Atom_int(long n);

/* The bytes in an atom, in constant time. Anything but an atom is a checked error. */
int Atom_length(const char *str);

XPCALC_END_DECLS

#endif
