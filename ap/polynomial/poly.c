#include "ap/polynomial/poly.h"

#include "base/work.h"

static void clear(void *object) {
    Poly *p = object;
    for (size_t k = 0; k < p->capacity; k++) {
        AP_clear(&p->terms[k]);
    }
}

Poly *Poly_temp(size_t count) {
    Poly *p = Scope_object(sizeof *p + Heap_size(count, sizeof *p->terms), clear);
    p->count = p->capacity = count;
    return p;
}

Poly *Poly_trim(Poly *p) {
    while (p->count > 0 && AP_sign(Poly_lead(p)) == 0) {
        p->count--;
    }
    return p;
}

Poly *Poly_make_primitive(Poly *p) {
    if (Poly_trim(p)->count == 0) {
        return p;
    }

    Scope scope = Scope_open();
    AP_T content = AP_temp();
    for (size_t k = p->count; k-- > 0 && !AP_is_unit(content);) {
        AP_gcd_to(content, content, &p->terms[k]);
        Work_poll();
    }

    content->negative = Poly_lead(p)->negative;
    for (size_t k = 0; k < p->count && AP_cmpi(content, 1) != 0; k++) {
        AP_quo_to(&p->terms[k], &p->terms[k], content);
        Work_poll();
    }
    Scope_close(scope);
    return p;
}

Poly *Poly_from_fractions(size_t count, const Fraction_const_T *coefficients) {
    AP_T common = AP_fromint_to(AP_temp(), 1);
    for (size_t k = 0; k < count; k++) {
        AP_lcm_to(common, common, Fraction_denominator(coefficients[k]));
        Work_poll();
    }

    Poly *p = Poly_temp(count);
    for (size_t k = 0; k < count; k++) {
        AP_T term = AP_quo_to(&p->terms[count - 1 - k], common, &coefficients[k]->denominator);
        AP_mul_to(term, term, &coefficients[k]->numerator);
        Work_poll();
    }
    return Poly_make_primitive(p);
}

Poly *Poly_derivative(const Poly *p, size_t divisor) {
    Poly *slope = Poly_temp(p->count - (p->count > 0));
    for (size_t k = 0; k < slope->count; k++) {
        AP_T term = AP_muli_to(&slope->terms[k], &p->terms[k + 1], (long)k + 1);
        if (divisor > 1) {
            AP_divi_to(term, term, (long)divisor);
        }
    }
    return slope;
}

/* By Gauss's lemma the quotient has integer coefficients if there is no remainder. Most divisors
 * that fail do so at the constant term, before any number has grown. */
Poly *Poly_divide(const Poly *p, const Poly *d) {
    if (p->count < d->count) {
        return p->count == 0 ? Poly_temp(0) : NULL;
    }
    AP_T product = AP_temp();
    AP_T rest = AP_temp();
    if (AP_sign(d->terms) != 0 && AP_sign(AP_rem_to(rest, p->terms, d->terms)) != 0) {
        return NULL;
    }

    size_t degree = Poly_degree(d);
    Poly *q = Poly_temp(p->count - degree);
    for (size_t k = p->count; k-- > 0;) {
        AP_copy_to(rest, &p->terms[k]);
        for (size_t j = k < q->count ? 0 : k - q->count + 1; j < degree && j <= k; j++) {
            AP_sub_to(rest, rest, AP_mul_to(product, &d->terms[j], &q->terms[k - j]));
        }
        if (k >= degree) {
            AP_quorem_to(&q->terms[k - degree], rest, rest, Poly_lead(d));
        }
        if (AP_sign(rest) != 0) {
            return NULL;
        }
        Work_poll();
    }
    return q;
}
