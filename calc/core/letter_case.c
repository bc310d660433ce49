#include "calc/core/letter_case.h"

#include <stdlib.h>

#include "calc/core/characters.h"
#include "calc/core/watch.h"

enum { LONGEST_CHANGE = 3 };

/* Every step-th character from first to last becomes the one that is as far from `to[0]`, followed
 * by the rest of `to`, as ß becomes SS. */
typedef struct Run {
    uint32_t first;
    uint32_t last;
    uint32_t step;
    uint32_t to[LONGEST_CHANGE];
} Run;

#include "calc/core/case_table.h"

static int compare_with_run(const void *key, const void *member) {
    uint32_t code = *(const uint32_t *)key;
    const Run *run = member;
    return (code > run->last) - (code < run->first);
}

/* The run that changes this character, or null. */
static const Run *find_run(uint32_t code, Letter_case wanted) {
    const Run *runs = wanted == UPPER_CASE ? to_upper : to_lower;
    size_t size = wanted == UPPER_CASE ? sizeof to_upper : sizeof to_lower;
    const Run *run = bsearch(&code, runs, size / sizeof *runs, sizeof *runs, compare_with_run);
    return run && (code - run->first) % run->step == 0 ? run : NULL;
}

static bool has_case(uint32_t code) {
    return find_run(code, LOWER_CASE) || find_run(code, UPPER_CASE);
}

/* A small sigma has another form at the end of a word. */
static bool is_final_sigma(uint32_t before, uint32_t code, const char *after, const char *end) {
    return code == U'Σ' && has_case(before) &&
           (after == end || !has_case(Character_decode(after, (size_t)(end - after)).code));
}

void Letter_case_add(Buffer *buffer, const char *bytes, size_t length, Letter_case wanted) {
    const char *end = bytes + length;
    uint32_t before = 0;
    for (const char *p = bytes; p < end;) {
        Character next = Character_decode(p, (size_t)(end - p));
        const Run *run = find_run(next.code, wanted);
        if (!run) {
            Buffer_add(buffer, p, next.length);
        } else if (is_final_sigma(before, next.code, p + next.length, end)) {
            Character_encode(buffer, U'ς');
        } else {
            Character_encode(buffer, run->to[0] + (next.code - run->first));
            for (size_t i = 1; i < LONGEST_CHANGE && run->to[i] != 0; i++) {
                Character_encode(buffer, run->to[i]);
            }
        }
        before = next.code;
        p += next.length;
        Watch_tick();
    }
}
