/* Integers as words of any layout, and in GMP's raw format. */
#include <string.h>

#include "compat/gmp/layer.h"

enum { HEADER_BYTES = 4 };

typedef struct Layout {
    size_t count; /* of words */
    int order;    /* 1 if the highest comes first */
    size_t size;
    int endian;  /* likewise for the bytes of a word. The machine's own, 0, has the lowest first */
    size_t bits; /* that are used, at the low end of a word */
} Layout;

static size_t start_of(Layout layout, size_t word) {
    return (layout.order > 0 ? layout.count - 1 - word : word) * layout.size;
}

/* Words with no unused bits are copied in the same way in either direction. */
static void reorder(Layout layout, unsigned char *to, const unsigned char *from) {
    for (size_t word = 0; word < layout.count; word++, to += layout.size) {
        const unsigned char *start = from + start_of(layout, word);
        for (size_t i = 0; i < layout.size; i++) {
            to[i] = start[layout.endian > 0 ? layout.size - 1 - i : i];
        }
    }
}

static bool is_of_limbs(Layout layout) {
    return layout.size == sizeof(mp_limb_t) && layout.bits == LIMB_BITS;
}

/* The same, for words as wide as a limb. There is at least one. */
static void reorder_limbs(Layout layout, void *to, const void *from) {
    ptrdiff_t step = layout.order > 0 ? -(ptrdiff_t)layout.size : (ptrdiff_t)layout.size;
    const unsigned char *first = (const unsigned char *)from + start_of(layout, 0);
    for (size_t word = 0; word < layout.count; word++) {
        mp_limb_t limb;
        memcpy(&limb, first + (ptrdiff_t)word * step, sizeof limb);
        limb = layout.endian > 0 ? __builtin_bswap64(limb) : limb;
        memcpy((unsigned char *)to + word * sizeof limb, &limb, sizeof limb);
    }
}

/* Copies between the words and a run of bytes, lowest first, that has a spare one. The destination
 * starts as zeros. */
static void transfer(Layout layout, unsigned char *to, const unsigned char *from, bool exports) {
    if (layout.bits == layout.size * CHAR_BIT) {
        reorder(layout, to, from);
        return;
    }

    size_t position = 0;
    for (size_t word = 0; word < layout.count; word++) {
        size_t start = start_of(layout, word);
        for (size_t done = 0; done < layout.bits; done += CHAR_BIT) {
            size_t width = layout.bits - done < CHAR_BIT ? layout.bits - done : CHAR_BIT;
            size_t place =
                start + (layout.endian > 0 ? layout.size - 1 - done / CHAR_BIT : done / CHAR_BIT);
            size_t byte = position / CHAR_BIT;
            unsigned shift = position % CHAR_BIT;
            unsigned mask = (1U << width) - 1;
            if (exports) {
                to[place] =
                    (unsigned char)((from[byte] | (unsigned)from[byte + 1] << CHAR_BIT) >> shift &
                                    mask);
            } else {
                to[byte] |= (unsigned char)((from[place] & mask) << shift);
                to[byte + 1] |= (unsigned char)((from[place] & mask) << shift >> CHAR_BIT);
            }
            position += width;
        }
    }
}

/* Whether all the bytes are used, and are simply in the order of the words. */
static bool is_plain(Layout layout) {
    return layout.bits == layout.size * CHAR_BIT &&
           (layout.size == 1 || (layout.order > 0) == (layout.endian > 0));
}

static AP_order order_of(Layout layout) {
    return layout.order > 0 ? AP_BIG_ENDIAN : AP_LITTLE_ENDIAN;
}

void mpz_import(mpz_ptr z, size_t count, int order, size_t size, int endian, size_t nails,
                const void *data) {
    LAYER_REQUIRE(nails <= size * CHAR_BIT);
    Layout layout = {count, order, size, endian, size * CHAR_BIT - nails};
    size_t length = count * size;
    if (is_of_limbs(layout) && count > 0) {
        reorder_limbs(layout, APRep_reserve(ap(z), count), data);
        mpz_limbs_finish(z, (mp_size_t)count);
        return;
    }
    if (is_plain(layout) && length > 0) {
        AP_frombytes_to(ap(z), data, length, order_of(layout));
        return;
    }

    AP_scope scope = AP_scope_open();
    unsigned char *run = memset(AP_scope_bytes(length + 1), 0, length + 1);
    transfer(layout, run, data, false);
    AP_frombytes_to(ap(z), run, length, AP_LITTLE_ENDIAN);
    AP_scope_close(scope);
}

/* A new block is made when nothing else can raise. */
void *mpz_export(void *data, size_t *count, int order, size_t size, int endian, size_t nails,
                 mpz_srcptr x) {
    LAYER_REQUIRE(nails < size * CHAR_BIT);
    size_t bits = size * CHAR_BIT - nails;
    Layout layout = {(AP_bit_length(ap(x)) + bits - 1) / bits, order, size, endian, bits};
    size_t length = layout.count * size;
    if (count) {
        *count = layout.count;
    }
    if (length == 0) {
        return data;
    }
    if (is_of_limbs(layout)) {
        data = data ? data : Layer_allocate(length);
        reorder_limbs(layout, data, x->words);
        return data;
    }
    if (data && is_plain(layout)) {
        AP_tobytes(data, length, order_of(layout), ap(x));
        return data;
    }

    AP_scope scope = AP_scope_open();
    unsigned char *run = AP_scope_bytes(length + 1);
    AP_tobytes(run, length + 1, AP_LITTLE_ENDIAN, ap(x));
    data = data ? data : Layer_allocate(length);
    transfer(layout, memset(data, 0, length), run, true);
    AP_scope_close(scope);
    return data;
}

/* The raw format is a count of bytes with the sign of the number, and then its magnitude. Both have
 * the highest byte first. */

size_t mpz_out_raw(FILE *stream, mpz_srcptr x) {
    size_t length = AP_byte_length(ap(x));
    if (length > INT32_MAX) {
        return 0;
    }

    AP_scope scope = AP_scope_open();
    unsigned char *bytes = AP_scope_bytes(HEADER_BYTES + length);
    uint32_t header = (uint32_t)(mpz_sgn(x) < 0 ? -length : length);
    AP_tobytes(bytes, HEADER_BYTES, AP_BIG_ENDIAN, ap(WORD(header)));
    AP_tobytes(bytes + HEADER_BYTES, length, AP_BIG_ENDIAN, ap(x));
    size_t written = fwrite(bytes, HEADER_BYTES + length, 1, stream ? stream : stdout);
    AP_scope_close(scope);
    return written * (HEADER_BYTES + length);
}

size_t mpz_inp_raw(mpz_ptr z, FILE *stream) {
    stream = stream ? stream : stdin;
    unsigned char header[HEADER_BYTES];
    if (fread(header, sizeof header, 1, stream) != 1) {
        return 0;
    }

    AP_scope scope = AP_scope_open();
    mpz_ptr count = Layer_temporary(0);
    AP_frombytes_to(ap(count), header, sizeof header, AP_BIG_ENDIAN);
    bool negative = header[0] > INT8_MAX;
    size_t length = (uint32_t)(negative ? -mpz_get_ui(count) : mpz_get_ui(count));
    unsigned char *bytes = AP_scope_bytes(length + 1);
    bool is_whole = fread(bytes, 1, length, stream) == length;
    if (is_whole) {
        AP_frombytes_to(ap(z), bytes, length, AP_BIG_ENDIAN);
        mpz_mul_si(z, z, negative ? -1 : 1);
    }
    AP_scope_close(scope);
    return is_whole ? HEADER_BYTES + length : 0;
}
