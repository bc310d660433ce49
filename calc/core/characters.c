#include "calc/core/characters.h"

#include <stdio.h>

#include "calc/core/width_table.h"

enum { PAYLOAD_BITS = 6, PAYLOAD = (1 << PAYLOAD_BITS) - 1, LONGEST = 4, LEAD_BITS = 0xFF00 };

/* The least code that needs each length. */
static const uint32_t least_code[LONGEST + 2] = {0, 0, 0x80, 0x800, 0x10000, NOT_UTF8};

static bool within(uint32_t code, uint32_t first, uint32_t last) {
    return code >= first && code <= last;
}

Character Character_decode(const char *p, size_t available) {
    static const Character invalid = {NOT_UTF8, 1};
    uint32_t lead = (unsigned char)*p;
    if (lead < FIRST_NON_ASCII) {
        return (Character){lead, 1};
    }

    /* The first byte has a leading one for each byte of the character. */
    uint32_t length = (uint32_t)__builtin_clz(~(lead << 24));
    if (length < 2 || length > LONGEST || length > available) {
        return invalid;
    }

    uint32_t code = lead & (0x7FU >> length);
    for (uint32_t i = 1; i < length; i++) {
        if (!Character_is_continuation(p[i])) {
            return invalid;
        }
        code = code << PAYLOAD_BITS | ((unsigned char)p[i] & PAYLOAD);
    }

    bool shortest = within(code, least_code[length], least_code[length + 1] - 1);
    bool surrogate = within(code, 0xD800, 0xDFFF);
    return shortest && !surrogate ? (Character){code, length} : invalid;
}

size_t Character_count(const char *bytes, size_t length) {
    size_t count = 0;
    for (size_t i = 0; i < length; i += Character_decode(bytes + i, length - i).length) {
        count++;
    }
    return count;
}

void Character_encode(Buffer *buffer, uint32_t code) {
    uint32_t length = 1;
    while (code >= least_code[length + 1]) {
        length++;
    }

    uint32_t shift = (length - 1) * PAYLOAD_BITS;
    uint32_t lead = length > 1 ? (uint32_t)LEAD_BITS >> length : 0;
    Buffer_add_byte(buffer, (char)(lead | code >> shift));
    while (shift > 0) {
        shift -= PAYLOAD_BITS;
        Buffer_add_byte(buffer, (char)(FIRST_NON_ASCII | (code >> shift & PAYLOAD)));
    }
}

Character Character_as_typed(const char *p) {
    Character character = Character_at(p);
    switch (character.code) {
    case U'−':
    case U'–':
        character.code = '-';
        break;
    case U'×':
    case U'·':
    case U'⋅':
        character.code = '*';
        break;
    case U'÷':
        character.code = '/';
        break;
    default:
        break;
    }
    return character;
}

/* ASCII's and Latin-1's controls, and the marks that join, separate or reorder text. */
bool Character_is_control(uint32_t code) {
    return code < ' ' || within(code, 0x7F, 0x9F) || code == 0x061C ||
           within(code, 0x200B, 0x200F) || within(code, 0x2028, 0x202E) ||
           within(code, 0x2060, 0x206F) || code == BYTE_ORDER_MARK;
}

size_t Character_width(uint32_t code) {
    size_t count = sizeof width_table / sizeof *width_table;
    for (size_t i = 0; i < count && width_table[i].first <= code; i++) {
        if (code <= width_table[i].last) {
            return width_table[i].columns;
        }
    }
    return 1;
}

/* Beyond ASCII: the no-break space, the spaces from en quad to zero width, and the narrow no-break,
 * mathematical and ideographic spaces. */
bool Character_is_blank(uint32_t code) {
    if (code < FIRST_NON_ASCII) {
        return code == ' ' || code == '\t' || code == '\f' || code == '\v';
    }
    return code == 0xA0 || within(code, 0x2000, 0x200B) || code == 0x202F || code == 0x205F ||
           code == 0x3000 || code == BYTE_ORDER_MARK;
}

const char *Character_skip_blanks(const char *p) {
    for (Character next = Character_at(p); Character_is_blank(next.code); next = Character_at(p)) {
        p += next.length;
    }
    return p;
}

bool Character_is_currency(uint32_t code) {
    return code == '$' || within(code, U'¢', U'¥') || within(code, U'₠', U'₿');
}

static bool is_quote(uint32_t code) {
    return code == '\'' || within(code, U'‘', U'‟');
}

void Character_explain(char *cause, size_t size, const char *p) {
    Character character = Character_at(p);
    uint32_t code = character.code;
    int length = (int)character.length;

    if (code == NOT_UTF8) {
        snprintf(cause, size, "byte 0x%02X is not UTF-8: a binary file, or text in an old encoding",
                 (unsigned char)*p);
    } else if (length == 1 && Character_is_control(code)) {
        snprintf(cause, size,
                 "control byte 0x%02X: this looks like a binary file, not UTF-8 or UTF-16 text",
                 code);
    } else if (Character_is_currency(code)) {
        snprintf(cause, size, "unexpected currency sign '%.*s': write the number alone%s", length,
                 p, code == '$' ? "; the shell expands $name only inside double quotes" : "");
    } else if (code == ',') {
        snprintf(cause, size,
                 "unexpected comma: write 1.5 for a decimal, 1000 or 1_000 for groups");
    } else if (is_quote(code)) {
        snprintf(cause, size, "unexpected quote %.*s: a string is \"text\", and groups are 1_000",
                 length, p);
    } else if (code == U'—') {
        snprintf(cause, size, "unexpected long dash: write - to subtract");
    } else if (length == 1) {
        snprintf(cause, size, "unexpected character '%c'", *p);
    } else {
        snprintf(cause, size, "unexpected character '%.*s' (U+%04X)", length, p, code);
    }
}
