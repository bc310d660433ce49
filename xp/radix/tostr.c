/* From digits to text: each piece is quotient * power + remainder, down to the leaves. */
#include "base/progress.h"
#include "base/work.h"
#include "xp/div/div.h"
#include "xp/radix/radix.h"
#include "xp/thresholds.h"

static const char NUMERALS[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/* Writes x < 10^8 as eight numerals. The word's fields are split in step: two of four numerals,
 * then four of two, then eight of one. Each reciprocal is exact over its field's range. */
static void write_eight(char *text, uint64_t x) {
    enum { BY_100 = 5243, BY_100_SHIFT = 19, BY_10 = 103, BY_10_SHIFT = 10 };
    const uint64_t hundreds_mask = 0x0000007F0000007F;
    const uint64_t tens_mask = 0x000F000F000F000F;

    uint64_t fours = x / TEN_THOUSAND | x % TEN_THOUSAND << 4 * EIGHT;
    uint64_t hundreds = fours * BY_100 >> BY_100_SHIFT & hundreds_mask;
    uint64_t twos = hundreds | (fours - hundreds * HUNDRED) << 2 * EIGHT;
    uint64_t tens = twos * BY_10 >> BY_10_SHIFT & tens_mask;
    uint64_t word = (tens | (twos - tens * DECIMAL) << EIGHT) + '0' * EACH_BYTE;
    memcpy(text, &word, sizeof word);
}

/* Writes all the numerals of a chunk, leading zeros too. */
static void write_chunk(char *text, XP_digit chunk, const Radix *radix) {
    if (radix->base == DECIMAL) {
        XP_digit upper = chunk / HUNDRED_MILLION;
        unsigned top = (unsigned)(upper / HUNDRED_MILLION);
        text[0] = NUMERALS[top / HUNDRED];
        text[1] = NUMERALS[top / DECIMAL % DECIMAL];
        text[2] = NUMERALS[top % DECIMAL];
        write_eight(text + DECIMAL_CHUNK - 2 * EIGHT, upper % HUNDRED_MILLION);
        write_eight(text + DECIMAL_CHUNK - EIGHT, chunk % HUNDRED_MILLION);
        return;
    }

    for (size_t i = radix->numerals; i-- > 0;) {
        text[i] = NUMERALS[chunk % radix->base];
        chunk /= radix->base;
    }
}

/* Writes chunks[count], most significant first and without leading zeros. Returns the length. */
static size_t write_chunks(char *text, size_t count, const XP_digit *chunks, const Radix *radix) {
    count = XP_length(count, chunks);

    char first[XP_DIGIT_BITS];
    size_t zeros = 0;
    write_chunk(first, chunks[count - 1], radix);
    while (zeros + 1 < radix->numerals && first[zeros] == '0') {
        zeros++;
    }
    size_t length = radix->numerals - zeros;
    memcpy(text, first + zeros, length);

    for (size_t i = count - 1; i-- > 0;) {
        write_chunk(text + length, chunks[i], radix);
        length += radix->numerals;
        if (UNLIKELY((i + 1) % (RADIX_POLL_NUMERALS / XP_DIGIT_BITS) == 0)) {
            Work_poll();
        }
    }
    return length;
}

/* Turns a piece x[count] into its chunks. Each division leaves its quotient one digit higher, where
 * it fits since it has one chunk less. */
static void split_leaf(size_t count, XP_digit *x, const Radix *radix) {
    unsigned shift = Digit_leading_zeros(radix->power);
    XP_digit divisor = radix->power << shift;
    XP_digit reciprocal = Digit_reciprocal(divisor);

    for (; count > 1; count--, x++) {
        XP_digit r = x[count - 1];
        if (shift > 0) {
            r = r << shift | XP_lshift_bits(count - 1, x, x, shift);
        }
        for (size_t i = count - 1; i > 0; i--) {
            x[i] = Digit_div_2by1(&r, r, x[i - 1], divisor, reciprocal);
        }
        x[0] = r >> shift;
    }
}

/* The same for two decimal pieces that lie together. Each step waits for the remainder of the one
 * before, so two chains take hardly longer than one. */
static void split_decimal_leaves(size_t count, XP_digit *x) {
    XP_digit reciprocal = Digit_reciprocal(DECIMAL_CHUNK_POWER);

    for (XP_digit *y = x + count; count > 1; count--, x++, y++) {
        XP_digit r = x[count - 1];
        XP_digit s = y[count - 1];
        for (size_t i = count - 1; i > 0; i--) {
            x[i] = Digit_div_2by1(&r, r, x[i - 1], DECIMAL_CHUNK_POWER, reciprocal);
            y[i] = Digit_div_2by1(&s, s, y[i - 1], DECIMAL_CHUNK_POWER, reciprocal);
        }
        x[0] = r;
        y[0] = s;
    }
}

/* Pieces of `half` chunks, and how to make them from pieces of twice that. */
typedef struct Level {
    const Radix *radix;
    size_t half;
    const Radix_power *power;
    Divisor divisor;
} Level;

static void split_leaves(size_t count, XP_digit *x, const void *closure) {
    const Level *level = closure;
    size_t leaf = level->half;
    size_t done = 0;
    for (; level->radix->base == DECIMAL && done + 2 * leaf <= count; done += 2 * leaf) {
        split_decimal_leaves(leaf, x + done);
        Work_poll();
    }
    for (; done < count; done += leaf) {
        split_leaf(Size_min(leaf, count - done), x + done, level->radix);
        Work_poll();
    }
}

static void split_pieces(size_t count, XP_digit *x, const void *closure) {
    const Level *level = closure;
    size_t half = level->half;
    size_t zeros = level->power->zeros;
    size_t whole = zeros + level->power->length;
    Scope scope = Scope_open();
    XP_digit *q = SCOPE_ARRAY(XP_digit, 2 * half - whole + 1);

    for (size_t start = 0; start + half < count; start += 2 * half) {
        XP_digit *piece = x + start;
        size_t n = XP_length(Size_min(2 * half, count - start), piece);
        if (n < whole) {
            continue;
        }

        Divisor_divide(&level->divisor, n - zeros, q, piece + zeros, piece + zeros);
        Digits_zero(n - whole, piece + whole);
        Digits_copy(XP_length(n - whole + 1, q), piece + half, q);
        Work_poll();
    }
    Scope_close(scope);
}

static void split_level(size_t count, XP_digit *x, size_t half, const Radix_power *power) {
    Scope scope = Scope_open();
    Level level = {.half = half, .power = power};
    Divisor_prepare(&level.divisor, power->length, power->digits, power->zeros + power->length + 1,
                    Size_ceil_div(count, 2 * half));
    Radix_each(count, x, 2 * half, split_pieces, &level);
    Scope_close(scope);
}

static size_t write_by_division(char *text, size_t n, const XP_digit *x, const Radix *radix) {
    size_t count = Size_ceil_div(XP_tostr_size(n, x, (int)radix->base) - 1, radix->numerals);
    Scope scope = Scope_open();
    Progress progress;
    XP_digit *chunks = SCOPE_ARRAY(XP_digit, count);
    Digits_copy(n, chunks, x);
    Digits_zero(count - n, chunks + n);

    if (count <= TOSTR_LEAF_THRESHOLD) {
        split_leaf(count, chunks, radix);
    } else {
        Radix_tree tree;
        Progress_begin(&progress);
        Radix_plan(&tree, radix, count, TOSTR_LEAF_THRESHOLD);
        for (size_t i = tree.levels; i-- > 0;) {
            Progress_set(&progress, tree.levels - 1 - i, tree.levels);
            split_level(count, chunks, tree.leaf << i, &tree.powers[i]);
        }
        Radix_each(count, chunks, 2 * tree.leaf, split_leaves,
                   &(Level){.radix = radix, .half = tree.leaf});
    }

    size_t length = write_chunks(text, count, chunks, radix);
    Scope_close(scope);
    return length;
}

static size_t write_bit_fields(char *text, size_t n, const XP_digit *x, const Radix *radix) {
    size_t length = Size_ceil_div(XP_bit_length(n, x), radix->bits);

    for (size_t i = 0; i < length; i++) {
        size_t index = i * radix->bits / XP_DIGIT_BITS;
        XP_wide pair = Digit_join(index + 1 < n ? x[index + 1] : 0, x[index]);
        XP_digit field = Digit_low(pair >> i * radix->bits % XP_DIGIT_BITS);
        text[length - 1 - i] = NUMERALS[field & (radix->base - 1)];
        if (UNLIKELY((i + 1) % RADIX_POLL_NUMERALS == 0)) {
            Work_poll();
        }
    }
    return length;
}

size_t XP_tostr(char *text, size_t n, const XP_digit *x, int base) {
    Radix radix = Radix_of(base);
    size_t length = 1;

    n = XP_length(n, x);
    if (n == 0) {
        text[0] = '0';
    } else if (radix.bits > 0) {
        length = write_bit_fields(text, n, x, &radix);
    } else {
        length = write_by_division(text, n, x, &radix);
    }

    text[length] = '\0';
    return length;
}
