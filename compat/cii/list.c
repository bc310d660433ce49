#include "compat/cii/layer.h"

#include <stdarg.h>

#include "compat/cii/include/list.h"

List_T List_push(List_T list, void *x) {
    List_T node = ALLOC(sizeof *node);
    *node = (struct List_T){.first = x, .rest = list};
    return node;
}

List_T List_pop(List_T list, void **x) {
    if (!list) {
        return NULL;
    }

    struct List_T node = *list;
    FREE(list);
    if (x) {
        *x = node.first;
    }
    return node.rest;
}

void List_free(List_T *list) {
    REQUIRE(list);

    while (*list) {
        *list = List_pop(*list, NULL);
    }
}

/* Returns count nodes with no values yet, or raises and leaves none. */
static List_T blank_nodes(int count) {
    List_T volatile nodes = NULL;
    TRY {
        for (int i = 0; i < count; i++) {
            nodes = List_push(nodes, NULL);
        }
    }
    ELSE {
        List_free(&(List_T){nodes});
        RERAISE;
    }
    END_TRY;
    return nodes;
}

List_T List_list(void *x, ...) {
    va_list arguments;
    va_start(arguments, x);
    int count = 0;
    for (void *value = x; value; value = va_arg(arguments, void *)) {
        count++;
    }
    va_end(arguments);

    List_T list = blank_nodes(count);
    va_start(arguments, x);
    for (List_T node = list; node; node = node->rest) {
        node->first = node == list ? x : va_arg(arguments, void *);
    }
    va_end(arguments);
    return list;
}

List_T List_copy(List_T list) {
    List_T copy = blank_nodes(List_length(list));
    for (List_T node = copy; node && list; node = node->rest, list = list->rest) {
        node->first = list->first;
    }
    return copy;
}

int List_length(List_T list) {
    int length = 0;
    for (List_T node = list; node; node = node->rest) {
        length++;
    }
    return length;
}

List_T List_append(List_T list, List_T tail) {
    if (!list) {
        return tail;
    }

    List_T last = list;
    while (last->rest) {
        last = last->rest;
    }
    last->rest = tail;
    return list;
}

List_T List_reverse(List_T list) {
    List_T reversed = NULL;
    while (list) {
        List_T node = list;
        list = node->rest;
        node->rest = reversed;
        reversed = node;
    }
    return reversed;
}

void List_map(List_T list, void apply(void **x, void *cl), void *cl) {
    REQUIRE(apply);

    for (List_T node = list; node; node = node->rest) {
        apply(&node->first, cl);
    }
}

void **List_toArray(List_T list, void *end) {
    void **array = CALLOC(List_length(list) + 1L, sizeof *array);
    void **next = array;
    for (List_T node = list; node; node = node->rest) {
        *next++ = node->first;
    }
    *next = end;
    return array;
}
