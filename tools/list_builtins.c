/* Writes the manual's page of built-ins from their table, for `make docs`. Given an argument, it
 * writes the section of the man page instead. */
#include <stdio.h>
#include <string.h>

#include "calc/calc.h"

/* A cell of a Markdown table, as code. */
static void put_code(const char *text, const char *more) {
    fputs(*text ? " `" : " ", stdout);
    for (const char *p = text; *p; p++) {
        fputs(*p == '|' ? "\\|" : *p == '\n' ? "`, `" : (const char[]){*p, '\0'}, stdout);
    }
    printf("%s%s|", more, *text ? "` " : "");
}

static void write_for_man(void) {
    const Calc_builtin *builtin;
    for (size_t i = 0; (builtin = Calc_builtin_at(i, NULL)); i++) {
        printf(".TP\n\\fB%s\\fP%s\n\\&%s\n", builtin->name, builtin->parameters, builtin->help);
    }
}

static void write_page(void) {
    puts("# Built-ins\n\n"
         "A built-in's name may be written in capitals. Your own name hides it, so a new built-in\n"
         "never breaks a script. Where one takes an array, it also takes the items as arguments.\n"
         "The examples have an empty standard input. `make docs` writes this page.");

    const char *last_group = "";
    for (size_t i = 0; Calc_builtin_at(i, NULL); i++) {
        const char *group;
        const Calc_builtin *builtin = Calc_builtin_at(i, &group);
        if (strcmp(group, last_group) != 0) {
            printf("\n## %s\n\n| Name | Meaning | Example | Prints |\n|---|---|---|---|\n", group);
            last_group = group;
        }

        putchar('|');
        put_code(builtin->name, builtin->parameters);
        printf(" %s |", builtin->help);
        put_code(builtin->example, "");
        put_code(builtin->result, "");
        putchar('\n');
    }
}

int main(int argc, char **argv) {
    (void)argv;
    (argc > 1 ? write_for_man : write_page)();
    return fflush(stdout) != 0;
}
