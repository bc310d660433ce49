#include "ap/real/question.h"

#include "ap/real/deferred.h"
#include "ap/real/facts.h"
#include "ap/real/force.h"
#include "ap/real/form.h"
#include "ap/real/gap.h"
#include "ap/real/replay.h"

enum {
    DEFAULT_PATIENCE = 3000,
    LABORIOUS_PATIENCE = 200,
    SHORT_FORMULA = 16,   /* the depth up to which algebra is cheaper than fine balls */
    CHEAP_BITS = 1 << 16, /* a precision that takes next to no time */
    MOST_ORDER = 8,       /* of an effect of a small part that is looked for, if that is cheap */
    LONG_LEAF_BITS = 1 << 19,
    LONGEST_PUT_OFF_LEAF = 1 << 26, /* that patience covers */
    QUICKLY_FORCED_LOG = 22,
    FEW_STEPS = 4,
    CHEAPLY_FORCED_LOG = 17,
    MOST_FORCED_BITS = 1 << 30, /* for a question; a gcd of that length takes many minutes */
    NEAR_BITS =
        48, /* how near a boundary a value with no history must be, to be taken to be on it */
    EFFORT_LOG = 28 /* of the bits in all the terms of a chain, when a gap is crossed */
};

const Except_T Real_Unknown = {"No digit of a real number can be found"};

const Except_T Question_Exhausted = {"A real number has dropped its history"};

const Except_T Question_Free = {"A term has no value"};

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

static size_t patience_bits(Real_T x) {
    size_t digits = Context_current.patience > 0 ? Context_current.patience : DEFAULT_PATIENCE;
    digits = x->laborious ? Size_min(digits, LABORIOUS_PATIENCE) : digits;
    return (size_t)((double)digits * BITS_PER_DIGIT);
}

/* A fraction plus a multiple of pi or of a surd is on no boundary, however near it comes. */
static bool is_irrational(Real_T x) {
    Real_T core = Form_whole(x).core;
    return core && (core->kind == TERM_PI || core->kind == TERM_SURD);
}

/* How far down a long exact number or a small part can hide a difference. Its square can do so
 * twice as far down, and so on. A long history is not followed as far as a short one. A rational
 * is forced instead. */
static size_t hidden_bits(Real_T x) {
    if (x->rational) {
        return 0;
    }

    size_t longest = x->deferred && x->leaf_bits > LONGEST_PUT_OFF_LEAF ? 0 : x->leaf_bits;
    size_t affordable = ((size_t)1 << EFFORT_LOG) / ((size_t)x->depth + 1);
    size_t leaf = Size_min(longest, Size_max(affordable, LONG_LEAF_BITS));
    size_t gap = x->gap;
    size_t first =
        x->depth <= SHORT_FORMULA || gap * SHORT_FORMULA <= affordable ? Size_max(leaf, gap) : leaf;
    return Size_max(2 * first, x->depth <= SHORT_FORMULA && !x->laborious
                                   ? Size_min(MOST_ORDER * first, CHEAP_BITS)
                                   : 0);
}

/* One question, as its precision rises. */
typedef struct Search {
    Real_T x;
    Inquiry inquiry;
    size_t margin; /* the patience, in bits */
    size_t bits;
    Verdict verdict;
    Bound last_doubt;
    bool simplified;
    bool forced;
} Search;

static size_t enough_bits(const Search *search) {
    return search->verdict.wanted + search->margin + hidden_bits(search->x);
}

static bool answers(const Search *search, Proof proof) {
    return proof.exact || (proof.sign != 0 && search->inquiry.wants_sign);
}

static Proof try_algebra(Search *search) {
    size_t due =
        search->verdict.wanted + (search->x->depth <= SHORT_FORMULA ? ROUGH_BITS : search->margin);
    if (search->simplified || (search->bits <= due && !search->verdict.on_boundary)) {
        return (Proof){0};
    }
    search->simplified = true;
    return Simplify(search->x);
}

/* Whether it is a few steps from exact values of a modest length. So it is in a loop that needed
 * the exact value last time round, and such a loop is likely to need it again. */
static bool is_nearly_forced(Real_T x) {
    return x->rational && x->depth <= FEW_STEPS && Bound_below(Facts_length(x), CHEAPLY_FORCED_LOG);
}

/* The exact value is due when no ball will do, or when the next one would be about as long. */
static Proof try_forcing(Search *search) {
    Real_T x = search->x;
    size_t next_bits = Size_max(search->bits, search->verdict.wanted);
    bool due = x->rational ? search->verdict.on_boundary || search->bits >= enough_bits(search) ||
                                 Bound_less(Facts_length(x), Bound_of(next_bits, 2)) ||
                                 (search->bits > search->verdict.wanted && is_nearly_forced(x))
                           : search->bits > search->verdict.wanted + search->margin;
    if (search->forced || !due) {
        return (Proof){0};
    }

    search->forced = true;
    double room = Force_room(2);
    room = room < MOST_FORCED_BITS || x->integer ? room : MOST_FORCED_BITS;
    Fraction_const_T exact = !x->rational            ? Replay_exactly(x, LONGEST_PUT_OFF_LEAF)
                             : Force_within(x, room) ? x->exact
                                                     : NULL;
    return (Proof){exact, exact ? Form_sign(exact) : 0};
}

/* What is forced stays so, which serves the next question of a loop. Algebra comes first where it
 * may spare a vast number. */
static Proof try_proofs(Search *search) {
    Real_T x = search->x;
    bool force_first = x->rational && (x->depth > SHORT_FORMULA ||
                                       Bound_below(Facts_length(x), QUICKLY_FORCED_LOG));
    Proof proof = (force_first ? try_forcing : try_algebra)(search);
    return answers(search, proof) ? proof : (force_first ? try_algebra : try_forcing)(search);
}

/* Past the precision of the ball that stands for its history, the radius stays as it is. */
static bool is_exhausted(const Search *search) {
    Bound doubt = search->verdict.doubt;
    bool stalled = search->bits > ROUGH_BITS &&
                   doubt.exponent + (int64_t)search->bits / 8 > search->last_doubt.exponent;
    struct Ball_T rough = Term_rough(search->x);
    return search->x->dropped && stalled &&
           (Term_has_sign(search->x) || Bound_below(rough.radius, 0) ||
            search->bits > 2 * (size_t)search->x->leaf_bits);
}

typedef enum Ending { ENDING_NONE, ENDING_DOUBT, ENDING_UNKNOWN, ENDING_EXHAUSTED } Ending;

/* To give up takes both a small radius and a high precision. The radius alone would mistake a tiny
 * value for 0, and the precision alone one whose history loses many digits. */
static Ending find_ending(const Search *search) {
    Real_T x = search->x;
    Bound doubt = search->verdict.doubt;
    if (search->verdict.on_boundary) {
        return ENDING_DOUBT;
    }
    if (is_exhausted(search)) {
        bool near = search->inquiry.more_bits == 0 && Bound_below(doubt, -NEAR_BITS);
        return near ? ENDING_DOUBT : ENDING_EXHAUSTED;
    }

    if (search->bits < enough_bits(search) || is_irrational(x)) {
        return ENDING_NONE;
    }
    if (Bound_below(doubt, -(int64_t)search->margin)) {
        return ENDING_DOUBT;
    }
    return x->hopeless && (x->deferred || x->leaf_bits < WIDEST_GAP / 2) ? ENDING_UNKNOWN
                                                                         : ENDING_NONE;
}

static void raise_precision(Search *search) {
    size_t enough = enough_bits(search);
    size_t doubled = search->bits < enough ? Size_min(2 * search->bits, enough) : 2 * search->bits;
    search->bits =
        search->x->dropped ? 2 * search->bits : Size_max(doubled, search->verdict.wanted);
    search->last_doubt = search->verdict.doubt;
    if (search->bits > search->verdict.wanted) {
        Context_current.raised_bits = search->bits;
    }
}

static void lower_precision(void *unused) {
    (void)unused;
    Context_current.raised_bits = 0;
}

static Answer give_up(const Search *search, Ending ending) {
    if (!search->inquiry.quiet && ending != ENDING_DOUBT) {
        RAISE(*(ending == ENDING_UNKNOWN ? &Real_Unknown : &Question_Exhausted));
    }
    Context_current.doubts += !search->inquiry.quiet;
    return (Answer){0};
}

Answer Question_ask(Real_T x, Inquiry inquiry) {
    REQUIRE(x);
    if (x->free && inquiry.quiet) {
        return (Answer){0};
    }
    if (x->free) {
        RAISE(Question_Free);
    }

    Search search = {x, inquiry, patience_bits(x) + inquiry.more_bits, ROUGH_BITS,
                     .simplified = is_irrational(x)};
    for (;; raise_precision(&search)) {
        struct Ball_T ball = Term_evaluate(x, search.bits);
        search.verdict = inquiry.question(&ball, search.bits, inquiry.closure);
        if (search.verdict.settled) {
            return (Answer){.settled = true};
        }
        if (search.bits == ROUGH_BITS) {
            Scope_object(0, lower_precision);
        }

        bool was_forced = search.forced;
        Proof proof = try_proofs(&search);
        if (answers(&search, proof)) {
            return (Answer){false, proof};
        }

        /* What a replay has forced shows in the next ball. */
        Ending ending = search.forced != was_forced && !x->rational && Replay_applies(x)
                            ? ENDING_NONE
                            : find_ending(&search);
        if (ending != ENDING_NONE) {
            return give_up(&search, ending);
        }
    }
}

typedef struct Sign {
    Real_T x;
    int sign;
} Sign;

static Verdict ask_sign(Ball_const_T ball, size_t bits, void *closure) {
    (void)bits;
    Sign *found = closure;
    found->sign = Ball_sign(ball);
    bool settled = found->sign != 0 || Ball_is_zero(ball);
    return (Verdict){settled, ball->radius,
                     .on_boundary =
                         !settled && Residue_agree(Facts_residue(found->x), RESIDUE_ZERO)};
}

static int find_sign(Real_T x, bool quiet) {
    Scope scope = Scope_open();
    Sign found = {x, 0};
    Answer answer =
        Question_ask(x, (Inquiry){ask_sign, &found, .wants_sign = true, .quiet = quiet});
    Scope_close(scope);

    bool unknown = quiet && !answer.proof.exact && answer.proof.sign == 0;
    return answer.settled ? found.sign : unknown ? SIGN_UNKNOWN : answer.proof.sign;
}

int Real_sign(Real_T x) {
    return find_sign(x, false);
}

int Question_sign_quietly(Real_T x) {
    return find_sign(x, true);
}

/* The rough balls are tried before a term is made for the difference. */
int Real_cmp(Real_T x, Real_T y) {
    REQUIRE(x && y);

    Scope scope = Scope_open();
    struct Ball_T left = Term_evaluate(x, ROUGH_BITS);
    struct Ball_T right = Term_evaluate(y, ROUGH_BITS);
    int order = Ball_sign(Ball_sub(Ball_temp(), &left, &right, ROUGH_BITS));
    if (order == 0 && is_nearly_forced(x) && is_nearly_forced(y) &&
        Force_within(x, MOST_FORCED_BITS) && Force_within(y, MOST_FORCED_BITS)) {
        order = Fraction_cmp(x->exact, y->exact);
    } else if (order == 0) {
        bool put_off = x->rational && y->rational && !(Real_exact(x) && Real_exact(y));
        order = Real_sign(put_off ? Deferred_binary(TERM_SUB, x, y) : Algebra_sub(x, y));
    }
    Scope_close(scope);
    return order;
}
