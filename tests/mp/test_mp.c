/* Every function of MP against GMP. Numbers are blocks of their exact size, aligned or not, with
 * rubbish in their spare bits, and each call is tried with its result in place of each operand. */
#include <gmp.h>
#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "fmt.h"
#include "mem.h"
#include "mp.h"
#include "tests/support/check.h"
#include "tests/support/oracle.h"

typedef void Oracle(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);

typedef struct Row {
    const char *name;
    Oracle *oracle;
    bool is_signed;
    bool overflows;
    MP_T (*on_numbers)(MP_T z, MP_const_T x, MP_const_T y);
    MP_T (*on_long)(MP_T z, MP_const_T x, long y);
    MP_T (*on_unsigned)(MP_T z, MP_const_T x, unsigned long y);
} Row;

/* These two give their remainders the shape of the other functions. */
static MP_T modi(MP_T z, MP_const_T x, long y) {
    return MP_fromint(z, MP_modi(x, y));
}

static MP_T modui(MP_T z, MP_const_T x, unsigned long y) {
    return MP_fromintu(z, MP_modui(x, y));
}

static const Row rows[] = {{"add", mpz_add, true, true, MP_add, MP_addi, NULL},
                           {"addu", mpz_add, false, true, MP_addu, NULL, MP_addui},
                           {"sub", mpz_sub, true, true, MP_sub, MP_subi, NULL},
                           {"subu", mpz_sub, false, true, MP_subu, NULL, MP_subui},
                           {"mul", mpz_mul, true, true, MP_mul, MP_muli, NULL},
                           {"mulu", mpz_mul, false, true, MP_mulu, NULL, MP_mului},
                           {"div", mpz_fdiv_q, true, true, MP_div, MP_divi, NULL},
                           {"divu", mpz_fdiv_q, false, true, MP_divu, NULL, MP_divui},
                           {"mod", mpz_fdiv_r, true, true, MP_mod, modi, NULL},
                           {"modu", mpz_fdiv_r, false, true, MP_modu, NULL, modui},
                           {"and", mpz_and, false, false, MP_and, NULL, MP_andi},
                           {"or", mpz_ior, false, false, MP_or, NULL, MP_ori},
                           {"xor", mpz_xor, false, false, MP_xor, NULL, MP_xori}};

static size_t width;
static mpz_t a, b, expected, scratch;

typedef struct Buffer {
    unsigned char *block;
    MP_T number;
} Buffer;

static Buffer x, y, z, wide;

static size_t bytes_for(size_t bits) {
    return (bits + 7) / 8;
}

static void allocate(Buffer *buffer, size_t bits) {
    size_t offset = Check_below(2) ? 0 : Check_below(8);
    free(buffer->block);
    buffer->block = calloc(offset + bytes_for(bits), 1);
    buffer->number = buffer->block + offset;
}

static void set_width(size_t bits) {
    if (width == 0) {
        mpz_inits(a, b, expected, scratch, NULL);
    }
    width = bits;
    MP_set((int)bits);
    allocate(&x, bits);
    allocate(&y, bits);
    allocate(&z, bits);
    allocate(&wide, 2 * bits);
}

static MP_T put(Buffer buffer, const mpz_t value) {
    mpz_fdiv_r_2exp(scratch, value, width);
    memset(buffer.number, 0, bytes_for(width));
    mpz_export(buffer.number, NULL, -1, 1, 0, 0, scratch);
    if (width % 8 != 0) {
        buffer.number[width / 8] |= (unsigned char)(Check_random() << width % 8);
    }
    return buffer.number;
}

static void wrap(mpz_t value, size_t bits, bool is_signed) {
    bool negative = is_signed && mpz_tstbit(value, bits - 1);
    (negative ? mpz_cdiv_r_2exp : mpz_fdiv_r_2exp)(value, value, bits);
}

static bool fits(const mpz_t value, size_t bits, bool is_signed) {
    mpz_set(scratch, value);
    wrap(scratch, bits, is_signed);
    return mpz_cmp(scratch, value) == 0;
}

static bool has_low_bits(MP_const_T number, size_t bits) {
    mpz_import(scratch, bytes_for(bits), -1, 1, 0, 0, number);
    return mpz_sizeinbase(scratch, 2) <= bits && mpz_congruent_2exp_p(scratch, expected, bits);
}

/* Runs a statement, and leaves what it raised, or null, in `raised`. */
static const Except_T *raised;

#define ATTEMPT(statement)                                                                         \
    TRY {                                                                                          \
        raised = NULL;                                                                             \
        statement;                                                                                 \
    }                                                                                              \
    ELSE {                                                                                         \
        raised = Except_frame.exception;                                                           \
    }                                                                                              \
    END_TRY

static bool ended_well(MP_const_T result, size_t bits, bool overflow) {
    return raised == (overflow ? &MP_Overflow : NULL) && has_low_bits(result, bits);
}

/* Sets expected, unless the divisor is 0. */
static bool consult(const Row *row) {
    bool divides = row->oracle == mpz_fdiv_q || row->oracle == mpz_fdiv_r;
    if (divides && mpz_sgn(b) == 0) {
        return false;
    }
    row->oracle(expected, a, b);
    return true;
}

static void check_numbers(const Row *row) {
    wrap(a, width, row->is_signed);
    wrap(b, width, row->is_signed);
    MP_T left = put(x, a);
    MP_T right = mpz_cmp(a, b) == 0 && Check_below(2) ? left : put(y, b);
    MP_T result = (MP_T[]){z.number, left, right}[Check_below(3)];

    ATTEMPT(CHECK(row->on_numbers(result, left, right) == result));
    CHECKF(consult(row)
               ? ended_well(result, width, row->overflows && !fits(expected, width, row->is_signed))
               : raised == &MP_Dividebyzero,
           "%s at %zu bits", row->name, width);
}

static void check_immediate(const Row *row, long immediate) {
    wrap(a, width, row->is_signed);
    MP_T left = put(x, a);
    MP_T result = Check_below(2) ? left : z.number;
    mpz_set_si(b, immediate);
    wrap(b, 64, row->is_signed);
    int order = mpz_cmp(a, b);
    CHECK((row->is_signed ? MP_cmpi(left, immediate) : MP_cmpui(left, (unsigned long)immediate)) ==
          (order > 0) - (order < 0));

    ATTEMPT(row->on_long ? row->on_long(result, left, immediate)
                         : row->on_unsigned(result, left, (unsigned long)immediate));
    bool misfit = row->overflows && !fits(b, width, row->is_signed);
    if (!consult(row) || (misfit && row->oracle == mpz_fdiv_r)) {
        CHECK(raised == (misfit ? &MP_Overflow : &MP_Dividebyzero));
    } else {
        CHECKF(ended_well(result, width,
                          misfit || (row->overflows && !fits(expected, width, row->is_signed))),
               "%s with %ld at %zu bits", row->name, immediate, width);
    }
}

static void check_pair(bool is_signed) {
    wrap(a, width, is_signed);
    wrap(b, width, is_signed);
    int order = mpz_cmp(a, b);
    CHECK((is_signed ? MP_cmp : MP_cmpu)(put(x, a), put(y, b)) == (order > 0) - (order < 0));

    mpz_mul(expected, a, b);
    (is_signed ? MP_mul2 : MP_mul2u)(wide.number, put(Check_below(2) ? wide : x, a), y.number);
    CHECK(has_low_bits(wide.number, 2 * width));
}

static void check_conversions(bool is_signed) {
    wrap(a, width, is_signed);
    mpz_set(expected, a);
    size_t bits = 2 + Check_below(2 * width - 1);
    Buffer other = {0};
    allocate(&other, bits);
    MP_T result = Check_below(2) ? other.number : wide.number;
    ATTEMPT((is_signed ? MP_cvt : MP_cvtu)((int)bits, result, put(wide, a)));
    CHECK(ended_well(result, bits, !fits(a, bits, is_signed)));
    free(other.block);

    static unsigned long word;
    ATTEMPT(word = is_signed ? (unsigned long)MP_toint(put(x, a)) : MP_tointu(put(x, a)));
    CHECK(fits(a, 64, is_signed) ? ended_well((MP_T)&word, 64, false) : raised == &MP_Overflow);

    word = Check_random() >> Check_below(64);
    word = Check_below(2) ? word : -word;
    mpz_set_ui(expected, word);
    wrap(expected, 64, is_signed);
    ATTEMPT(is_signed ? MP_fromint(z.number, (long)word) : MP_fromintu(z.number, word));
    CHECK(ended_well(z.number, width, !fits(expected, width, is_signed)));
}

static void check_shifts(void) {
    int s = Check_below(20) ? (int)Check_below(width + 3) : INT_MAX;
    size_t count = (size_t)s < width ? (size_t)s : width;
    MP_T result = Check_below(2) ? x.number : z.number;

    wrap(a, width, true);
    mpz_neg(expected, a);
    ATTEMPT(MP_neg(result, put(x, a)));
    CHECK(ended_well(result, width, !fits(expected, width, true)));
    mpz_com(expected, a);
    CHECK(has_low_bits(MP_not(result, put(x, a)), width));
    mpz_fdiv_q_2exp(expected, a, count);
    CHECK(has_low_bits(MP_ashift(result, put(x, a), s), width));

    wrap(a, width, false);
    mpz_fdiv_q_2exp(expected, a, count);
    CHECK(has_low_bits(MP_rshift(result, put(x, a), s), width));
    mpz_mul_2exp(expected, a, count);
    CHECK(has_low_bits(MP_lshift(result, put(x, a), s), width));
}

static void check_string(char *ours, int base) {
    char *theirs = mpz_get_str(NULL, -base, a);
    CHECK(strcmp(ours, theirs) == 0);
    free(theirs);
    FREE(ours);
}

static void check_text(void) {
    int base = 2 + (int)Check_below(35);
    wrap(a, width, true);
    check_string(Fmt_string("%D", put(x, a), base), base);
    wrap(a, width, false);
    check_string(Fmt_string("%U", x.number, base), base);
    check_string(MP_tostr(NULL, 0, base, x.number), base);

    mpz_pow_ui(expected, a, Check_below(4));
    char *text = mpz_get_str(NULL, base, expected);
    static char *end;
    ATTEMPT(MP_fromstr(z.number, text, base, &end));
    CHECK(ended_well(z.number, width, !fits(expected, width, false)) && end == text + strlen(text));
    free(text);
}

static void check_one_operand(long immediate) {
    Fmt_register('D', MP_fmt);
    Fmt_register('U', MP_fmtu);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        check_immediate(&rows[i], immediate);
    }
    check_conversions(true);
    check_conversions(false);
    check_shifts();
    check_text();
}

static void check_two_operands(void) {
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        check_numbers(&rows[i]);
    }
    check_pair(true);
    check_pair(false);
}

TEST(all_pairs_at_narrow_widths) {
    for (size_t bits = 2; bits <= 8; bits++) {
        set_width(bits);
        for (long i = 0; i < 1L << 2 * bits; i++) {
            mpz_set_si(a, i >> bits);
            mpz_set_si(b, i);
            check_two_operands();
            if (bits <= 6 || i % 16 == 0) {
                check_one_operand((long)Check_below(4UL << bits) - (2L << bits));
            }
        }
    }
}

static void draw(mpz_t value) {
    Oracle_random(value, width / 64 + 1);
    if (Check_below(4) == 0) {
        mpz_set_ui(value, Check_below(3));
        mpz_mul_2exp(value, value, width - 1 - Check_below(2));
        mpz_add_ui(value, value, Check_below(3));
        mpz_sub_ui(value, value, 1);
    }
}

TEST(random_and_extreme_values) {
    static const size_t widths[] = {31,  32,  33,  63,   64,   65,   127,
                                    128, 129, 256, 1024, 1025, 4096, 100001};
    static const long extremes[] = {0,       1,       -1,       LONG_MIN, LONG_MAX,
                                    INT_MIN, INT_MAX, 1L << 31, 1L << 32};
    for (size_t i = 0; i < COUNT_OF(widths); i++) {
        for (int round = 0; round < (widths[i] > 5000 ? 25 : 1500); round++) {
            set_width(widths[i]);
            draw(a);
            draw(b);
            check_two_operands();
            check_one_operand(round % 2 ? extremes[Check_below(COUNT_OF(extremes))]
                                        : (long)Check_random() >> Check_below(64));
        }
    }
}

TEST(text_and_checked_errors) {
    set_width(8);
    char text[4];
    char *end;
    const char *word = " x";
    CHECK(MP_tointu(MP_fromstr(z.number, "\t 000fFg", 16, &end)) == 255 && strcmp(end, "g") == 0);
    CHECK(strcmp(MP_tostr(text, sizeof text, 10, z.number), "255") == 0);
    CHECK_RAISES(Assert_Failed, MP_tostr(text, 3, 10, z.number));
    CHECK(!MP_fromstr(z.number, word, 10, &end) && end == word && MP_tointu(z.number) == 0);

    MP_T made = MP_new(255);
    CHECK(MP_toint(made) == -1);
    FREE(made);
    CHECK_RAISES(MP_Overflow, MP_new(256));
    CHECK_RAISES(Assert_Failed, MP_set(1));
    CHECK_RAISES(Assert_Failed, MP_lshift(z.number, z.number, -1));
    CHECK_RAISES(Assert_Failed, MP_add(z.number, NULL, z.number));
    CHECK_RAISES(Assert_Failed, MP_fromstr(z.number, "1", 37, NULL));
}

static void *widen(void *old) {
    *(int *)old = MP_set(5000);
    return NULL;
}

TEST(each_thread_has_its_width) {
    MP_set(99);
    pthread_t thread;
    int old = 0;
    CHECK(pthread_create(&thread, NULL, widen, &old) == 0 && pthread_join(thread, NULL) == 0);
    CHECK(old == 32 && MP_set(32) == 99);
}
