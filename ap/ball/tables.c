#include "ap/ball/tables.h"

#include "base/cache.h"

enum {
    CALLS_TO_PAY = 24,
    LENGTH_STEP = 8,
    LIMIT_PER_DIGIT = 1 << 20 /* full tables take about a fiftieth of this */
};

typedef struct Store {
    Tables *tables;
    size_t length;  /* the most for which they are in use */
    unsigned calls; /* for a greater length */
    bool is_filling;
} Store;

static size_t size_of(size_t length) {
    return sizeof(Entry) + length * sizeof(XP_digit);
}

static void free_entry(Entry *entry) {
    if (entry) {
        Heap_free(entry, size_of(entry->length));
    }
}

static void release(void *cache) {
    Tables *tables = ((Store *)cache)->tables;
    for (size_t kind = 0; tables && kind < TABLE_KINDS; kind++) {
        for (size_t level = 0; level < MOST_LEVELS; level++) {
            for (size_t a = 0; a <= MOST_STEP; a++) {
                free_entry(tables->entries[kind][level][a]);
            }
        }
    }
    Heap_free(tables, sizeof *tables);
}

static const Cache_kind cache_kind = {sizeof(Store), release};

Tables *Tables_get(size_t n) {
    if (n > FIXED_MOST) {
        return NULL;
    }

    Store *store = Cache_get(&cache_kind);
    if (LIKELY(n <= store->length) || store->is_filling) {
        return store->is_filling ? NULL : store->tables;
    }
    size_t limit = Context_current.limit;
    if ((limit > 0 && limit / LIMIT_PER_DIGIT < n) || ++store->calls < CALLS_TO_PAY) {
        return NULL;
    }

    if (!store->tables) {
        store->tables = memset(Heap_alloc(sizeof(Tables)), 0, sizeof(Tables));
    }
    store->length = n;
    store->calls = 0;
    return store->tables;
}

static void end_filling(void *slot) {
    (*(Store **)slot)->is_filling = false;
}

/* Meanwhile the functions do without the tables. */
const Entry *Tables_fill(Entry **slot, Table_kind kind, size_t level, XP_digit a, size_t n) {
    Scope scope = Scope_open();
    Store *store = Cache_get(&cache_kind);
    *(Store **)Scope_object(sizeof(Store *), end_filling) = store;
    store->is_filling = true;

    size_t length = Size_ceil_div(n, LENGTH_STEP) * LENGTH_STEP;
    size_t bits = (length + 1) * XP_DIGIT_BITS;
    Ball_T value = Ball_set_long(Ball_temp(), (long)a);
    Ball_scale(value, value, -(long)(level * LEVEL_BITS));
    if (kind == TABLE_LN) {
        struct Ball_T one = Ball_view_integer(&AP_one);
        Ball_ln(value, Ball_add(value, value, &one, bits), bits);
    } else {
        Ball_atan(value, value, bits);
    }
    REQUIRE(Bound_below(value->radius, -(int64_t)(length * XP_DIGIT_BITS)));

    XP_digit *digits = SCOPE_ARRAY(XP_digit, length + 1);
    Fixed_load(length, digits, value, 0);
    Entry *entry = Heap_alloc(size_of(length));
    entry->length = length;
    Digits_copy(length, entry->digits, digits);

    free_entry(*slot);
    *slot = entry;
    Scope_close(scope);
    return entry;
}
