/* From digits to residues, and through the first levels. Part of each engine: see engine.h. */
#ifndef XP_NTT_SPLIT_H
#define XP_NTT_SPLIT_H

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "bit fields are read as bytes");

/* Stores the residues of one tile at z, in the first prime's matrix, and at the same place in the
 * others. One digit beyond the tile's is read. A residue is one piece and at most three products:
 * within 1 + 3 * 0.625. */
ENGINE_INLINE void split_pieces(const Ntt_plan *plan, Ntt_residue *z, const XP_digit *digits,
                                size_t pieces) {
    Ntt_residue fields[NTT_MAX_PIECES][NTT_TILE];
    size_t bits = plan->bits;
    unsigned width = plan->piece_bits;
    for (size_t j = 0; j < pieces; j++) {
        for (size_t i = 0; i < NTT_TILE; i += LANES) {
            store(fields[j] + i,
                  load_fields((const unsigned char *)digits, i * bits + j * width, bits, width));
        }
    }

    for (size_t prime = 0; prime < plan->prime_count; prime++) {
        Modulus m = modulus_of(&plan->primes[prime]);
        const Ntt_residue *weights = plan->weights[prime];
        Ntt_residue *tile = Ntt_row(plan, z, prime, 0);

        for (size_t i = 0; i < NTT_TILE; i += LANES) {
            Lanes sum = load(fields[0] + i);
#pragma GCC unroll 4
            for (size_t j = 1; j < pieces; j++) {
                sum = add(sum, multiply(load(fields[j] + i), spread(weights[j]), m));
            }
            store(tile + i, sum);
        }
    }
}

/* Splits the tile of x[n] that starts at this digit. */
ENGINE void split_tile(const Ntt_plan *plan, Ntt_residue *z, size_t start, size_t n,
                       const XP_digit *x) {
    if (start >= n) {
        for (size_t prime = 0; prime < plan->prime_count; prime++) {
            memset(Ntt_row(plan, z, prime, 0), 0, NTT_TILE * sizeof *z);
        }
        return;
    }

    XP_digit padded[NTT_MAX_PIECES * NTT_PRIME_BITS + 1];
    const XP_digit *digits = x + start;
    if (n - start <= plan->bits) {
        Digits_zero(plan->bits + 1, padded);
        Digits_copy(n - start, padded, digits);
        digits = padded;
    }

    /* A constant count lets the compiler unroll the sum. */
    if (plan->pieces == 2) {
        split_pieces(plan, z, digits, 2);
    } else if (plan->pieces == 3) {
        split_pieces(plan, z, digits, 3);
    } else {
        split_pieces(plan, z, digits, NTT_MAX_PIECES);
    }
}

/* The top two levels, when the upper half of the rows is zero and has not been stored.
 * Takes 3, and returns 1.4. */
ENGINE void forward_half_empty(const Ntt_plan *plan, Ntt_residue *x, const Ntt_prime *prime) {
    size_t gap = plan->rows / RADIX * plan->row_stride;
    size_t band = plan->band;
    Modulus m = modulus_of(prime);
    Lanes root = spread(prime->table.odd[0]);

    for (size_t offset = 0; offset < gap; offset += plan->row_stride) {
        for (size_t i = offset; i < offset + band; i += LANES) {
            Lanes x0 = reduce(load(x + i), m);
            Lanes even = reduce(load(x + i + gap), m);
            Lanes odd = multiply(load(x + i + gap), root, m);
            store_quad(x + i, gap,
                       (Quad){add(x0, even), subtract(x0, even), add(x0, odd), subtract(x0, odd)});
        }
    }
}

ENGINE void forward_matrix(const Ntt_plan *plan, Ntt_residue *x, bool is_half_empty,
                           const Ntt_prime *prime) {
    size_t stride = plan->row_stride;
    size_t blocks = 1;

    if (has_lone_level(plan)) {
        blocks = 2;
        if (is_half_empty) {
            size_t gap = plan->rows / 2 * stride;
            for (size_t offset = 0; offset < gap; offset += stride) {
                memcpy(x + offset + gap, x + offset, plan->band * sizeof *x);
            }
        } else {
            lone_level(plan, x, prime);
        }
    } else if (is_half_empty) {
        blocks = RADIX;
        forward_half_empty(plan, x, prime);
    }

    size_t rows = plan->rows / blocks;
    for (size_t j = 0; j < blocks; j++) {
        forward_rows(plan, x + j * rows * stride, rows, j, prime);
    }
}

ENGINE void forward_band(const Ntt_plan *plan, Ntt_residue *spectrum, size_t column, size_t n,
                         const XP_digit *x) {
    bool is_half_empty = n <= plan->length / 2;
    size_t rows = is_half_empty ? plan->rows / 2 : plan->rows;

    for (size_t row = 0; row < rows; row++) {
        for (size_t i = column; i < column + plan->band; i += NTT_TILE) {
            size_t tile = (row * plan->row_length + i) / NTT_TILE;
            split_tile(plan, Ntt_row(plan, spectrum, 0, row) + i, tile * plan->bits, n, x);
        }
    }

    for (size_t prime = 0; prime < plan->prime_count; prime++) {
        forward_matrix(plan, Ntt_row(plan, spectrum, prime, 0) + column, is_half_empty,
                       &plan->primes[prime]);
    }
}

#endif
