/* What a file has beside its contents: owner, group, permissions and extended attributes. */
#ifndef CALC_STORE_ATTRIBUTES_H
#define CALC_STORE_ATTRIBUTES_H

/* Gives the open file `to` those of the open file `from`, and works in the caller's scope. Returns
 * null; or, with errno set, what could not be given, such as "owner and group". */
const char *Attributes_copy(int to, int from);

#endif
