/* Checked errors. */
#ifndef BASE_REQUIRE_H
#define BASE_REQUIRE_H

#include "base/except.h"

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* Raises Assert_Failed unless the condition holds. */
#define REQUIRE(condition) (LIKELY(condition) ? (void)0 : RAISE(Assert_Failed))

#endif
