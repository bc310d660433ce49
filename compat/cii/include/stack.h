/* Stack needs no adapting. */
#include <xpcalc/stack.h>
