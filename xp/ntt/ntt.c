/* Runs the passes of a product as tasks: bands forward, rows, bands backward, recombination. */
#include "xp/ntt/ntt.h"

#include "base/parallel.h"
#include "base/scope.h"
#include "base/work.h"
#include "xp/ntt/engine.h"
#include "xp/thresholds.h"

enum {
    TILES_PER_TASK = 32,
    PAGE_RESIDUES = 4096 / sizeof(Ntt_residue),
    HUGE_SPECTRUM = 1 << 21 /* in residues */
};

typedef struct Job Job;
typedef void Step(const Job *job, size_t index, size_t lane);

struct Job {
    const Ntt_plan *plan;
    Step *step;
    Ntt_residue *spectrum;

    size_t n; /* the operand of split */
    const XP_digit *x;

    Ntt_row_work work; /* for the rows */
    Ntt_residue *other;
    Ntt_residue *spares;      /* a row for each lane */
    const Ntt_factor *matrix; /* for mix_step, whose vector is spectrum and other */

    Ntt_window window; /* for recombination */
    size_t first_tile;
    size_t end_tile;
    XP_digit *tails; /* one for each task */
};

static Ntt_residue *new_residues(size_t count) {
    return Scope_alloc_aligned(Heap_size(count, sizeof(Ntt_residue)), NTT_ALIGNMENT);
}

static Ntt_residue *new_spectrum(const Ntt_plan *plan) {
    return new_residues(plan->prime_count * plan->rows * plan->row_stride);
}

static size_t residue_count(const Ntt_plan *plan) {
    return plan->prime_count * plan->rows * plan->row_length;
}

static bool is_shared(const Ntt_plan *plan) {
    return residue_count(plan) >= NTT_PARALLEL_THRESHOLD;
}

/* The host's floating-point state is changed only inside a task, where nothing can raise. */
static void run_task(void *closure, size_t index, size_t lane) {
    const Job *job = closure;
    unsigned state = job->plan->engine->enter();
    job->step(job, index, lane);
    job->plan->engine->leave(state);
}

static void run(Job *job, Step *step, size_t count) {
    if (is_shared(job->plan)) {
        job->step = step;
        Parallel_run(count, run_task, job);
        return;
    }

    unsigned state = job->plan->engine->enter();
    for (size_t i = 0; i < count; i++) {
        step(job, i, 0);
    }
    job->plan->engine->leave(state);
}

static size_t band_count(const Ntt_plan *plan) {
    return plan->row_length / plan->band;
}

/* A band crosses every row, so the first would wait for the system to supply all the pages of a new
 * spectrum, too long to go without a poll. This asks for them a row at a time. */
static void touch_step(const Job *job, size_t index, size_t lane) {
    (void)lane;
    Ntt_residue *row = job->spectrum + index * job->plan->row_stride;
    for (size_t i = 0; i < job->plan->row_length; i += PAGE_RESIDUES) {
        row[i].whole = 0;
    }
}

static void forward_band_step(const Job *job, size_t index, size_t lane) {
    (void)lane;
    const Ntt_plan *plan = job->plan;
    plan->engine->forward_band(plan, job->spectrum, index * plan->band, job->n, job->x);
}

static void row_step(const Job *job, size_t index, size_t lane) {
    const Ntt_plan *plan = job->plan;
    size_t prime = index / plan->rows;
    size_t row = index % plan->rows;
    plan->engine->row(plan, prime, row, job->work, Ntt_row(plan, job->spectrum, prime, row),
                      Ntt_row(plan, job->other, prime, row), job->spares + lane * plan->row_length);
}

static void mix_step(const Job *job, size_t index, size_t lane) {
    const Ntt_plan *plan = job->plan;
    size_t prime = index / plan->rows;
    size_t row = index % plan->rows;
    Ntt_residue *x[] = {Ntt_row(plan, job->spectrum, prime, row),
                        Ntt_row(plan, job->other, prime, row)};
    Ntt_residue *y[NTT_ENTRIES];
    for (size_t i = 0; i < NTT_ENTRIES; i++) {
        y[i] = Ntt_row(plan, job->matrix[i].spectrum, prime, row);
    }
    plan->engine->mix_rows(plan, prime, row, x, y, job->spares + lane * plan->row_length);
}

static void backward_band_step(const Job *job, size_t index, size_t lane) {
    (void)lane;
    const Ntt_plan *plan = job->plan;
    size_t bands = band_count(plan);
    plan->engine->backward_band(plan, job->spectrum, index / bands, index % bands * plan->band);
}

static size_t end_of_task(const Job *job, size_t index) {
    return Size_min(job->first_tile + (index + 1) * TILES_PER_TASK, job->end_tile);
}

static void recombine_step(const Job *job, size_t index, size_t lane) {
    (void)lane;
    job->plan->engine->recombine(job->plan, job->spectrum, job->first_tile + index * TILES_PER_TASK,
                                 end_of_task(job, index), &job->window,
                                 job->tails + index * NTT_TAIL);
}

/* Returns a new spectrum of x[n], whose rows are still to be transformed. */
static Ntt_residue *split(const Ntt_plan *plan, size_t n, const XP_digit *x) {
    Work_poll();
    Job job = {.plan = plan, .spectrum = new_spectrum(plan), .n = n, .x = x};
    if (residue_count(plan) >= HUGE_SPECTRUM) {
        run(&job, touch_step, plan->prime_count * plan->rows);
    }
    run(&job, forward_band_step, band_count(plan));
    return job.spectrum;
}

static Ntt_residue *new_spares(const Ntt_plan *plan) {
    return new_residues((is_shared(plan) ? Parallel_width() : 1) * plan->row_length);
}

static void run_rows(const Ntt_plan *plan, Ntt_row_work work, Ntt_residue *x, Ntt_residue *y) {
    Scope scope = Scope_open();
    Job job = {.plan = plan, .spectrum = x, .work = work, .other = y};
    job.spares = new_spares(plan);
    run(&job, row_step, plan->prime_count * plan->rows);
    Scope_close(scope);
}

/* Coefficient i comes back at place N - i, modulo N. With the first residue of the next row copied
 * to the end of each, every tile's coefficients lie together. */
static void extend_rows(const Ntt_plan *plan, Ntt_residue *spectrum) {
    for (size_t prime = 0; prime < plan->prime_count; prime++) {
        for (size_t row = 0; row < plan->rows; row++) {
            Ntt_row(plan, spectrum, prime, row)[plan->row_length] =
                *Ntt_row(plan, spectrum, prime, (row + 1) & (plan->rows - 1));
        }
    }
}

/* Adds a tail at a position in the window, as far as it fits. Returns the carry out of the top. */
static XP_digit add_tail(const Ntt_window *window, size_t position, const XP_digit *tail) {
    XP_digit *z = window->z + (position - window->from);
    size_t room = window->to - position;
    return XP_add_short(z, room, z, Size_min(room, NTT_TAIL), tail);
}

/* Finishes a product whose rows are done, and stores the window.
 *
 * The tiles below the window are left out. Their sum ends within NTT_TAIL digits of the first tile
 * that is kept, so it is below B^(from - 1). A task is longer than that margin and a tile, so
 * every tail starts above `from`. */
static void finish(const Ntt_plan *plan, Ntt_residue *spectrum, Ntt_window window, bool wraps) {
    Job job = {.plan = plan, .spectrum = spectrum, .window = window};
    run(&job, backward_band_step, plan->prime_count * band_count(plan));
    extend_rows(plan, spectrum);

    job.first_tile = (window.from - Size_min(window.from, NTT_TAIL + 1)) / plan->bits;
    job.end_tile = Size_ceil_div(window.to, plan->bits);
    size_t tasks = Size_ceil_div(job.end_tile - job.first_tile, TILES_PER_TASK);
    job.tails = SCOPE_ARRAY(XP_digit, tasks * NTT_TAIL);
    run(&job, recombine_step, tasks);

    XP_digit carry = 0;
    for (size_t i = 0; i + 1 < tasks; i++) {
        carry += add_tail(&window, end_of_task(&job, i) * plan->bits, job.tails + i * NTT_TAIL);
    }

    /* B^length is 1, so what passes the top comes in at the bottom. */
    if (wraps) {
        carry += add_tail(&window, 0, job.tails + (tasks - 1) * NTT_TAIL);
        while (carry > 0) {
            carry = XP_sum(window.to, window.z, window.z, carry);
        }
    }
}

void Ntt_mul(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y) {
    const Ntt_plan *plan = Ntt_plan_for(n + m);
    Scope scope = Scope_open();

    Ntt_residue *spectrum = split(plan, n, x);
    if (x == y && n == m) {
        run_rows(plan, NTT_MULTIPLY, spectrum, spectrum);
    } else {
        run_rows(plan, NTT_MULTIPLY_BOTH, spectrum, split(plan, m, y));
    }
    finish(plan, spectrum, (Ntt_window){z, 0, n + m}, false);
    Scope_close(scope);
}

Ntt_factor Ntt_prepare(size_t length, size_t m, const XP_digit *y) {
    const Ntt_plan *plan = Ntt_plan_for(length);
    Ntt_residue *spectrum = split(plan, m, y);
    run_rows(plan, NTT_FORWARD, spectrum, spectrum);
    return (Ntt_factor){plan->length, plan, spectrum};
}

static void times(Ntt_window window, bool wraps, size_t n, const XP_digit *x, const Ntt_factor *y) {
    Scope scope = Scope_open();
    Ntt_residue *spectrum = split(y->plan, n, x);
    run_rows(y->plan, NTT_MULTIPLY, spectrum, y->spectrum);
    finish(y->plan, spectrum, window, wraps);
    Scope_close(scope);
}

void Ntt_times(XP_digit *z, size_t from, size_t to, size_t n, const XP_digit *x,
               const Ntt_factor *y) {
    times((Ntt_window){z, from, to}, false, n, x, y);
}

void Ntt_times_wrapped(XP_digit *z, size_t n, const XP_digit *x, const Ntt_factor *y) {
    times((Ntt_window){z, 0, y->length}, true, n, x, y);
}

/* A product that fits has a factor of at most N / 2 coefficients. So a coefficient of a sum of two
 * has at most N terms, which is what the plan allows for. */
void Ntt_times_matrix(size_t length, XP_digit *const z[2], const size_t n[2],
                      const XP_digit *const x[2], const Ntt_factor *y) {
    const Ntt_plan *plan = y->plan;
    Scope scope = Scope_open();
    Job job = {.plan = plan, .matrix = y, .spares = new_spares(plan)};
    job.spectrum = split(plan, n[0], x[0]);
    job.other = split(plan, n[1], x[1]);
    run(&job, mix_step, plan->prime_count * plan->rows);

    finish(plan, job.spectrum, (Ntt_window){z[0], 0, length}, false);
    finish(plan, job.other, (Ntt_window){z[1], 0, length}, false);
    Scope_close(scope);
}
