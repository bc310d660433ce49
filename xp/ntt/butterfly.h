/* The transform itself. Part of each engine: see engine.h.
 *
 * Forward, block j of a level is a polynomial modulo X^2h - w[j]^2, and is split into its
 * remainders modulo X^h - w[j] and X^h + w[j]. Backward runs the transposed butterflies with the
 * same twiddles. That inverts the transform for the inverse roots, so it yields N times the
 * coefficients, with their indexes negated modulo N.
 *
 * Exactness. Magnitudes here are in units of p, which is below 2^50 - 2^31. Twiddles are within
 * 1/2. multiply takes x below 2^52, a little over 4, and returns at most 1/2 + x/8; reduce returns
 * 1/2. Sums are exact up to 8. The comments give each bound. */
#ifndef XP_NTT_BUTTERFLY_H
#define XP_NTT_BUTTERFLY_H

enum {
    RADIX = 4,
    LEAVES_AT_ONCE = LANES / SQUAD,
    CACHED_BLOCK = 1024, /* the longest block that is transformed level by level */
    MOST_ROW_LEVELS = NTT_MAX_ROW_ORDER / 2
};

typedef struct Quad {
    Lanes x0;
    Lanes x1;
    Lanes x2;
    Lanes x3;
} Quad;

typedef struct Roots {
    Lanes parent;
    Lanes even;
    Lanes odd;
} Roots;

ENGINE_INLINE Quad load_quad(const Ntt_residue *x, size_t gap) {
    return (Quad){load(x), load(x + gap), load(x + 2 * gap), load(x + 3 * gap)};
}

ENGINE_INLINE void store_quad(Ntt_residue *z, size_t gap, Quad q) {
    store(z, q.x0);
    store(z + gap, q.x1);
    store(z + 2 * gap, q.x2);
    store(z + 3 * gap, q.x3);
}

ENGINE_INLINE Quad transposed(Quad q) {
    transpose(&q.x0, &q.x1, &q.x2, &q.x3);
    return q;
}

ENGINE_INLINE Roots spread_roots(Ntt_twiddles w, size_t j) {
    return (Roots){spread(w.parent[j]), spread(w.even[j]), spread(w.odd[j])};
}

ENGINE_INLINE Roots load_roots(Ntt_twiddles w, size_t j) {
    return (Roots){load(w.parent + j), load(w.even + j), load(w.odd + j)};
}

/* Two levels forward take 3, and return 2.4. This is the first. */
ENGINE_INLINE Quad forward_upper(Quad q, Lanes parent, Modulus m) {
    Lanes x0 = reduce(q.x0, m);
    Lanes x2 = multiply(q.x2, parent, m); /* 0.875 */
    Lanes x3 = multiply(q.x3, parent, m);
    return (Quad){add(x0, x2), add(q.x1, x3), subtract(x0, x2), subtract(q.x1, x3)};
}

/* x0 and x2 are within 1.375, and x1 and x3 within 3.875. */
ENGINE_INLINE Quad forward_lower(Quad q, Roots w, Modulus m) {
    Lanes even = multiply(q.x1, w.even, m); /* 0.99 */
    Lanes odd = multiply(q.x3, w.odd, m);
    return (Quad){add(q.x0, even), subtract(q.x0, even), add(q.x2, odd), subtract(q.x2, odd)};
}

/* Two levels backward take 1, and return 1. This is the first. */
ENGINE_INLINE Quad backward_lower(Quad q, Roots w, Modulus m) {
    return (Quad){add(q.x0, q.x1), multiply(subtract(q.x0, q.x1), w.even, m), add(q.x2, q.x3),
                  multiply(subtract(q.x2, q.x3), w.odd, m)};
}

/* x0 and x2 are within 2, and x1 and x3 within 0.75. */
ENGINE_INLINE Quad backward_upper(Quad q, Lanes parent, Modulus m) {
    return (Quad){reduce(add(q.x0, q.x2), m), reduce(add(q.x1, q.x3), m),
                  multiply(subtract(q.x0, q.x2), parent, m),
                  multiply(subtract(q.x1, q.x3), parent, m)};
}

/* The loops below start each quad before they finish the one before. The two halves do not wait for
 * each other, which keeps the multipliers busy. */

/* Butterflies on x[width] and the three runs that follow it at this gap. */
ENGINE_INLINE void forward_run(Ntt_residue *x, size_t gap, size_t width, Roots w, Modulus m) {
    Quad started = forward_upper(load_quad(x, gap), w.parent, m);
    for (Ntt_residue *last = x + width - LANES; x < last; x += LANES) {
        Quad next = forward_upper(load_quad(x + LANES, gap), w.parent, m);
        store_quad(x, gap, forward_lower(started, w, m));
        started = next;
    }
    store_quad(x, gap, forward_lower(started, w, m));
}

ENGINE_INLINE void backward_run(Ntt_residue *x, size_t gap, size_t width, Roots w, Modulus m) {
    Quad started = backward_lower(load_quad(x, gap), w, m);
    for (Ntt_residue *last = x + width - LANES; x < last; x += LANES) {
        Quad next = backward_lower(load_quad(x + LANES, gap), w, m);
        store_quad(x, gap, backward_upper(started, w.parent, m));
        started = next;
    }
    store_quad(x, gap, backward_upper(started, w.parent, m));
}

/* A leaf's first two levels work between its squads, with one twiddle for each leaf. Its last two
 * work across lanes, so it is transposed for them. The residues are left in that order. */
ENGINE_INLINE Roots leaf_roots(Ntt_twiddles w, size_t i, bool across) {
    if (across) {
        return load_roots(w, i * SQUAD);
    }
    return (Roots){spread_squads(w.parent + i), spread_squads(w.even + i),
                   spread_squads(w.odd + i)};
}

ENGINE_INLINE Quad start_forward_leaf(const Ntt_residue *x, Ntt_twiddles w, size_t i, bool across,
                                      Modulus m) {
    size_t gap = SQUAD;
    x += i * LEAF;
    Quad q = across ? transposed(load_quad(x, LANES))
                    : (Quad){load_squads(x), load_squads(x + gap), load_squads(x + 2 * gap),
                             load_squads(x + 3 * gap)};
    return forward_upper(q, leaf_roots(w, i, across).parent, m);
}

ENGINE_INLINE void forward_leaves(Ntt_residue *x, size_t count, Ntt_twiddles w, bool across,
                                  Modulus m) {
    size_t i = 0;
    Quad started = start_forward_leaf(x, w, i, across, m);
    for (; i + LEAVES_AT_ONCE < count; i += LEAVES_AT_ONCE) {
        Quad next = start_forward_leaf(x, w, i + LEAVES_AT_ONCE, across, m);
        store_quad(x + i * LEAF, LANES, forward_lower(started, leaf_roots(w, i, across), m));
        started = next;
    }
    store_quad(x + i * LEAF, LANES, forward_lower(started, leaf_roots(w, i, across), m));
}

ENGINE_INLINE void finish_backward_leaf(Ntt_residue *x, Quad q, Ntt_twiddles w, size_t i,
                                        bool across, Modulus m) {
    size_t gap = SQUAD;
    x += i * LEAF;
    q = backward_upper(q, leaf_roots(w, i, across).parent, m);
    if (across) {
        store_quad(x, LANES, transposed(q));
        return;
    }
    store_squads(x, q.x0);
    store_squads(x + gap, q.x1);
    store_squads(x + 2 * gap, q.x2);
    store_squads(x + 3 * gap, q.x3);
}

ENGINE_INLINE void backward_leaves(Ntt_residue *x, size_t count, Ntt_twiddles w, bool across,
                                   Modulus m) {
    Quad started = backward_lower(load_quad(x, LANES), leaf_roots(w, 0, across), m);
    for (size_t i = LEAVES_AT_ONCE; i < count; i += LEAVES_AT_ONCE) {
        Quad next = backward_lower(load_quad(x + i * LEAF, LANES), leaf_roots(w, i, across), m);
        finish_backward_leaf(x, started, w, i - LEAVES_AT_ONCE, across, m);
        started = next;
    }
    finish_backward_leaf(x, started, w, count - LEAVES_AT_ONCE, across, m);
}

/* Twiddles */

/* Sets z[count] = factor * x[count]. */
ENGINE void scale_twiddles(size_t count, Ntt_residue *z, const Ntt_residue *x, Ntt_residue factor,
                           const Ntt_prime *prime) {
    Modulus m = modulus_of(prime);
    if (count < LANES) {
        for (size_t i = 0; i < count; i++) {
            Ntt_residue lanes[LANES];
            store(lanes, reduce(multiply(spread(x[i]), spread(factor), m), m));
            z[i] = lanes[0];
        }
        return;
    }

    for (size_t i = 0; i < count; i += LANES) {
        store(z + i, reduce(multiply(load(x + i), spread(factor), m), m));
    }
}

/* Given w[j] and w[2j], sets z to the twiddles of count blocks from j on. count is a power of two
 * that divides j. */
ENGINE void derive_twiddles(size_t count, Ntt_twiddles z, Ntt_residue parent, Ntt_residue child,
                            const Ntt_prime *prime) {
    scale_twiddles(count, z.parent, prime->table.parent, parent, prime);
    scale_twiddles(count, z.even, prime->table.even, child, prime);
    scale_twiddles(count, z.odd, prime->table.odd, child, prime);
}

ENGINE_INLINE Ntt_twiddles twiddles_from(Ntt_twiddles w, size_t j) {
    return (Ntt_twiddles){w.parent + j, w.even + j, w.odd + j};
}

ENGINE void fill_table(const Ntt_prime *prime) {
    prime->table.parent[0] = prime->one;
    prime->table.even[0] = prime->one;
    prime->table.odd[0] = prime->roots[0];

    const Ntt_residue *root = prime->roots;
    for (size_t count = 1; count < prime->table_length; count *= 2, root++) {
        derive_twiddles(count, twiddles_from(prime->table, count), root[0], root[1], prime);
    }
}

/* Returns w[j]. */
ENGINE Ntt_residue twiddle_at(size_t j, const Ntt_prime *prime) {
    Ntt_residue w = prime->table.parent[j & (prime->table_length - 1)];
    for (j &= ~(prime->table_length - 1); j > 0; j &= j - 1) {
        scale_twiddles(1, &w, &w, prime->roots[Digit_trailing_zeros(j)], prime);
    }
    return w;
}

/* Finds the twiddles of a row's 1, 4, 16... blocks, in the table or else by filling spare. */
ENGINE void find_row_twiddles(Ntt_twiddles *levels, size_t length, size_t row, Ntt_residue *spare,
                              const Ntt_prime *prime) {
    for (size_t count = 1; count < length; count *= RADIX, levels++) {
        size_t j = row * count;
        if (j < prime->table_length) {
            *levels = twiddles_from(prime->table, j);
        } else {
            Ntt_residue *space = spare + count;
            *levels = (Ntt_twiddles){space, space + count, space + 2 * count};
            derive_twiddles(count, *levels, twiddle_at(j, prime), twiddle_at(2 * j, prime), prime);
        }
    }
}

/* Rows. A block is x[length], and is number j of the level whose twiddles are levels[0]. */

ENGINE void forward_block(Ntt_residue *x, size_t length, const Ntt_twiddles *levels, size_t j,
                          const Ntt_prime *prime) {
    Modulus m = modulus_of(prime);
    if (length > CACHED_BLOCK) {
        size_t gap = length / RADIX;
        forward_run(x, gap, gap, spread_roots(*levels, j), m);
        for (size_t i = 0; i < RADIX; i++) {
            forward_block(x + i * gap, gap, levels + 1, RADIX * j + i, prime);
        }
        return;
    }

    size_t count = 1;
    for (size_t gap = length / RADIX; gap > SQUAD; gap /= RADIX, count *= RADIX, levels++) {
        Ntt_twiddles w = twiddles_from(*levels, j * count);
        for (size_t i = 0; i < count; i++) {
            forward_run(x + i * RADIX * gap, gap, gap, spread_roots(w, i), m);
        }
    }

    forward_leaves(x, count, twiddles_from(levels[0], j * count), false, m);
    forward_leaves(x, count, twiddles_from(levels[1], j * count * SQUAD), true, m);
}

/* Multiplies x by y, point by point, unless y is null, and takes it back. The products are within
 * 0.8. */
ENGINE void backward_block(Ntt_residue *x, const Ntt_residue *y, size_t length,
                           const Ntt_twiddles *levels, size_t j, const Ntt_prime *prime) {
    Modulus m = modulus_of(prime);
    if (length > CACHED_BLOCK) {
        size_t gap = length / RADIX;
        for (size_t i = 0; i < RADIX; i++) {
            const Ntt_residue *part = y ? y + i * gap : NULL;
            backward_block(x + i * gap, part, gap, levels + 1, RADIX * j + i, prime);
        }
        backward_run(x, gap, gap, spread_roots(*levels, j), m);
        return;
    }

    for (size_t i = 0; y && i < length; i += LANES) {
        store(x + i, multiply(load(x + i), reduce(load(y + i), m), m));
    }

    size_t count = length / LEAF;
    levels += Digit_trailing_zeros(count) / 2;
    backward_leaves(x, count, twiddles_from(levels[1], j * count * SQUAD), true, m);
    backward_leaves(x, count, twiddles_from(levels[0], j * count), false, m);

    for (size_t gap = LEAF; gap < length; gap *= RADIX) {
        count /= RADIX;
        levels--;
        Ntt_twiddles w = twiddles_from(*levels, j * count);
        for (size_t i = 0; i < count; i++) {
            backward_run(x + i * RADIX * gap, gap, gap, spread_roots(w, i), m);
        }
    }
}

ENGINE void transform_row(const Ntt_plan *plan, size_t prime_index, size_t row, Ntt_row_work work,
                          Ntt_residue *x, Ntt_residue *y, Ntt_residue *spare) {
    const Ntt_prime *prime = &plan->primes[prime_index];
    Ntt_twiddles levels[MOST_ROW_LEVELS] = {{0}};
    find_row_twiddles(levels, plan->row_length, row, spare, prime);

    if (work == NTT_MULTIPLY_BOTH) {
        forward_block(y, plan->row_length, levels, 0, prime);
    }
    forward_block(x, plan->row_length, levels, 0, prime);
    if (work != NTT_FORWARD) {
        backward_block(x, y, plan->row_length, levels, 0, prime);
    }
}

/* Each product is within 0.8, so a sum has to be reduced. */
ENGINE void mix_rows(const Ntt_plan *plan, size_t prime_index, size_t row, Ntt_residue *const x[2],
                     Ntt_residue *const y[4], Ntt_residue *spare) {
    const Ntt_prime *prime = &plan->primes[prime_index];
    size_t length = plan->row_length;
    Ntt_twiddles levels[MOST_ROW_LEVELS] = {{0}};
    find_row_twiddles(levels, length, row, spare, prime);
    forward_block(x[0], length, levels, 0, prime);
    forward_block(x[1], length, levels, 0, prime);

    Modulus m = modulus_of(prime);
    for (size_t i = 0; i < length; i += LANES) {
        Lanes u = reduce(load(x[0] + i), m);
        Lanes v = reduce(load(x[1] + i), m);
        for (size_t j = 0; j < 2; j++) {
            Lanes sum = add(multiply(load(y[j] + i), u, m), multiply(load(y[2 + j] + i), v, m));
            store(x[j] + i, reduce(sum, m));
        }
    }

    backward_block(x[0], NULL, length, levels, 0, prime);
    backward_block(x[1], NULL, length, levels, 0, prime);
}

/* Bands. A block is `rows` rows from x on, a power of 4, and is number j of its level. */

ENGINE void forward_rows(const Ntt_plan *plan, Ntt_residue *x, size_t rows, size_t j,
                         const Ntt_prime *prime) {
    if (rows == 1) {
        return;
    }

    size_t gap = rows / RADIX * plan->row_stride;
    Modulus m = modulus_of(prime);
    Roots w = spread_roots(prime->table, j);
    for (size_t offset = 0; offset < gap; offset += plan->row_stride) {
        forward_run(x + offset, gap, plan->band, w, m);
    }

    for (size_t i = 0; i < RADIX; i++) {
        forward_rows(plan, x + i * gap, rows / RADIX, RADIX * j + i, prime);
    }
}

ENGINE void backward_rows(const Ntt_plan *plan, Ntt_residue *x, size_t rows, size_t j,
                          const Ntt_prime *prime) {
    if (rows == 1) {
        return;
    }

    size_t gap = rows / RADIX * plan->row_stride;
    for (size_t i = 0; i < RADIX; i++) {
        backward_rows(plan, x + i * gap, rows / RADIX, RADIX * j + i, prime);
    }

    Modulus m = modulus_of(prime);
    Roots w = spread_roots(prime->table, j);
    for (size_t offset = 0; offset < gap; offset += plan->row_stride) {
        backward_run(x + offset, gap, plan->band, w, m);
    }
}

/* If the count of rows is not a power of 4, the top level stands alone. Its twiddle is 1. */
ENGINE_INLINE bool has_lone_level(const Ntt_plan *plan) {
    return Digit_trailing_zeros(plan->rows) % 2 == 1;
}

/* That level, in either direction. Takes 3, and returns 1/2. */
ENGINE void lone_level(const Ntt_plan *plan, Ntt_residue *x, const Ntt_prime *prime) {
    size_t gap = plan->rows / 2 * plan->row_stride;
    size_t band = plan->band;
    Modulus m = modulus_of(prime);

    for (size_t offset = 0; offset < gap; offset += plan->row_stride) {
        for (size_t i = offset; i < offset + band; i += LANES) {
            Lanes low = load(x + i);
            Lanes high = load(x + i + gap);
            store(x + i, reduce(add(low, high), m));
            store(x + i + gap, reduce(subtract(low, high), m));
        }
    }
}

ENGINE void backward_band(const Ntt_plan *plan, Ntt_residue *spectrum, size_t prime_index,
                          size_t column) {
    const Ntt_prime *prime = &plan->primes[prime_index];
    Ntt_residue *x = Ntt_row(plan, spectrum, prime_index, 0) + column;
    if (!has_lone_level(plan)) {
        backward_rows(plan, x, plan->rows, 0, prime);
        return;
    }

    size_t half = plan->rows / 2;
    backward_rows(plan, x, half, 0, prime);
    backward_rows(plan, x + half * plan->row_stride, half, 1, prime);
    lone_level(plan, x, prime);
}

#endif
