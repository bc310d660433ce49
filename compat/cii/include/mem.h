/* Mem needs no adapting. */
#include <xpcalc/mem.h>
