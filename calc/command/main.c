/* The calc command: a client of calc.h, like any other. */
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "calc/calc.h"
#include "calc/command/arguments.h"
#include "calc/command/gnu.h"
#include "calc/command/help.h"
#include "calc/command/meter.h"
#include "calc/command/prompt.h"
#include "calc/command/resources.h"
#include "calc/command/signals.h"
#include "calc/command/streams.h"
#include "calc/command/terminal.h"

enum { MOST_DEFAULT_THREADS = 64, NEEDED_STACK = 4 << 20 };

static void set_amount(Calc_T calc, const char *option, size_t amount) {
    char text[sizeof "18446744073709551615"];
    snprintf(text, sizeof text, "%zu", amount);
    Calc_option(calc, option, text);
}

static void set_defaults(Calc_T calc, const Arguments *arguments) {
    if (!arguments->threads_given) {
        size_t cpus = Resources_cpus();
        set_amount(calc, "threads", cpus < MOST_DEFAULT_THREADS ? cpus : MOST_DEFAULT_THREADS);
    }
    if (getenv("CALC_PUT_OFF_BITS")) {
        Calc_option(calc, "put-off-bits", getenv("CALC_PUT_OFF_BITS"));
    }
    if (!arguments->memory_given) {
        set_amount(calc, "max-memory", Resources_memory() / 2);
    }
}

/* Returns a descriptor, or -1 after a message. */
static int open_script(const char *name) {
    struct stat status;
    int descriptor = open(name, O_RDONLY | O_CLOEXEC);
    int error = errno;
    if (descriptor >= 0 && fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode)) {
        close(descriptor);
        descriptor = -1;
        error = EISDIR;
    }

    if (descriptor < 0) {
        Streams_complain(
            name, Signals_time_is_up() ? "the time limit has passed (--timeout)" : strerror(error),
            NULL);
    }
    return descriptor;
}

static Calc_status run_part(Calc_T calc, Part part) {
    if (!part.is_file) {
        return Calc_run(calc, "<arg>", Streams_read_string, &part.text);
    }
    if (strcmp(part.text, "-") == 0) {
        return Calc_run(calc, "<stdin>", NULL, NULL);
    }

    int descriptor = open_script(part.text);
    if (descriptor < 0) {
        return Signals_time_is_up() ? CALC_IO : CALC_USAGE;
    }
    Calc_status status = Calc_run(calc, part.text, Streams_read, &descriptor);
    close(descriptor);
    return status;
}

/* Returns the exit status. exit(0) and quit do not hide an earlier error. For bc and dc a mistake
 * in a script is no failure, and for dc nor is a missing file. */
static int run_parts(Calc_T calc, Arguments *arguments) {
    bool failed = false;
    for (size_t i = 0; i < arguments->count && Calc_exit_status(calc) < 0; i++) {
        if (arguments->each_given && i == arguments->expression_part &&
            !Arguments_give(arguments, calc, "each")) {
            return EXIT_USAGE;
        }

        Calc_status status = run_part(calc, arguments->parts[i]);
        if (status == CALC_USAGE && arguments->dialect != 'd') {
            arguments->prompt = false;
            return arguments->dialect ? EXIT_FAILURE : EXIT_USAGE;
        }
        failed |=
            arguments->dialect ? status > CALC_MATH && status != CALC_USAGE : status != CALC_OK;
        if (status == CALC_IO || (failed && !arguments->keep_going)) {
            break;
        }
    }

    failed |= Calc_finish(calc) != CALC_OK;
    if (failed && arguments->test) {
        return EXIT_USAGE;
    }
    return Calc_exit_status(calc) > 0 ? Calc_exit_status(calc) : failed;
}

static void observe(double fraction, void *calc) {
    Terminal_follow(calc);
    Meter_show(fraction, Calc_precision(calc));
}

static void attach_terminals(Calc_T calc) {
    bool shows_results = Terminal_describe(calc);
    if (Meter_attach() || shows_results) {
        Calc_set_observer(calc, observe, calc);
    }
}

/* Any other text that runs, -v or the start-up file could give `help` a meaning of the user's. */
static const char *help_wanted(const Arguments *arguments) {
    bool alone = arguments->count == 1 && arguments->parts[0].text == arguments->expression &&
                 !arguments->parts[0].is_file && arguments->data_count == 0 && !arguments->prompt;
    return alone ? Help_asked(arguments->expression) : NULL;
}

static int run(Calc_T calc, Arguments *arguments) {
    static int standard_input = STDIN_FILENO;
    const char *topic = help_wanted(arguments);
    if (topic) {
        return Help_show(topic) && Streams_check_printing() ? EXIT_SUCCESS : EXIT_FAILURE;
    }

    set_defaults(calc, arguments);
    if (arguments->data &&
        (!Arguments_give(arguments, calc, "set") || !Arguments_give(arguments, calc, "argument"))) {
        return EXIT_USAGE;
    }

    Calc_set_output(calc, Streams_write, NULL);
    Calc_set_input(calc, Streams_read, &standard_input);
    Calc_set_listener(calc, Streams_report, NULL);

    Calc_option(calc, "files", "1");
    attach_terminals(calc);
    signal(SIGXFSZ, SIG_IGN);
    if (arguments->prompt && !arguments->dialect) {
        Prompt_start_up(calc, arguments);
    }

    Signals_wake_after(arguments->timeout);
    int status = run_parts(calc, arguments);
    Meter_reset();
    if (!arguments->prompt || Calc_exit_status(calc) >= 0) {
        return status;
    }
    Signals_wake_after(0);
    return Prompt_run(calc, arguments->dialect != 0);
}

typedef struct Invocation {
    int argc;
    char **argv;
    sigset_t signals; /* those that were blocked at the start */
    int status;
} Invocation;

static void *invoke(void *closure) {
    Invocation *invocation = closure;
    pthread_sigmask(SIG_SETMASK, &invocation->signals, NULL);

    Calc_T calc = Calc_new();
    if (!calc) {
        Streams_complain(NULL, "not enough memory", NULL);
        return NULL;
    }

    Arguments arguments;
    const char *dialect = Gnu_dialect(invocation->argc, invocation->argv);
    int status = dialect ? Gnu_parse(&arguments, calc, dialect, invocation->argc, invocation->argv)
                         : Arguments_parse(&arguments, calc, invocation->argc, invocation->argv);
    invocation->status = status >= 0 ? status : run(calc, &arguments);
    Arguments_free(&arguments);
    Calc_free(&calc);
    return NULL;
}

/* Under a small `ulimit -s`, a thread with a stack of its own still has room for all the nesting
 * that the language allows. The signals go to that thread. */
static bool invoke_on_larger_stack(Invocation *invocation) {
    struct rlimit limit;
    pthread_attr_t attributes;
    if (getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur >= NEEDED_STACK ||
        pthread_attr_init(&attributes) != 0) {
        return false;
    }

    sigset_t all;
    pthread_t thread;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, NULL);
    bool started = pthread_attr_setstacksize(&attributes, NEEDED_STACK) == 0 &&
                   pthread_create(&thread, &attributes, invoke, invocation) == 0;
    pthread_attr_destroy(&attributes);
    return started && pthread_join(thread, NULL) == 0;
}

int main(int argc, char **argv) {
    Invocation invocation = {.argc = argc, .argv = argv, .status = EXIT_FAILURE};
    pthread_sigmask(SIG_SETMASK, NULL, &invocation.signals);
    Streams_take_name(argv[0]);
    Resources_tune_malloc();

    if (!invoke_on_larger_stack(&invocation)) {
        invoke(&invocation);
    }
    return invocation.status;
}
