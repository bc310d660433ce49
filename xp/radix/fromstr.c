/* From text to digits: from the leaves up, each piece is high * power + low. */
#include "base/scope.h"
#include "base/work.h"
#include "xp/mul/mul.h"
#include "xp/ntt/ntt.h"
#include "xp/radix/radix.h"

enum { FIRST_STRIP = 256 };

/* Returns XP_BASE_MAX or more for a character that is no numeral. It does not heed the locale, and
 * it does not branch, since figures and letters come in no order. */
static inline unsigned numeral_value(char character) {
    unsigned code = (unsigned char)character;
    unsigned figure = code - '0';
    unsigned letter = (unsigned char)((code | ('a' - 'A')) - 'a') + DECIMAL;
    unsigned is_figure = -(unsigned)(figure < DECIMAL);
    return (figure & is_figure) | (letter & ~is_figure);
}

/* Eight characters, changed so that a decimal numeral becomes its value. */
static inline uint64_t load_eight(const char *text) {
    uint64_t word;
    memcpy(&word, text, sizeof word);
    return word ^ '0' * EACH_BYTE;
}

/* Whether each byte is below the limit, which is below 128. */
static inline bool all_below(uint64_t word, unsigned limit) {
    const uint64_t top_bit = 0x80;
    return ((word | (word + (top_bit - limit) * EACH_BYTE)) & top_bit * EACH_BYTE) == 0;
}

/* XP_span, where all of text[length] may be read. */
static size_t span_strip(const char *text, size_t length, unsigned base) {
    size_t count = 0;
    while (base <= DECIMAL && count + EIGHT <= length &&
           all_below(load_eight(text + count), base)) {
        count += EIGHT;
    }
    while (count < length && numeral_value(text[count]) < base) {
        count++;
    }
    return count;
}

/* The strips grow, so that a short number in a long text is cheap. */
size_t XP_span(const char *text, size_t length, int base) {
    REQUIRE(base >= XP_BASE_MIN && base <= XP_BASE_MAX);

    size_t count = 0;
    for (;;) {
        size_t strip = Size_min(FIRST_STRIP + count, RADIX_POLL_NUMERALS);
        size_t readable = strnlen(text + count, Size_min(length - count, strip));
        size_t numerals = span_strip(text + count, readable, (unsigned)base);
        count += numerals;
        if (numerals < strip) {
            return count;
        }
        Work_poll();
    }
}

/* Reads eight decimal numerals. The word's fields are joined in step: into four of two numerals,
 * then two of four, then one. */
static inline XP_digit read_eight(const char *text) {
    const uint64_t twos_mask = 0x00FF00FF00FF00FF;
    const uint64_t fours_mask = 0x0000FFFF0000FFFF;

    uint64_t word = load_eight(text);
    REQUIRE(all_below(word, DECIMAL));

    word = (word * DECIMAL + (word >> EIGHT)) & twos_mask;
    word = (word * HUNDRED + (word >> 2 * EIGHT)) & fours_mask;
    return (uint32_t)(word * TEN_THOUSAND + (word >> 4 * EIGHT));
}

/* length is at most a chunk. */
static inline XP_digit read_chunk(const char *text, size_t length, unsigned base) {
    size_t singles = base == DECIMAL ? length % EIGHT : length;
    XP_digit chunk = 0;

    for (size_t i = 0; i < singles; i++) {
        unsigned value = base <= DECIMAL ? (unsigned)(text[i] - '0') : numeral_value(text[i]);
        REQUIRE(value < base);
        chunk = chunk * base + value;
    }
    for (size_t i = singles; i < length; i += EIGHT) {
        chunk = chunk * HUNDRED_MILLION + read_eight(text + i);
    }
    return chunk;
}

/* Sets z[count] to text[length], which is count chunks, of which the first may be short. */
static void read_leaf(size_t count, XP_digit *z, const char *text, size_t length,
                      const Radix *radix) {
    size_t first = length - (count - 1) * radix->numerals;
    z[0] = read_chunk(text, first, radix->base);
    text += first;

    for (size_t i = 1; i < count; i++, text += radix->numerals) {
        XP_digit chunk = radix->base == DECIMAL ? read_chunk(text, DECIMAL_CHUNK, DECIMAL)
                                                : read_chunk(text, radix->numerals, radix->base);
        z[i] = Kernel.product(i, z, z, radix->power);
        z[0] += chunk;
        XP_digit carry = z[0] < chunk;
        z[1] += carry;
        if (UNLIKELY(z[1] < carry)) {
            XP_sum(i - 1, z + 2, z + 2, 1);
        }
    }
}

/* Pieces of `half` chunks, and how to join them in pairs. */
typedef struct Level {
    size_t half;
    const Radix_power *power;
    Ntt_factor factor; /* the power, if it is long and serves more than once */
} Level;

static void join_pieces(size_t count, XP_digit *z, const void *closure) {
    const Level *level = closure;
    const Radix_power *power = level->power;
    size_t half = level->half;
    size_t m = power->length;
    Scope scope = Scope_open();
    XP_digit *product = SCOPE_ARRAY(XP_digit, power->zeros + 2 * m);

    for (size_t start = 0; start + half < count; start += 2 * half) {
        XP_digit *high = z + start + half;
        size_t high_room = Size_min(half, count - start - half);
        size_t n = XP_length(high_room, high);
        if (n == 0) {
            continue;
        }

        if (level->factor.plan) {
            Ntt_times(product, 0, n + m, n, high, &level->factor);
        } else {
            XP_mul(product, n, high, m, power->digits);
        }

        XP_digit *upper = z + start + power->zeros;
        Digits_zero(n, high);
        XP_add_short(upper, half + high_room - power->zeros, upper, n + m, product);
        Work_poll();
    }
    Scope_close(scope);
}

/* No piece is longer than the power with its zeros. */
static void join_level(size_t count, XP_digit *z, size_t half, const Radix_power *power) {
    size_t m = power->length;
    Scope scope = Scope_open();
    Level level = {.half = half, .power = power};
    if (count > 2 * half && FROMSTR_TRANSFORM_SHARE * m >= Mul_ntt_threshold()) {
        level.factor = Ntt_prepare(power->zeros + 2 * m, m, power->digits);
    }
    Radix_each(count, z, 2 * half, join_pieces, &level);
    Scope_close(scope);
}

typedef struct Leaves {
    const Radix *radix;
    size_t leaf;
    const XP_digit *z;
    const char *text;
    size_t length;
} Leaves;

static void read_leaves(size_t count, XP_digit *z, const void *closure) {
    const Leaves *leaves = closure;
    size_t leaf = leaves->leaf;
    size_t rest = leaves->length - (size_t)(z - leaves->z) * leaves->radix->numerals;

    for (size_t start = 0; start < count; start += leaf) {
        size_t numerals = Size_min(rest, leaf * leaves->radix->numerals);
        rest -= numerals;
        read_leaf(Size_min(leaf, count - start), z + start, leaves->text + rest, numerals,
                  leaves->radix);
        Work_poll();
    }
}

static void read_tree(size_t count, XP_digit *z, const char *text, size_t length,
                      const Radix *radix) {
    Scope scope = Scope_open();
    Radix_tree tree;
    Radix_plan(&tree, radix, count, FROMSTR_LEAF_THRESHOLD);

    Radix_each(count, z, tree.leaf, read_leaves, &(Leaves){radix, tree.leaf, z, text, length});
    for (size_t i = 0; i < tree.levels; i++) {
        join_level(count, z, tree.leaf << i, &tree.powers[i]);
    }
    Scope_close(scope);
}

static void read_bit_fields(XP_digit *z, const char *text, size_t length, const Radix *radix) {
    XP_digit digit = 0;
    unsigned filled = 0;

    for (size_t i = length; i-- > 0;) {
        XP_digit value = numeral_value(text[i]);
        REQUIRE(value < radix->base);
        digit |= value << filled;
        filled += radix->bits;

        if (filled >= XP_DIGIT_BITS) {
            *z++ = digit;
            filled -= XP_DIGIT_BITS;
            digit = value >> (radix->bits - filled);
        }
        if (UNLIKELY((i + 1) % RADIX_POLL_NUMERALS == 0)) {
            Work_poll();
        }
    }
    *z = digit;
}

size_t XP_fromstr(XP_digit *z, const char *text, size_t length, int base) {
    Radix radix = Radix_of(base);
    size_t count = XP_fromstr_size(length, base);

    if (radix.bits > 0) {
        read_bit_fields(z, text, length, &radix);
    } else if (count <= FROMSTR_WHOLE_THRESHOLD) {
        read_leaf(count, z, text, length, &radix);
    } else {
        read_tree(count, z, text, length, &radix);
    }
    return XP_length(count, z);
}
