/* The printf and scanf families. */
#include "driver.h"

enum { TEXT_SIZE = 1 << 14, FORMAT_SIZE = 64 };

static char text[TEXT_SIZE];
static char format[FORMAT_SIZE];

/* A conversion with this type, between other text. It never has both the flags - and 0, for which
 * GMP puts zeros after the number. */
static const char *draw_conversion(const char *type) {
    static const char *const FLAGS[] = {"", "", "", "+", " ", "#", "'"};
    static const char *const PLACINGS[] = {"", "-", "0"};
    static const char *const WIDTHS[] = {"", "", "1", "5", "22", "50"};
    static const char *const PRECISIONS[] = {"", "", "", ".", ".0", ".1", ".4", ".30"};
    int length = sprintf(format, "<%%%s", PICK(PLACINGS));
    for (int i = 0; i < 3; i++) {
        length += sprintf(format + length, "%s", PICK(FLAGS));
    }
    length += sprintf(format + length, "%s", PICK(WIDTHS));
    length += sprintf(format + length, "%s", *type == 'Q' ? "" : PICK(PRECISIONS));
    sprintf(format + length, "%s%c>%%d", type, "dioxX"[below(5)]);
    show_text(format);
    return format;
}

static int show_made(int length) {
    show_text(text);
    return length;
}

static int print_new(void) {
    char *made;
    int length = gmp_asprintf(&made, "%Zd and %Qx", x, g);
    show_text(made);
    free(made);
    return length;
}

static int print_counts(void) {
    int count = 0;
    long long_count = 0;
    gmp_printf("%Zd%n%Zn,%Qd%ln%Qn", m, &count, z, h, &long_count, f);
    return count + (int)long_count * 1000;
}

static int print_list(const char *given, ...) {
    va_list arguments;
    va_start(arguments, given);
    char *made = NULL;
    int length = small == 0   ? gmp_vprintf(given, arguments)
                 : small == 1 ? gmp_vfprintf(stdout, given, arguments)
                 : small == 2 ? gmp_vasprintf(&made, given, arguments)
                 : small == 3 ? show_made(gmp_vsprintf(text, given, arguments))
                              : show_made(gmp_vsnprintf(text, small, given, arguments));
    va_end(arguments);
    show_text(made);
    free(made);
    return length;
}

static void try_printing(void) {
    for (int i = 0; i < 6; i++) {
        GET(gmp_printf(draw_conversion("Z"), x, 7))
        GET(gmp_printf(draw_conversion("Q"), g, 7))
    }
    GET(gmp_printf(draw_conversion("M"), u, 7))
    GET(gmp_printf(draw_conversion("ll"), (long long)n, 7))
    GET(gmp_printf(draw_conversion("hh"), (int)n, 7))
    GET(gmp_fprintf(stdout, "%*Zd|%.*Zx|%*.*Zo", (int)bit - 40, x, (int)small - 2, y, 30,
                    (int)small, m))
    GET(gmp_printf("%s %5c %% %.3s %Zd %8.3e %Lg %zu %p %Zu", "a%b", 'c', "cutting", x, d,
                   (long double)d, (size_t)u, (void *)u, y))
    GET(gmp_printf("%Z25d|%Z#x|%9Z.4d|%lZd|%Q-*d|%Z030d", x, y, m, x, (int)bit, g, y))
    GET(gmp_printf("%Zd%, %d% (of %Zd%)", x, 7, y))
    GET(show_made(gmp_sprintf(text, "%Zd/%Qd", x, g)))
    GET(show_made(gmp_snprintf(text, bit + 1, "%Zd/%Qd", x, g)))
    GET(gmp_snprintf(NULL, 0, "%Zx", x))
    GET(print_new())
    GET(print_counts())
    GET(print_list("%Zd %ld %Qd", x, n, g))
}

static void draw_input(void) {
    static const char *const PIECES[] = {"0",
                                         "0x",
                                         "0X1f",
                                         "12",
                                         "017",
                                         "9",
                                         "a",
                                         "-",
                                         "-5",
                                         "+",
                                         " ",
                                         " ",
                                         "/",
                                         "/3",
                                         ",",
                                         "%",
                                         "1234567890123456789012345"};
    int length = 0;
    text[0] = '\0';
    for (uint64_t count = below(7); count > 0; count--) {
        length += sprintf(text + length, "%s", PICK(PIECES));
    }
    show_text(text);
}

static int scan_list(FILE *stream, const char *given, ...) {
    va_list arguments;
    va_start(arguments, given);
    int count = !stream           ? gmp_vsscanf(text, given, arguments)
                : stream == stdin ? gmp_vscanf(given, arguments)
                                  : gmp_vfscanf(stream, given, arguments);
    va_end(arguments);
    return count;
}

/* An integer, a word, a fraction and a count, with other directives between them. */
static int scan(void) {
    static const char *const WIDTHS[] = {"", "", "", "1", "2", "4"};
    static const char *const BETWEEN[] = {"",    "",     "",    " ",   ",",
                                          " %%", "%*Zd", "%*d", "%*c", "%*[^ /]"};
    int length = sprintf(format, "%s", below(4) ? "" : PICK(BETWEEN));
    for (const char *type = "ZQ"; *type; type++) {
        length += sprintf(format + length, "%%%s%c", PICK(WIDTHS), *type);
        length += sprintf(format + length, "%c", "diiox"[below(5)]);
        length += sprintf(format + length, "%s", PICK(BETWEEN));
    }
    sprintf(format + length, "%%n%%3s");
    show_text(format);
    draw_input();

    char word[4] = "";
    int taken = -1;
    FILE *stream = fmemopen(text, strlen(text), "r");
    int count = small < 4   ? gmp_sscanf(text, format, z, f, &taken, word)
                : small < 8 ? gmp_fscanf(stream, format, z, f, &taken, word)
                            : scan_list(small % 2 ? stream : NULL, format, z, f, &taken, word);
    printf(" %s %d at %ld", word, taken, ftell(stream));
    fclose(stream);
    return count;
}

void try_formats(void) {
    try_printing();
    for (int i = 0; i < 10; i++) {
        GET(scan())
    }
    GET(gmp_sscanf("12 345678 9", "%'Zd %Z2d%Z*1d%'2Qd%lZd", z, r, f, t))
    GET(gmp_scanf("%Zi", z))
    GET(scan_list(stdin, " ; %Qd", f))
}
