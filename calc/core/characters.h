/* Characters, in UTF-8 and whatever the locale. */
#ifndef CALC_CORE_CHARACTERS_H
#define CALC_CORE_CHARACTERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "calc/core/buffer.h"

enum {
    FIRST_NON_ASCII = 0x80,
    BYTE_ORDER_MARK = 0xFEFF,
    NOT_UTF8 = 0x110000, /* the code given to a byte that starts no character */
    NOT_A_DIGIT = 36
};

typedef struct Character {
    uint32_t code;
    uint32_t length;
} Character;

/* The character at p, of which at most `available` bytes are read, and none past an ASCII byte. */
Character Character_decode(const char *p, size_t available);

/* The characters in length bytes. */
size_t Character_count(const char *bytes, size_t length);

void Character_encode(Buffer *buffer, uint32_t code);

/* The character at p, in text that ends with a newline. */
static inline Character Character_at(const char *p) {
    unsigned char byte = (unsigned char)*p;
    return byte < FIRST_NON_ASCII ? (Character){byte, 1} : Character_decode(p, SIZE_MAX);
}

/* The same, but a typographic operator such as × or − has the code of the ASCII one. */
Character Character_as_typed(const char *p);

/* Whether a terminal might act on the character, or show nothing for it. */
bool Character_is_control(uint32_t code);

/* The columns that a terminal gives to a character that is no control: 0, 1 or 2. */
size_t Character_width(uint32_t code);

/* Spaces of any width, tabs and byte-order marks, but not the newline. */
bool Character_is_blank(uint32_t code);

bool Character_is_currency(uint32_t code);

/* Returns the first byte from p on that is not part of a blank. */
const char *Character_skip_blanks(const char *p);

/* Printable ASCII and its white space. */
static inline bool Character_is_plain(uint32_t code) {
    return (code >= ' ' && code <= '~') || code == '\t' || code == '\n' || code == '\r';
}

static inline bool Character_is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static inline bool Character_is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static inline bool Character_starts_name(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_';
}

static inline bool Character_in_name(char byte) {
    return Character_starts_name(byte) || Character_is_digit(byte);
}

/* 0 to 35 for a digit or a letter of either case; otherwise NOT_A_DIGIT. */
static inline int Character_digit_value(char byte) {
    if (Character_is_digit(byte)) {
        return byte - '0';
    }
    char lower = (char)(byte | ('a' - 'A'));
    return lower >= 'a' && lower <= 'z' ? lower - 'a' + 10 : NOT_A_DIGIT;
}

/* Writes into cause, which has size bytes, why the character at p has no place in the input. */
void Character_explain(char *cause, size_t size, const char *p);

#endif
