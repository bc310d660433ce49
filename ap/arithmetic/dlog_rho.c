/* Pollard's rho, with Teske's walk: each step multiplies by one of several g^a h^b, which the point
 * chooses. Brent's method finds a cycle, and the multipliers round it have the product 1. So only
 * how often each was used is kept, and then sum(a) + z sum(b) = 0 mod q. */
#include <math.h>

#include "ap/arithmetic/dlog.h"
#include "base/progress.h"
#include "base/work.h"
#include "xp/mod/montgomery.h"
#include "xp/mod/word.h"

enum { CHOICE_BITS = 5, CHOICES = 1 << CHOICE_BITS, BATCH = 1 << 10 };

typedef struct Walk {
    Montgomery ring;
    XP_digit *multipliers;
    XP_digit *point;
    XP_digit *mark;
    uint64_t uses[CHOICES]; /* since the mark */
} Walk;

static size_t choose(XP_digit low) {
    static const XP_digit golden = 0x9E3779B97F4A7C15;
    return low * golden >> (XP_DIGIT_BITS - CHOICE_BITS);
}

/* Each of these takes a batch of steps, and returns true at once on meeting the mark. */

static bool walk_in_word(Walk *walk) {
    Word_ring ring = Word_prepare(walk->ring.m[0]);
    XP_digit point = walk->point[0];
    for (size_t i = 0; i < BATCH; i++) {
        size_t choice = choose(point);
        walk->uses[choice]++;
        point = Word_mul(ring, point, walk->multipliers[choice]);
        if (point == walk->mark[0]) {
            return true;
        }
    }
    walk->point[0] = point;
    return false;
}

static bool walk_in_digits(Walk *walk) {
    const Montgomery *ring = &walk->ring;
    for (size_t i = 0; i < BATCH; i++) {
        size_t choice = choose(walk->point[0]);
        walk->uses[choice]++;
        Montgomery_mul(ring, walk->point, walk->point, walk->multipliers + choice * ring->n);
        if (walk->point[0] == walk->mark[0] && Montgomery_equal(ring, walk->point, walk->mark)) {
            return true;
        }
    }
    return false;
}

/* The progress is the chance that a walk of this length has ended. It takes about 2 sqrt(q)
 * steps. */
static void find_cycle(Walk *walk, AP_const_T q) {
    enum { PARTS = 1000 };
    Scope scope = Scope_open();
    Progress progress;
    Progress_begin(&progress);
    double usual_batches = 2 * exp2(AP_log2(q) / 2) / BATCH;

    for (uint64_t batch = 1;; batch++) {
        if ((batch & (batch - 1)) == 0) {
            Digits_copy(walk->ring.n, walk->mark, walk->point);
            memset(walk->uses, 0, sizeof walk->uses);
        }
        if (walk->ring.n == 1 ? walk_in_word(walk) : walk_in_digits(walk)) {
            break;
        }
        double share = (double)batch / usual_batches;
        Progress_set(&progress, (size_t)((PARTS - 1) * -expm1(-share * share)), PARTS);
        Work_poll();
    }
    Scope_close(scope);
}

/* It fails if sum(b) is 0 mod q. */
static bool try_walk(AP_T z, AP_const_T h, Subgroup group, AP_generator *generator) {
    Scope scope = Scope_open();
    size_t n = group.p->length;
    Walk walk = {.ring = Montgomery_prepare(n, group.p->digits)};
    walk.multipliers = Montgomery_residues(&walk.ring, CHOICES);
    walk.point = Montgomery_residues(&walk.ring, 1);
    walk.mark = Montgomery_residues(&walk.ring, 1);

    /* The even multipliers are powers of g, and the odd ones of h. */
    AP_T exponents[CHOICES];
    AP_T t = AP_temp();
    for (size_t i = 0; i < CHOICES; i++) {
        exponents[i] = AP_random_to(AP_temp(), generator, group.q);
        AP_powmod_to(t, i % 2 == 0 ? group.g : h, exponents[i], group.p);
        Montgomery_enter(&walk.ring, walk.multipliers + i * n, t->length, t->digits);
    }
    Digits_copy(n, walk.point, walk.multipliers);
    find_cycle(&walk, group.q);

    AP_T sums[2] = {AP_temp(), AP_temp()};
    for (size_t i = 0; i < CHOICES; i++) {
        AP_add_to(sums[i % 2], sums[i % 2], AP_muli_to(t, exponents[i], (long)walk.uses[i]));
    }
    bool found = AP_invmod_to(t, AP_neg_to(t, sums[1]), group.q) != NULL;
    if (found) {
        AP_mod_to(z, AP_mul_to(t, t, sums[0]), group.q);
    }
    Scope_close(scope);
    return found;
}

void Dlog_rho(AP_T z, AP_const_T h, Subgroup group) {
    AP_generator generator;
    AP_seed(&generator, &AP_one);
    while (!try_walk(z, h, group, &generator)) {
        Work_poll();
    }
}
