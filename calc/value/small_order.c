/* A radix sort from the highest bits down, which leaves alone the buckets that hold none of the
 * places wanted. Each level takes RADIX_BITS off the range of the keys, so there are at most 8. */
#include "calc/value/small_order.h"

#include "calc/value/small.h"
#include "xp/digit.h"

enum { KEY_BITS = 64, RADIX_BITS = 8, BUCKETS = 1 << RADIX_BITS, MOST_INSERTED = 48 };

static void insertion_sort(size_t count, int64_t *keys) {
    for (size_t i = 1; i < count; i++) {
        int64_t key = keys[i];
        size_t j = i;
        for (; j > 0 && keys[j - 1] > key; j--) {
            keys[j] = keys[j - 1];
        }
        keys[j] = key;
    }
}

typedef struct Radix {
    uint64_t least;
    int shift;
} Radix;

static size_t bucket_of(Radix radix, int64_t key) {
    return ((uint64_t)key - radix.least) >> radix.shift;
}

/* Returns false if all the keys are equal. */
static bool choose_radix(Radix *radix, size_t count, const int64_t *keys) {
    int64_t least = keys[0];
    int64_t most = keys[0];
    for (size_t i = 1; i < count; i++) {
        least = keys[i] < least ? keys[i] : least;
        most = keys[i] > most ? keys[i] : most;
    }

    uint64_t range = (uint64_t)most - (uint64_t)least;
    *radix = (Radix){(uint64_t)least,
                     range < BUCKETS ? 0 : KEY_BITS - RADIX_BITS - __builtin_clzll(range)};
    return range > 0;
}

/* Gives the places from first up to end their keys. It may spoil the others. first < end. */
static void place_keys(size_t count, int64_t *keys, size_t first, size_t end) {
    Radix radix;
    if (count <= MOST_INSERTED) {
        insertion_sort(count, keys);
        return;
    }
    if (!choose_radix(&radix, count, keys)) {
        return;
    }

    size_t next[BUCKETS + 1] = {0};
    for (size_t i = 0; i < count; i++) {
        next[bucket_of(radix, keys[i]) + 1]++;
    }
    size_t low = 0;
    size_t high = 0;
    for (size_t bucket = 1; bucket <= BUCKETS; bucket++) {
        next[bucket] += next[bucket - 1];
        low += next[bucket] <= first;
        high += next[bucket] < end;
    }

    Scope scope = Scope_open();
    size_t start = next[low];
    size_t wanted = next[high + 1] - start;
    int64_t *moved = SCOPE_ARRAY(int64_t, wanted);
    for (size_t i = 0; i < count; i++) {
        size_t bucket = bucket_of(radix, keys[i]);
        if (bucket - low <= high - low) {
            moved[next[bucket]++ - start] = keys[i];
            Watch_tick();
        }
    }
    memcpy(keys + start, moved, wanted * sizeof *keys);
    Scope_close(scope);

    for (size_t bucket = low; bucket <= high; start = next[bucket++]) {
        if (next[bucket] > start) {
            place_keys(next[bucket] - start, keys + start, first > start ? first - start : 0,
                       Size_min(end, next[bucket]) - start);
        }
    }
}

const Value *Small_order_range(size_t count, const Value *items, size_t first, size_t end) {
    uint32_t places = 0;
    for (size_t i = 0; i < count; i++) {
        if (!Value_is_small(items[i])) {
            return NULL;
        }
        places = Small_places(items[i]) > places ? Small_places(items[i]) : places;
    }

    Scope scope = Scope_open();
    int64_t *keys = SCOPE_ARRAY(int64_t, count);
    for (size_t i = 0; i < count; i++) {
        int64_t unit = Small_powers_of_ten[places - Small_places(items[i])];
        if (__builtin_mul_overflow(items[i].word, unit, &keys[i])) {
            Scope_close(scope);
            return NULL;
        }
        Watch_tick();
    }
    place_keys(count, keys, first, end);

    Value *range = SCOPE_ARRAY(Value, end - first);
    for (size_t i = first; i < end; i++) {
        range[i - first] = Small_decimal(keys[i], places);
        Watch_tick();
    }
    return range;
}
