#include "calc/scaled/format.h"

#include <stdio.h>

#include "base/work.h"
#include "calc/scaled/scaled.h"
#include "calc/value/string.h"
#include "xp/digit.h"

enum { DECIMAL = 10, MOST_LETTERED = 16 };

/* Above base 16, a digit is a space and a decimal number as wide as the largest. */
static void add_wide_digits(Buffer *buffer, AP_const_T n, AP_const_T base, size_t count,
                            int width) {
    if (count == 1) {
        char text[sizeof " 2147483647"];
        Buffer_add(buffer, text,
                   (size_t)snprintf(text, sizeof text, " %0*d", width, (int)AP_low_digit(n)));
        return;
    }

    Scope scope = Scope_open();
    AP_T high = AP_temp();
    AP_T low = AP_temp();
    AP_divmod_to(high, low, n, AP_powu_to(AP_temp(), base, count / 2));
    Work_poll();
    add_wide_digits(buffer, high, base, count - count / 2, width);
    add_wide_digits(buffer, low, base, count / 2, width);
    Scope_close(scope);
}

/* n is not negative, and is given zeros in front until it has at least `least` digits. */
static void add_digits(Buffer *buffer, AP_const_T n, AP_const_T base, size_t least) {
    int radix = (int)base->digits[0];
    size_t start = buffer->length;
    if (radix > MOST_LETTERED) {
        size_t count = Size_max(least, AP_sign(n) == 0 ? 0 : AP_ilog(n, base) + 1);
        if (count > 0) {
            add_wide_digits(buffer, n, base, count, snprintf(NULL, 0, "%d", radix - 1));
        }
        return;
    }

    if (AP_sign(n) != 0) {
        size_t size = AP_text_size(n, radix);
        buffer->length += AP_totext(Buffer_reserve(buffer, size), size, radix, n);
    }
    if (buffer->length - start < least) {
        Buffer_insert(buffer, start, '0', least - (buffer->length - start));
    }
}

/* The fraction gets the fewest digits that are worth as much as its decimal places. */
static void add_in_parts(Buffer *buffer, AP_const_T size, size_t scale, AP_const_T base) {
    AP_T unit = Scaled_shift(AP_temp(), &AP_one, (int64_t)scale);
    AP_T whole = AP_temp();
    AP_T fraction = AP_temp();
    AP_divmod_to(whole, fraction, size, unit);
    add_digits(buffer, whole, base, 0);

    size_t count = AP_ilog(AP_subi_to(whole, unit, 1), base) + 1;
    AP_quo_to(fraction, AP_mul_to(fraction, fraction, AP_powu_to(whole, base, count)), unit);
    size_t point = buffer->length;
    Buffer_add_string(buffer, base->digits[0] > MOST_LETTERED ? "" : ".");
    add_digits(buffer, fraction, base, count);
    buffer->bytes[point] = '.';
}

static void add_number(Buffer *buffer, Value number, const Style *style) {
    Buffer_add_string(buffer, Scaled_is_negative(number) ? "-" : "");
    if (Scaled_is_zero(number)) {
        Buffer_add_byte(buffer, '0');
        return;
    }

    Scope scope = Scope_open();
    AP_word room;
    AP_word word;
    struct AP_T size = AP_view(Scaled_digits(&room, number), false);
    AP_const_T radix = AP_view_int(&word, style->base);
    size_t scale = Scaled_scale(number);
    size_t start = buffer->length;

    if (scale > 0 && style->base != DECIMAL) {
        add_in_parts(buffer, &size, scale, radix);
    } else {
        add_digits(buffer, &size, radix, scale);
        Buffer_insert(buffer, buffer->length - scale, '.', scale > 0);
    }
    if (style->leading_zero && buffer->bytes[start] == '.') {
        Buffer_insert(buffer, start, '0', 1);
    }
    Scope_close(scope);
}

/* Breaks the lines of the buffer with a backslash after every `width` bytes, given the bytes that
 * are already on the first. Returns the bytes on the last. */
static size_t wrap(Buffer *buffer, size_t width, size_t column) {
    if (column + buffer->length <= width) {
        size_t start = buffer->length;
        while (start > 0 && buffer->bytes[start - 1] != '\n') {
            start--;
        }
        return start > 0 ? buffer->length - start : column + buffer->length;
    }

    Scope scope = Scope_open();
    Buffer *wrapped = Buffer_temp();

    const char *end = buffer->bytes + buffer->length;
    for (const char *p = buffer->bytes; p < end;) {
        if (column >= width && *p != '\n') {
            Buffer_add_string(wrapped, "\\\n");
            column = 0;
        }

        size_t length = Size_min((size_t)(end - p), column < width ? width - column : 1);
        const char *newline = memchr(p, '\n', length);
        length = newline ? (size_t)(newline - p) + 1 : length;
        column = newline ? 0 : column + length;
        Buffer_add(wrapped, p, length);
        p += length;
    }

    Buffer plain = *buffer;
    *buffer = *wrapped;
    *wrapped = plain;
    Scope_close(scope);
    return column;
}

static void add_value(Output *output, Value value, bool newline) {
    if (value.kind == VALUE_STRING) {
        Buffer_add(&output->draft, value.string->bytes, value.extent);
    } else {
        add_number(&output->draft, value, &output->settings->style);
    }
    Buffer_add(&output->draft, "\n", newline);
}

void Bc_print(Output *output, Value value, bool newline) {
    add_value(output, value, newline);
    if (output->settings->wrap > 0) {
        output->column = wrap(&output->draft, output->settings->wrap, output->column);
    }
}

void Dc_print(Output *output, Value value, bool newline) {
    add_value(output, value, newline);
    if (output->settings->wrap > 0 && Value_is_number(value)) {
        wrap(&output->draft, output->settings->wrap, 0);
    }
}
