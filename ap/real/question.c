#include "ap/real/question.h"

#include "ap/real/form.h"
#include "ap/real/gap.h"

enum {
    DEFAULT_PATIENCE = 3000,
    SHORT_FORMULA = 16,   /* the depth up to which algebra is cheaper than fine balls */
    CHEAP_BITS = 1 << 16, /* a precision that takes next to no time */
    MOST_ORDER = 8,       /* of an effect of a small part that is looked for, if that is cheap */
    LONG_LEAF_BITS = 1 << 19,
    EFFORT_LOG = 28 /* of the bits in all the terms of a chain, when a gap is crossed */
};

const Except_T Real_Unknown = {"No digit of a real number can be found"};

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

/* How far down a long exact number or a small part can hide a difference. Its square can do so
 * twice as far down, and so on. A long history is not followed as far as a short one. */
static size_t hidden_bits(Real_T x) {
    size_t affordable = ((size_t)1 << EFFORT_LOG) / ((size_t)x->depth + 1);
    size_t leaf = Size_min(x->leaf_bits, Size_max(affordable, LONG_LEAF_BITS));
    size_t gap = x->gap;
    size_t first =
        x->depth <= SHORT_FORMULA || gap * SHORT_FORMULA <= affordable ? Size_max(leaf, gap) : leaf;
    return Size_max(2 * first,
                    x->depth <= SHORT_FORMULA ? Size_min(MOST_ORDER * first, CHEAP_BITS) : 0);
}

/* To give up takes both a small radius and a high precision. The radius alone would mistake a tiny
 * value for 0, and the precision alone one whose history loses many digits. */
Answer Question_ask(Real_T x, Inquiry inquiry) {
    REQUIRE(x);
    size_t margin = patience_bits() + inquiry.more_bits;
    bool simplified = is_irrational(x);
    for (size_t bits = ROUGH_BITS;;) {
        struct Ball_T ball = Term_evaluate(x, bits);
        Verdict verdict = inquiry.question(&ball, bits, inquiry.closure);
        if (verdict.settled) {
            return (Answer){.settled = true};
        }

        if (!simplified &&
            bits > verdict.wanted + (x->depth <= SHORT_FORMULA ? ROUGH_BITS : margin)) {
            simplified = true;
            Proof proof = Simplify(x);
            if (proof.exact || (proof.sign != 0 && inquiry.wants_sign)) {
                return (Answer){false, proof};
            }
        }

        size_t enough = verdict.wanted + margin + hidden_bits(x);
        if (bits >= enough && !is_irrational(x) && Bound_below(verdict.doubt, -(int64_t)margin)) {
            Context_current.doubts++;
            return (Answer){0};
        }
        if (bits >= enough && x->hopeless && (size_t)x->leaf_bits * 2 < WIDEST_GAP) {
            RAISE(Real_Unknown);
        }
        bits = Size_max(bits < enough ? Size_min(2 * bits, enough) : 2 * bits, verdict.wanted);
    }
}

static Verdict ask_sign(Ball_const_T ball, size_t bits, void *sign) {
    (void)bits;
    *(int *)sign = Ball_sign(ball);
    return (Verdict){*(int *)sign != 0 || Ball_is_zero(ball), ball->radius, 0};
}

int Real_sign(Real_T x) {
    Scope scope = Scope_open();
    int sign = 0;
    Answer answer = Question_ask(x, (Inquiry){ask_sign, &sign, .wants_sign = true});
    sign = answer.settled ? sign : answer.proof.sign;
    Scope_close(scope);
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
