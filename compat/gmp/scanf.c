/* The scanf family. Conversions that are not for our numbers go to the C library one by one. */
#include <ctype.h>

#include "compat/gmp/format.h"

typedef struct Input {
    FILE *stream; /* or null, to read the text */
    const char *text;
    size_t taken;
} Input;

typedef enum Outcome { MATCHED, MISMATCHED, ENDED } Outcome;

static int peek(const Input *input) {
    if (input->stream) {
        return ungetc(getc(input->stream), input->stream);
    }
    return input->text[input->taken] ? (unsigned char)input->text[input->taken] : EOF;
}

static void advance(Input *input) {
    if (input->stream) {
        getc(input->stream);
    }
    input->taken++;
}

static void skip_spaces(Input *input) {
    while (isspace(peek(input))) {
        advance(input);
    }
}

static Outcome match(Input *input, char c) {
    int next = peek(input);
    if (next != (unsigned char)c) {
        return next == EOF ? ENDED : MISMATCHED;
    }
    advance(input);
    return MATCHED;
}

/* The characters of one number, which may not go beyond the width of its conversion. */
typedef struct Field {
    Input *input;
    size_t end;
    Characters kept;
} Field;

static int peek_field(const Field *field) {
    return field->input->taken < field->end ? peek(field->input) : EOF;
}

static void keep(Field *field) {
    char c = (char)peek(field->input);
    Characters_add(&field->kept, &c, 1);
    advance(field->input);
}

/* Keeps a sign and the numerals in a base, or in the one that their prefix gives if it is 0. */
static bool keep_integer(Field *field, int base) {
    if (peek_field(field) == '-') {
        keep(field);
    } else if (peek_field(field) == '+') {
        advance(field->input);
    }

    bool has_any = base == 0 && peek_field(field) == '0';
    if (has_any) {
        keep(field);
        base = tolower(peek_field(field)) == 'x' ? HEXADECIMAL : OCTAL;
        if (base == HEXADECIMAL) {
            keep(field);
            has_any = false;
        }
    }

    base = base == 0 ? DECIMAL : base;
    for (; Numeral_value(peek_field(field), base) < base; has_any = true) {
        keep(field);
    }
    return has_any;
}

/* The place may be null. */
static Outcome read_number(Input *input, Kind kind, int width, void *place) {
    skip_spaces(input);
    if (peek(input) == EOF) {
        return ENDED;
    }

    Field field = {input, width > 0 ? input->taken + (size_t)width : SIZE_MAX, {0}};
    int letter = tolower(kind.letter);
    int base = letter == 'i' ? 0 : letter == 'x' ? HEXADECIMAL : letter == 'o' ? OCTAL : DECIMAL;
    bool is_whole = keep_integer(&field, base);
    if (is_whole && Kind_is(kind, "Q") && peek_field(&field) == '/') {
        keep(&field);
        is_whole = keep_integer(&field, base);
    }

    Characters_add(&field.kept, "", 1);
    if (is_whole && place && Kind_is(kind, "Q")) {
        mpq_set_str(place, field.kept.text, base);
    } else if (is_whole && place) {
        mpz_set_str(place, field.kept.text, base);
    }
    return is_whole ? MATCHED : MISMATCHED;
}

/* The conversion is the text from start to end, and the place is null if it stores nothing. */
static Outcome read_standard(Input *input, const char *start, const char *end, void *place) {
    Characters spec = {0};
    Characters_add(&spec, start, (size_t)(end - start));
    Characters_add(&spec, "%n", sizeof "%n");

    int count = -1;
    void *first = place ? place : &count;
    int stored = input->stream ? fscanf(input->stream, spec.text, first, &count)
                               : sscanf(input->text + input->taken, spec.text, first, &count);
    if (count < 0) {
        return stored == EOF ? ENDED : MISMATCHED;
    }
    input->taken += (size_t)count;
    return MATCHED;
}

/* Passes the rest of a set such as %[^]a-z]. Its first member may be a bracket. */
static bool pass_set(const char **format) {
    const char *first = *format + (**format == '^');
    const char *last = *first ? strchr(first + 1, ']') : NULL;
    *format = last ? last + 1 : *format;
    return last != NULL;
}

/* The format is at the % of a conversion. One that is not known is a mismatch. */
static Outcome convert(Input *input, const char **format, va_list *arguments, int *stored) {
    const char *start = (*format)++;
    bool stores = true;
    int width = 0;
    Kind kind = {{0}, 0};
    do {
        for (; **format == '*' || **format == '\''; ++*format) {
            stores = stores && **format != '*';
        }
        width = isdigit((unsigned char)**format) ? Format_read_count(format) : width;
    } while (Kind_read_type(&kind, format));
    Kind_read_letter(&kind, format);

    const char *letters = Kind_is_ours(kind) ? "diouxXn" : "diouxXnaAeEfgGcsp[";
    if (kind.letter == '%') {
        return match(input, '%');
    }
    if (!kind.letter || !strchr(letters, kind.letter) ||
        (kind.letter == '[' && !pass_set(format))) {
        return MISMATCHED;
    }

    void *place = stores ? va_arg(*arguments, void *) : NULL;
    if (kind.letter == 'n') {
        if (place) {
            Kind_store_count(kind, place, input->taken);
        }
        return MATCHED;
    }

    AP_scope scope = AP_scope_open();
    Outcome outcome = Kind_is_ours(kind) ? read_number(input, kind, width, place)
                                         : read_standard(input, start, *format, place);
    AP_scope_close(scope);
    *stored += stores && outcome == MATCHED;
    return outcome;
}

static int scan(Input input, const char *format, va_list given) {
    va_list arguments;
    va_copy(arguments, given);
    int stored = 0;
    Outcome outcome = MATCHED;
    while (*format && outcome == MATCHED) {
        if (*format == '%') {
            outcome = convert(&input, &format, &arguments, &stored);
        } else if (isspace((unsigned char)*format)) {
            skip_spaces(&input);
            format++;
        } else {
            outcome = match(&input, *format++);
        }
    }
    va_end(arguments);
    return outcome == ENDED && stored == 0 ? EOF : stored;
}

int gmp_vfscanf(FILE *stream, const char *format, va_list arguments) {
    return scan((Input){.stream = stream, .text = ""}, format, arguments);
}

int gmp_vsscanf(const char *text, const char *format, va_list arguments) {
    return scan((Input){.text = text}, format, arguments);
}

int gmp_vscanf(const char *format, va_list arguments) {
    return gmp_vfscanf(stdin, format, arguments);
}

int gmp_scanf(const char *format, ...) {
    PASS_ON(gmp_vscanf, format);
}

int gmp_fscanf(FILE *stream, const char *format, ...) {
    PASS_ON(gmp_vfscanf, stream, format);
}

int gmp_sscanf(const char *text, const char *format, ...) {
    PASS_ON(gmp_vsscanf, text, format);
}
