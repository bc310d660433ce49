#include "calc/bc/words.h"

#include "base/scope.h"
#include "calc/core/characters.h"
#include "calc/host/state.h"
#include "calc/scaled/numeral.h"
#include "calc/value/string.h"

static bool is_lower(char byte) {
    return byte >= 'a' && byte <= 'z';
}

/* A string may run over any number of lines. */
static void scan_string(Calc_T calc) {
    Source *source = calc->source;
    for (source->cursor++;; source->cursor = source->text.length) {
        if (source->cursor == source->text.length && !Source_more(calc)) {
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

bool Bc_scan_word(Calc_T calc, Token *token) {
    Source *source = calc->source;
    const char *p = source->text.bytes + source->cursor;
    size_t length = 1;

    if (Numeral_is_digit(calc, p[*p == '.'])) {
        token->kind = TOKEN_NUMBER;
        length = (size_t)(Numeral_end(calc, p, source->text.bytes + source->text.length) - p);
    } else if (*p == '.') {
        token->kind = TOKEN_NAME;
        token->name = calc->symbols.ans->name;
    } else if (is_lower(*p)) {
        while (is_lower(p[length]) || Character_is_digit(p[length]) || p[length] == '_') {
            length++;
        }
        token->name = Symbols_atom(calc, p, length);
        token->kind = Lexer_keyword(token->name);
    } else if (*p == '"') {
        token->kind = TOKEN_STRING;
        scan_string(calc);
        return true;
    } else {
        return false;
    }
    source->cursor += length;
    return true;
}

/* An unknown escape prints nothing. */
Value Bc_string(Calc_T calc, size_t start, size_t end, bool escapes) {
    static const char letters[] = "abfnqrt\\";
    static const char bytes[] = "\a\b\f\n\"\r\t\\";
    Scope scope = Scope_open();
    Buffer *text = Buffer_temp();

    const char *last = calc->source->text.bytes + end - 1;
    for (const char *p = calc->source->text.bytes + start + 1; p < last; p++) {
        if (*p != '\\' || !escapes) {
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
