/* Atom needs no adapting. */
#include <xpcalc/atom.h>
