/* libFuzzer targets, one for each parser. FUZZ_TARGET in the environment names the one to run. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/mem.h"
#include "calc/calc.h"
#include "mp/mp.h"

typedef struct Bytes {
    const char *next;
    size_t length;
} Bytes;

static void insist(bool condition) {
    if (!condition) {
        abort();
    }
}

static long read_bytes(char *buffer, size_t size, void *closure) {
    Bytes *bytes = closure;
    size = size < bytes->length ? size : bytes->length;
    memcpy(buffer, bytes->next, size);
    bytes->next += size;
    bytes->length -= size;
    return (long)size;
}

static int discard(const char *bytes, size_t length, void *closure) {
    (void)bytes;
    (void)length;
    (void)closure;
    return 0;
}

/* A message holds nothing that a terminal would obey, and never blames the library or the host. */
static void check_message(Calc_status status, const char *message, void *closure) {
    (void)closure;
    static const char blame[] = " error: the library raised";
    insist(status != CALC_USAGE && strncmp(strchr(message, ' '), blame, strlen(blame)) != 0);
    for (; *message; message++) {
        insist(*message == '\n' || ((unsigned char)*message >= ' ' && *message != '\x7F'));
    }
}

static Calc_T new_calculator(void) {
    Calc_T calc = Calc_new();
    Calc_option(calc, "max-memory", "8M");
    Calc_option(calc, "timeout", "0.03");
    Calc_set_output(calc, discard, NULL);
    Calc_set_listener(calc, check_message, NULL);
    return calc;
}

static void run(Calc_T calc, Bytes text) {
    Calc_option(calc, "keep-going", "1");
    Calc_set_input(calc, read_bytes, &text);
    Calc_run(calc, "<fuzz>", NULL, NULL);
    Calc_finish(calc);
    Calc_free(&calc);
}

/* The length chooses the number system and the display, so that the text is all program. */
static Calc_T new_varied(size_t length) {
    static const char *const options[][2] = {{"int", "0"},      {"int", "1"},  {"bits", "13"},
                                             {"fraction", "1"}, {"int", "0"},  {"bits", "128"},
                                             {"obase", "7"},    {"scale", "3"}};
    Calc_T calc = new_calculator();
    Calc_option(calc, options[length % 8][0], options[length % 8][1]);
    if (length % 3 == 0) {
        Calc_option(calc, "columns", "30");
    }
    return calc;
}

static void fuzz_infix(Bytes text) {
    run(new_varied(text.length), text);
}

static void fuzz_rpn(Bytes text) {
    Calc_T calc = new_varied(text.length);
    Calc_option(calc, "rpn", "1");
    run(calc, text);
}

static void fuzz_bc(Bytes text) {
    Calc_T calc = new_calculator();
    Calc_option(calc, "bc", "1");
    Calc_option(calc, text.length % 4 ? "mathlib" : "warn", "1");
    run(calc, text);
}

static void fuzz_dc(Bytes text) {
    Calc_T calc = new_calculator();
    Calc_option(calc, "dc", "1");
    run(calc, text);
}

static void fuzz_printf(Bytes text) {
    Calc_T calc = new_varied(text.length);
    if (Calc_set_string(calc, "f", text.next) == CALC_OK) {
        Calc_eval(calc, "printf(f, -7)");
        Calc_eval(calc, "printf(f, 5, 2^70)");
        Calc_eval(calc, "printf(f, \"é\", [1], 255)");
        Calc_eval(calc, "printf(f, 1/3, -sqrt(2))");
    }
    Calc_free(&calc);
}

/* What the library reads, it must write so that it reads back the same. */
static void scan_with_the_library(const char *text, int base) {
    Fraction_T x = Fraction_fromstr(text, base, NULL);
    if (x) {
        char *written = Fraction_tostr(NULL, 0, base, x);
        Fraction_T again = Fraction_fromstr(written, base, NULL);
        insist(Fraction_cmp(x, again) == 0);
        Fraction_free(&again);
        FREE(written);
        Fraction_free(&x);
    }

    unsigned char fixed[9];
    MP_set(70);
    TRY {
        MP_fromstr(fixed, text, base, NULL);
    }
    EXCEPT(MP_Overflow) {
    }
    END_TRY;
}

static void fuzz_number(Bytes text) {
    scan_with_the_library(text.next, 2 + (int)(text.length % 35));
    Calc_T calc = new_varied(text.length);
    if (Calc_set_string(calc, "s", text.next) == CALC_OK) {
        Calc_eval(calc, "parse(s)");
        Calc_eval(calc, "parse(s, 2 + len(s) % 35)");
    }
    Calc_set_input(calc, read_bytes, &text);
    Calc_eval(calc, "readall()");
    Calc_free(&calc);
}

/* The first two bytes choose the layout and the program. */
static void fuzz_rows(Bytes text) {
    static const char *const options[][2] = {{"csv", "1"},
                                             {"separator", "::"},
                                             {"header", "1"},
                                             {"column", "2"},
                                             {"column", "é b"},
                                             {"skip", "1"},
                                             {"skip-empty", "1"},
                                             {"thousands", "1"},
                                             {"decimal-comma", "1"},
                                             {"from", "iec"},
                                             {"tsv", "1"},
                                             {"each", "x + $2; m[$1] += 1"},
                                             {"each", "print $0, $b; cells()"},
                                             {"bits", "16"}};
    if (text.length < 2) {
        return;
    }

    Calc_T calc = new_calculator();
    unsigned choice = (unsigned char)text.next[0] | (unsigned)(unsigned char)text.next[1] << 8;
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        insist(choice >> i & 1 ? Calc_option(calc, options[i][0], options[i][1]) == CALC_OK : true);
    }
    text = (Bytes){text.next + 2, text.length - 2};
    Calc_option(calc, "keep-going", "1");
    Calc_set_input(calc, read_bytes, &text);
    Calc_eval(calc, "read()\nsum(readall())\nreadall()\neof()");
    Calc_free(&calc);
}

/* The text gets a true checksum, without which nothing would reach the parser. */
static void write_workspace(Bytes text) {
    uint32_t sum = UINT32_MAX;
    for (size_t i = 0; i < text.length; i++) {
        sum ^= (unsigned char)text.next[i];
        for (int bit = 0; bit < 8; bit++) {
            sum = sum >> 1 ^ (sum % 2 ? 0xEDB88320 : 0);
        }
    }
    sum = ~sum;

    FILE *file = fopen("fuzzed.workspace", "wb");
    insist(file && fwrite(text.next, 1, text.length, file) == text.length &&
           fwrite(&sum, sizeof sum, 1, file) == 1 && fclose(file) == 0);
}

static void use_variable(const char *name, const char *description, void *program) {
    (void)description;
    char *end = strchr(program, '\0');
    if (end - (char *)program < 500) {
        snprintf(end, 200, "%.40s; %.40s*%.40s + 1\n", name, name, name);
    }
}

static void fuzz_workspace(Bytes text) {
    write_workspace(text);
    Calc_T calc = new_calculator();
    Calc_option(calc, "files", "1");
    Calc_eval(calc, "load(\"fuzzed.workspace\")");
    Calc_option(calc, "files", "0");

    char program[1000] = "";
    Calc_list(calc, CALC_VARIABLES, 1, use_variable, program);
    run(calc, (Bytes){program, strlen(program)});
}

int LLVMFuzzerTestOneInput(const char *data, size_t size) {
    static const struct {
        const char *name;
        void (*run)(Bytes text);
    } targets[] = {{"infix", fuzz_infix},   {"rpn", fuzz_rpn},
                   {"bc", fuzz_bc},         {"dc", fuzz_dc},
                   {"printf", fuzz_printf}, {"number", fuzz_number},
                   {"rows", fuzz_rows},     {"workspace", fuzz_workspace}};
    const char *name = getenv("FUZZ_TARGET");
    size_t chosen = 0;
    while (!name || strcmp(targets[chosen].name, name) != 0) {
        insist(++chosen < sizeof targets / sizeof *targets);
    }

    char *text = calloc(size + 1, 1);
    insist(text);
    targets[chosen].run((Bytes){memcpy(text, data, size), size});
    free(text);
    return 0;
}
