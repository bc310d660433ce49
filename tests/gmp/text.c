/* Text, streams and bytes. */
#include "driver.h"

enum { TEXT_SIZE = 1 << 16 };

static char text[TEXT_SIZE];

static int any_base(void) {
    static const int COMMON[] = {2, 8, 10, 16, 36, 37, 62};
    return below(2) ? PICK(COMMON) : 2 + (int)below(61);
}

static int base_to_write(void) {
    return below(3) ? any_base() : (int)below(110) - 40;
}

static int show_new_text(char *made) {
    void (*release)(void *, size_t);
    mp_get_memory_functions(NULL, NULL, &release);
    show_text(made);
    if (made && below(2)) {
        release(made, strlen(made) + 1);
    } else {
        free(made);
    }
    return 0;
}

/* Fills the text with what is often a number in the base that it returns, and often nearly one. */
static int draw_text(void) {
    static const char *const PIECES[] = {"0",  "0x", "0X", "0b", "0B",  "1", "10", "7",
                                         "9",  "a",  "F",  "z",  "Z",   "-", "+",  " ",
                                         "\t", "/",  "/",  "_",  "101", "00"};
    int base = below(3) ? any_base() : 0;
    size_t length = 0;
    for (uint64_t count = below(5); count > 0; count--) {
        length += below(4) ? (size_t)sprintf(text + length, "%s", PICK(PIECES))
                           : strlen(mpq_get_str(text + length, base ? base : 10, h));
    }
    text[length] = '\0';
    printf(" base %d", base);
    show_text(text);
    return base;
}

/* After a failure GMP does not say what the number is. */
static long forget_unless(bool has_read, long result) {
    if (!has_read) {
        mpz_set_ui(z, 0);
        mpq_set_ui(f, 0, 1);
    }
    return result;
}

static long read_string(void) {
    int base = draw_text();
    int status = small < 4   ? mpz_set_str(z, text, base)
                 : small < 6 ? (mpz_clear(z), mpz_init_set_str(z, text, base))
                             : mpq_set_str(f, text, base);
    return forget_unless(status == 0, status);
}

static long read_stream(void) {
    int base = draw_text();
    FILE *stream = fmemopen(text, strlen(text), "r");
    size_t count = small < 6 ? mpz_inp_str(z, stream, base) : mpq_inp_str(f, stream, base);
    printf(" at %ld", ftell(stream));
    fclose(stream);
    return forget_unless(count > 0, (long)count);
}

static long write_stream(void) {
    int base = base_to_write();
    printf(" base %d ", base);
    return (long)(small < 6 ? mpz_out_str(small ? stdout : NULL, base, x)
                            : mpq_out_str(stdout, any_base(), g));
}

static long pass_raw(void) {
    FILE *stream = fmemopen(text, sizeof text, "w");
    size_t size = mpz_out_raw(stream, x);
    fclose(stream);
    show_bytes(text, size);

    stream = fmemopen(text, small == 0 ? size - 1 : size + 1, "r");
    size = mpz_inp_raw(z, stream);
    fclose(stream);
    return forget_unless(size > 0, (long)size);
}

static long pass_words(void) {
    int order = below(2) ? 1 : -1;
    int endian = (int)below(3) - 1;
    size_t size = below(2) ? 8 : 1 + below(11);
    size_t nails = below(2) ? 0 : below(size * 7);
    size_t count = 99;
    char *words =
        mpz_export(small % 2 ? text + small : NULL, &count, order, size, endian, nails, x);
    printf(" %d %zu %d %zu %s", order, size, endian, nails, words ? "block" : "null");
    show_bytes(words, count * size);

    mpz_import(z, count, n < 0 ? order : -order, size, (int)below(3) - 1, nails / 2, words);
    if (small % 2 == 0) {
        free(words);
    }
    return (long)count;
}

void try_text(void) {
    GET(mpz_sizeinbase(x, any_base()))
    GET(show_text(mpz_get_str(text, base_to_write(), x)))
    GET(show_new_text(mpz_get_str(NULL, base_to_write(), x)))
    GET(show_text(mpq_get_str(text, any_base(), g)))
    GET(show_new_text(mpq_get_str(NULL, small ? any_base() : -16, g)))
    for (int i = 0; i < 4; i++) {
        GET(read_string())
        GET(read_stream())
        GET(pass_words())
    }
    GET(write_stream())
    GET(pass_raw())
}
