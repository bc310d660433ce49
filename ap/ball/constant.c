#include "ap/ball/constant.h"

#include "base/cache.h"

enum { GUARD_BITS = 16, LEAST_BITS = 256 };

typedef struct Constants {
    struct Ball_T balls[CONSTANT_COUNT];
    size_t bits[CONSTANT_COUNT];
} Constants;

static void release(void *cache) {
    Constants *constants = cache;
    for (size_t i = 0; i < CONSTANT_COUNT; i++) {
        AP_clear(&constants->balls[i].mantissa);
    }
}

static const Cache_kind kind = {sizeof(Constants), release};

/* A cache grows by at least a quarter, so requests that creep upward do not each start afresh. */
struct Ball_T Constant_view(Constant constant, void compute(Ball_T z, size_t bits), size_t bits) {
    Constants *constants = Cache_get(&kind);
    Ball_T cached = &constants->balls[constant];
    size_t known = constants->bits[constant];

    if (known < bits || known == 0) {
        known = Size_max(Size_max(bits, LEAST_BITS), known + known / 4);
        AP_require_bits((double)known);

        Scope scope = Scope_open();
        Ball_T fresh = Ball_temp();
        compute(fresh, known + GUARD_BITS);
        Ball_set(cached, fresh, BALL_EXACT);
        constants->bits[constant] = known;
        Scope_close(scope);
    }
    return Ball_view(cached, bits);
}
