/* Text, with one last mapping for all threads. <xpcalc/text.h> describes the functions.
 * The strings that a thread of Thread has made outlast it. */
#ifndef XPCALC_CII_TEXT_H
#define XPCALC_CII_TEXT_H

#include <xpcalc/text.h>

#include "fmt.h"

XPCALC_BEGIN_DECLS

Text_T xpcalc_cii_Text_map(Text_T s, const Text_T *from, const Text_T *to);
XPCALC_CII_CONVERSION(xpcalc_cii_Text_fmt);

XPCALC_END_DECLS

#ifndef XPCALC_CII_NO_RENAMING
#define Text_map xpcalc_cii_Text_map
#define Text_fmt xpcalc_cii_Text_fmt
#endif

#endif
