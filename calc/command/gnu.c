#include "calc/command/gnu.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "calc/command/streams.h"

enum { USUAL_LINE = 70, DECIMAL = 10, PASSED_ON = 256 };

#define SHARED_HELP                                                                                \
    "  -S, --scale N          -I, --ibase N  -O, --obase N  start with these\n"                    \
    "  -z, --leading-zeroes   print 0.5 rather than .5\n"                                          \
    "  -L, --no-line-length   never break a line\n"                                                \
    "  --threads N, --max-memory SIZE, --timeout SECONDS  as in calc\n"

static const char bc_help[] =
    "Usage: bc [OPTION...] [FILE...]\n"
    "Runs the files, and then standard input, as GNU bc does.\n\n"
    "  -l, --mathlib          define s, c, a, l, e and j, and set scale to 20\n"
    "  -e, --expression TEXT  run this first, and not standard input\n"
    "  -f, --file FILE        likewise; - is standard input\n"
    "  -s, --standard         refuse what POSIX does not have\n"
    "  -w, --warn             warn of it\n"
    "  -i, --interactive      -q, --quiet  accepted; there is no banner\n"
    "  -h, --help             -v, --version\n" SHARED_HELP;

static const char dc_help[] = "Usage: dc [OPTION...] [FILE...]\n"
                              "Runs these in order, or else standard input, as GNU dc does.\n\n"
                              "  -e, --expression TEXT\n"
                              "  -f, --file FILE        - is standard input\n"
                              "  -h, --help             -V, --version\n" SHARED_HELP;

#define SHARED_LETTERS ":he:f:S:I:O:zL"

#define SHARED_OPTIONS                                                                             \
    {"help", no_argument, NULL, 'h'}, {"version", no_argument, NULL, 'V'},                         \
        {"expression", required_argument, NULL, 'e'}, {"file", required_argument, NULL, 'f'},      \
        {"scale", required_argument, NULL, 'S'}, {"ibase", required_argument, NULL, 'I'},          \
        {"obase", required_argument, NULL, 'O'}, {"leading-zeroes", no_argument, NULL, 'z'},       \
        {"no-line-length", no_argument, NULL, 'L'},                                                \
        {"threads", required_argument, NULL, PASSED_ON},                                           \
        {"max-memory", required_argument, NULL, PASSED_ON + 1},                                    \
        {"timeout", required_argument, NULL, PASSED_ON + 2}, {                                     \
        NULL, 0, NULL, 0                                                                           \
    }

/* --s and --i are short for GNU's options, though they also start BSD's. */
static const struct option bc_options[] = {{"bc", no_argument, NULL, 'q'},
                                           {"mathlib", no_argument, NULL, 'l'},
                                           {"standard", no_argument, NULL, 's'},
                                           {"warn", no_argument, NULL, 'w'},
                                           {"quiet", no_argument, NULL, 'q'},
                                           {"interactive", no_argument, NULL, 'i'},
                                           {"s", no_argument, NULL, 's'},
                                           {"i", no_argument, NULL, 'i'},
                                           SHARED_OPTIONS};

static const struct option dc_options[] = {{"dc", no_argument, NULL, 'q'}, SHARED_OPTIONS};

/* What is known of the command line so far. */
typedef struct Reading {
    Arguments *arguments;
    Calc_T calc;
    bool is_bc;
    bool has_program;  /* from -e or -f */
    const char *scale; /* from -S, or null */
} Reading;

const char *Gnu_dialect(int argc, char **argv) {
    const char *slash = argc > 0 ? strrchr(argv[0], '/') : NULL;
    const char *name = slash ? slash + 1 : argc > 0 ? argv[0] : "";
    for (int i = 1; strcmp(name, "bc") != 0 && strcmp(name, "dc") != 0; i++) {
        if (i >= argc || strcmp(argv[i], "--") == 0) {
            return NULL;
        }
        name = strncmp(argv[i], "--", 2) == 0 ? argv[i] + 2 : "";
    }
    return name;
}

static int take_option(Reading *reading, int code, const char *word) {
    Arguments *arguments = reading->arguments;
    bool is_bc = reading->is_bc;

    switch (code) {
    case '?':
    case ':':
        Streams_complain(word,
                         code == '?' ? "there is no such option" : "this option needs a value",
                         "see --help");
        return EXIT_FAILURE;
    case 'h':
        return Arguments_show(is_bc ? bc_help : dc_help);
    case 'v':
    case 'V':
        return Arguments_show(is_bc ? "bc (xpcalc) " XPCALC_VERSION "\n"
                                    : "dc (xpcalc) " XPCALC_VERSION "\n");
    case 'e':
    case 'f':
        arguments->parts[arguments->count++] = (Part){code == 'f', optarg};
        reading->has_program = true;
        return GO_ON;
    case 'L':
        Calc_option(reading->calc, "wrap", "0");
        return GO_ON;
    case 'q':
    case 'i':
        return GO_ON;
    default:
        reading->scale = code == 'S' ? optarg : reading->scale;
        return Arguments_set(arguments, reading->calc, is_bc ? bc_options : dc_options, code, word);
    }
}

static int take_words(Reading *reading, int argc, char **argv) {
    Arguments *arguments = reading->arguments;
    const char *letters = reading->is_bc ? SHARED_LETTERS "ilqsvw" : SHARED_LETTERS "V";
    const struct option *options = reading->is_bc ? bc_options : dc_options;

    int status = GO_ON;
    optind = 0;
    for (int code;
         status == GO_ON && (code = getopt_long(argc, argv, letters, options, NULL)) != -1;) {
        status = take_option(reading, code, argv[optind - 1]);
    }
    while (status == GO_ON && optind < argc) {
        arguments->parts[arguments->count++] = (Part){true, argv[optind++]};
    }
    return status;
}

/* Its words are kept in the place of the expression, and come before the command's own. */
static int take_environment(Reading *reading, const char *text) {
    char **words = calloc(strlen(text) + 2, sizeof *words);
    if (!words) {
        return EXIT_FAILURE;
    }

    int count = 0;
    char *rest = memcpy(reading->arguments->expression, text, strlen(text) + 1);
    words[count++] = rest;
    for (char *word = strtok(rest, " \t"); word; word = strtok(NULL, " \t")) {
        words[count++] = word;
    }
    words[count] = NULL;

    int status = take_words(reading, count, words);
    free(words);
    return status;
}

/* bc counts the backslash and the newline in a line's length, and dc only the backslash. */
static void set_wrap(Calc_T calc, bool is_bc) {
    const char *text = getenv(is_bc ? "BC_LINE_LENGTH" : "DC_LINE_LENGTH");
    char *end = NULL;
    long length = text ? strtol(text, &end, DECIMAL) : USUAL_LINE;
    long counted = is_bc ? 2 : 1;
    if (length < 0 || (length > 0 && length <= counted) ||
        (!is_bc && text && (end == text || *end != '\0'))) {
        length = USUAL_LINE;
    }

    char value[sizeof "9223372036854775807"];
    snprintf(value, sizeof value, "%ld", length == 0 ? 0 : length - counted);
    Calc_option(calc, "wrap", value);
}

static void take_start_up_file(Arguments *arguments, const char *home) {
    stpcpy(stpcpy(arguments->expression, home), "/.dcrc");
    if (*home && access(arguments->expression, R_OK) == 0) {
        arguments->parts[arguments->count++] = (Part){true, arguments->expression};
    }
}

int Gnu_parse(Arguments *arguments, Calc_T calc, const char *dialect, int argc, char **argv) {
    bool is_bc = *dialect == 'b';
    const char *text = getenv(is_bc ? "BC_ENV_ARGS" : "HOME");
    text = text ? text : "";
    *arguments = (Arguments){.dialect = *dialect, .keep_going = true};
    arguments->parts = calloc((size_t)argc + strlen(text) + 2, sizeof(Part));
    arguments->expression = calloc(strlen(text) + sizeof "/.dcrc", 1);
    if (!arguments->parts || !arguments->expression ||
        Calc_option(calc, dialect, NULL) != CALC_OK) {
        Streams_complain(NULL, "not enough memory", NULL);
        return EXIT_FAILURE;
    }

    set_wrap(calc, is_bc);
    Calc_option(calc, "standard", is_bc && getenv("POSIXLY_CORRECT") ? "1" : "0");
    Reading reading = {arguments, calc, is_bc, false, NULL};
    int status = is_bc ? take_environment(&reading, text) : GO_ON;
    if (!is_bc) {
        take_start_up_file(arguments, text);
    }

    /* Only the command's own words take the place of standard input. */
    size_t before = arguments->count;
    reading.has_program = false;
    status = status == GO_ON ? take_words(&reading, argc, argv) : status;
    if (is_bc ? !reading.has_program : arguments->count == before) {
        Arguments_end_with_input(arguments);
    }

    /* -S holds even if -l comes after it. */
    if (status == GO_ON && reading.scale) {
        Calc_option(calc, "scale", reading.scale);
    }
    return status;
}
