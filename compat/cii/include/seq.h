/* Seq needs no adapting. */
#include <xpcalc/seq.h>
