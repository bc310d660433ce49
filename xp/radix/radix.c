/* Chunks, sizes and trees of powers. */
#include "xp/radix/radix.h"

#include "base/parallel.h"
#include "base/scope.h"

/* 2^63 / log2(base), rounded up, from base 2 on. */
static const uint64_t NUMERALS_PER_BIT[XP_BASE_MAX - XP_BASE_MIN + 1] = {
    0x8000000000000000, 0x50C24E60D4D4F4A8, 0x4000000000000000, 0x372068D20A1EE5CB,
    0x3184648DB8153E7B, 0x2D9832759D5369C5, 0x2AAAAAAAAAAAAAAB, 0x286127306A6A7A54,
    0x268826A13EF3FDE7, 0x25001383BAC8A745, 0x23B4670682C0C70A, 0x229729F1B2C83DEE,
    0x219E7FFDA5AD572B, 0x20C33B88DA7C29AB, 0x2000000000000000, 0x1F50B57EAC5884B4,
    0x1EB22CC68AA6E270, 0x1E21E1180C5DAAB2, 0x1D9DCD21439834E4, 0x1D244C78367A0D65,
    0x1CB40589AC173E0D, 0x1C4BD95BA8D72B0E, 0x1BEAD76898F8CE4D, 0x1B903469050F72E6,
    0x1B3B433F2EB06F15, 0x1AEB6F759C46FC38, 0x1AA038EB0E3BFD18, 0x1A593062B38D8C57,
    0x1A15F4C32B95A2E7, 0x19D630DCCC7DDEFA, 0x199999999999999A, 0x195FEC808A609431,
    0x1928EE7B0B4F22FA, 0x18F46ACF8C06E319, 0x18C23246DC0A9F3E,
};

Radix Radix_of(int base) {
    if (base == DECIMAL) {
        return (Radix){DECIMAL, 0, DECIMAL_CHUNK, DECIMAL_CHUNK_POWER};
    }

    REQUIRE(base >= XP_BASE_MIN && base <= XP_BASE_MAX);
    Radix radix = {(unsigned)base, 0, 0, 1};
    if ((base & (base - 1)) == 0) {
        radix.bits = Digit_trailing_zeros(radix.base);
        return radix;
    }

    while (Digit_high(Digit_mul(radix.power, radix.base)) == 0) {
        radix.power *= radix.base;
        radix.numerals++;
    }
    return radix;
}

size_t XP_tostr_size(size_t n, const XP_digit *x, int base) {
    REQUIRE(base >= XP_BASE_MIN && base <= XP_BASE_MAX);
    XP_wide scaled = Digit_mul(XP_bit_length(n, x), NUMERALS_PER_BIT[base - XP_BASE_MIN]);
    size_t numerals = (size_t)(scaled >> (XP_DIGIT_BITS - 1)) + 1;
    return numerals + 1;
}

size_t XP_fromstr_size(size_t length, int base) {
    if (base == DECIMAL) {
        return Size_max(Size_ceil_div(length, DECIMAL_CHUNK), 1);
    }

    Radix radix = Radix_of(base);
    if (radix.bits > 0) {
        return (size_t)(Digit_mul(length, radix.bits) / XP_DIGIT_BITS) + 1;
    }
    return Size_max(Size_ceil_div(length, radix.numerals), 1);
}

/* Powers of an even base end in zero digits, which need no multiplying or dividing. */
static Radix_power trimmed(const XP_digit *digits, size_t length, size_t zeros) {
    Radix_power power = {digits, XP_length(length, digits), zeros};
    while (power.length > 2 && power.digits[0] == 0) {
        power.digits++;
        power.length--;
        power.zeros++;
    }
    return power;
}

void Radix_plan(Radix_tree *tree, const Radix *radix, size_t chunks, size_t most_leaf) {
    tree->leaf = chunks;
    tree->levels = 0;
    do {
        tree->leaf = Size_ceil_div(tree->leaf, 2);
        tree->levels++;
    } while (tree->leaf > most_leaf);

    XP_digit *first = SCOPE_ARRAY(XP_digit, tree->leaf);
    first[0] = radix->power;
    for (size_t i = 1; i < tree->leaf; i++) {
        first[i] = XP_product(i, first, first, radix->power);
    }
    tree->powers[0] = trimmed(first, tree->leaf, 0);

    for (size_t i = 1; i < tree->levels; i++) {
        const Radix_power *root = &tree->powers[i - 1];
        XP_digit *square = SCOPE_ARRAY(XP_digit, 2 * root->length);
        XP_square(square, root->length, root->digits);
        tree->powers[i] = trimmed(square, 2 * root->length, 2 * root->zeros);
    }
}

enum {
    SHORTEST_RUN = 1 << 10, /* in digits: the work of one task */
    LONGEST_SHARED_PIECE = 1 << 16,
    TASKS_PER_THREAD = 2,

    /* A step holds a few copies of a piece and one spectrum, of at most five times its length. */
    SCRATCH_PER_DIGIT = 16
};

typedef struct Runs {
    size_t count;
    XP_digit *x;
    size_t length;
    Radix_step *step;
    const void *closure;
} Runs;

static void take_run(void *closure, size_t index, size_t lane) {
    (void)lane;
    const Runs *runs = closure;
    size_t start = index * runs->length;
    runs->step(Size_min(runs->length, runs->count - start), runs->x + start, runs->closure);
}

void Radix_each(size_t count, XP_digit *x, size_t piece, Radix_step *step, const void *closure) {
    Runs runs = {count, x, Size_ceil_div(SHORTEST_RUN, piece) * piece, step, closure};
    size_t tasks = Size_ceil_div(count, runs.length);
    if (Parallel_width() == 1 || piece > LONGEST_SHARED_PIECE ||
        tasks < TASKS_PER_THREAD * Parallel_width()) {
        step(count, x, closure);
    } else {
        Parallel_run_with_scratch(tasks, take_run, &runs,
                                  SCRATCH_PER_DIGIT * runs.length * sizeof *x);
    }
}
