/* The addends of a long sum, in 16 bytes each where terms would take 300. Only the commonest can be
 * held so: a short fraction, or a function of one. */
#ifndef AP_REAL_ADDENDS_H
#define AP_REAL_ADDENDS_H

#include "ap/real/function.h"

enum { ADDEND_TAG_BITS = 8 };

typedef struct Addend {
    int64_t head; /* the numerator, and under it the tag of a function or 0 */
    uint64_t denominator : 63;
    uint64_t subtracted : 1;
} Addend;

enum {
    MOST_ADDENDS = 4096, /* in one term, so that no block is large */
    ADDEND_BITS = 126    /* the most in both parts of its fraction */
};

typedef struct Addends {
    size_t count;
    size_t capacity;
    Addend items[];
} Addends;

static inline int64_t Addend_numerator(const Addend *addend) {
    return addend->head >> ADDEND_TAG_BITS;
}

static inline unsigned Addend_tag(const Addend *addend) {
    return (uint8_t)addend->head;
}

typedef struct Addend_view {
    AP_word numerator;
    AP_word denominator;
    struct Fraction_T fraction;
} Addend_view;

static inline Fraction_const_T Addend_fraction(Addend_view *room, const Addend *addend) {
    room->fraction = (struct Fraction_T){*AP_view_int(&room->numerator, Addend_numerator(addend)),
                                         *AP_view_uint(&room->denominator, addend->denominator)};
    return &room->fraction;
}

/* Returns false if x cannot be held as an addend, or is better shared. */
bool Addend_from(Addend *addend, Real_T x, bool subtracted);

/* The same for a function of a fraction, by its tag; or for the fraction itself, by 0. */
bool Addend_from_fraction(Addend *addend, unsigned tag, Fraction_const_T x, bool subtracted);

void Addends_grow(Addends **addends);

/* Makes room, so that the next append cannot raise. *addends may be null. After a raise it is as it
 * was. */
static inline void Addends_reserve(Addends **addends) {
    if (!*addends || (*addends)->count == (*addends)->capacity) {
        Addends_grow(addends);
    }
}

static inline void Addends_append(Addends **addends, Addend addend) {
    Addends_reserve(addends);
    (*addends)->items[(*addends)->count++] = addend;
}

void Addends_free(Addends *addends);

/* Returns a null that is freed, with whatever is appended to it, when the scope closes. */
Addends **Addends_temp(void);

/* Adds them all to z. */
void Addends_add_to(Ball_T z, const Addends *addends, size_t bits);

#endif
