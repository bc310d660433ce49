#include "compat/gmp/format.h"

char *Characters_reserve(Characters *characters, size_t count) {
    enum { SPARE = 64 };
    size_t length = characters->length;
    if (length + count >= characters->capacity) {
        characters->capacity = 2 * characters->capacity + count + SPARE;
        char *larger = AP_scope_bytes(characters->capacity);
        characters->text = length > 0 ? memcpy(larger, characters->text, length) : larger;
    }
    return characters->text + length;
}

void Characters_add(Characters *characters, const char *text, size_t length) {
    memcpy(Characters_reserve(characters, length), text, length);
    characters->length += length;
}

int Format_read_count(const char **format) {
    long count = 0;
    for (; **format >= '0' && **format <= '9'; ++*format) {
        count = count * DECIMAL + (**format - '0');
        count = count < INT_MAX ? count : INT_MAX;
    }
    return (int)count;
}

bool Kind_read_type(Kind *kind, const char **format) {
    char c = **format;
    if (c == '\0' || !strchr("hlLjztqZQM", c)) {
        return false;
    }
    kind->type[1] = (char)(kind->type[0] == c && (c == 'h' || c == 'l') ? c : '\0');
    kind->type[0] = c;
    ++*format;
    return true;
}

void Kind_read_letter(Kind *kind, const char **format) {
    kind->letter = **format;
    *format += **format != '\0';
}

void Kind_store_count(Kind kind, void *place, size_t count) {
    if (Kind_is(kind, "Z")) {
        mpz_set_ui(place, count);
    } else if (Kind_is(kind, "Q")) {
        mpq_set_ui(place, count, 1);
    } else {
        size_t size = Kind_is_long(kind)    ? sizeof(long)
                      : Kind_is(kind, "h")  ? sizeof(short)
                      : Kind_is(kind, "hh") ? 1
                                            : sizeof(int);
        memcpy(place, &count, size);
    }
}
