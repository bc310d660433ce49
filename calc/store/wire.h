/* The bytes of a workspace: numbers of varying length, and the frame around them all.
 * docs/workspace-format.md describes the format. */
#ifndef CALC_STORE_WIRE_H
#define CALC_STORE_WIRE_H

#include <stdbool.h>

#include "ap/ap.h"
#include "base/text.h"
#include "calc/core/buffer.h"

/* What a node of the graph starts with. These numbers are part of the format. Terms have their own,
 * from 16 up. */
typedef enum Tag {
    TAG_REFERENCE = 0,
    TAG_WORD = 1,
    TAG_DECIMAL = 2,
    TAG_INTEGER = 3,
    TAG_FRACTION = 4,
    TAG_STRING = 5,
    TAG_ARRAY = 6,
    TAG_MAP = 7,
    TAG_COMPLEX = 8
} Tag;

void Wire_begin(Buffer *out);
void Wire_put(Buffer *out, uint64_t n);
void Wire_put_signed(Buffer *out, int64_t n);
void Wire_put_bytes(Buffer *out, const char *bytes, size_t length);
void Wire_put_integer(Buffer *out, AP_const_T n);
void Wire_end(Buffer *out);

/* Reading. Each of these fails, saying that the file is damaged, rather than pass its end. */
typedef struct Wire {
    const unsigned char *next;
    const unsigned char *end;
    uint64_t version;
} Wire;

/* Whether it starts as a workspace does. */
bool Wire_is_workspace(const Buffer *file);

/* Checks the frame, and returns what is inside it. */
Wire Wire_open(const Buffer *file);

XPCALC_NORETURN void Wire_refuse(void);

uint64_t Wire_get(Wire *wire, uint64_t least, uint64_t most);
int64_t Wire_get_signed(Wire *wire);
Text_T Wire_get_bytes(Wire *wire);
AP_T Wire_get_integer(Wire *wire, AP_T z);

#endif
