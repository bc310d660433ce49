#include "ap/real/question.h"

#include "ap/real/form.h"

enum {
    DEFAULT_PATIENCE = 3000,
    MOST_LEAF_BITS = 1 << 19,
    HOPELESS_BITS = 1 << 22 /* of cancellation */
};

static const double BITS_PER_DIGIT = 3.3220;

size_t Real_set_patience(size_t digits) {
    REQUIRE(digits > 0);

    size_t old = Context_current.patience;
    Context_current.patience = Size_min(digits, BALL_EXACT / XP_DIGIT_BITS);
    return old > 0 ? old : DEFAULT_PATIENCE;
}

unsigned long Real_doubts(void) {
    return Context_current.doubts;
}

static size_t patience_bits(void) {
    size_t digits = Context_current.patience > 0 ? Context_current.patience : DEFAULT_PATIENCE;
    return (size_t)((double)digits * BITS_PER_DIGIT);
}

/* A fraction plus a multiple of pi or of a surd is on no boundary, however near it comes. */
static bool is_irrational(Real_T x) {
    Real_T core = Form_whole(x).core;
    return core && (core->kind == TERM_PI || core->kind == TERM_SURD);
}

/* Vast numbers have cancelled, and the radius falls only as fast as the precision rises. An
 * iteration that has lost its accuracy is different: its radius falls much faster, or for a while
 * not at all. */
static bool is_hopeless(Verdict verdict, Bound before, size_t added_bits) {
    uint64_t gained = (uint64_t)(before.exponent - verdict.doubt.exponent);
    return verdict.holds_zero && !Bound_is_infinite(before) &&
           !Bound_below(verdict.doubt, HOPELESS_BITS) && gained >= added_bits / 2 &&
           gained <= 2 * added_bits;
}

/* To give up takes both a small radius and a high precision. The radius alone would mistake a tiny
 * value for 0, and the precision alone one whose history loses many digits. Long exact numbers can
 * hide a difference as far down as their length, so they raise the precision required. */
bool Question_ask(Real_T x, Question *question, void *closure, size_t more_bits) {
    REQUIRE(x);

    Bound before = BOUND_INFINITE;
    for (size_t bits = ROUGH_BITS, added = 0;; bits += added) {
        struct Ball_T ball = Term_evaluate(x, bits);
        Verdict verdict = question(&ball, bits, closure);
        if (verdict.settled) {
            return true;
        }

        size_t margin = patience_bits() + more_bits;
        size_t enough = verdict.wanted + margin + 2 * Size_min(x->leaf_bits, MOST_LEAF_BITS);
        if (bits >= enough && !is_irrational(x) &&
            (Bound_below(verdict.doubt, -(int64_t)margin) || is_hopeless(verdict, before, added))) {
            Context_current.doubts++;
            return false;
        }

        before = verdict.doubt;
        added = Size_max(2 * bits, verdict.wanted) - bits;
    }
}

static Verdict ask_sign(Ball_const_T ball, size_t bits, void *sign) {
    (void)bits;
    *(int *)sign = Ball_sign(ball);
    return (Verdict){*(int *)sign != 0 || Ball_is_zero(ball), true, ball->radius, 0};
}

int Real_sign(Real_T x) {
    int sign = 0;
    Question_ask(x, ask_sign, &sign, 0);
    return sign;
}

/* The rough balls are tried before a term is made for the difference. */
int Real_cmp(Real_T x, Real_T y) {
    REQUIRE(x && y);

    Scope scope = Scope_open();
    struct Ball_T left = Term_evaluate(x, ROUGH_BITS);
    struct Ball_T right = Term_evaluate(y, ROUGH_BITS);
    int order = Ball_sign(Ball_sub(Ball_temp(), &left, &right, ROUGH_BITS));
    order = order != 0 ? order : Real_sign(Algebra_sub(x, y));
    Scope_close(scope);
    return order;
}
