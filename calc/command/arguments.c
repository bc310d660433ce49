#include "calc/command/arguments.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "calc/command/option_word.h"
#include "calc/command/streams.h"

enum { NO_LETTER = 256, EACH = 2 * NO_LETTER, TEST, FIRST_OPTIONS = 15 };

static const char help[] =
    "Usage: calc [OPTION...] [EXPRESSION...]\n"
    "An arbitrary-precision calculator. With no expression it runs standard input,\n"
    "or prompts if that is a terminal. FILE.calc is run as a script, and the words\n"
    "after it are in the array args.\n"
    "\n"
    "  -e TEXT                run TEXT\n"
    "  -f FILE                run FILE; - is standard input\n"
    "  -i, --interactive      prompt after running those\n"
    "  -k, --keep-going       go on with the next line after an error\n"
    "  -r, --rpn              reverse Polish notation\n"
    "      --int              integers only: / rounds down\n"
    "  -w, --bits N           N-bit two's-complement integers\n"
    "  -u, --unsigned         with --bits, unsigned ones\n"
    "      --complex          give complex results for real arguments: sqrt(-1)\n"
    "  -d, --digits N         significant digits of rounded results (20)\n"
    "  -s, --scale N          print exactly N places after the point\n"
    "  -o, --obase N          print in base N, from 2 to 36\n"
    "      --fraction         print fractions as n/d\n"
    "      --sci              print every number rounded, with an exponent\n"
    "      --eng              the same, with an exponent that is a multiple of 3\n"
    "      --group            print digits in groups: 1,234,567.5\n"
    "      --threads N        threads for large numbers (the CPUs available)\n"
    "      --max-memory SIZE  such as 500M or 2G (half the memory available)\n"
    "      --timeout SECONDS  stop after this long\n"
    "  -v, --set NAME=VALUE   set a variable to a number, or else a string\n"
    "      --test             status 0 if the last value is true, 1 if not, 2 on error\n"
    "      --bc, --dc         be GNU bc or dc, with their options\n"
    "  -h, --help             show this; calc help explains the language\n"
    "  -V, --version          show the version\n"
    "\n"
    "Rows of standard input, for read(), readall() and --each:\n"
    "      --each TEXT        run TEXT for each row, with its cells in x, $1, $name\n"
    "      --csv, --tsv       cells are between commas or semicolons; or tabs\n"
    "  -F, --separator TEXT   or between this; otherwise between white space\n"
    "  -c, --column N|NAME    take this column only\n"
    "      --header           the first row names the columns\n"
    "      --skip N           pass over N lines first\n"
    "      --skip-empty       pass over empty cells\n"
    "      --thousands        numbers are written 1,200.50\n"
    "      --decimal-comma    numbers are written 1.200,50\n"
    "      --from iec|si      numbers are written 4.0K, where K is 1024 or 1000\n"
    "\n"
    "  calc '2^521 - 1'       calc -s 2 '19.99 * 1.08'\n"
    "  calc -r '2 3 + 4 *'    seq 100 | calc 'sum(readall())'\n"
    "\n"
    "Exit status: 0; 1 after an error; 2 for a wrong option or an unreadable file.\n";

/* The + stops getopt_long from reordering, and the : from printing messages of its own. */
static const char letters[] = "+:e:f:ikrw:ud:s:o:hVc:F:v:";
static const Option_letters alphabet = {letters, .counts = "wdso", .final = "hV"};

static const struct option options[] = {
    {"interactive", no_argument, NULL, 'i'},
    {"keep-going", no_argument, NULL, 'k'},
    {"rpn", no_argument, NULL, 'r'},
    {"int", no_argument, NULL, NO_LETTER},
    {"bits", required_argument, NULL, 'w'},
    {"unsigned", no_argument, NULL, 'u'},
    {"digits", required_argument, NULL, 'd'},
    {"scale", required_argument, NULL, 's'},
    {"obase", required_argument, NULL, 'o'},
    {"fraction", no_argument, NULL, NO_LETTER + 1},
    {"threads", required_argument, NULL, NO_LETTER + 2},
    {"max-memory", required_argument, NULL, NO_LETTER + 3},
    {"timeout", required_argument, NULL, NO_LETTER + 4},
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, 'V'},
    {"sci", no_argument, NULL, NO_LETTER + 5},
    {"eng", no_argument, NULL, NO_LETTER + 6},
    {"group", no_argument, NULL, NO_LETTER + 7},
    {"csv", no_argument, NULL, NO_LETTER + 8},
    {"tsv", no_argument, NULL, NO_LETTER + 9},
    {"separator", required_argument, NULL, 'F'},
    {"column", required_argument, NULL, 'c'},
    {"header", no_argument, NULL, NO_LETTER + 10},
    {"skip", required_argument, NULL, NO_LETTER + 11},
    {"skip-empty", no_argument, NULL, NO_LETTER + 12},
    {"decimal-comma", no_argument, NULL, NO_LETTER + 13},
    {"thousands", no_argument, NULL, NO_LETTER + 14},
    {"from", required_argument, NULL, NO_LETTER + 15},
    {"complex", no_argument, NULL, NO_LETTER + 16},
    {"each", required_argument, NULL, EACH},
    {"test", no_argument, NULL, TEST},
    {"set", required_argument, NULL, 'v'},
    {NULL, 0, NULL, 0},
};

static int refuse(const char *word, const char *problem) {
    char advice[sizeof "see xpcalc --help"];
    snprintf(advice, sizeof advice, "see %s --help", Streams_name());
    Streams_complain(word, problem, advice);
    return EXIT_USAGE;
}

int Arguments_show(const char *text) {
    Streams_print("%s", text);
    return Streams_check_printing() ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int show_help(void) {
    const char *rest = help;
    for (const char *name; (name = strstr(rest, " calc ")); rest = name + strlen(" calc")) {
        Streams_print("%.*s %s", (int)(name - rest), rest, Streams_name());
    }
    return Arguments_show(rest);
}

int Arguments_set(Arguments *arguments, Calc_T calc, const struct option *table, int code,
                  const char *word) {
    const struct option *option = table;
    while (option->val != code) {
        option++;
    }
    if (Calc_option(calc, option->name, optarg) != CALC_OK) {
        return refuse(word, Calc_error(calc) + strlen("error: "));
    }

    bool sets_bits = strcmp(option->name, "bits") == 0;
    if (sets_bits && optarg[strspn(optarg, "0")] == '\0') {
        return refuse(word, "bits must be at least 2");
    }

    if (arguments->options) {
        arguments->options[arguments->option_count++] = (Option){option->name, optarg};
    }
    arguments->bits_given |= sets_bits;
    arguments->unsigned_given |= code == 'u';
    arguments->keep_going |= code == 'k';
    arguments->column_given |= strcmp(option->name, "column") == 0;
    arguments->threads_given |= strcmp(option->name, "threads") == 0;
    arguments->memory_given |= strcmp(option->name, "max-memory") == 0;
    if (strcmp(option->name, "timeout") == 0) {
        arguments->timeout = strtod(optarg, NULL);
    }
    return GO_ON;
}

/* A short form such as --sc keeps the meaning that it has among the options of version 0.1, which
 * come first in the table. */
static const struct option *options_for(const char *word) {
    static struct option first[FIRST_OPTIONS + 1];
    size_t length = strcspn(word, "=");
    size_t matches = 0;
    for (size_t i = 0; word[1] == '-' && i < FIRST_OPTIONS; i++) {
        first[i] = options[i];
        matches += strncmp(options[i].name, word + 2, length - 2) == 0;
    }
    return matches == 1 ? first : options;
}

static int take_option(Arguments *arguments, Calc_T calc, int argc, char **argv) {
    const char *word = argv[optind];
    int code = getopt_long(argc, argv, letters, options_for(word), NULL);

    switch (code) {
    case '?':
        return refuse(word, "there is no such option");
    case ':':
        if (word[1] == '-') {
            return refuse(word, "this option needs a value");
        }
        Streams_complain(word, "this option needs a value", "if it is an expression, put -- first");
        return EXIT_USAGE;
    case 'h':
        return show_help();
    case 'V':
        return Arguments_show("calc (xpcalc) " XPCALC_VERSION "\n");
    case 'i':
        arguments->prompt = true;
        return GO_ON;
    case 'e':
    case 'f':
        arguments->parts[arguments->count++] = (Part){code == 'f', optarg};
        return GO_ON;
    case EACH:
    case 'v':
        arguments->data[arguments->data_count++] = (Option){code == EACH ? "each" : "set", optarg};
        arguments->each_given |= code == EACH;
        return GO_ON;
    default:
        arguments->test |= code == TEST;
        return Arguments_set(arguments, calc, options, code, word);
    }
}

static bool is_script_name(const char *word) {
    static const char suffix[] = ".calc";
    size_t length = strlen(word);
    return length >= sizeof suffix && strcmp(word + length - strlen(suffix), suffix) == 0;
}

static bool allocate(Arguments *arguments, int argc, char **argv) {
    size_t size = 1;
    for (int i = 1; i < argc; i++) {
        size += strlen(argv[i]) + 1;
    }
    arguments->parts = calloc((size_t)argc + 1, sizeof(Part));
    arguments->expression = calloc(size, 1);
    arguments->options = calloc(size, sizeof(Option));
    arguments->data = calloc((size_t)argc, sizeof(Option));
    return arguments->data && arguments->options && arguments->parts && arguments->expression;
}

int Arguments_parse(Arguments *arguments, Calc_T calc, int argc, char **argv) {
    *arguments = (Arguments){0};
    if (!allocate(arguments, argc, argv)) {
        Streams_complain(NULL, "not enough memory", NULL);
        return EXIT_FAILURE;
    }

    char *end = arguments->expression;
    size_t words = 0;
    bool options_ended = false;
    int status = GO_ON;
    while (status == GO_ON && optind < argc) {
        if (!options_ended && strcmp(argv[optind], "--") == 0) {
            options_ended = true;
            optind++;
        } else if (!options_ended &&
                   Option_word_is(argv[optind], &alphabet, arguments->count > 0)) {
            status = take_option(arguments, calc, argc, argv);
        } else if (words == 1 && is_script_name(arguments->expression)) {
            arguments->data[arguments->data_count++] = (Option){"argument", argv[optind++]};
        } else {
            end = stpcpy(stpcpy(end, words++ > 0 ? " " : ""), argv[optind++]);
        }
    }

    if (status == GO_ON && arguments->unsigned_given && !arguments->bits_given) {
        return refuse("--unsigned", "this needs a width, such as --bits 32");
    }
    arguments->expression_part = arguments->count;
    if (words > 0 || arguments->each_given) {
        const char *text = arguments->expression;
        arguments->parts[arguments->count++] = (Part){words == 1 && is_script_name(text), text};
    }
    if (status == GO_ON && arguments->count == 0 && !arguments->prompt && arguments->column_given) {
        Streams_complain("--column", "there is nothing to calculate",
                         "add an expression, such as 'sum(readall())'");
        return EXIT_USAGE;
    }
    if (arguments->count == 0 && !arguments->prompt) {
        Arguments_end_with_input(arguments);
    }
    return status;
}

bool Arguments_give(const Arguments *arguments, Calc_T calc, const char *name) {
    for (const Option *option = arguments->data; option < arguments->data + arguments->data_count;
         option++) {
        if (strcmp(option->name, name) == 0 && Calc_option(calc, name, option->value) != CALC_OK) {
            refuse(option->value, Calc_error(calc) + strlen("error: "));
            return false;
        }
    }
    return true;
}

void Arguments_end_with_input(Arguments *arguments) {
    arguments->prompt = isatty(STDIN_FILENO);
    if (!arguments->prompt) {
        arguments->parts[arguments->count++] = (Part){true, "-"};
    }
}

void Arguments_free(Arguments *arguments) {
    free(arguments->options);
    free(arguments->data);
    free(arguments->parts);
    free(arguments->expression);
}
