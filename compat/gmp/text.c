/* Integers to text and back. Up to base 36 a letter has one value in either case. Above that the
 * capitals come first, and then the small letters. */
#include <ctype.h>
#include <math.h>

#include "compat/gmp/format.h"

static const char NUMERALS[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/* It is judged by the bits alone, as in GMP, and so may be one too many. */
size_t mpz_sizeinbase(mpz_srcptr x, int base) {
    size_t bits = AP_bit_length(ap(x));
    if ((base & (base - 1)) != 0 || bits == 0) {
        static const double ROUNDED_UP = 1 + 0x1p-50;
        double digits_per_bit = base == DECIMAL ? M_LN2 / M_LN10 : 1 / log2(base);
        return (size_t)((double)bits * (digits_per_bit * ROUNDED_UP)) + 1;
    }
    size_t each = (size_t)__builtin_ctz((unsigned)base);
    return (bits + each - 1) / each;
}

/* A negative base asks for capitals, and one from -1 to 1 is ten. */
static int radix_of(int base) {
    return base > MOST_BASE || base < -ONE_CASE ? 0 : base > 1 ? base : base < -1 ? -base : DECIMAL;
}

size_t Layer_text_size(mpz_srcptr x, int base) {
    return radix_of(base) == 0 ? 0 : mpz_sizeinbase(x, radix_of(base)) + 2;
}

static size_t write_in_two_cases(char *text, int base, mpz_srcptr x) {
    char *digits = text + (mpz_sgn(x) < 0);
    size_t count = mpz_sizeinbase(x, base);
    text[0] = '-';
    AP_todigits((unsigned char *)digits, count, base, ap(x));

    size_t skipped = count > 1 && digits[0] == 0;
    for (size_t i = skipped; i < count; i++) {
        digits[i - skipped] = NUMERALS[(unsigned char)digits[i]];
    }
    digits[count - skipped] = '\0';
    return (size_t)(digits - text) + count - skipped;
}

size_t Layer_write(char *text, int base, mpz_srcptr x) {
    if (base > ONE_CASE) {
        return write_in_two_cases(text, base, x);
    }

    size_t length = AP_totext(text, SIZE_MAX, radix_of(base), ap(x));
    for (size_t i = 0; base > DECIMAL && i < length; i++) {
        text[i] = (char)(text[i] >= 'A' ? text[i] - 'A' + 'a' : text[i]);
    }
    return length;
}

/* A new string is made last, when nothing else can raise. */
char *mpz_get_str(char *text, int base, mpz_srcptr x) {
    size_t size = Layer_text_size(x, base);
    if (size == 0) {
        return NULL;
    }

    if (text) {
        Layer_write(text, base, x);
        return text;
    }

    AP_scope scope = AP_scope_open();
    char *written = AP_scope_bytes(size);
    size = Layer_write(written, base, x) + 1;
    text = memcpy(Layer_allocate(size), written, size);
    AP_scope_close(scope);
    return text;
}

/* The base that the start of the text gives, which this passes. */
static int read_prefix(const char **text, const char *end) {
    if (**text != '0') {
        return DECIMAL;
    }
    int letter = *text + 1 < end ? (*text)[1] : 0;
    int base = letter == 'x' || letter == 'X'   ? HEXADECIMAL
               : letter == 'b' || letter == 'B' ? 2
                                                : OCTAL;
    *text += base == OCTAL ? 1 : 2;
    return base;
}

/* White space may stand anywhere, but not between the sign and the first numeral. */
int Layer_read(mpz_ptr z, const char *text, size_t length, int base) {
    if (base > 1 && base <= ONE_CASE && *text != '+' && AP_fromtext_to(ap(z), text, length, base)) {
        return 0;
    }

    const char *end = text + length;
    while (text < end && isspace((unsigned char)*text)) {
        text++;
    }
    bool negative = text < end && *text == '-';
    text += negative;
    if (base < 0 || base == 1 || base > MOST_BASE || text == end ||
        Numeral_value(*text, base) >= (base == 0 ? DECIMAL : base)) {
        return -1;
    }
    base = base == 0 ? read_prefix(&text, end) : base;

    AP_scope scope = AP_scope_open();
    char *kept = AP_scope_bytes(length + 1);
    size_t count = 0;
    bool is_valid = true;
    for (; text < end && is_valid; text++) {
        int value = Numeral_value(*text, base);
        is_valid = value < base || isspace((unsigned char)*text);
        kept[count] = (char)(base > ONE_CASE ? value : *text);
        count += value < base;
    }

    if (is_valid && (base > ONE_CASE || count == 0)) {
        AP_fromdigits_to(ap(z), (unsigned char *)kept, count, base);
    } else if (is_valid) {
        AP_fromtext_to(ap(z), kept, count, base);
    }
    if (is_valid && negative) {
        mpz_neg(z, z);
    }
    AP_scope_close(scope);
    return is_valid ? 0 : -1;
}

int mpz_set_str(mpz_ptr z, const char *text, int base) {
    return Layer_read(z, text, strlen(text), base);
}

int mpz_init_set_str(mpz_ptr z, const char *text, int base) {
    mpz_init(z);
    return mpz_set_str(z, text, base);
}

/* Streams. A null one is standard input or output. */

size_t mpz_out_str(FILE *stream, int base, mpz_srcptr x) {
    size_t size = Layer_text_size(x, base);
    if (size == 0) {
        return 0;
    }

    AP_scope scope = AP_scope_open();
    char *text = AP_scope_bytes(size);
    size_t length = Layer_write(text, base, x);
    length = fwrite(text, 1, length, stream ? stream : stdout) == length ? length : 0;
    AP_scope_close(scope);
    return length;
}

/* Keeps a character, and returns the next. */
static int take(Characters *word, int c, FILE *stream) {
    *Characters_reserve(word, 1) = (char)c;
    word->length++;
    return getc(stream);
}

/* It leaves the first character that is no numeral, unless there is no number at all. */
size_t mpz_inp_str(mpz_ptr z, FILE *stream, int base) {
    stream = stream ? stream : stdin;
    size_t spaces = 0;
    int c = getc(stream);
    for (; c != EOF && isspace(c); c = getc(stream)) {
        spaces++;
    }

    AP_scope scope = AP_scope_open();
    Characters word = {0};
    c = c == '-' ? take(&word, c, stream) : c;
    int radix = base == 0 ? DECIMAL : base;
    bool has_number = base <= MOST_BASE && Numeral_value(c, radix) < radix;
    if (base == 0 && c == '0') {
        c = take(&word, c, stream);
        const char *prefix = (const char[]){'0', (char)c};
        radix = read_prefix(&prefix, prefix + 2);
        c = radix == OCTAL ? c : take(&word, c, stream);
    }
    while (has_number && Numeral_value(c, radix) < radix) {
        c = take(&word, c, stream);
    }

    has_number = has_number && Layer_read(z, word.text, word.length, base) == 0;
    if (has_number) {
        ungetc(c, stream);
    }
    AP_scope_close(scope);
    return has_number ? spaces + word.length : 0;
}
