#include "calc/exec/surroundings.h"

#include <string.h>

#include "base/system.h"
#include "calc/core/characters.h"
#include "calc/syntax/advice.h"
#include "xp/digit.h"

typedef struct Stretch {
    const char *start;
    const char *end;
} Stretch;

static size_t length_of(Stretch text) {
    return (size_t)(text.end - text.start);
}

static Stretch trimmed(Stretch text) {
    while (text.start < text.end && *text.start == ' ') {
        text.start++;
    }
    while (text.start < text.end && text.end[-1] == ' ') {
        text.end--;
    }
    return text;
}

static bool starts_with(Stretch text, const char *part) {
    return length_of(text) >= strlen(part) && memcmp(text.start, part, strlen(part)) == 0;
}

static bool ends_with(Stretch text, const char *part) {
    size_t length = strlen(part);
    return length_of(text) >= length && memcmp(text.end - length, part, length) == 0;
}

static bool holds(Stretch text, const char *part) {
    return System_find(text.start, length_of(text), part, strlen(part)) != NULL;
}

/* Whether a later argument gives the name its bounds, as in sum(k^2, k, 1, 10) or k = 1..10. */
static bool is_bounded(Stretch rest, const char *name) {
    for (const char *comma; (comma = memchr(rest.start, ',', length_of(rest)));) {
        rest = trimmed((Stretch){comma + 1, rest.end});
        if (starts_with(rest, name)) {
            Stretch next = trimmed((Stretch){rest.start + strlen(name), rest.end});
            if (starts_with(next, ",") || starts_with(next, "=")) {
                return true;
            }
        }
    }
    return false;
}

const char *Surroundings_advice(Machine *machine, const char *name, bool is_function) {
    if (machine->settings->system || machine->settings->rpn || !machine->at) {
        return NULL;
    }
    Excerpt excerpt = Machine_excerpt(machine, machine->depth);
    Stretch rest = {excerpt.text + Size_min(machine->at->place, excerpt.length),
                    excerpt.text + excerpt.length};
    if (!starts_with(rest, name)) {
        return NULL;
    }

    Stretch before = trimmed((Stretch){excerpt.text, rest.start});
    Stretch after = trimmed((Stretch){rest.start + strlen(name), rest.end});
    if (ends_with(before, "//")) {
        return "if this is a comment, start it with #; // divides";
    }
    if (is_function) {
        return ends_with(before, "(") && starts_with(after, ",")
                   ? "a function is no argument: to apply it to each item, write [f(x) for x in a]"
                   : NULL;
    }
    if ((holds(before, "sum(") || holds(before, "prod(")) && is_bounded(after, name)) {
        return "for a series write sum(k^2 for k in 1..10)";
    }
    bool is_suffix = length_of(before) > 0 && Character_is_digit(rest.start[-1]);
    return is_suffix ? Advice_on_suffix(name) : NULL;
}
