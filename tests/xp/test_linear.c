/* The linear operations against GMP, and each kernel against its portable twin. */
#include <gmp.h>
#include <stdlib.h>

#include "tests/support/check.h"
#include "xp/carry.h"
#include "xp/kernel/kernel.h"

enum { MOST = 2 * KERNEL_ROW_MAX + 8, ROUNDS = 20000 };

/* Whole arrays are compared, so a write past a result shows too. */
typedef struct Case {
    size_t n;
    XP_digit x[MOST];
    XP_digit y[MOST];
    XP_digit z[MOST];
    XP_digit expected[MOST];
} Case;

static void fill_case(Case *c) {
    c->n = 1 + Check_below(KERNEL_ROW_MAX);
    Check_fill(MOST, c->x);
    Check_fill(MOST, c->y);
    Check_fill(c->n, c->x);
    Check_fill(MOST, c->z);
    Digits_copy(MOST, c->expected, c->z);
}

#define CHECK_SAME(c, ours, theirs)                                                                \
    CHECKF((ours) == (theirs) && memcmp((c).z, (c).expected, sizeof(c).z) == 0, "%s, n = %zu",     \
           #ours, (c).n)

TEST(sums_and_digit_products) {
    for (int i = 0; i < ROUNDS; i++) {
        Case c;
        fill_case(&c);
        size_t n = c.n;
        mp_size_t size = (mp_size_t)n;
        size_t m = Check_below(n + 1);
        XP_digit d = c.y[0];
        XP_digit *e = c.expected;

        CHECK_SAME(c, XP_add(n, c.z, c.x, c.y, 0), mpn_add_n(e, c.x, c.y, size));
        CHECK_SAME(c, XP_sub(n, c.z, c.z, c.x, 0), mpn_sub_n(e, e, c.x, size));
        XP_digit carry = mpn_add_n(e, c.x, e, size);
        CHECK_SAME(c, XP_add(n, c.z, c.x, c.z, 1), carry + mpn_add_1(e, e, size, 1));
        XP_digit borrow = mpn_sub_n(e, c.x, c.y, size);
        CHECK_SAME(c, XP_sub(n, c.z, c.x, c.y, 1), borrow + mpn_sub_1(e, e, size, 1));
        CHECK_SAME(c, XP_add_short(c.z, n, c.x, m, c.y), mpn_add(e, c.x, size, c.y, (mp_size_t)m));
        CHECK_SAME(c, XP_sub_short(c.z, n, c.x, m, c.y), mpn_sub(e, c.x, size, c.y, (mp_size_t)m));
        if (n <= CARRY_CHAIN_DIGITS) {
            CHECK_SAME(c, Digits_add(n, c.z, c.x, c.y), mpn_add_n(e, c.x, c.y, size));
            CHECK_SAME(c, Digits_sub(n, c.z, c.x, c.z), mpn_sub_n(e, c.x, e, size));
        }
        CHECK_SAME(c, XP_sum(n, c.z, c.x, d), mpn_add_1(e, c.x, size, d));
        CHECK_SAME(c, XP_diff(n, c.z, c.x, d), mpn_sub_1(e, c.x, size, d));
        CHECK_SAME(c, XP_neg(n, c.z, c.y, 1), 1 - mpn_neg(e, c.y, size));
        CHECK_SAME(c, XP_product(n, c.z, c.z, d), mpn_mul_1(e, e, size, d));
        CHECK_SAME(c, XP_addmul(n, c.z, c.x, d), mpn_addmul_1(e, c.x, size, d));
        CHECK_SAME(c, XP_submul(n, c.z, c.y, d), mpn_submul_1(e, c.y, size, d));

        d = (d | ~(XP_DIGIT_MAX >> 1)) >> Check_below(XP_DIGIT_BITS);
        CHECK_SAME(c, XP_quotient(n, c.z, c.z, d), mpn_divrem_1(e, 0, e, size, d));
        CHECK(XP_remainder(n, c.x, d) == mpn_mod_1(c.x, size, d));

        int order = mpn_cmp(c.x, c.y, size);
        CHECK(XP_cmp(n, c.x, c.y) == (order > 0) - (order < 0));
        CHECK(XP_bit_length(n, c.x) == mpn_sizeinbase(c.x, size, 2));
    }
}

TEST(kernels_match_their_twins) {
    const Kernel_set *twin = &Kernel_portable;
    Kernel_set best = Kernel_portable;
    Kernel_upgrade(&best, true);

    for (int i = 0; i < ROUNDS; i++) {
        Case c;
        fill_case(&c);
        size_t n = c.n;
        XP_digit d = c.y[0];
        XP_digit *e = c.expected;
        unsigned shift = 1 + (unsigned)Check_below(XP_DIGIT_BITS - 1);

        CHECK_SAME(c, best.add(n, c.z, c.x, c.y, d & 1), twin->add(n, e, c.x, c.y, d & 1));
        CHECK_SAME(c, best.sub(n, c.z, c.x, c.y, d & 1), twin->sub(n, e, c.x, c.y, d & 1));
        CHECK_SAME(c, best.product(n, c.z, c.x, d), twin->product(n, e, c.x, d));
        CHECK_SAME(c, best.addmul(n, c.z, c.x, d), twin->addmul(n, e, c.x, d));
        CHECK_SAME(c, best.submul(n, c.z, c.y, d), twin->submul(n, e, c.y, d));
        CHECK_SAME(c, best.lshift_bits(n, c.z + 1, c.z, shift),
                   twin->lshift_bits(n, e + 1, e, shift));
        CHECK_SAME(c, best.rshift_bits(n, c.z, c.z + 1, shift),
                   twin->rshift_bits(n, e, e + 1, shift));

        best.mul(c.z, n, c.x, shift, c.y);
        twin->mul(e, n, c.x, shift, c.y);
        CHECK(memcmp(c.z, e, sizeof c.z) == 0);
        best.square(c.z, Size_max(n, 2), c.x);
        twin->square(e, Size_max(n, 2), c.x);
        CHECK(memcmp(c.z, e, sizeof c.z) == 0);
    }
}

TEST(environment_chooses_the_kernels) {
    const char *cpu = getenv("CALC_CPU");
    Kernel_set expected = Kernel_portable;
    if (!cpu || strcmp(cpu, "portable") != 0) {
        Kernel_upgrade(&expected, !cpu || strcmp(cpu, "avx2") != 0);
    }
    CHECK(Kernel.add == expected.add && Kernel.mul == expected.mul);
    CHECK(Kernel.has_vectors == expected.has_vectors);
    CHECK(Kernel.has_wide_vectors == expected.has_wide_vectors);
}

#if defined(KERNEL_X86_64) && !defined(__APPLE__)
TEST(features_are_those_that_the_compiler_finds) {
    Kernel_set set = Kernel_portable;
    Kernel_upgrade(&set, true);
    bool has_vectors = __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("avx2") &&
                       __builtin_cpu_supports("fma");
    bool is_wide =
        has_vectors && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
    CHECK(set.has_vectors == has_vectors);
    CHECK(set.has_wide_vectors == is_wide);
    CHECK((set.limb_mul != NULL) == (is_wide && __builtin_cpu_supports("avx512ifma")));
    CHECK((set.mul_from != NULL) == (set.limb_mul && __builtin_cpu_supports("avx512vbmi")));
}
#endif

static XP_digit bit_at(const XP_digit *x, size_t index) {
    return x[index / XP_DIGIT_BITS] >> index % XP_DIGIT_BITS & 1;
}

TEST(shifts_move_each_bit) {
    for (int i = 0; i < ROUNDS; i++) {
        Case c;
        fill_case(&c);
        size_t n = Check_below(8);
        size_t m = Check_below(8);
        size_t shift = Check_below(2) ? Check_below(600) : XP_DIGIT_BITS * Check_below(9);
        XP_digit fill = Check_below(2);
        bool in_place = Check_below(2);
        size_t bits = m * XP_DIGIT_BITS;

        Digits_copy(in_place ? MOST : 0, c.z, c.x);
        XP_lshift(n, c.z, m, in_place ? c.z : c.x, shift, (int)fill);
        for (size_t j = 0; j < n * XP_DIGIT_BITS; j++) {
            CHECK(bit_at(c.z, j) ==
                  (j < shift ? fill : j - shift < bits && bit_at(c.x, j - shift)));
        }

        Digits_copy(in_place ? MOST : 0, c.z, c.x);
        XP_rshift(n, c.z, m, in_place ? c.z : c.x, shift, (int)fill);
        for (size_t j = 0; j < n * XP_DIGIT_BITS; j++) {
            CHECK(bit_at(c.z, j) == (j + shift < bits ? bit_at(c.x, j + shift) : fill));
        }
        CHECK(c.z[n] == (in_place ? c.x[n] : c.expected[n]));
    }
}

TEST(edges) {
    XP_digit z[2] = {3, 3};
    CHECK(XP_add(0, z, z, z, 1) == 1 && XP_sub(0, z, z, z, 1) == 1 && XP_sum(0, z, z, 9) == 9);
    CHECK(XP_product(0, z, z, 9) == 0 && XP_addmul(0, z, z, 9) == 0 && XP_submul(0, z, z, 9) == 0);
    CHECK(XP_quotient(0, z, z, 9) == 0 && XP_cmp(0, z, z) == 0 && XP_bit_length(0, z) == 0);
    CHECK(XP_fromint(0, z, 9) == 9 && XP_toint(0, z) == 0 && z[0] == 3);
    CHECK(XP_fromint(2, z, 9) == 0 && XP_toint(2, z) == 9 && XP_length(2, z) == 1);

    XP_lshift(2, z, 2, z, SIZE_MAX, 1);
    CHECK(z[0] == XP_DIGIT_MAX && z[1] == XP_DIGIT_MAX);
    XP_rshift(2, z, 2, z, SIZE_MAX, 0);
    CHECK(XP_length(2, z) == 0);

    CHECK_RAISES(Assert_Failed, XP_lshift_bits(2, z, z, XP_DIGIT_BITS));
    CHECK_RAISES(Assert_Failed, XP_add_short(z, 1, z, 2, z));
}
