#include "calc/store/wire.h"

#include <inttypes.h>
#include <limits.h>

#include "ap/integer.h"
#include "base/work.h"
#include "calc/core/fault.h"

enum {
    VERSION = 2,
    GROUP_BITS = 7,
    MORE = 1 << GROUP_BITS,
    CHECKSUM_BYTES = 4,
    POLL_BYTES = 1 << 20
};

static const char magic[] = "\x89xpcalc\n";

/* CRC-32, as in zip and PNG. */
static uint32_t checksum(const unsigned char *bytes, size_t length) {
    static const uint32_t POLYNOMIAL = 0xEDB88320;
    uint32_t table[UCHAR_MAX + 1];
    for (uint32_t i = 0; i <= UCHAR_MAX; i++) {
        table[i] = i;
        for (int bit = 0; bit < CHAR_BIT; bit++) {
            table[i] = table[i] >> 1 ^ (table[i] % 2 ? POLYNOMIAL : 0);
        }
    }

    uint32_t sum = UINT32_MAX;
    for (size_t i = 0; i < length; i++) {
        sum = sum >> CHAR_BIT ^ table[(sum ^ bytes[i]) & UCHAR_MAX];
        if (i % POLL_BYTES == 0) {
            Work_poll();
        }
    }
    return ~sum;
}

void Wire_begin(Buffer *out) {
    Buffer_add_string(out, magic);
    Wire_put(out, VERSION);
}

void Wire_put(Buffer *out, uint64_t n) {
    for (; n >= MORE; n >>= GROUP_BITS) {
        Buffer_add_byte(out, (char)(n % MORE + MORE));
    }
    Buffer_add_byte(out, (char)n);
}

void Wire_put_signed(Buffer *out, int64_t n) {
    Wire_put(out, n < 0 ? 2 * ~(uint64_t)n + 1 : 2 * (uint64_t)n);
}

void Wire_put_bytes(Buffer *out, const char *bytes, size_t length) {
    Wire_put(out, length);
    Buffer_add(out, bytes, length);
}

void Wire_put_integer(Buffer *out, AP_const_T n) {
    size_t size = AP_byte_length(n);
    Wire_put(out, 2 * size + n->negative);
    AP_tobytes(Buffer_reserve(out, size), size, AP_LITTLE_ENDIAN, n);
    out->length += size;
}

void Wire_end(Buffer *out) {
    uint32_t sum = checksum((const unsigned char *)out->bytes, out->length);
    for (int i = 0; i < CHECKSUM_BYTES; i++) {
        Buffer_add_byte(out, (char)(sum >> CHAR_BIT * i));
    }
}

void Wire_refuse(void) {
    Fault_raise(CALC_MATH, "the workspace is damaged");
}

/* The checksum comes before the version, so that an altered version is seen as damage. */
bool Wire_is_workspace(const Buffer *file) {
    return file->length >= strlen(magic) + CHECKSUM_BYTES &&
           memcmp(file->bytes, magic, strlen(magic)) == 0;
}

Wire Wire_open(const Buffer *file) {
    const unsigned char *bytes = (const unsigned char *)file->bytes;
    if (!Wire_is_workspace(file)) {
        Fault_raise(CALC_MATH,
                    "the file is damaged, or is not a workspace: to run a script, use include");
    }

    Wire wire = {bytes + strlen(magic), bytes + file->length - CHECKSUM_BYTES, 0};
    uint32_t stored = 0;
    for (int i = CHECKSUM_BYTES; i-- > 0;) {
        stored = stored << CHAR_BIT | wire.end[i];
    }
    if (stored != checksum(bytes, file->length - CHECKSUM_BYTES)) {
        Wire_refuse();
    }

    uint64_t version = wire.version = Wire_get(&wire, 1, UINT64_MAX);
    if (version > VERSION) {
        Fault_raise(CALC_MATH,
                    "the workspace is from a newer version of calc: its format is %" PRIu64
                    ", not %d",
                    version, VERSION);
    }
    return wire;
}

uint64_t Wire_get(Wire *wire, uint64_t least, uint64_t most) {
    uint64_t n = 0;
    for (unsigned shift = 0; wire->next < wire->end && shift < XP_DIGIT_BITS; shift += GROUP_BITS) {
        uint64_t group = *wire->next % MORE;
        n |= group << shift;
        if (*wire->next++ < MORE && n >> shift == group && n >= least && n <= most) {
            return n;
        }
        if (wire->next[-1] < MORE) {
            break;
        }
    }
    Wire_refuse();
}

int64_t Wire_get_signed(Wire *wire) {
    uint64_t n = Wire_get(wire, 0, UINT64_MAX);
    return (int64_t)(n % 2 ? ~(n / 2) : n / 2);
}

static const char *take(Wire *wire, uint64_t length) {
    if (length > (size_t)(wire->end - wire->next)) {
        Wire_refuse();
    }
    wire->next += length;
    return (const char *)wire->next - length;
}

Text_T Wire_get_bytes(Wire *wire) {
    uint64_t length = Wire_get(wire, 0, INT_MAX);
    return (Text_T){(int)length, take(wire, length)};
}

AP_T Wire_get_integer(Wire *wire, AP_T z) {
    uint64_t head = Wire_get(wire, 0, UINT64_MAX);
    AP_frombytes_to(z, take(wire, head / 2), head / 2, AP_LITTLE_ENDIAN);
    return head % 2 ? AP_neg_to(z, z) : z;
}
