#include "ap/theory/sieve.h"

#include <math.h>

#include "base/scope.h"
#include "base/work.h"
#include "xp/digit.h"

enum { SEGMENT = 32 << 10, LEAST_ODD_COMPOSITE = 9 };

/* The strikers come from a smaller sieve. One more than the rounded root does no harm. */
static void find_strikers(Sieve *sieve) {
    uint64_t root = (uint64_t)sqrt((double)sieve->last) + 1;
    uint32_t *strikers = SCOPE_ARRAY(uint32_t, root / 3 + 2);

    Sieve smaller;
    Sieve_start(&smaller, 3, root);
    for (uint64_t p = Sieve_next(&smaller); p != 0; p = Sieve_next(&smaller)) {
        strikers[sieve->striker_count++] = (uint32_t)p;
    }
    sieve->strikers = strikers;
}

void Sieve_start(Sieve *sieve, uint64_t first, uint64_t last) {
    *sieve = (Sieve){.last = last,
                     .two_is_due = first <= 2 && last >= 2,
                     .start = first > 3 ? first | 1 : 3,
                     .composite = SCOPE_ARRAY(bool, Size_min(SEGMENT, last / 2 + 1))};
    if (last >= LEAST_ODD_COMPOSITE) {
        find_strikers(sieve);
    }
}

/* Returns false if the range is used up. */
static bool next_segment(Sieve *sieve) {
    uint64_t start = sieve->start + 2 * sieve->length;
    if (start > sieve->last) {
        return false;
    }
    Work_poll();

    size_t length = Size_min(SEGMENT, (sieve->last - start) / 2 + 1);
    bool *composite = memset(sieve->composite, 0, length);
    for (size_t i = 0; i < sieve->striker_count; i++) {
        uint64_t p = sieve->strikers[i];
        uint64_t multiple = p * (p * p >= start ? p : Size_ceil_div(start, p) | 1);
        for (uint64_t j = (multiple - start) / 2; j < length; j += p) {
            composite[j] = true;
        }
    }

    sieve->start = start;
    sieve->length = length;
    sieve->next = 0;
    return true;
}

uint64_t Sieve_next(Sieve *sieve) {
    if (sieve->two_is_due) {
        sieve->two_is_due = false;
        return 2;
    }

    do {
        const bool *found =
            memchr(sieve->composite + sieve->next, false, sieve->length - sieve->next);
        if (found) {
            size_t index = (size_t)(found - sieve->composite);
            sieve->next = index + 1;
            return sieve->start + 2 * index;
        }
        sieve->next = sieve->length;
    } while (next_segment(sieve));
    return 0;
}
