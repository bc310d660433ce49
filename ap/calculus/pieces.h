/* The pieces of a range that a method has yet to deal with. */
#ifndef AP_CALCULUS_PIECES_H
#define AP_CALCULUS_PIECES_H

#include "ap/calculus/span.h"

/* Only the ends of the whole range may have a radius. */
typedef struct Piece {
    struct Ball_T from;
    struct Ball_T to;
    struct Ball_T values; /* of the function, as far as they are known */
    unsigned flaws;
    size_t level; /* the splits that led to it */
    Bound rank;
} Piece;

typedef struct Pieces {
    Piece *heap;
    size_t count;
    size_t capacity;
} Pieces;

/* All of these last until the scope closes. */

Pieces *Pieces_temp(void);
Piece *Piece_temp(Ball_const_T from, Ball_const_T to, size_t level);

/* Takes over what the piece holds. */
void Pieces_put(Pieces *pieces, Piece *piece);

/* Takes out one with the highest rank, and of those the highest level. */
Piece *Pieces_take(Pieces *pieces);

/* All that it may cover. */
Span Piece_span(const Piece *piece);

/* Where to split it, or null if its ends are too uncertain for that. */
Ball_const_T Piece_middle(const Piece *piece);

/* The bits by which it is narrower than both the size of its points and `unit`. */
size_t Piece_depth(Span piece, Bound unit);

/* The unit by which to judge how near to 0 a search has come, in a range of this width. */
static inline Bound Piece_unit(Bound width) {
    return Bound_below(width, 0) ? width : Bound_of(1, 0);
}

/* Whether a costly look at a piece is due. That is so at ever fewer of the levels. */
bool Piece_is_due(const Piece *piece);

#endif
