/* What the parts of the layer share. Each includes this first. */
#ifndef COMPAT_CII_LAYER_H
#define COMPAT_CII_LAYER_H

/* Here a name such as AP_add means the main library's function, and not the one that adapts it. */
#define XPCALC_CII_NO_RENAMING

#include <stdbool.h>
#include <stddef.h>

#include "compat/cii/include/mem.h"

/* Raises Assert_Failed unless the condition holds. */
#define REQUIRE(condition) ((condition) ? (void)0 : RAISE(Assert_Failed))

#endif
