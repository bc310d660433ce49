#include "compat/cii/layer.h"

#include <pthread.h>
#include <string.h>

#include "compat/cii/mapping.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static Mapping mapping_between(const Text_T *from, const Text_T *to) {
    REQUIRE(from && to && from->str && to->str && from->len >= 0 && from->len == to->len);

    Mapping mapping = {.is_known = true};
    memcpy(mapping.images, Text_cset.str, sizeof mapping.images);
    for (int i = 0; i < from->len; i++) {
        mapping.images[(unsigned char)from->str[i]] = to->str[i];
    }
    return mapping;
}

Mapping Mapping_choose(Mapping *last, const Text_T *from, const Text_T *to) {
    Mapping mapping = from || to ? mapping_between(from, to) : (Mapping){0};

    pthread_mutex_lock(&lock);
    if (mapping.is_known) {
        *last = mapping;
    } else {
        mapping = *last;
    }
    pthread_mutex_unlock(&lock);

    REQUIRE(mapping.is_known);
    return mapping;
}
