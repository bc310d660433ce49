/* Lenstra's method of elliptic curves. If the order of a curve modulo a prime factor p has only
 * prime powers up to a first bound, and at most one more prime up to a second, a multiple of its
 * point vanishes modulo p, and p divides its Z. Each curve has another order.
 *
 * A batch of curves moves in step, one on each thread. The work is handed out in short slices, each
 * a list of multipliers or of primes, so that it can be stopped between any two. */
#include "ap/prime/curve.h"
#include "ap/prime/prime.h"
#include "base/parallel.h"
#include "base/work.h"

enum {
    FIRST_SIGMA = 6,
    BOUND_RATIO = 80,
    SHORT_STRIDE = 2 * 3 * 5 * 7,
    LONG_STRIDE = SHORT_STRIDE * 11,
    MOST_SHARED_DIGITS = 64,  /* a longer x has one curve at a time */
    SCRATCH_BYTES = 1 << 15,  /* for its products */
    SPARE_BYTES = 1 << 20,    /* for all but the curves */
    SLICE_PRODUCTS = 1 << 19, /* of short numbers */
    PRODUCTS_PER_DIGIT = 10 * XP_DIGIT_BITS,
    LINE_BYTES = 128 /* threads keep this far apart */
};

static void enter(const Curve *curve, XP_digit *z, AP_const_T value) {
    Montgomery_enter(&curve->ring, z, value->length, value->digits);
}

/* Suyama's curves, whose orders are multiples of 12. With u = sigma^2 - 5 and v = 4 sigma, the
 * point is (u^3 : v^3), and a24 = (v - u)^3 (3u + v) / (16 u^3 v). Returns false if that has no
 * inverse. */
static bool choose_curve(const Curve *curve, Point p, long sigma, AP_const_T x) {
    long u = sigma * sigma - 5;
    long v = 4 * sigma;
    AP_word word;
    AP_T cube = AP_powu_to(AP_temp(), AP_view_int(&word, v), 3);
    enter(curve, p.z, cube);
    enter(curve, p.x, AP_powu_to(cube, AP_view_int(&word, u), 3));

    AP_T a24 = AP_invmod_to(AP_temp(), AP_muli_to(cube, cube, 16 * v), x);
    if (a24) {
        AP_muli_to(a24, AP_mul_to(a24, a24, AP_powu_to(cube, AP_view_int(&word, v - u), 3)),
                   3 * u + v);
        enter(curve, curve->a24, AP_mod_to(a24, a24, x));
    }
    return a24 != NULL;
}

/* The multiple j p, for an odd j up to half the stride. */
typedef struct Baby {
    Point point;
    XP_digit *xz;
} Baby;

typedef struct Runner {
    Curve curve;
    Point p;
    Baby *babies;
    Point step;      /* the multiple by the stride */
    Point giants[2]; /* those of that by an even and by an odd g */
    uint64_t g;
    XP_digit *giant_xz;
    XP_digit *product;
} Runner;

typedef struct Batch {
    AP_const_T x;
    Runner **runners;
    size_t count;
    uint64_t bound;
    uint64_t stride;

    uint64_t *slice;
    size_t length;
    size_t products; /* that one slice may take */
} Batch;

static size_t count_babies(const Batch *batch) {
    return batch->stride / 4 + 1;
}

/* Each baby has three residues. The rest is taken to be as much again. */
static size_t runner_bytes(const Batch *batch) {
    size_t baby = sizeof(Baby) + 3 * batch->x->length * sizeof(XP_digit);
    return 2 * (count_babies(batch) * baby + SCRATCH_BYTES);
}

static Runner *new_runner(const Batch *batch) {
    Runner *runner = Scope_alloc_aligned(sizeof *runner, LINE_BYTES);
    Curve *curve = &runner->curve;
    Curve_prepare(curve, batch->x->length, batch->x->digits);
    runner->p = Curve_point(curve);
    runner->step = Curve_point(curve);
    runner->giants[0] = Curve_point(curve);
    runner->giants[1] = Curve_point(curve);
    runner->giant_xz = Montgomery_residues(&curve->ring, 1);
    runner->product = Montgomery_residues(&curve->ring, 1);
    runner->babies = SCOPE_ARRAY(Baby, count_babies(batch));
    for (size_t i = 0; i < count_babies(batch); i++) {
        runner->babies[i] = (Baby){Curve_point(curve), Montgomery_residues(&curve->ring, 1)};
    }
    return runner;
}

/* A lone curve runs here, where it can poll and take what memory it needs. */
static void run(Batch *batch, Parallel_task *task) {
    if (batch->count == 1) {
        task(batch, 0, 0);
    } else {
        Parallel_run_with_scratch(batch->count, task, batch, SCRATCH_BYTES);
    }
    batch->length = 0;
}

static void multiply_by_slice(void *closure, size_t index, size_t lane) {
    (void)lane;
    const Batch *batch = closure;
    const Runner *runner = batch->runners[index];
    for (size_t i = 0; i < batch->length; i++) {
        Curve_multiply(&runner->curve, runner->p, runner->p, batch->slice[i]);
    }
}

/* Multiplies each point by every prime power up to the bound. */
static void first_stage(Batch *batch) {
    Powers powers;
    Powers_start(&powers, batch->bound);
    for (XP_digit packed = Powers_next(&powers); packed != 1; packed = Powers_next(&powers)) {
        batch->slice[batch->length++] = packed;
        if (batch->length * PRODUCTS_PER_DIGIT >= batch->products) {
            run(batch, multiply_by_slice);
        }
    }
    run(batch, multiply_by_slice);
}

static void start_steps(void *closure, size_t index, size_t lane) {
    (void)lane;
    const Batch *batch = closure;
    Runner *runner = batch->runners[index];
    const Curve *curve = &runner->curve;
    Point twice = runner->step;
    Curve_double(curve, twice, runner->p);
    for (size_t i = 0; i < count_babies(batch); i++) {
        Baby *baby = &runner->babies[i];
        if (i == 0) {
            Curve_copy(curve, baby->point, runner->p);
        } else {
            Curve_add(curve, baby->point, baby[-1].point, twice,
                      i == 1 ? runner->p : baby[-2].point);
        }
        Montgomery_mul(&curve->ring, baby->xz, baby->point.x, baby->point.z);
        Work_poll();
    }

    uint64_t g = runner->g = batch->bound / batch->stride;
    Curve_multiply(curve, runner->step, runner->p, batch->stride);
    Curve_multiply(curve, runner->giants[g % 2], runner->step, g);
    Curve_copy(curve, runner->giants[(g + 1) % 2], curve->ladder[1]);
    Montgomery_mul(&curve->ring, runner->giant_xz, runner->giants[g % 2].x,
                   runner->giants[g % 2].z);
    XP_fromint(batch->x->length, runner->product, 1);
}

/* Multiplies the product by Xg Zb - Xb Zg, which is (Xg - Xb)(Zg + Zb) - Xg Zg + Xb Zb. */
static void compare(const Curve *curve, XP_digit *product, Point giant, const XP_digit *giant_xz,
                    const Baby *baby) {
    const Montgomery *ring = &curve->ring;
    XP_digit *t = curve->t[0];
    Montgomery_sub(ring, t, giant.x, baby->point.x);
    Montgomery_add(ring, curve->t[1], giant.z, baby->point.z);
    Montgomery_mul(ring, t, t, curve->t[1]);
    Montgomery_sub(ring, t, t, giant_xz);
    Montgomery_add(ring, t, t, baby->xz);
    Montgomery_mul(ring, product, product, t);
}

/* An item of the slice is the index of a baby, or else the count of them for a giant step. */
static void compare_slice(void *closure, size_t index, size_t lane) {
    (void)lane;
    const Batch *batch = closure;
    Runner *runner = batch->runners[index];
    const Curve *curve = &runner->curve;
    const Point *giants = runner->giants;
    for (size_t i = 0; i < batch->length; i++) {
        size_t now = runner->g % 2;
        if (batch->slice[i] < count_babies(batch)) {
            compare(curve, runner->product, giants[now], runner->giant_xz,
                    &runner->babies[batch->slice[i]]);
        } else {
            Curve_add(curve, giants[now], giants[!now], runner->step, giants[now]);
            Montgomery_mul(&curve->ring, runner->giant_xz, giants[!now].x, giants[!now].z);
            runner->g++;
        }
    }
}

static void add_comparison(Batch *batch, uint64_t item) {
    batch->slice[batch->length++] = item;
    if (2 * batch->length >= batch->products) {
        run(batch, compare_slice);
        Work_poll();
    }
}

/* A prime is g * stride +- j. That multiple of p vanishes when the multiples by g * stride and by j
 * have the same X / Z, so one comparison covers both signs. */
static void second_stage(Batch *batch) {
    run(batch, start_steps);
    uint64_t stride = batch->stride;
    uint64_t centre = batch->bound / stride * stride;
    uint64_t *last_centres = SCOPE_ARRAY(uint64_t, count_babies(batch));
    Digits_zero(count_babies(batch), last_centres);

    Sieve sieve;
    Sieve_start(&sieve, batch->bound, batch->bound * BOUND_RATIO);
    for (uint64_t prime = Sieve_next(&sieve); prime != 0; prime = Sieve_next(&sieve)) {
        for (; prime > centre + stride / 2; centre += stride) {
            add_comparison(batch, count_babies(batch));
        }
        uint64_t baby = (prime > centre ? prime - centre : centre - prime) / 2;
        if (last_centres[baby] != centre) {
            last_centres[baby] = centre;
            add_comparison(batch, baby);
        }
    }
    run(batch, compare_slice);
}

/* z is left as 1 if no curve has found anything. */
static bool look_for_divisor(AP_T z, const Batch *batch, bool is_first_stage) {
    bool found_all = false;
    for (size_t i = 0; i < batch->count; i++) {
        const Runner *runner = batch->runners[i];
        if (Prime_divisor_from(z, is_first_stage ? runner->p.z : runner->product, batch->x)) {
            return true;
        }
        found_all |= !AP_is_unit(z);
    }
    AP_copy_to(z, found_all ? batch->x : &AP_one);
    return false;
}

bool Prime_curves(AP_T z, AP_const_T x, uint64_t index, size_t *count, uint64_t bound) {
    Scope scope = Scope_open();
    size_t products =
        Size_min(SLICE_PRODUCTS / (x->length * x->length + KERNEL_RING_MAX), bound * BOUND_RATIO);
    Batch batch = {x,
                   SCOPE_ARRAY(Runner *, *count),
                   .bound = bound,
                   .stride = bound < 2 * (uint64_t)LONG_STRIDE ? SHORT_STRIDE : LONG_STRIDE,
                   .slice = SCOPE_ARRAY(uint64_t, products / 2 + 1),
                   .products = products};
    *count = x->length > MOST_SHARED_DIGITS
                 ? 1
                 : Parallel_afford(*count, runner_bytes(&batch), SPARE_BYTES);
    for (size_t i = 0; i < *count; i++) {
        Runner *runner = batch.runners[batch.count] = new_runner(&batch);
        batch.count += choose_curve(&runner->curve, runner->p, FIRST_SIGMA + (long)(index + i), x);
    }

    first_stage(&batch);
    bool found = look_for_divisor(z, &batch, true);
    if (AP_is_unit(z)) {
        second_stage(&batch);
        found = look_for_divisor(z, &batch, false);
    }
    Scope_close(scope);
    return found;
}
