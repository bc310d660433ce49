/* The public functions, which make a curve of the caller's function of balls. */
#include "ap/calculus/curve.h"

typedef struct Callback {
    Curve curve;
    Calculus_function *function;
    Calculus_integrand *integrand;
    void *cl;
} Callback;

static void function_at(Curve *curve, Ball_T z, Ball_const_T x, size_t bits) {
    const Callback *callback = (Callback *)curve;
    callback->function(z, NULL, x, bits, callback->cl);
}

static void integrand_at(Curve *curve, Ball_T z, Ball_const_T x, size_t bits) {
    const Callback *callback = (Callback *)curve;
    Scope scope = Scope_open();
    CBall_T value = CBall_temp();
    struct CBall_T point = CBall_view_real(x);
    callback->integrand(value, &point, 0, bits, callback->cl);
    Ball_set(z, &value->re, bits);
    Scope_close(scope);
}

static Span over(Curve *curve, Span x, size_t bits) {
    Ball_T value = Ball_temp();
    curve->at(curve, value, Span_ball(x, bits), bits);
    return Span_flawed(Span_of(value, bits), Ball_is_finite(value) ? 0 : FLAW_GAP);
}

static Span slopes(Curve *curve, Span x, size_t bits) {
    const Callback *callback = (Callback *)curve;
    Ball_T slope = Ball_temp();
    callback->function(Ball_temp(), slope, Span_ball(x, bits), bits, callback->cl);
    return Span_of(slope, bits);
}

static Bound around(Curve *curve, Box x, size_t bits) {
    const Callback *callback = (Callback *)curve;
    CBall_T value = CBall_temp();
    callback->integrand(value, Box_ball(x, bits), 1, bits, callback->cl);
    return CBall_most(value);
}

Calculus_status Ball_solve(Ball_T z, Calculus_function *f, void *cl, Ball_const_T from,
                           Ball_const_T to, size_t bits) {
    REQUIRE(z && f && Ball_is_finite(from) && Ball_is_finite(to));

    Scope scope = Scope_open();
    REQUIRE(Piece_middle(Piece_temp(from, to, 0)));
    Callback callback = {{.at = function_at, .over = over, .slopes = slopes}, f, NULL, cl};
    Ball_T lo = Ball_temp();
    Ball_T hi = Ball_temp();
    Calculus_status status = Curve_isolate(lo, hi, &callback.curve, from, to);

    Span place = {lo, hi, 0};
    if (status == CALCULUS_DONE && !Curve_refine(z, &callback.curve, place, bits)) {
        status = CALCULUS_UNPROVED;
    }
    if (status > CALCULUS_NO_ROOT) {
        Ball_set(z, Span_ball(place, bits), bits);
    }
    Scope_close(scope);
    return status;
}

Calculus_status Ball_integrate(Ball_T z, Calculus_integrand *f, void *cl, Ball_const_T from,
                               Ball_const_T to, size_t bits) {
    REQUIRE(z && f && Ball_is_finite(from) && Ball_is_finite(to));

    Callback callback = {{.at = integrand_at, .over = over, .around = around}, NULL, f, cl};
    return Curve_integrate(z, &callback.curve, from, to, bits);
}
