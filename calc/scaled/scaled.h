/* The numbers of bc and dc: an integer and a count of decimal places, its scale. Those of scale 0
 * are ordinary integer values. */
#ifndef CALC_SCALED_SCALED_H
#define CALC_SCALED_SCALED_H

#include "calc/value/number.h"
#include "calc/value/system.h"

enum { MOST_SCALE = INT32_MAX };

/* The scale is the value's extent. */
typedef struct Scaled {
    Custom header;
    struct AP_T digits;
    bool minus_zero; /* GNU's powers keep their sign when they are cut to 0, and it shows */
} Scaled;

/* They differ only in a negative power of zero. */
extern const System System_bc;
extern const System System_dc;

static inline Scaled *Scaled_of(Value x) {
    return (Scaled *)x.custom;
}

static inline size_t Scaled_scale(Value x) {
    return x.kind == VALUE_CUSTOM ? x.extent : 0;
}

/* x times 10^scale, which lasts as long as both the value and *room. */
static inline AP_const_T Scaled_digits(AP_word *room, Value x) {
    return x.kind == VALUE_CUSTOM ? &Scaled_of(x)->digits : Number_integer(room, x);
}

bool Scaled_is_zero(Value x);
bool Scaled_is_negative(Value x);

/* Makes a value from a temporary, taking its digits. */
Value Scaled_new(AP_T temporary, size_t scale);

/* Sets z to x * 10^shift, rounded toward zero. z may be x. */
AP_T Scaled_shift(AP_T z, AP_const_T x, int64_t shift);

/* x rounded toward zero, in a temporary. */
AP_T Scaled_whole(Value x);

/* The same, as a word; one too large becomes the nearest. */
int64_t Scaled_word(Value x);

int Scaled_compare(Value a, Value b);
Value Scaled_sqrt(const Settings *settings, Value x);

#endif
