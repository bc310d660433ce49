#include "ap/real/addends.h"

#include "base/work.h"

enum { POLL_STEPS = 64, GROWTH = 4 };

static bool make(Addend *addend, unsigned tag, int64_t numerator, int64_t denominator,
                 bool subtracted) {
    int64_t head;
    if (__builtin_mul_overflow(numerator, 1 << ADDEND_TAG_BITS, &head)) {
        return false;
    }

    *addend = (Addend){head + tag, (uint64_t)denominator & INT64_MAX, subtracted};
    return true;
}

bool Addend_from_fraction(Addend *addend, unsigned tag, Fraction_const_T x, bool subtracted) {
    int64_t numerator;
    int64_t denominator;
    return AP_to_int64(&x->numerator, &numerator) && AP_to_int64(&x->denominator, &denominator) &&
           make(addend, tag, numerator, denominator, subtracted);
}

bool Addend_from(Addend *addend, Real_T x, bool subtracted) {
    if (x->kind == TERM_SURD && x->references == 1) {
        return make(addend, Function_square_root.tag, x->n, 1, subtracted);
    }

    bool is_call = x->kind == TERM_CALL && x->references == 1;
    Real_T operand = is_call ? x->left : x;
    return operand->kind == TERM_RATIONAL &&
           Addend_from_fraction(addend, is_call ? x->function->tag : 0, operand->exact, subtracted);
}

static size_t size_for(size_t capacity) {
    return sizeof(Addends) + capacity * sizeof(Addend);
}

void Addends_grow(Addends **addends) {
    size_t count = *addends ? (*addends)->count : 0;
    size_t old = *addends ? size_for(count) : 0;
    size_t capacity = Size_max(GROWTH * count, 1);
    *addends = Heap_resize(*addends, old, size_for(capacity));
    (*addends)->count = count;
    (*addends)->capacity = capacity;
    Context_current.history += (long)(size_for(capacity) - old);
}

void Addends_free(Addends *addends) {
    if (addends) {
        Context_current.history -= (long)size_for(addends->capacity);
        Heap_free(addends, size_for(addends->capacity));
    }
}

static void free_slot(void *slot) {
    Addends_free(*(Addends **)slot);
}

Addends **Addends_temp(void) {
    return Scope_object(sizeof(Addends *), free_slot);
}

/* The fractions are added in fixed point, with two digits before it. None is below B^-1, so one
 * more digit after the point gives each its precision. Each is cut by less than a unit. */
static void add_fractions(Ball_T z, const Addends *addends, size_t bits) {
    size_t places = Ball_digits(bits) + 1;
    size_t n = places + 2;
    XP_digit *part = SCOPE_ARRAY(XP_digit, n);
    XP_digit *sum = SCOPE_ARRAY(XP_digit, n);
    Digits_zero(n, sum);

    uint64_t cuts = 0;
    for (size_t i = 0; i < addends->count; i++) {
        const Addend *addend = &addends->items[i];
        if (Addend_tag(addend) == 0) {
            Digits_zero(n, part);
            part[places] = Addend_numerator(addend) < 0 ? -(uint64_t)Addend_numerator(addend)
                                                        : (uint64_t)Addend_numerator(addend);
            cuts += XP_quotient(places + 1, part, part, addend->denominator) != 0;
            (addend->subtracted != (Addend_numerator(addend) < 0) ? XP_sub : XP_add)(n, sum, sum,
                                                                                     part, 0);
        }
        if (i % POLL_STEPS == 0) {
            Work_poll();
        }
    }

    bool negative = sum[n - 1] >> (XP_DIGIT_BITS - 1);
    if (negative) {
        XP_neg(n, sum, sum, 1);
    }
    int64_t scale = -(int64_t)places;
    Ball_add(z, z,
             Ball_store(Ball_temp(), negative, n, sum, scale, Bound_of(cuts, scale * XP_DIGIT_BITS),
                        BALL_EXACT),
             bits);
}

void Addends_add_to(Ball_T z, const Addends *addends, size_t bits) {
    add_fractions(z, addends, bits);

    Ball_T part = Ball_temp();
    for (const Addend *addend = addends->items; addend < addends->items + addends->count;
         addend++) {
        if (Addend_tag(addend) != 0) {
            Addend_view view;
            Function_tagged(Addend_tag(addend))
                ->ball(part, Ball_set_fraction(part, Addend_fraction(&view, addend), bits), bits);
            (addend->subtracted ? Ball_sub : Ball_add)(z, z, part, bits);
            Work_poll();
        }
    }
}
