/* Continued fractions, and best approximations. */
#include "ap/fraction/convergents.h"
#include "base/progress.h"
#include "base/require.h"
#include "base/work.h"

Convergents Convergents_start(void) {
    Convergents convergents = {Fraction_temp(), Fraction_temp(), AP_temp()};
    AP_swap(&convergents.newer->numerator, &convergents.newer->denominator);
    return convergents;
}

void Convergents_peek(Fraction_T z, const Convergents *convergents, AP_const_T term) {
    AP_add_to(&z->numerator, &convergents->older->numerator,
              AP_mul_to(convergents->spare, &convergents->newer->numerator, term));
    AP_add_to(&z->denominator, &convergents->older->denominator,
              AP_mul_to(convergents->spare, &convergents->newer->denominator, term));
}

void Convergents_push(const Convergents *convergents, AP_const_T term) {
    Convergents_peek(convergents->older, convergents, term);
    Fraction_swap(convergents->older, convergents->newer);
}

void Convergents_divide(AP_T term, AP_T n, AP_T d) {
    AP_divmod_to(term, n, n, d);
    AP_swap(n, d);
    Work_poll();
}

void Fraction_contfrac(Fraction_const_T x, size_t most, void visit(AP_const_T term, void *cl),
                       void *cl) {
    REQUIRE(x && visit);

    Scope scope = Scope_open();
    Progress progress;
    Progress_begin(&progress);
    AP_T n = AP_copy_to(AP_temp(), &x->numerator);
    AP_T d = AP_copy_to(AP_temp(), &x->denominator);
    AP_T term = AP_temp();
    for (size_t total = d->length; most > 0 && d->length > 0; most--) {
        Convergents_divide(term, n, d);
        visit(term, cl);
        Progress_set(&progress, total - d->length, total);
    }
    Scope_close(scope);
}

/* |x - y| times both denominators. */
static AP_T distance(Fraction_const_T x, Fraction_const_T y) {
    AP_T z = AP_mul_to(AP_temp(), &x->numerator, &y->denominator);
    return AP_abs_to(z, AP_sub_to(z, z, AP_mul_to(AP_temp(), &y->numerator, &x->denominator)));
}

/* The neighbours of x are the last convergent within the limit, and what the greatest next term
 * within it would give. The first wins a tie: it has the lesser denominator, or is the floor. */
static Fraction_T nearest(Fraction_const_T x, AP_const_T limit) {
    Convergents convergents = Convergents_start();
    AP_T n = AP_copy_to(AP_temp(), &x->numerator);
    AP_T d = AP_copy_to(AP_temp(), &x->denominator);
    AP_T term = AP_temp();
    while (AP_cmp(&convergents.newer->denominator, limit) <= 0) {
        Convergents_divide(term, n, d);
        Convergents_push(&convergents, term);
    }

    /* The newer has gone too far, so the older is taken from it as often as is needed. */
    Fraction_T last = convergents.older;
    Fraction_T other = convergents.newer;
    AP_div_to(term, AP_sub_to(term, limit, &other->denominator), &last->denominator);
    Convergents_peek(other, &(Convergents){other, last, convergents.spare}, term);

    AP_mul_to(n, distance(x, last), &other->denominator);
    AP_mul_to(d, distance(x, other), &last->denominator);
    return AP_cmp(n, d) <= 0 ? last : other;
}

Fraction_T Fraction_bestappr_to(Fraction_T z, Fraction_const_T x, AP_const_T limit) {
    REQUIRE(z && x && AP_sign(limit) > 0);
    if (AP_cmp(&x->denominator, limit) <= 0) {
        return Fraction_copy_to(z, x);
    }

    Scope scope = Scope_open();
    Fraction_swap(z, nearest(x, limit));
    Scope_close(scope);
    return z;
}
