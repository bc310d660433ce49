#include "calc/bc/words.h"

#include "base/scope.h"
#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "calc/scaled/numeral.h"
#include "calc/value/string.h"

static bool is_lower(char byte) {
    return byte >= 'a' && byte <= 'z';
}

/* A string may run over any number of lines. */
static void scan_string(Source *source) {
    for (source->cursor++;; source->cursor = source->text.length) {
        if (source->cursor == source->text.length && !Source_more(source)) {
            Fault_raise(CALC_INCOMPLETE, "this string is never closed");
        }

        const char *text = source->text.bytes;
        const char *quote =
            memchr(text + source->cursor, '"', source->text.length - source->cursor);
        if (quote) {
            source->cursor = (size_t)(quote + 1 - text);
            return;
        }
    }
}

bool Bc_scan_word(Source *source, Symbols *symbols, Token *token) {
    const char *p = source->text.bytes + source->cursor;
    size_t length = 1;

    if (Numeral_is_digit(NUMERALS_BC, p[*p == '.'])) {
        token->kind = TOKEN_NUMBER;
        length =
            (size_t)(Numeral_end(NUMERALS_BC, p, source->text.bytes + source->text.length) - p);
    } else if (*p == '.') {
        token->kind = TOKEN_NAME;
        token->name = symbols->ans->name;
    } else if (is_lower(*p)) {
        while (is_lower(p[length]) || Character_is_digit(p[length]) || p[length] == '_') {
            length++;
        }
        token->name = Symbols_atom(symbols, p, length);
        token->kind = Lexer_keyword(token->name);
    } else if (*p == '"') {
        token->kind = TOKEN_STRING;
        scan_string(source);
        return true;
    } else {
        return false;
    }
    source->cursor += length;
    return true;
}

Value Bc_verbatim(const char *start, const char *end) {
    return String_new(start + 1, (size_t)(end - start) - 2);
}

/* An unknown escape prints nothing. */
Value Bc_escaped(const char *start, const char *end) {
    static const char letters[] = "abfnqrt\\";
    static const char bytes[] = "\a\b\f\n\"\r\t\\";
    Scope scope = Scope_open();
    Buffer *text = Buffer_temp();
    for (const char *p = start + 1; p < end - 1; p++) {
        if (*p != '\\') {
            Buffer_add_byte(text, *p);
            continue;
        }

        const char *found = memchr(letters, *++p, sizeof letters - 1);
        if (found) {
            Buffer_add_byte(text, bytes[found - letters]);
        }
    }

    Value string = String_new(text->bytes, text->length);
    Scope_close(scope);
    return string;
}

Value Bc_decimal(const char *start, const char *end) {
    enum { DECIMAL = 10 };
    return Numeral_value(NUMERALS_BC, start, end, DECIMAL);
}
