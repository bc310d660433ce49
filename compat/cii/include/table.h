/* Table needs no adapting. */
#include <xpcalc/table.h>
