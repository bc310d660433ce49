/* Arena needs no adapting. */
#include <xpcalc/arena.h>
