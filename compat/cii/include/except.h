/* Except needs no adapting. */
#include <xpcalc/except.h>
