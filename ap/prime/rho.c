/* Pollard's rho with Brent's search for a cycle. Modulo a prime factor p, y -> y^2 + c repeats
 * after about sqrt(p) steps, and then p divides the difference of two of its values. */
#include "ap/prime/prime.h"
#include "base/work.h"

enum { BATCH = 128 }; /* differences that are multiplied together for one gcd */

bool Prime_divisor_from(AP_T z, const XP_digit *residue, AP_const_T x) {
    struct AP_T view = {(XP_digit *)residue, XP_length(x->length, residue), 0, false};
    AP_gcd_to(z, &view, x);
    return !AP_is_unit(z) && AP_cmp(z, x) != 0;
}

typedef struct Walk {
    Montgomery ring;
    XP_digit *c;
    XP_digit *y;
    XP_digit *mark;   /* y at the last power of two */
    XP_digit *before; /* y at the start of the batch */
    XP_digit *gap;
    XP_digit *product;
} Walk;

static void advance(const Walk *walk, size_t count) {
    const Montgomery *ring = &walk->ring;
    for (; count > 0; count--) {
        Montgomery_mul(ring, walk->y, walk->y, walk->y);
        Montgomery_add(ring, walk->y, walk->y, walk->c);
        Montgomery_sub(ring, walk->gap, walk->y, walk->mark);
        Montgomery_mul(ring, walk->product, walk->product, walk->gap);
    }
}

/* A batch that takes in every factor is walked again, a step at a time. */
static bool retrace(AP_T z, const Walk *walk, AP_const_T x) {
    Digits_copy(x->length, walk->y, walk->before);
    do {
        advance(walk, 1);
        Prime_divisor_from(z, walk->gap, x);
    } while (AP_is_unit(z));
    return AP_cmp(z, x) != 0;
}

/* Walks until a gcd is not 1, or the steps are used up. */
static bool run(AP_T z, const Walk *walk, AP_const_T x, uint64_t *steps) {
    size_t n = x->length;
    Digits_copy(n, walk->y, walk->c);
    XP_fromint(n, walk->product, 1);

    for (uint64_t batches = 1; *steps > 0; batches++) {
        if ((batches & (batches - 1)) == 0) {
            Digits_copy(n, walk->mark, walk->y);
        }
        Digits_copy(n, walk->before, walk->y);
        advance(walk, BATCH);
        *steps -= Size_min(*steps, BATCH);
        Work_poll();

        if (Prime_divisor_from(z, walk->product, x)) {
            return true;
        }
        if (!AP_is_unit(z)) {
            return retrace(z, walk, x);
        }
    }
    return false;
}

bool Prime_rho(AP_T z, AP_const_T x, uint64_t steps) {
    enum { RESIDUES = 6 };
    Scope scope = Scope_open();
    size_t n = x->length;
    Montgomery ring = Montgomery_prepare(n, x->digits);
    XP_digit *room = Montgomery_residues(&ring, RESIDUES);
    Walk walk = {ring, room, room + n, room + 2 * n, room + 3 * n, room + 4 * n, room + 5 * n};

    bool found = false;
    for (XP_digit c = 1; !found && steps > 0; c++) {
        Montgomery_enter(&ring, walk.c, 1, &c);
        found = run(z, &walk, x, &steps);
    }
    Scope_close(scope);
    return found;
}
