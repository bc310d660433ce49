/* The registers of dc. Each is a stack, and each entry of that has a value and a sparse array. */
#include "calc/core/fault.h"
#include "calc/dc/dc.h"
#include "calc/language/stack.h"

static Dc_level *push_level(Dc_level **top) {
    Dc_level *level = Heap_alloc(sizeof *level);
    *level = (Dc_level){.below = *top};
    *top = level;
    return level;
}

static void free_element(const void *key, void **element, void *unused) {
    (void)key;
    (void)unused;
    Value_release(*(Value *)*element);
    Heap_free(*element, sizeof(Value));
}

static void pop_level(Dc_level **top) {
    Dc_level *level = *top;
    *top = level->below;
    Value_release(level->value);
    if (level->array) {
        Table_map(level->array, free_element, NULL);
        Table_free(&level->array);
    }
    Heap_free(level, sizeof *level);
}

void Dc_free_registers(Dc *dc) {
    for (size_t name = 0; name <= UCHAR_MAX; name++) {
        while (dc->registers[name]) {
            pop_level(&dc->registers[name]);
        }
    }
}

Value Dc_register(const Dc *dc, unsigned char name) {
    const Dc_level *level = dc->registers[name];
    return level && level->value.kind != VALUE_UNSET ? level->value : Value_word(0);
}

static int compare_keys(const void *a, const void *b) {
    return a != b;
}

static unsigned hash_key(const void *key) {
    return (unsigned)(uintptr_t)key;
}

/* A key is never followed, and cannot be null. */
static const void *key_for(Value index) {
    int64_t position = Dc_count(index);
    if (position < 0 || position > INT32_MAX) {
        Fault_raise(CALC_MATH, "an index must be from 0 to %d", INT32_MAX);
    }
    return (const void *)(uintptr_t)(position + 1); /* NOLINT(performance-no-int-to-ptr) */
}

static void free_unplaced(void *element) {
    Heap_free(*(Value **)element, sizeof(Value));
}

static void store_element(Session *session, Dc_level **top) {
    Value index = Dc_pop(session, ":");
    Value value = Dc_pop(session, ":");
    const void *key = key_for(index);
    Dc_level *level = *top ? *top : push_level(top);
    level->array = level->array ? level->array : Table_new(0, compare_keys, hash_key);

    Value *element = Table_get(level->array, key);
    if (!element) {
        Value **unplaced = Scope_object(sizeof(Value *), free_unplaced);
        element = *unplaced = Heap_alloc(sizeof *element);
        *element = UNSET;
        Table_put(level->array, key, element);
        *unplaced = NULL;
    }
    Value_set(element, Value_retain(value));
}

static void load_element(Session *session, const Dc_level *level) {
    const void *key = key_for(Dc_pop(session, ";"));
    const Value *element = level && level->array ? Table_get(level->array, key) : NULL;
    Dc_push(session, element ? Value_retain(*element) : Value_word(0));
}

void Dc_use_register(Session *session, char command, unsigned char name) {
    Dc_level **top = &Dc_of(session)->registers[name];
    if (command == 's' || command == 'S') {
        Value value = *Rpn_operands(session, 1, command == 's' ? "s" : "S");
        Dc_level *level = command == 's' && *top ? *top : push_level(top);
        Value_set(&level->value, Value_retain(value));
        Rpn_replace(session, 1, UNSET);
    } else if (command == ':') {
        store_element(session, top);
    } else if (command == ';') {
        load_element(session, *top);
    } else if (command == 'L' && (!*top || (*top)->value.kind == VALUE_UNSET)) {
        Fault_raise(CALC_MATH, "the stack of register '%c' is empty", name);
    } else {
        Dc_push(session, Value_retain(Dc_register(Dc_of(session), name)));
        if (command == 'L') {
            pop_level(top);
        }
    }
}
