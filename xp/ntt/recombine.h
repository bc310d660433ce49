/* From residues to digits. Part of each engine: see engine.h.
 *
 * With y = c / (P / p) mod p for each prime, a coefficient is c = the sum of y P / p, less t P, for
 * some integer t. The sum of y / p is t + c / P, and 0 <= c / P < 0.26. Writing 2^50 for each p
 * moves that sum by less than 0.01, so rounding still gives t.
 *
 * The products are summed by columns in radix 2^piece_bits, which lines the columns of neighbouring
 * coefficients up. A column has at most 8 terms within p / 2 times half the radix, and one within 4
 * times half the radix, so it stays below 2^51 times the radix. Carries wait until the end. */
#ifndef XP_NTT_RECOMBINE_H
#define XP_NTT_RECOMBINE_H

enum {
    OVERHANG = 8, /* a tile's columns reach fewer than this many coefficients past its end */
    CHAINS = 4,   /* the vectors whose sums are under way at once */
    GROUP = CHAINS * LANES
};

/* sums[j][i] is the column for piece j of coefficient i. */
typedef int64_t Tile_sums[NTT_MAX_PIECES][NTT_TILE + OVERHANG];

/* t, and then each y. */
typedef Ntt_residue Tile_terms[1 + NTT_MAX_PRIMES][NTT_TILE];

/* Clears NTT_TILE words. At this size, what the compiler makes of memset is much slower. */
ENGINE_INLINE void clear_tile(void *words) {
    Lanes zero = spread((Ntt_residue){0});
#pragma GCC unroll 16
    for (size_t i = 0; i < NTT_TILE; i += LANES) {
        memcpy((int64_t *)words + i, &zero, sizeof zero);
    }
}

ENGINE void find_terms(const Ntt_plan *plan, Tile_terms terms, Ntt_residue *spectrum, size_t tile) {
    size_t place = plan->rows * plan->row_length - (tile + 1) * NTT_TILE;
    size_t row = place >> Digit_trailing_zeros(plan->row_length);
    size_t last = (place & (plan->row_length - 1)) + 1 + NTT_TILE - LANES;

    clear_tile(terms[0]);
    for (size_t prime = 0; prime < plan->prime_count; prime++) {
        const Ntt_residue *x = Ntt_row(plan, spectrum, prime, row) + last;
        Modulus m = modulus_of(&plan->primes[prime]);
        Lanes scale = spread(plan->scales[prime]);

        for (size_t i = 0; i < NTT_TILE; i += LANES) {
            Lanes y = reduce(multiply(reverse(load(x - i)), scale, m), m);
            store(terms[1 + prime] + i, y);
            store(terms[0] + i, add(load(terms[0] + i), y));
        }
    }

    for (size_t i = 0; i < NTT_TILE; i += LANES) {
        store(terms[0] + i, count_primes(load(terms[0] + i)));
    }
}

/* Adds one column of a tile, of count terms, to low and high. */
ENGINE_INLINE void sum_column(int64_t *low, int64_t *high, Tile_terms terms, size_t count,
                              const Ntt_residue *cofactors, unsigned width) {
    Column start = column_start(width);
    for (size_t i = 0; i < NTT_TILE; i += GROUP) {
        Column sums[CHAINS] = {start, start, start, start};
        for (size_t k = 0; k < count; k++) {
#pragma GCC unroll 4
            for (size_t j = 0; j < CHAINS; j++) {
                column_add(&sums[j], load(terms[k] + i + j * LANES), spread(cofactors[k]));
            }
        }
#pragma GCC unroll 4
        for (size_t j = 0; j < CHAINS; j++) {
            column_finish(sums[j], width, low + i + j * LANES, high + i + j * LANES);
        }
    }
}

ENGINE void sum_columns(const Ntt_plan *plan, Tile_sums sums, Tile_terms terms) {
    size_t piece = 0;
    size_t ahead = 0;

    for (size_t j = 0; j < plan->columns; j++) {
        size_t count = j < plan->cofactor_columns ? 1 + plan->prime_count : 1;
        int64_t *low = sums[piece] + ahead;
        piece++;
        if (piece == plan->pieces) {
            piece = 0;
            ahead++;
        }
        sum_column(low, sums[piece] + ahead, terms, count, plan->cofactors[j], plan->piece_bits);
    }
}

/* Carries through the columns of count coefficients, and packs their pieces into z, writing up to
 * one digit too many. Returns the carry, which may be negative. */
ENGINE_INLINE int64_t pack_pieces(XP_digit *z, size_t count, Tile_sums sums, int64_t carry,
                                  size_t pieces, unsigned width) {
    unsigned char *bytes = (unsigned char *)z;
    uint64_t mask = ~(UINT64_MAX << width);
    uint64_t word = 0;
    size_t filled = 0;

    for (size_t i = 0; i < count; i++) {
#pragma GCC unroll 4
        for (size_t j = 0; j < pieces; j++) {
            carry += sums[j][i];
            word |= ((uint64_t)carry & mask) << filled;
            carry >>= width;
            memcpy(bytes, &word, sizeof word);

            filled += width;
            bytes += filled / CHAR_BIT;
            word >>= filled - filled % CHAR_BIT;
            filled %= CHAR_BIT;
        }
    }
    return carry;
}

/* A constant count of pieces lets the compiler unroll the loop over them. */
ENGINE int64_t pack(const Ntt_plan *plan, XP_digit *z, size_t count, Tile_sums sums,
                    int64_t carry) {
    if (plan->pieces == 2) {
        return pack_pieces(z, count, sums, carry, 2, plan->piece_bits);
    }
    if (plan->pieces == 3) {
        return pack_pieces(z, count, sums, carry, 3, plan->piece_bits);
    }
    return pack_pieces(z, count, sums, carry, NTT_MAX_PIECES, plan->piece_bits);
}

ENGINE void recombine(const Ntt_plan *plan, Ntt_residue *spectrum, size_t first, size_t end,
                      const Ntt_window *window, XP_digit *tail) {
    _Alignas(NTT_ALIGNMENT) Tile_terms terms;
    _Alignas(NTT_ALIGNMENT) Tile_sums sums = {{0}};
    XP_digit digits[NTT_MAX_PIECES * NTT_PRIME_BITS + 1];
    int64_t carry = 0;

    for (size_t tile = first; tile < end; tile++) {
        find_terms(plan, terms, spectrum, tile);
        sum_columns(plan, sums, terms);
        carry = pack(plan, digits, NTT_TILE, sums, carry);

        size_t start = tile * plan->bits;
        size_t from = Size_max(start, window->from);
        size_t to = Size_min(start + plan->bits, window->to);
        if (from < to) {
            Digits_copy(to - from, window->z + (from - window->from), digits + (from - start));
        }

        for (size_t j = 0; j < plan->pieces; j++) {
            memcpy(sums[j], sums[j] + NTT_TILE, OVERHANG * sizeof sums[j][0]);
            clear_tile(sums[j] + OVERHANG);
        }
    }

    /* What is left is not negative, and is below P / 2^bits, which is at most 2^220. */
    pack(plan, digits, OVERHANG, sums, carry);
    Digits_copy(NTT_TAIL, tail, digits);
}

#endif
