/* Whole files. */
#ifndef CALC_STORE_FILE_H
#define CALC_STORE_FILE_H

#include "calc/core/buffer.h"

/* Both work in the caller's scope, and take only regular files. */
void File_read(const char *path, Buffer *contents);

/* Whatever happens, the file then has either all its old contents or all the new. It keeps its
 * symbolic links and its attributes. One that would lose anything is refused, and left as it was.
 */
void File_replace(const char *path, const Buffer *contents);

#endif
