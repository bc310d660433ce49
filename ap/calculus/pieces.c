#include "ap/calculus/pieces.h"

static void clear_piece(void *object) {
    Piece *piece = object;
    AP_clear(&piece->from.mantissa);
    AP_clear(&piece->to.mantissa);
    AP_clear(&piece->values.mantissa);
}

static void clear_pieces(void *object) {
    Pieces *pieces = object;
    for (size_t i = 0; i < pieces->count; i++) {
        clear_piece(&pieces->heap[i]);
    }
    Heap_free(pieces->heap, pieces->capacity * sizeof(Piece));
}

Pieces *Pieces_temp(void) {
    return Scope_object(sizeof(Pieces), clear_pieces);
}

Piece *Piece_temp(Ball_const_T from, Ball_const_T to, size_t level) {
    Piece *piece = Scope_object(sizeof *piece, clear_piece);
    Ball_set(&piece->from, from, BALL_EXACT);
    Ball_set(&piece->to, to, BALL_EXACT);
    piece->level = level;
    return piece;
}

static bool precedes(const Piece *x, const Piece *y) {
    return Bound_less(y->rank, x->rank) || (!Bound_less(x->rank, y->rank) && x->level > y->level);
}

void Pieces_put(Pieces *pieces, Piece *piece) {
    enum { LEAST_CAPACITY = 16 };
    if (pieces->count == pieces->capacity) {
        size_t capacity = 2 * pieces->capacity + LEAST_CAPACITY;
        pieces->heap =
            Heap_resize(pieces->heap, pieces->capacity * sizeof(Piece), capacity * sizeof(Piece));
        pieces->capacity = capacity;
    }

    size_t hole = pieces->count++;
    for (; hole > 0 && precedes(piece, &pieces->heap[(hole - 1) / 2]); hole = (hole - 1) / 2) {
        pieces->heap[hole] = pieces->heap[(hole - 1) / 2];
    }
    pieces->heap[hole] = *piece;
    memset(piece, 0, sizeof *piece);
}

Piece *Pieces_take(Pieces *pieces) {
    Piece *first = Scope_object(sizeof *first, clear_piece);
    Piece *heap = pieces->heap;
    *first = heap[0];

    size_t last = --pieces->count;
    size_t hole = 0;
    for (size_t child = 1; child < last; hole = child, child = 2 * child + 1) {
        child += child + 1 < last && precedes(&heap[child + 1], &heap[child]);
        if (!precedes(&heap[child], &heap[last])) {
            break;
        }
        heap[hole] = heap[child];
    }
    heap[hole] = heap[last];
    return first;
}

static Ball_const_T edge(Ball_const_T end, int side) {
    int64_t accuracy = Bound_is_zero(end->radius) ? 0 : Ball_accuracy(end);
    return End_of(end, side, accuracy > 0 ? (size_t)accuracy : 0);
}

Span Piece_span(const Piece *piece) {
    return Span_hull((Span){edge(&piece->from, -1), edge(&piece->from, 1), 0},
                     (Span){edge(&piece->to, -1), edge(&piece->to, 1), 0});
}

Ball_const_T Piece_middle(const Piece *piece) {
    Span inside = {edge(&piece->from, 1), edge(&piece->to, -1), 0};
    bool has_room = Span_is_finite(inside) && End_cmp(inside.lo, inside.hi) < 0 &&
                    Bound_less(Bound_add(piece->from.radius, piece->to.radius), Span_width(inside));
    return has_room ? Span_middle(inside) : NULL;
}

size_t Piece_depth(Span piece, Bound unit) {
    Bound size = Bound_less(Span_most(piece), unit) ? unit : Span_most(piece);
    Bound width = Span_width(piece);
    return Bound_is_zero(width) ? 0 : Bound_whole_bits(Bound_div(size, width), BALL_EXACT);
}

bool Piece_is_due(const Piece *piece) {
    enum { EARLY_LEVELS = 32, EARLY_STRIDE = 4 };
    size_t level = piece->level;
    return level < EARLY_LEVELS ? level % EARLY_STRIDE == 0 : (level & (level - 1)) == 0;
}
