#include "compat/cii/layer.h"

#include "compat/cii/include/text.h"
#include "compat/cii/mapping.h"

Text_T xpcalc_cii_Text_map(Text_T s, const Text_T *from, const Text_T *to) {
    static Mapping last;
    Mapping mapping = Mapping_choose(&last, from, to);
    return Text_map(s, &Text_cset, &(Text_T){sizeof mapping.images, mapping.images});
}

XPCALC_CII_CONVERSION(xpcalc_cii_Text_fmt) {
    Text_fmt(code, arguments.app, put, cl, flags, width, precision);
}
