#include "calc/print/printf.h"

#include <inttypes.h>
#include <limits.h>

#include "base/fmt.h"
#include "base/scope.h"
#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "calc/print/format.h"
#include "calc/print/group.h"
#include "calc/value/deferred.h"
#include "calc/value/fixed.h"

enum {
    OCTAL = 8,
    DECIMAL = 10,
    PREFIX_LENGTH = 2,
    ABSENT = INT_MIN,
    DEFAULT_PRECISION = 6,
    LEAST_PLAIN_EXPONENT = -4
};

typedef struct Printer {
    const Settings *settings;
    const char *next; /* the rest of the format */
    const char *end;
    const Value *arguments; /* those not yet used */
    size_t count;
    Fmt_sink_T sink;
    Buffer *text; /* one converted argument */
} Printer;

typedef struct Conversion {
    unsigned char flags[UCHAR_MAX + 1];
    int width;
    int precision;
    char code;
} Conversion;

static void write_to_buffer(const char *bytes, size_t length, void *buffer) {
    Buffer_add(buffer, bytes, length);
}

static char peek(const Printer *printer) {
    return (char)(printer->next < printer->end ? *printer->next : '\0');
}

static Value take_argument(Printer *printer) {
    if (printer->count == 0) {
        Fault_raise(CALC_MATH, "the format needs more values than it was given");
    }
    printer->count--;
    return *printer->arguments++;
}

/* A width or a precision: digits, or * for an argument. */
static int scan_amount(Printer *printer, int otherwise) {
    int64_t amount = otherwise;
    if (peek(printer) == '*') {
        printer->next++;
        Value given = Value_exact(take_argument(printer));
        amount = given.kind == VALUE_WORD && given.word != ABSENT ? given.word : INT64_MAX;
    } else if (Character_is_digit(peek(printer))) {
        for (amount = 0; Character_is_digit(peek(printer)) && amount <= INT_MAX; printer->next++) {
            amount = amount * DECIMAL + (*printer->next - '0');
        }
    }

    if (amount < ABSENT || amount > INT_MAX) {
        Fault_raise(CALC_MATH, "a width or precision must be an integer up to %d", INT_MAX);
    }
    return (int)amount;
}

static void scan_conversion(Printer *printer, Conversion *conversion) {
    *conversion = (Conversion){.precision = ABSENT};
    for (; peek(printer) && strchr("-+ 0#'", peek(printer)); printer->next++) {
        conversion->flags[(unsigned char)*printer->next] = 1;
    }

    conversion->width = scan_amount(printer, ABSENT);
    if (peek(printer) == '.') {
        printer->next++;
        int precision = scan_amount(printer, 0);
        conversion->precision = precision < 0 ? ABSENT : precision;
    }

    /* C's sizes, as in %ld, mean nothing where every size fits. */
    while (peek(printer) == 'l') {
        printer->next++;
    }
    conversion->code = peek(printer);
    if (conversion->code == '\0') {
        Fault_raise(CALC_MATH, "the format ends after %%: write %%%% for the sign");
    }
    printer->next++;
}

static void put_number(Printer *printer, const Conversion *conversion, int least_digits) {
    Fmt_putd_size(printer->text->bytes, printer->text->length, Fmt_sink_put, &printer->sink,
                  conversion->flags, conversion->width, least_digits);
}

static void group_if_asked(Printer *printer, const Conversion *conversion, int base) {
    if (conversion->flags['\'']) {
        Group_digits(printer->text, 0, base, Group_separator(base));
    }
}

/* Zeros that pad the number go between 0x and its digits, so they are added here. */
static void put_prefixed(Printer *printer, const Conversion *conversion) {
    Buffer *text = printer->text;
    const unsigned char *flags = conversion->flags;
    size_t start = text->bytes[0] == '-';
    int64_t least = conversion->precision;
    if (least == ABSENT && flags['0'] && !flags['-']) {
        least = (int64_t)conversion->width - PREFIX_LENGTH - (start || flags['+'] || flags[' ']);
    }

    int64_t zeros = least - (int64_t)(text->length - start);
    Buffer_insert(text, start, '0', PREFIX_LENGTH + (size_t)(zeros > 0 ? zeros : 0));
    text->bytes[start + 1] = conversion->code;
    put_number(printer, conversion, 1);
}

/* The flag # is as in C: zero has no prefix, and an octal number starts with one 0. */
static void put_integer(Printer *printer, const Conversion *conversion, int base) {
    Value value = Value_exact(take_argument(printer));
    if (!Value_is_integer(value)) {
        Fault_raise(CALC_MATH, "%%%c needs an integer, not %s", conversion->code,
                    Value_describe(value));
    }

    bool is_pattern = base != DECIMAL || conversion->code == 'u';
    Format_integer(printer->text, is_pattern ? Fixed_pattern(printer->settings, value) : value,
                   base);
    if (conversion->code == 'x') {
        Format_lower(printer->text, 0);
    }
    group_if_asked(printer, conversion, base);

    bool marked = conversion->flags['#'];
    if (marked && base == OCTAL) {
        Buffer_insert(printer->text, printer->text->bytes[0] == '-', '0', !Value_is_zero(value));
        put_number(printer, conversion, conversion->precision == 0 ? 1 : conversion->precision);
    } else if (marked && !Value_is_zero(value)) {
        put_prefixed(printer, conversion);
    } else {
        put_number(printer, conversion, conversion->precision);
    }
}

static void add_scientific(Buffer *text, Rounded rounded, char code) {
    Format_mantissa(text, rounded);
    Buffer_add_byte(text, code == 'e' || code == 'g' ? 'e' : 'E');
    Buffer_add_byte(text, rounded.exponent < 0 ? '-' : '+');

    int64_t size = rounded.exponent < 0 ? -rounded.exponent : rounded.exponent;
    Buffer_add_string(text, size < DECIMAL ? "0" : "");
    Format_integer(text, Value_word(size), DECIMAL);
}

static void put_real(Printer *printer, const Conversion *conversion) {
    char code = conversion->code;
    int64_t precision = conversion->precision == ABSENT ? DEFAULT_PRECISION : conversion->precision;
    Value value = take_argument(printer);
    if (!Value_is_number(value)) {
        Fault_raise(CALC_MATH, "%%%c needs a %snumber, not %s", code,
                    value.kind == VALUE_COMPLEX ? "real " : "", Value_describe(value));
    }

    if (code == 'f' || code == 'F') {
        Format_fixed(printer->text, value, DECIMAL, precision);
    } else if (code == 'e' || code == 'E') {
        add_scientific(printer->text, Round_significant(value, DECIMAL, precision + 1), code);
    } else {
        precision += precision == 0;
        Rounded rounded = Format_trim(Round_significant(value, DECIMAL, precision));
        if (rounded.exponent >= LEAST_PLAIN_EXPONENT && rounded.exponent < precision) {
            Format_positional(printer->text, rounded);
        } else {
            add_scientific(printer->text, rounded, code);
        }
    }
    group_if_asked(printer, conversion, DECIMAL);
    put_number(printer, conversion, ABSENT);
}

/* The width and the precision count characters, where Fmt counts bytes. */
static void put_text(Printer *printer, const Conversion *conversion) {
    Buffer *text = printer->text;
    Buffer_reserve(text, 0);
    Format_value(printer->settings, text, take_argument(printer));

    size_t most = conversion->precision == ABSENT ? SIZE_MAX : (size_t)conversion->precision;
    size_t length = 0;
    size_t characters = 0;
    for (; length < text->length && characters < most; characters++) {
        length += Character_decode(text->bytes + length, text->length - length).length;
    }

    int width = conversion->width;
    size_t extra = length - characters;
    if (width != ABSENT && extra <= (size_t)(INT_MAX - (width < 0 ? -width : width))) {
        width += width < 0 ? -(int)extra : (int)extra;
    }
    Fmt_puts_size(text->bytes, length, Fmt_sink_put, &printer->sink, conversion->flags, width,
                  ABSENT);
}

static void convert(Printer *printer) {
    static const char integer_codes[] = "diuxXob";
    static const int bases[] = {10, 10, 10, 16, 16, 8, 2};
    Conversion conversion;
    scan_conversion(printer, &conversion);
    printer->text->length = 0;
    if (conversion.flags['#'] && !strchr("xXob", conversion.code)) {
        Fault_raise(CALC_MATH, "the flag # goes only with %%x, %%X, %%o and %%b");
    }

    const char *integer_code = strchr(integer_codes, conversion.code);
    if (integer_code) {
        put_integer(printer, &conversion, bases[integer_code - integer_codes]);
    } else if (strchr("fFeEgG", conversion.code)) {
        put_real(printer, &conversion);
    } else if (conversion.code == 's') {
        put_text(printer, &conversion);
    } else if (conversion.code == '%') {
        Fmt_write("%", 1, Fmt_sink_put, &printer->sink);
    } else {
        Fault_raise(CALC_MATH,
                    "unknown conversion '%%%c': there are %%d %%x %%X %%o %%b %%f %%e %%g %%s %%%%",
                    conversion.code);
    }
}

void Printf_format(const Settings *settings, Buffer *buffer, Text_T format, size_t count,
                   const Value *arguments) {
    Scope scope = Scope_open();
    Printer printer = {settings,     format.str, format.str + format.len,
                       arguments,    count,      {write_to_buffer, buffer},
                       Buffer_temp()};

    while (printer.next < printer.end) {
        const char *percent = memchr(printer.next, '%', (size_t)(printer.end - printer.next));
        Buffer_add(buffer, printer.next,
                   (size_t)((percent ? percent : printer.end) - printer.next));
        if (!percent) {
            break;
        }
        printer.next = percent + 1;
        convert(&printer);
    }

    if (printer.count > 0) {
        Fault_raise(CALC_MATH, "the format has no place for %zu of the values", printer.count);
    }
    Scope_close(scope);
}
