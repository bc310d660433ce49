/* Arithmetic in MP allocates nothing, and what does allocate leaks nothing when it fails. */
#include "base/scope.h"
#include "mp.h"
#include "tests/support/check.h"

static void calculate(size_t bits, MP_T x, MP_T y, MP_T z, const char *text) {
    MP_fromstr(x, text, 10, NULL);
    for (size_t shift = 1; shift < bits; shift += 1 + bits / 13) {
        MP_neg(y, MP_rshift(y, MP_not(y, MP_fromint(y, 0)), (int)shift));
        MP_mul2(z, x, y);
        MP_div(z, x, y);
        MP_mod(z, x, y);
        MP_divi(z, MP_addi(z, y, 1), -1);
    }
}

static void use_width(size_t bits, bool may_allocate) {
    Scope scope = Scope_open();
    size_t digits = bits / 64 + 1;
    MP_T x = (MP_T)SCOPE_ARRAY(uint64_t, digits) + 1;
    MP_T y = (MP_T)SCOPE_ARRAY(uint64_t, digits);
    MP_T z = (MP_T)SCOPE_ARRAY(uint64_t, 2 * digits);
    char *text = memset(SCOPE_ARRAY(char, bits), '\0', bits);
    memset(text, '7', bits * 3 / 10);

    MP_set((int)bits);
    if (may_allocate) {
        calculate(bits, x, y, z, text);
        text = MP_tostr(NULL, 0, 10, x);
        FREE(text);
    } else {
        Mem_fail_after(0);
        calculate(bits, x, y, z, text);
        Mem_fail_after(-1);
    }
    Scope_close(scope);
}

TEST(arithmetic_allocates_nothing) {
    for (size_t bits = 32; bits < 700000; bits = (bits * 3 / 2) & ~(size_t)7) {
        Mem_trim();
        use_width(bits, false);
    }
}

static void use_wide_numbers(void *bits) {
    use_width(*(size_t *)bits, true);
}

TEST(each_allocation) {
    Check_each_allocation(use_wide_numbers, &(size_t){20000});
}

TEST(each_poll) {
    Check_each_poll(use_wide_numbers, &(size_t){40000});
}
