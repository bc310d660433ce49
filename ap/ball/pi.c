/* pi, from the Chudnovskys' series, by binary splitting:
 *
 *     426880 sqrt(10005) / pi = sum of (A + Bk) r(1) r(2) ... r(k),
 *     r(k) = -(6k - 5)(2k - 1)(6k - 1) / (k^3 640320^3 / 24)
 *
 * For a run of terms, P / Q is the product of their r, and T / Q their sum, both relative to the
 * term before. Two runs join as P = P1 P2, Q = Q1 Q2, T = T1 Q2 + P1 T2. Q is kept without the 15
 * twos of each of its factors. */
#include "ap/ball/constant.h"
#include "base/parallel.h"
#include "base/progress.h"
#include "base/work.h"

enum {
    A = 13591409,
    B = 545140134,
    FACTOR = 426880,
    RADICAND = 10005,
    TWOS = 15,
    BITS_PER_TERM = 47, /* |r(k)| is below 2^-47 */
    LEAF_TERMS = 16,
    LEAF_DIGITS = 3 * LEAF_TERMS + 2, /* each term adds under 3 digits to P, Q and T */

    /* Runs up to this long have products too short to share among threads, so each is one task. A
       batch of them is done at once. */
    PIECE_TERMS = 1 << 14,
    LEAST_PIECE_TERMS = 1 << 9,
    BATCH = 16,

    /* With so much memory free, for each term and each thread, batches cannot make it run out. */
    AMPLE_PER_TERM = 400,
    AMPLE_PER_THREAD = 1 << 20
};

static const XP_digit ODD_PART = 333833583375; /* of 640320^3 / 24 */

typedef struct Run {
    AP_T p; /* null if it is not wanted */
    AP_T q;
    AP_T t;
} Run;

/* The steps after the last term count as much as half of the terms. */
typedef struct Series_watch {
    Progress progress;
    size_t total;
} Series_watch;

/* A number of a leaf. */
typedef struct Short {
    size_t length;
    XP_digit digits[LEAF_DIGITS];
} Short;

static void multiply(Short *z, XP_digit factor) {
    z->digits[z->length] = XP_product(z->length, z->digits, z->digits, factor);
    z->length += z->digits[z->length] != 0;
}

/* By three factors, at once if their product fits a digit. */
static void multiply_by_three(Short *z, XP_digit a, XP_digit b, XP_digit c) {
    XP_digit product;
    if (!__builtin_mul_overflow(a, b, &product) && !__builtin_mul_overflow(product, c, &product)) {
        multiply(z, product);
        return;
    }
    multiply(z, a);
    multiply(z, b);
    multiply(z, c);
}

static void set(AP_T z, Short *x, bool negative) {
    AP_copy_to(z, &(struct AP_T){x->digits, x->length, 0, negative});
}

/* From the last term back, by Horner's rule. With Q in full, and the sizes of P and T, a step is
 * T = p (a Q - T). That is positive, since the terms shrink. */
static void sum_leaf(Run run, int64_t first, int64_t end) {
    Short p = {1, {1}};
    Short q = {1, {1}};
    Short t = {0, {0}};
    for (XP_digit k = (XP_digit)end; k-- > (XP_digit)first;) {
        Short whole = q;
        multiply(&whole, A + B * k);
        XP_sub_short(t.digits, whole.length, whole.digits, t.length, t.digits);
        t.length = XP_length(whole.length, t.digits);

        multiply_by_three(&t, 6 * k - 5, 2 * k - 1, 6 * k - 1);
        multiply_by_three(&p, 6 * k - 5, 2 * k - 1, 6 * k - 1);
        multiply_by_three(&q, k, k, k);
        multiply(&q, ODD_PART << TWOS);
    }

    set(run.t, &t, true);
    set(run.q, &q, false);
    AP_rshift_to(run.q, run.q, (size_t)(TWOS * (end - first)));
    if (run.p) {
        set(run.p, &p, (end - first) % 2);
    }
}

/* The right run has this many terms. Both are spoilt. */
static void join(Run run, Run left, Run right, int64_t count) {
    AP_mul_to(run.t, left.t, right.q);
    AP_lshift_to(run.t, run.t, (size_t)(TWOS * count));
    AP_add_to(run.t, run.t, AP_mul_to(left.t, left.p, right.t));
    AP_clear(left.t);
    AP_clear(right.t);
    AP_mul_to(run.q, left.q, right.q);
    if (run.p) {
        AP_mul_to(run.p, left.p, right.p);
    }
}

/* A run that a task has worked out, in room that was set aside for it. */
typedef struct Piece {
    int64_t first;
    int64_t end;
    struct AP_T parts[3]; /* views of P, Q and T */
} Piece;

/* What the recursion needs besides its terms. Inside a task it has none of these. */
typedef struct Plan {
    const Series_watch *watch;
    const Piece *next; /* of a batch that is being joined */
    bool makes_batches;
} Plan;

static void sum_run(Run run, int64_t first, int64_t end, Plan *plan);

static void sum_piece(void *pieces, size_t index, size_t lane) {
    (void)lane;
    Piece *piece = (Piece *)pieces + index;
    Scope scope = Scope_open();
    AP_T parts[] = {AP_temp(), AP_temp(), AP_temp()};
    sum_run((Run){parts[0], parts[1], parts[2]}, piece->first, piece->end, &(Plan){0});

    for (size_t i = 0; i < 3; i++) {
        Digits_copy(parts[i]->length, piece->parts[i].digits, parts[i]->digits);
        piece->parts[i].length = parts[i]->length;
        piece->parts[i].negative = parts[i]->negative;
    }
    Scope_close(scope);
}

/* Halves the terms just as sum_run does. */
static void cut(Piece *pieces, size_t count, int64_t first, int64_t end) {
    if (count > 1) {
        cut(pieces, count / 2, first, first + (end - first) / 2);
        cut(pieces + count / 2, count / 2, first + (end - first) / 2, end);
        return;
    }

    *pieces = (Piece){first, .end = end};
    for (size_t i = 0; i < 3; i++) {
        pieces->parts[i].digits = SCOPE_ARRAY(XP_digit, 3 * (size_t)(end - first) + 2);
    }
}

static void sum_batch(Run run, int64_t first, int64_t end) {
    Scope scope = Scope_open();
    Piece pieces[BATCH];
    cut(pieces, BATCH, first, end);
    Parallel_run_apart(BATCH, sum_piece, pieces);
    sum_run(run, first, end, &(Plan){.next = pieces});
    Scope_close(scope);
}

static void take_piece(Run run, const Piece *piece) {
    if (run.p) {
        AP_copy_to(run.p, &piece->parts[0]);
    }
    AP_copy_to(run.q, &piece->parts[1]);
    AP_copy_to(run.t, &piece->parts[2]);
}

/* The terms from first up to, but not including, end. */
static void sum_run(Run run, int64_t first, int64_t end, Plan *plan) {
    int64_t count = end - first;
    if (plan->next && plan->next->end == end) {
        take_piece(run, plan->next++);
        return;
    }
    if (count <= LEAF_TERMS) {
        sum_leaf(run, first, end);
        return;
    }
    if (plan->makes_batches && count / BATCH >= LEAST_PIECE_TERMS && count / BATCH <= PIECE_TERMS) {
        sum_batch(run, first, end);
        Progress_set(&plan->watch->progress, (size_t)end, plan->watch->total);
        return;
    }

    Scope scope = Scope_open();
    int64_t middle = first + count / 2;
    Run left = {AP_temp(), AP_temp(), AP_temp()};
    Run right = {run.p ? AP_temp() : NULL, AP_temp(), AP_temp()};
    sum_run(left, first, middle, plan);
    sum_run(right, middle, end, plan);
    if (plan->watch) {
        Progress_set(&plan->watch->progress, (size_t)end, plan->watch->total);
    }
    Work_poll();

    join(run, left, right, end - middle);
    Scope_close(scope);
}

/* Batches take about half as much memory again. */
static bool suits_batches(int64_t count) {
    size_t limit = Context_current.limit;
    long ample = count * AMPLE_PER_TERM + (long)Parallel_width() * AMPLE_PER_THREAD;
    return Parallel_width() > 1 &&
           (limit == 0 || (double)limit >= (double)(Context_current.taken + ample));
}

/* The terms alternate and shrink, so the rest is less than the first one left out. That is below
 * 2^(64 - 47 (count + 1)), and the sum is above 1. */
static void compute_pi(Ball_T z, size_t bits) {
    enum { MOST_TERMS_LOG = 33 }; /* A + Bk fits a word */
    int64_t count = (int64_t)(bits + XP_DIGIT_BITS) / BITS_PER_TERM + 1;
    if (count >> MOST_TERMS_LOG != 0) {
        RAISE(Mem_Failed);
    }

    Run all = {NULL, AP_temp(), AP_temp()};
    Scope scope = Scope_open();
    Series_watch watch = {.total = (size_t)(count + count / 2 + 1)};
    Progress_begin(&watch.progress);
    sum_run(all, 1, count + 1, &(Plan){.watch = &watch, .makes_batches = suits_batches(count)});
    Ball_T q = Ball_set_integer(Ball_temp(), all.q, bits);
    Ball_T sum = Ball_set_integer(Ball_temp(), all.t, bits);
    AP_clear(all.q);
    AP_clear(all.t);

    Ball_scale(q, q, TWOS * count);
    Ball_add(sum, sum, Ball_mul(z, q, Ball_set_long(z, A), bits), bits);
    Ball_add_error(sum, Bound_scale(Ball_most(q), -(int64_t)bits));
    Ball_div(q, q, sum, bits);

    Ball_sqrt(sum, Ball_set_long(sum, (long)FACTOR * FACTOR * RADICAND), bits);
    Ball_mul(z, q, sum, bits);
    Scope_close(scope);
}

struct Ball_T Constant_pi(size_t bits) {
    return Constant_view(CONSTANT_PI, compute_pi, bits);
}

Ball_T Ball_pi(Ball_T z, size_t bits) {
    struct Ball_T pi = Constant_pi(bits);
    return Ball_set(z, &pi, bits);
}
