/* The columns that characters take, against the C library's wcwidth. */
#include <locale.h>
#include <wchar.h>

#include "calc/core/characters.h"
#include "tests/support/check.h"

/* These blocks are the same in all recent versions of Unicode. */
TEST(widths_agree_with_the_c_library) {
    static const wchar_t blocks[][2] = {{0x20, 0x7FF},      {0x900, 0x97F},    {0xE00, 0xE7F},
                                        {0x1100, 0x11FF},   {0x2000, 0x23FF},  {0x3041, 0x30FF},
                                        {0x4E00, 0xD7FF},   {0xFF00, 0xFF9F},  {0xFE00, 0xFE1F},
                                        {0x1F300, 0x1F64F}, {0x20000, 0x20FFF}};
    CHECK(setlocale(LC_CTYPE, "C.UTF-8"));
    for (size_t i = 0; i < COUNT_OF(blocks); i++) {
        for (wchar_t code = blocks[i][0]; code <= blocks[i][1]; code++) {
            CHECKF(wcwidth(code) < 0 || (size_t)wcwidth(code) == Character_width(code), "U+%04X",
                   (unsigned)code);
        }
    }
}
