/* A calculator on a host's pool, in which each block begins where the last one ends. */
#include <stdalign.h>
#include <stdio.h>
#include <string.h>

#include "calc/calc.h"
#include "tests/support/check.h"

enum { POOL_SIZE = 16 << 20, GRAIN = alignof(max_align_t), NODES = 40, TEXT_SIZE = 2000 };

static struct {
    alignas(GRAIN) char bytes[POOL_SIZE];
    size_t used;
} pool;

static void *allocate(void *block, size_t old, size_t nbytes, void *unused) {
    (void)unused;
    size_t size = (nbytes + GRAIN - 1) / GRAIN * GRAIN;
    if (nbytes == 0 || size > POOL_SIZE - pool.used) {
        return NULL;
    }

    char *fresh = pool.bytes + pool.used;
    pool.used += size;
    return block ? memcpy(fresh, block, old < nbytes ? old : nbytes) : fresh;
}

/* The variable vN is made from earlier ones. Its literal gives the same value, and shares nothing.
 */
typedef struct Node {
    char definition[TEXT_SIZE];
    char literal[TEXT_SIZE];
} Node;

static void draw_digits(char *text, size_t length) {
    for (size_t i = 0; i < length; i++) {
        text[i] = (char)('1' + Check_below(9));
    }
    text[length] = '\0';
}

/* Half the strings fill their blocks to the last byte. */
static void draw_leaf(Node *node) {
    static const char *const forms[][2] = {{"", ""}, {"", "/7"}, {"pi*", ""}};
    char digits[100];
    if (Check_below(2)) {
        draw_digits(digits, 8 * Check_below(8));
        snprintf(node->literal, TEXT_SIZE, "\"%s\"", digits);
    } else {
        const char *const *form = forms[Check_below(COUNT_OF(forms))];
        draw_digits(digits, 20 + Check_below(60));
        snprintf(node->literal, TEXT_SIZE, "%s%s%s", form[0], digits, form[1]);
    }
    memcpy(node->definition, node->literal, TEXT_SIZE);
}

static Node draw_node(const Node *earlier, size_t count) {
    Node node;
    size_t i = count > 0 ? Check_below(count) : 0;
    size_t j = count > 0 ? Check_below(count) : 0;
    const char *a = earlier[i].literal;
    const char *b = earlier[j].literal;

    if (count == 0 || Check_below(2) || strlen(a) + strlen(b) > TEXT_SIZE / 2) {
        draw_leaf(&node);
    } else if (*a == '"' && *b == '"') {
        snprintf(node.definition, TEXT_SIZE, "v%zu + v%zu", i, j);
        snprintf(node.literal, TEXT_SIZE, "%.*s%.999s", (int)strlen(a) - 1, a, b + 1);
    } else {
        snprintf(node.definition, TEXT_SIZE, "[v%zu, v%zu]", i, j);
        snprintf(node.literal, TEXT_SIZE, "[%.990s, %.990s]", a, b);
    }
    return node;
}

static void run(Calc_T calc, const char *source, const char *wanted) {
    CHECKF(Calc_eval(calc, source) == CALC_OK, "%s: %s", source, Calc_error(calc));
    CHECKF(strcmp(Calc_output(calc), wanted) == 0, "%s printed %s", source, Calc_output(calc));
}

static Calc_T packed_calculator(void) {
    pool.used = 0;
    Calc_T calc = Calc_new_with(allocate, NULL);
    CHECK(Calc_option(calc, "files", "1") == CALC_OK);
    return calc;
}

TEST(shared_graphs_survive_save_and_load) {
    static Node nodes[NODES];
    static char source[NODES * 2 * TEXT_SIZE];
    Check_enter_scratch();

    for (int round = 0; round < 30; round++) {
        char *end = source;
        for (size_t i = 0; i < NODES; i++) {
            nodes[i] = draw_node(nodes, i);
            end += sprintf(end, "v%zu = %s; w%zu = v%zu\n", i, nodes[i].definition, i, i);
        }
        Calc_T calc = packed_calculator();
        run(calc, source, "");
        run(calc, "save(\"w\")", "");
        Calc_free(&calc);

        calc = packed_calculator();
        run(calc, "load(\"w\")", "");
        for (size_t i = 0; i < NODES; i++) {
            sprintf(source, "x = %s; v%zu == x && w%zu == x", nodes[i].literal, i, i);
            run(calc, source, "1\n");
        }
        Calc_free(&calc);
    }
}
