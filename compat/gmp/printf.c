/* The printf family. The text is built in a scope, a conversion at a time, and then delivered.
 * Those that are not for our numbers go to the C library one by one. */
#include <string.h>

#include "compat/gmp/layer.h"

enum { OCTAL = 8, DECIMAL = 10, HEXADECIMAL = 16, MOST_FLAGS = 8, SPEC_SIZE = 24 };

typedef struct Output {
    char *text;
    size_t length;
    size_t capacity;
} Output;

typedef struct Conversion {
    char flags[MOST_FLAGS + 1];
    int width;
    int precision; /* negative if there is none */
    char type[3];
    char letter;
} Conversion;

/* Returns room for so many more bytes, and a null one. */
static char *reserve(Output *output, size_t count) {
    if (output->length + count >= output->capacity) {
        output->capacity = 2 * output->capacity + count + SPEC_SIZE;
        char *larger = AP_scope_bytes(output->capacity);
        output->text = output->length > 0 ? memcpy(larger, output->text, output->length) : larger;
    }
    return output->text + output->length;
}

static void add(Output *output, const char *text, size_t length) {
    memcpy(reserve(output, length), text, length);
    output->length += length;
}

static void repeat(Output *output, char c, long count) {
    if (count > 0) {
        memset(reserve(output, (size_t)count), c, (size_t)count);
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
    long count = 0;
    for (; **format >= '0' && **format <= '9'; ++*format) {
        count = count * DECIMAL + (**format - '0');
        count = count < INT_MAX ? count : INT_MAX;
    }
    return (int)count;
}

/* The format is just past its %. */
static Conversion read_conversion(const char **format, va_list *arguments) {
    Conversion conversion = {.precision = -1};
    for (; **format && strchr("-+ #0'", **format); ++*format) {
        add_flag(&conversion, **format);
    }
    conversion.width = read_count(format, arguments);
    if (conversion.width < 0) {
        add_flag(&conversion, '-');
        conversion.width = conversion.width == INT_MIN ? INT_MAX : -conversion.width;
    }
    if (**format == '.') {
        ++*format;
        conversion.precision = read_count(format, arguments);
    }

    for (size_t i = 0; i < 2 && **format && strchr("hlLjztqZQM", **format); i++) {
        conversion.type[i] = *(*format)++;
    }
    conversion.letter = **format;
    *format += **format != '\0';
    return conversion;
}

/* The denominator may be null. Each part has the prefix of its base, unless it is 0. */
static void add_number(Output *output, const Conversion *conversion, mpz_srcptr above,
                       mpz_srcptr below) {
    char letter = conversion->letter;
    int base = letter == 'x'   ? HEXADECIMAL
               : letter == 'X' ? -HEXADECIMAL
               : letter == 'o' ? OCTAL
                               : DECIMAL;
    const char *prefix = !has_flag(conversion, '#') ? ""
                         : letter == 'x'            ? "0x"
                         : letter == 'X'            ? "0X"
                         : letter == 'o'            ? "0"
                                                    : "";

    Output digits = {0};
    if (mpz_sgn(above) != 0 || conversion->precision != 0) {
        digits.length = Layer_write(reserve(&digits, Layer_text_size(above, base)), base, above);
    }
    if (below && mpz_cmp_ui(below, 1) != 0) {
        add(&digits, "/", 1);
        add(&digits, prefix, strlen(prefix));
        digits.length += Layer_write(reserve(&digits, Layer_text_size(below, base)), base, below);
    }

    bool negative = mpz_sgn(above) < 0;
    const char *sign = negative                    ? "-"
                       : has_flag(conversion, '+') ? "+"
                       : has_flag(conversion, ' ') ? " "
                                                   : "";
    prefix = mpz_sgn(above) == 0 ? "" : prefix;
    long length = (long)digits.length - negative;
    long zeros = conversion->precision > length ? conversion->precision - length : 0;
    long spare = conversion->width - (long)(strlen(sign) + strlen(prefix)) - zeros - length;
    bool is_left = has_flag(conversion, '-');
    bool is_filled = !is_left && has_flag(conversion, '0');

    repeat(output, ' ', is_left || is_filled ? 0 : spare);
    add(output, sign, strlen(sign));
    add(output, prefix, strlen(prefix));
    repeat(output, '0', zeros + (is_filled && spare > 0 ? spare : 0));
    add(output, length > 0 ? digits.text + negative : "", (size_t)length);
    repeat(output, ' ', is_left ? spare : 0);
}

static bool add_formatted(Output *output, const char *spec, ...) {
    for (size_t room = SPEC_SIZE;;) {
        va_list arguments;
        va_start(arguments, spec);
        int length = vsnprintf(reserve(output, room), room + 1, spec, arguments);
        va_end(arguments);
        if (length < 0 || (size_t)length <= room) {
            output->length += length < 0 ? 0 : (size_t)length;
            return length >= 0;
        }
        room = (size_t)length;
    }
}

static bool is_type(const Conversion *conversion, const char *type) {
    return strcmp(conversion->type, type) == 0;
}

/* Every integer type that is wider than an int is as wide as a long. */
static bool is_long(const Conversion *conversion) {
    return conversion->type[0] != '\0' && conversion->type[0] != 'h';
}

static bool add_standard(Output *output, const Conversion *c, va_list *arguments) {
    char spec[SPEC_SIZE];
    bool is_integer = strchr("diouxX", c->letter) != NULL;
    snprintf(spec, sizeof spec, "%%%s*.*%s%c", c->flags, is_integer && is_long(c) ? "l" : c->type,
             c->letter);

#define ADD(type) add_formatted(output, spec, c->width, c->precision, va_arg(*arguments, type))
    /* NOLINTBEGIN(bugprone-branch-clone): it does not see that the types differ. */
    if (is_integer || c->letter == 'c') {
        return is_integer && is_long(c) ? ADD(long) : ADD(int);
    }
    if (strchr("aAeEfgG", c->letter)) {
        return is_type(c, "L") ? ADD(long double) : ADD(double);
    }
    /* NOLINTEND(bugprone-branch-clone) */
    return c->letter == 'm' ? add_formatted(output, spec, c->width, c->precision)
                            : (c->letter == 's' || c->letter == 'p') && ADD(void *);
#undef ADD
}

static void store_count(const Conversion *conversion, void *place, size_t count) {
    if (is_type(conversion, "Z")) {
        mpz_set_ui(place, count);
    } else if (is_type(conversion, "Q")) {
        mpq_set_ui(place, count, 1);
    } else {
        size_t size = is_long(conversion)         ? sizeof(long)
                      : is_type(conversion, "h")  ? sizeof(short)
                      : is_type(conversion, "hh") ? 1
                                                  : sizeof(int);
        memcpy(place, &count, size);
    }
}

/* Returns false for one that is not known, such as those of mpf_t. */
static bool convert(Output *output, const Conversion *conversion, va_list *arguments) {
    bool is_ours = is_type(conversion, "Z") || is_type(conversion, "Q");
    if (conversion->letter == '\0' || conversion->letter == 'F' ||
        (is_ours && !strchr("diouxXn", conversion->letter))) {
        return false;
    }

    if (conversion->letter == '%') {
        add(output, "%", 1);
    } else if (conversion->letter == 'n') {
        store_count(conversion, va_arg(*arguments, void *), output->length);
    } else if (is_type(conversion, "Z")) {
        add_number(output, conversion, va_arg(*arguments, mpz_srcptr), NULL);
    } else if (is_ours) {
        mpq_srcptr x = va_arg(*arguments, mpq_srcptr);
        add_number(output, conversion, mpq_numref(x), mpq_denref(x));
    } else {
        return add_standard(output, conversion, arguments);
    }
    return true;
}

/* Returns the length of the text, which ends with a null character, or -1. */
static int build(Output *output, const char *format, va_list given) {
    va_list arguments;
    va_copy(arguments, given);
    bool is_valid = true;
    while (*format && is_valid) {
        size_t plain = strcspn(format, "%");
        add(output, format, plain);
        format += plain;
        if (*format == '%') {
            format++;
            Conversion conversion = read_conversion(&format, &arguments);
            is_valid = convert(output, &conversion, &arguments);
        }
    }
    va_end(arguments);
    *reserve(output, 0) = '\0';
    return is_valid && output->length <= INT_MAX ? (int)output->length : -1;
}

int gmp_vfprintf(FILE *stream, const char *format, va_list arguments) {
    AP_scope scope = AP_scope_open();
    Output output = {0};
    int length = build(&output, format, arguments);
    length = fwrite(output.text, 1, output.length, stream) == output.length ? length : -1;
    AP_scope_close(scope);
    return length;
}

int gmp_vsnprintf(char *text, size_t size, const char *format, va_list arguments) {
    AP_scope scope = AP_scope_open();
    Output output = {0};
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
    Output output = {0};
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

/* The body of a function that passes its arguments on, after these. */
#define PASS_ON(function, ...)                                                                     \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    int length = function(__VA_ARGS__, arguments);                                                 \
    va_end(arguments);                                                                             \
    return length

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
