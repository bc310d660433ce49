/* Montgomery's "A block Lanczos algorithm for finding dependencies over GF(2)", whose letters these
 * are. With the matrix B and A = B'B, it solves AX = AY for 64 random vectors Y at once. A word
 * holds one row of such a block, and each step finds about 63 more dimensions. */
#include "ap/prime/qs/lanczos.h"

#include "ap/prime/qs/qs.h"
#include "base/work.h"

enum { WIDTH = 64, BYTES = 8, BYTE_BITS = 8, BYTE_VALUES = 256 };

typedef struct Square {
    uint64_t rows[WIDTH];
} Square;

static uint64_t bit(size_t i) {
    return (uint64_t)1 << i;
}

static uint64_t *zeros(size_t count) {
    return memset(SCOPE_ARRAY(uint64_t, count), 0, count * sizeof(uint64_t));
}

/* z = Bx */
static void apply(const Sparse *b, uint64_t *z, const uint64_t *x) {
    memset(z, 0, b->rows * sizeof *z);
    for (size_t j = 0; j < b->columns; j++) {
        uint64_t row = x[j];
        for (size_t k = b->starts[j], end = b->starts[j + 1]; k < end; k++) {
            z[b->ones[k]] ^= row;
        }
    }
}

/* z = Ax */
static void apply_both(const Sparse *b, uint64_t *z, const uint64_t *x, uint64_t *middle) {
    apply(b, middle, x);
    for (size_t j = 0; j < b->columns; j++) {
        uint64_t sum = 0;
        for (size_t k = b->starts[j]; k < b->starts[j + 1]; k++) {
            sum ^= middle[b->ones[k]];
        }
        z[j] = sum;
    }
}

/* z += xm, with a table for each byte of a row. */
static void add_product(size_t n, uint64_t *z, const uint64_t *x, const Square *m) {
    for (size_t byte = 0; byte < BYTES; byte++) {
        uint64_t sums[BYTE_VALUES] = {0};
        for (size_t value = 1; value < BYTE_VALUES; value++) {
            sums[value] =
                sums[value & (value - 1)] ^ m->rows[byte * BYTE_BITS + Digit_trailing_zeros(value)];
        }
        for (size_t i = 0; i < n; i++) {
            z[i] ^= sums[(uint8_t)(x[i] >> byte * BYTE_BITS)];
        }
    }
}

/* x'y */
static Square inner(size_t n, const uint64_t *x, const uint64_t *y) {
    Square z = {{0}};
    for (size_t byte = 0; byte < BYTES; byte++) {
        uint64_t sums[BYTE_VALUES] = {0};
        for (size_t i = 0; i < n; i++) {
            sums[(uint8_t)(x[i] >> byte * BYTE_BITS)] ^= y[i];
        }
        for (size_t value = BYTE_VALUES; --value > 0;) {
            z.rows[byte * BYTE_BITS + Digit_trailing_zeros(value)] ^= sums[value];
            sums[value & (value - 1)] ^= sums[value];
        }
    }
    return z;
}

static Square times(Square x, Square y) {
    Square z = {{0}};
    add_product(WIDTH, z.rows, x.rows, &y);
    return z;
}

static Square plus_identity(Square x) {
    for (size_t i = 0; i < WIDTH; i++) {
        x.rows[i] ^= bit(i);
    }
    return x;
}

/* x SS' + y, where S is a set of columns. */
static Square masked(Square x, uint64_t set, const Square *y) {
    for (size_t i = 0; i < WIDTH; i++) {
        x.rows[i] = (x.rows[i] & set) ^ (y ? y->rows[i] : 0);
    }
    return x;
}

/* Brings a row with this column, in one half, to order[j], and clears the column in all others. */
static bool pivot(Square halves[2], size_t half, const size_t *order, size_t j) {
    size_t target = order[j];
    size_t k = j;
    while (k < WIDTH && !(halves[half].rows[order[k]] & bit(target))) {
        k++;
    }
    if (k == WIDTH) {
        return false;
    }

    uint64_t chosen[2];
    for (size_t h = 0; h < 2; h++) {
        chosen[h] = halves[h].rows[order[k]];
        halves[h].rows[order[k]] = halves[h].rows[target];
    }
    for (size_t i = 0; i < WIDTH; i++) {
        uint64_t has = -(halves[half].rows[i] >> target & 1);
        halves[0].rows[i] = i == target ? chosen[0] : halves[0].rows[i] ^ (chosen[0] & has);
        halves[1].rows[i] = i == target ? chosen[1] : halves[1].rows[i] ^ (chosen[1] & has);
    }
    return true;
}

/* Returns as large a set of columns as can be, on which t has an inverse, and sets that. Those that
 * were not in the last set must be in it. It is empty if they cannot, which is so near the end. */
static uint64_t choose_columns(Square *inverse, Square t, uint64_t last) {
    size_t order[WIDTH];
    for (size_t i = 0, front = 0, back = WIDTH; i < WIDTH; i++) {
        order[last & bit(i) ? --back : front++] = i;
    }

    Square halves[] = {t, plus_identity((Square){{0}})};
    uint64_t set = 0;
    for (size_t j = 0; j < WIDTH; j++) {
        if (pivot(halves, 0, order, j)) {
            set |= bit(order[j]);
        } else if (pivot(halves, 1, order, j)) {
            halves[0].rows[order[j]] = halves[1].rows[order[j]] = 0;
        } else {
            return 0;
        }
    }
    *inverse = halves[1];
    return (set | last) == UINT64_MAX ? set : 0;
}

/* Adds the solution to x, which starts as Y, and returns the last V. */
static const uint64_t *iterate(const Sparse *b, uint64_t *x) {
    size_t n = b->columns;
    uint64_t *middle = zeros(b->rows);
    uint64_t *first = zeros(n);
    uint64_t *v[] = {zeros(n), zeros(n), zeros(n), zeros(n)}; /* the next, this, and two before */
    apply_both(b, first, x, middle);
    Digits_copy(n, v[1], first);

    Square inverses[3] = {{{0}}};
    Square last_vav = {{0}};
    Square last_mixed = {{0}};
    uint64_t set = UINT64_MAX;
    for (size_t steps = n / (WIDTH / 2) + WIDTH; steps > 0; steps--) {
        apply_both(b, v[0], v[1], middle);
        Square vav = inner(n, v[1], v[0]);
        set = choose_columns(&inverses[0], vav, set);
        if (set == 0) {
            break;
        }

        Square mixed = masked(inner(n, v[0], v[0]), set, &vav);
        Square step = times(inverses[0], inner(n, v[1], first));
        Square d = plus_identity(times(inverses[0], mixed));
        Square e = times(inverses[1], masked(vav, set, NULL));
        Square f = times(times(inverses[2], plus_identity(times(last_vav, inverses[1]))),
                         masked(last_mixed, set, NULL));
        for (size_t i = 0; i < n; i++) {
            v[0][i] &= set;
        }
        add_product(n, x, v[1], &step);
        add_product(n, v[0], v[1], &d);
        add_product(n, v[0], v[2], &e);
        add_product(n, v[0], v[3], &f);

        uint64_t *oldest = v[3];
        memmove(v + 1, v, 3 * sizeof *v);
        v[0] = oldest;
        memmove(inverses + 1, inverses, 2 * sizeof *inverses);
        last_vav = vav;
        last_mixed = mixed;
        Work_poll();
    }
    return v[1];
}

/* A choice among the 128 vectors of two blocks. */
typedef struct Mixture {
    uint64_t of[2];
} Mixture;

static bool is_odd(Mixture mixture, const uint64_t *const blocks[2], size_t row) {
    return __builtin_parityll((mixture.of[0] & blocks[0][row]) ^ (mixture.of[1] & blocks[1][row]));
}

/* Leaves the `count` mixtures with the same span, but for one that is moved to their end, such that
 * no other has a 1 in this row. Returns how many others there are. */
static size_t clear_row(Mixture *mixtures, size_t count, const uint64_t *const blocks[2],
                        size_t row) {
    size_t kept = 0;
    Mixture odd = {{0}};
    for (size_t i = 0; i < count; i++) {
        Mixture own = mixtures[i];
        if (!is_odd(own, blocks, row)) {
            mixtures[kept++] = own;
        } else if (kept < i) {
            mixtures[kept++] = (Mixture){{own.of[0] ^ odd.of[0], own.of[1] ^ odd.of[1]}};
        } else {
            odd = own;
        }
    }
    if (kept < count) {
        mixtures[kept] = odd;
    }
    return kept;
}

/* X - Y and the last V are nearly in the kernel of B. The first elimination finds the mixtures of
 * them that are in it, and the second sets aside independent ones that are not 0. */
uint64_t *Lanczos_dependencies(const Sparse *matrix, uint64_t seed) {
    size_t n = matrix->columns;
    uint64_t *result = zeros(n);
    Scope scope = Scope_open();
    uint64_t *x = zeros(n);
    for (size_t i = 0; i < n; i++) {
        x[i] = Qs_random(&seed);
    }
    const uint64_t *blocks[] = {x, iterate(matrix, x)};
    uint64_t *images[] = {zeros(matrix->rows), zeros(matrix->rows)};

    Mixture mixtures[2 * WIDTH] = {{{0}}};
    size_t count = 2 * (size_t)WIDTH;
    for (size_t i = 0; i < count; i++) {
        mixtures[i].of[i / WIDTH] = bit(i % WIDTH);
    }
    apply(matrix, images[0], blocks[0]);
    apply(matrix, images[1], blocks[1]);
    for (size_t row = 0; row < matrix->rows; row++) {
        count = clear_row(mixtures, count, (const uint64_t *const *)images, row);
    }

    size_t empty = count;
    for (size_t row = 0; row < n && count - empty < WIDTH; row++) {
        empty = clear_row(mixtures, empty, blocks, row);
    }
    for (size_t row = 0; row < n; row++) {
        for (size_t i = empty; i < count; i++) {
            result[row] |= (uint64_t)is_odd(mixtures[i], blocks, row) << (i - empty);
        }
    }
    Scope_close(scope);
    return result;
}
