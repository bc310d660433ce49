/* The printf family. The text is built in a scope, a conversion at a time, and then delivered.
 * Those that are not for our numbers go to the C library one by one. */
#include <ctype.h>

#include "compat/gmp/format.h"

enum { MOST_FLAGS = 8, SPEC_SIZE = 24 };

typedef struct Conversion {
    char flags[MOST_FLAGS + 1];
    char sign; /* of a number of ours that is not negative: the last of the flags + and space */
    int width;
    int precision; /* negative if there is none */
    Kind kind;
} Conversion;

static void repeat(Characters *output, char c, long count) {
    if (count > 0) {
        memset(Characters_reserve(output, (size_t)count), c, (size_t)count);
        output->length += (size_t)count;
    }
}

static bool has_flag(const Conversion *conversion, char flag) {
    return strchr(conversion->flags, flag) != NULL;
}

static void add_flag(Conversion *conversion, char flag) {
    if (!has_flag(conversion, flag)) {
        conversion->flags[strlen(conversion->flags)] = flag;
    }
}

static int read_count(const char **format, va_list *arguments) {
    if (**format == '*') {
        ++*format;
        return va_arg(*arguments, int);
    }
    return Format_read_count(format);
}

static void read_width(Conversion *conversion, const char **format, va_list *arguments) {
    conversion->width = read_count(format, arguments);
    if (conversion->width < 0) {
        add_flag(conversion, '-');
        conversion->width = conversion->width == INT_MIN ? INT_MAX : -conversion->width;
    }
}

/* The format is just past its %. */
static Conversion read_conversion(const char **format, va_list *arguments) {
    Conversion conversion = {.precision = -1};
    bool has_count = false;
    for (char c; (c = **format) != '\0';) {
        if (strchr("-+ #0'", c)) {
            add_flag(&conversion, *(*format)++);
            conversion.sign = (char)(strchr("+ ", c) ? c : conversion.sign);
        } else if (c == '*' || isdigit((unsigned char)c)) {
            read_width(&conversion, format, arguments);
        } else if (c == '.') {
            const char *count = ++*format;
            conversion.precision = read_count(format, arguments);
            has_count = *format != count;
        } else if (!Kind_read_type(&conversion.kind, format)) {
            break;
        }
    }
    Kind_read_letter(&conversion.kind, format);

    /* For its own numbers GMP ignores a bare point, and takes a negative count as 0. C does the
     * reverse. */
    if (Kind_is_ours(conversion.kind)) {
        conversion.precision = !has_count                 ? -1
                               : conversion.precision < 0 ? 0
                                                          : conversion.precision;
    }
    return conversion;
}

/* The denominator may be null. Each part has the prefix of its base, unless it is written as 0. */
static void add_number(Characters *output, const Conversion *conversion, mpz_srcptr above,
                       mpz_srcptr below) {
    char letter = conversion->kind.letter;
    int base = letter == 'x'   ? HEXADECIMAL
               : letter == 'X' ? -HEXADECIMAL
               : letter == 'o' ? OCTAL
                               : DECIMAL;
    const char *prefix = !has_flag(conversion, '#') ? ""
                         : letter == 'x'            ? "0x"
                         : letter == 'X'            ? "0X"
                         : letter == 'o'            ? "0"
                                                    : "";

    Characters digits = {0};
    if (mpz_sgn(above) != 0 || conversion->precision != 0) {
        digits.length =
            Layer_write(Characters_reserve(&digits, Layer_text_size(above, base)), base, above);
    }
    if (below && mpz_cmp_ui(below, 1) != 0) {
        Characters_add(&digits, "/", 1);
        Characters_add(&digits, prefix, strlen(prefix));
        digits.length +=
            Layer_write(Characters_reserve(&digits, Layer_text_size(below, base)), base, below);
    }

    bool negative = mpz_sgn(above) < 0;
    const char sign[] = {(char)(negative ? '-' : conversion->sign), '\0'};
    prefix = mpz_sgn(above) == 0 && digits.length > 0 ? "" : prefix;
    long length = (long)digits.length - negative;
    long zeros = conversion->precision > length ? conversion->precision - length : 0;
    long spare = conversion->width - (long)(strlen(sign) + strlen(prefix)) - zeros - length;
    bool is_left = has_flag(conversion, '-');
    bool is_filled = !is_left && has_flag(conversion, '0');

    repeat(output, ' ', is_left || is_filled ? 0 : spare);
    Characters_add(output, sign, strlen(sign));
    Characters_add(output, prefix, strlen(prefix));
    repeat(output, '0', zeros + (is_filled && spare > 0 ? spare : 0));
    Characters_add(output, length > 0 ? digits.text + negative : "", (size_t)length);
    repeat(output, ' ', is_left ? spare : 0);
}

static bool add_formatted(Characters *output, const char *spec, ...) {
    for (size_t room = SPEC_SIZE;;) {
        va_list arguments;
        va_start(arguments, spec);
        int length = vsnprintf(Characters_reserve(output, room), room + 1, spec, arguments);
        va_end(arguments);
        if (length < 0 || (size_t)length <= room) {
            output->length += length < 0 ? 0 : (size_t)length;
            return length >= 0;
        }
        room = (size_t)length;
    }
}

static bool add_standard(Characters *output, const Conversion *c, va_list *arguments) {
    char spec[SPEC_SIZE];
    bool is_integer = strchr("diouxX", c->kind.letter) != NULL;
    snprintf(spec, sizeof spec, "%%%s*.*%s%c", c->flags,
             is_integer && Kind_is_long(c->kind) ? "l" : c->kind.type, c->kind.letter);

#define ADD(type) add_formatted(output, spec, c->width, c->precision, va_arg(*arguments, type))
    /* NOLINTBEGIN(bugprone-branch-clone): it does not see that the types differ. */
    if (is_integer || c->kind.letter == 'c') {
        return is_integer && Kind_is_long(c->kind) ? ADD(long) : ADD(int);
    }
    if (strchr("aAeEfgG", c->kind.letter)) {
        return Kind_is(c->kind, "L") ? ADD(long double) : ADD(double);
    }
    /* NOLINTEND(bugprone-branch-clone) */
    return c->kind.letter == 'm' ? add_formatted(output, spec, c->width, c->precision)
                                 : (c->kind.letter == 's' || c->kind.letter == 'p') && ADD(void *);
#undef ADD
}

/* Returns false for one that is not known, such as those of mpf_t. */
static bool convert(Characters *output, const Conversion *conversion, va_list *arguments) {
    bool is_ours = Kind_is_ours(conversion->kind);
    if (conversion->kind.letter == '\0' || conversion->kind.letter == 'F' ||
        (is_ours && !strchr("diouxXn", conversion->kind.letter))) {
        return false;
    }

    if (conversion->kind.letter == '%') {
        Characters_add(output, "%", 1);
    } else if (conversion->kind.letter == 'n') {
        Kind_store_count(conversion->kind, va_arg(*arguments, void *), output->length);
    } else if (Kind_is(conversion->kind, "Z")) {
        add_number(output, conversion, va_arg(*arguments, mpz_srcptr), NULL);
    } else if (is_ours) {
        mpq_srcptr x = va_arg(*arguments, mpq_srcptr);
        add_number(output, conversion, mpq_numref(x), mpq_denref(x));
    } else {
        return add_standard(output, conversion, arguments);
    }
    return true;
}

/* Whether its % is just text, as in "5%, or so". With a letter or a $ it may stand for an argument.
 */
static bool is_stray(const Conversion *conversion) {
    char letter = conversion->kind.letter;
    return letter != '\0' && letter != '%' && letter != '$' && !isalpha((unsigned char)letter);
}

/* Returns the length of the text, which ends with a null character, or -1. */
static int build(Characters *output, const char *format, va_list given) {
    va_list arguments;
    va_copy(arguments, given);
    bool is_valid = true;
    while (*format && is_valid) {
        size_t plain = strcspn(format, "%");
        Characters_add(output, format, plain);
        format += plain;
        if (*format == '%') {
            const char *start = format++;
            Conversion conversion = read_conversion(&format, &arguments);
            if (is_stray(&conversion)) {
                Characters_add(output, start, (size_t)(format - start));
            } else {
                is_valid = convert(output, &conversion, &arguments);
            }
        }
    }
    va_end(arguments);
    *Characters_reserve(output, 0) = '\0';
    return is_valid && output->length <= INT_MAX ? (int)output->length : -1;
}

int gmp_vfprintf(FILE *stream, const char *format, va_list arguments) {
    AP_scope scope = AP_scope_open();
    Characters output = {0};
    int length = build(&output, format, arguments);
    length = fwrite(output.text, 1, output.length, stream) == output.length ? length : -1;
    AP_scope_close(scope);
    return length;
}

int gmp_vsnprintf(char *text, size_t size, const char *format, va_list arguments) {
    AP_scope scope = AP_scope_open();
    Characters output = {0};
    int length = build(&output, format, arguments);
    if (size > 0) {
        size_t kept = output.length < size ? output.length : size - 1;
        memcpy(text, output.text, kept);
        text[kept] = '\0';
    }
    AP_scope_close(scope);
    return length;
}

int gmp_vasprintf(char **text, const char *format, va_list arguments) {
    AP_scope scope = AP_scope_open();
    Characters output = {0};
    int length = build(&output, format, arguments);
    *text = length < 0 ? NULL
                       : memcpy(Layer_allocate(output.length + 1), output.text, output.length + 1);
    AP_scope_close(scope);
    return length;
}

int gmp_vprintf(const char *format, va_list arguments) {
    return gmp_vfprintf(stdout, format, arguments);
}

int gmp_vsprintf(char *text, const char *format, va_list arguments) {
    return gmp_vsnprintf(text, SIZE_MAX, format, arguments);
}

int gmp_printf(const char *format, ...) {
    PASS_ON(gmp_vprintf, format);
}

int gmp_fprintf(FILE *stream, const char *format, ...) {
    PASS_ON(gmp_vfprintf, stream, format);
}

int gmp_sprintf(char *text, const char *format, ...) {
    PASS_ON(gmp_vsprintf, text, format);
}

int gmp_snprintf(char *text, size_t size, const char *format, ...) {
    PASS_ON(gmp_vsnprintf, text, size, format);
}

int gmp_asprintf(char **text, const char *format, ...) {
    PASS_ON(gmp_vasprintf, text, format);
}
