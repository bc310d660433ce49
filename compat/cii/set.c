/* A set is a table in which each member is both a key and its value. */
#include "compat/cii/layer.h"

#include "compat/cii/include/set.h"
#include "compat/cii/include/table.h"

struct Set_T {
    Table_T table;
    int (*cmp)(const void *x, const void *y);
    unsigned (*hash)(const void *x);
};

typedef struct Visitor {
    void (*apply)(const void *member, void *cl);
    void *cl;
} Visitor;

/* The members that an operation keeps, by where they are found. */
enum { FIRST_ONLY = 1, SECOND_ONLY = 2, BOTH = 4 };

static Table_T table_of(Set_T set) {
    REQUIRE(set);
    return set->table;
}

Set_T Set_new(int hint, int cmp(const void *x, const void *y), unsigned hash(const void *x)) {
    Set_T set = ALLOC(sizeof *set);
    TRY {
        *set = (struct Set_T){Table_new(hint, cmp, hash), cmp, hash};
    }
    ELSE {
        Mem_free(set, __FILE__, __LINE__);
        RERAISE;
    }
    END_TRY;
    return set;
}

void Set_free(Set_T *set) {
    REQUIRE(set && *set);

    Table_free(&(*set)->table);
    FREE(*set);
}

int Set_length(Set_T set) {
    return Table_length(table_of(set));
}

int Set_member(Set_T set, const void *member) {
    return Table_get(table_of(set), member) != NULL;
}

/* A table keeps its old key, which the caller is now free to discard. Removing it leaves the room
 * for the new one. */
void Set_put(Set_T set, const void *member) {
    const void *old = Table_put(table_of(set), member, (void *)member);
    if (old && old != member) {
        Table_remove(set->table, member);
        Table_put(set->table, member, (void *)member);
    }
}

void *Set_remove(Set_T set, const void *member) {
    return Table_remove(table_of(set), member);
}

static void visit(const void *key, void **value, void *cl) {
    (void)value;
    const Visitor *visitor = cl;
    visitor->apply(key, visitor->cl);
}

void Set_map(Set_T set, void apply(const void *member, void *cl), void *cl) {
    REQUIRE(apply);
    Table_map(table_of(set), visit, &(Visitor){apply, cl});
}

static void append(const void *member, void *cl) {
    void ***next = cl;
    *(*next)++ = (void *)member;
}

void **Set_toArray(Set_T set, void *end) {
    void **array = CALLOC(Set_length(set) + 1L, sizeof *array);
    void **next = array;
    Set_map(set, append, &next);
    *next = end;
    return array;
}

typedef struct Selection {
    Set_T result;
    Set_T other;
    bool shared; /* whether to keep the members that the other set has too */
    bool alone;  /* and those that it lacks */
} Selection;

static void consider(const void *member, void *cl) {
    const Selection *selection = cl;
    bool is_shared = selection->other && Set_member(selection->other, member);
    if (is_shared ? selection->shared : selection->alone) {
        Set_put(selection->result, member);
    }
}

static void select_from(Set_T set, Selection selection) {
    if (set && (selection.shared || selection.alone)) {
        Set_map(set, consider, &selection);
    }
}

static void fill(Set_T result, Set_T s, Set_T t, int kept) {
    select_from(s, (Selection){result, t, false, kept & FIRST_ONLY});
    select_from(t, (Selection){result, s, kept & BOTH, kept & SECOND_ONLY});
}

static Set_T combine(Set_T s, Set_T t, int kept) {
    REQUIRE(s || t);
    REQUIRE(!s || !t || (s->cmp == t->cmp && s->hash == t->hash));

    Set_T result = s ? Set_new(0, s->cmp, s->hash) : Set_new(0, t->cmp, t->hash);
    TRY {
        fill(result, s, t, kept);
    }
    ELSE {
        Set_free(&result);
        RERAISE;
    }
    END_TRY;
    return result;
}

Set_T Set_union(Set_T s, Set_T t) {
    return combine(s, t, FIRST_ONLY | SECOND_ONLY | BOTH);
}

/* Only the second set is walked, so that should be the smaller. */
Set_T Set_inter(Set_T s, Set_T t) {
    return s && t && Set_length(s) < Set_length(t) ? combine(t, s, BOTH) : combine(s, t, BOTH);
}

Set_T Set_minus(Set_T s, Set_T t) {
    return combine(s, t, FIRST_ONLY);
}

Set_T Set_diff(Set_T s, Set_T t) {
    return combine(s, t, FIRST_ONLY | SECOND_ONLY);
}
