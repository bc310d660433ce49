/* Thread, Sem and Chan. A process can call Thread_init only once, so each case runs in a child. */
#include <limits.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "compat/cii/include/ap.h"
#include "compat/cii/include/atom.h"
#include "compat/cii/include/chan.h"
#include "compat/cii/include/mem.h"
#include "compat/cii/include/mp.h"
#include "compat/cii/include/sem.h"
#include "compat/cii/include/set.h"
#include "compat/cii/include/str.h"
#include "compat/cii/include/text.h"
#include "compat/cii/include/thread.h"
#include "tests/support/check.h"

#define REFUSED(statement) CHECK_RAISES(Assert_Failed, statement)

enum { IN_TURN, AT_ONCE, PATIENCE_SECONDS = 60, PASSED = 42 };

/* Unless body ends the first thread itself, that waits for the others and exits with PASSED. */
static void run_in_child(int mode, void body(void)) {
    pid_t child = fork();
    if (child == 0) {
        alarm(PATIENCE_SECONDS);
        TRY {
            CHECK(Thread_init(mode, NULL) == 1);
            body();
            CHECK(Thread_join(NULL) == 0);
        }
        ELSE {
            printf("%s:%d: %s\n", Except_frame.file, Except_frame.line,
                   Except_frame.exception->reason);
            _exit(1);
        }
        END_TRY;
        Thread_exit(PASSED);
    }

    int status;
    CHECK(waitpid(child, &status, 0) == child);
    CHECKF(WIFEXITED(status) && WEXITSTATUS(status) == PASSED, "mode %d: status %#x", mode, status);
}

#define TEST_IN_MODES(name, last_mode)                                                             \
    static void name(void);                                                                        \
    TEST(name) {                                                                                   \
        for (int mode = IN_TURN; mode <= (last_mode); mode++) {                                    \
            run_in_child(mode, name);                                                              \
        }                                                                                          \
    }                                                                                              \
    static void name(void)

#define TEST_IN_TURN(name) TEST_IN_MODES(name, IN_TURN)
#define TEST_BOTH_WAYS(name) TEST_IN_MODES(name, AT_ONCE)

static Thread_T start(int apply(void *), void *args) {
    return Thread_new(apply, args, 0, NULL);
}

enum { SIEVE_LIMIT = 400 };

static Chan_T primes;

/* The first number to arrive is a prime. Those that it does not divide go on to the next stage.
 * An empty message ends the stream. */
static int sieve_stage(void *input) {
    int prime;
    if (Chan_receive(input, &prime, sizeof prime) == 0) {
        return Chan_send(primes, &prime, 0);
    }
    Chan_send(primes, &prime, sizeof prime);

    Chan_T output = Chan_new();
    Thread_T next = start(sieve_stage, output);
    int n;
    while (Chan_receive(input, &n, sizeof n) > 0) {
        if (n % prime != 0) {
            Chan_send(output, &n, sizeof n);
        }
    }
    Chan_send(output, &n, 0);

    int later_stages = Thread_join(next);
    FREE(output);
    return later_stages + 1;
}

static int count_up(void *output) {
    int n = 2;
    for (; n < SIEVE_LIMIT; n++) {
        CHECK(Chan_send(output, &n, sizeof n) == sizeof n);
    }
    return Chan_send(output, &n, 0);
}

TEST_BOTH_WAYS(a_sieve_of_threads) {
    primes = Chan_new();
    Chan_T numbers = Chan_new();
    start(count_up, numbers);
    Thread_T first = start(sieve_stage, numbers);

    int count = 0;
    int received;
    for (int n = 2; n < SIEVE_LIMIT; n++) {
        int divisor = 2;
        while (n % divisor != 0) {
            divisor++;
        }
        if (divisor == n) {
            CHECK(Chan_receive(primes, &received, sizeof received) > 0 && received == n);
            count++;
        }
    }
    CHECK(Chan_receive(primes, &received, sizeof received) == 0 && Thread_join(first) == count);
    FREE(numbers);
}

enum { SORTED = 20000, LEAST_SHARED = 500 };

typedef struct Slice {
    int *values;
    int count;
} Slice;

static int compare_ints(const void *x, const void *y) {
    return *(const int *)x - *(const int *)y;
}

/* It goes on changing its slice after Thread_new, which must therefore have copied it. */
static int sort_slice(void *args) {
    Slice *slice = args;
    while (slice->count >= LEAST_SHARED) {
        int *values = slice->values;
        int pivot = values[0];
        int small = 0;
        for (int i = 0; i < slice->count; i++) {
            int value = values[i];
            if (value <= pivot) {
                values[i] = values[small];
                values[small++] = value;
            }
        }
        values[0] = values[small - 1];
        values[small - 1] = pivot;

        int large = slice->count - small;
        slice->count = small - 1;
        Thread_new(sort_slice, slice, sizeof *slice, NULL);
        *slice = (Slice){values + small, large};
    }
    qsort(slice->values, (size_t)slice->count, sizeof(int), compare_ints);
    return 0;
}

TEST_BOTH_WAYS(a_parallel_sort) {
    static int values[SORTED];
    static int expected[SORTED];
    for (int i = 0; i < SORTED; i++) {
        values[i] = expected[i] = (int)Check_below(SORTED);
    }
    qsort(expected, SORTED, sizeof(int), compare_ints);

    sort_slice(&(Slice){values, SORTED});
    CHECK(Thread_join(NULL) == 0 && memcmp(values, expected, sizeof values) == 0);
}

enum { COUNTERS = 5, INCREMENTS = 1000 };

static int counter;

static int increment(void *mutex) {
    for (int i = 0; i < INCREMENTS; i++) {
        LOCK(*(Sem_T *)mutex)
        int old = counter;
        if (i % 100 == 0) {
            Thread_pause();
        }
        counter = old + 1;
        END_LOCK;
    }
    return 0;
}

TEST_BOTH_WAYS(a_contended_counter) {
    Sem_T mutex;
    Sem_init(&mutex, 1);
    for (int i = 0; i < COUNTERS; i++) {
        start(increment, &mutex);
    }
    Thread_join(NULL);
    CHECK(counter == COUNTERS * INCREMENTS);
}

static char story[32];
static Sem_T gate;

static void tell(char c) {
    story[strlen(story)] = c;
}

static int tell_three_times(void *name) {
    tell(*(char *)name);
    Thread_pause();
    tell(*(char *)name);
    Sem_wait(&gate);
    tell(*(char *)name);
    return *(char *)name;
}

TEST_IN_TURN(turns_go_round_in_order) {
    Sem_init(&gate, -1);
    start(tell_three_times, "a");
    start(tell_three_times, "b");
    usleep(10000);
    for (int i = 0; i < 5; i++) {
        tell('-');
        Sem_signal(&gate);
        if (i == 0) {
            Thread_pause();
            tell('.');
        }
        Thread_pause();
    }
    CHECKF(strcmp(story, "-ab.ab-a-b--") == 0 && gate.count == 2, "%s", story);
}

static int raise_flag(void *flag) {
    *(atomic_bool *)flag = true;
    return 0;
}

static void spin_until_flag(void) {
    atomic_bool flag = false;
    start(raise_flag, &flag);
    while (!flag) {
    }
}

TEST(preempted_threads_need_not_give_way) {
    run_in_child(AT_ONCE, spin_until_flag);
}

static int exit_with_seven(void *name) {
    *(Thread_T *)name = Thread_self();
    Thread_exit(7);
}

static int join_other(void *other) {
    return Thread_join(other);
}

TEST_BOTH_WAYS(a_code_waits_to_be_collected) {
    Thread_T name;
    Thread_T thread = start(exit_with_seven, &name);
    Thread_join(NULL);
    Thread_alert(thread);
    CHECK(name == thread && thread != Thread_self());
    CHECK(Thread_join(thread) == 7);
    CHECK(Thread_join(thread) == -1);
    REFUSED(Thread_alert(thread));
}

TEST_IN_TURN(all_who_wait_get_the_code) {
    Thread_T name;
    Sem_init(&gate, 0);
    Thread_T slow = start(tell_three_times, "s");
    Thread_T joiners[] = {start(join_other, slow), start(join_other, slow)};
    CHECK(Thread_join(start(exit_with_seven, &name)) == 7);
    Sem_signal(&gate);
    CHECK(Thread_join(joiners[0]) == 's' && Thread_join(joiners[1]) == 's');
    CHECK(Thread_join(slow) == -1);
}

static int outlive(void *first) {
    return Thread_join(*(Thread_T *)first) + 1;
}

TEST_BOTH_WAYS(the_last_thread_ends_the_process) {
    Thread_T first = Thread_self();
    start(outlive, &first);
    Thread_exit(PASSED - 1);
}

static int send_five(void *c) {
    return Chan_send(c, "hello", 5);
}

TEST_BOTH_WAYS(the_shorter_message_wins) {
    Chan_T c = Chan_new();
    for (int size = 0; size < 8; size++) {
        char text[9] = "........";
        int copied = size < 5 ? size : 5;
        Thread_T sender = start(send_five, c);
        if (size % 2) {
            Thread_pause();
        }
        CHECK(Chan_receive(c, text, size) == copied && Thread_join(sender) == copied);
        CHECK(strncmp(text, "hello", (size_t)copied) == 0 && text[copied] == '.');
    }
    FREE(c);
}

static int tell_what_comes(void *c) {
    char letter;
    while (Chan_receive(c, &letter, 1) > 0) {
        tell(letter);
        if (letter == 'c') {
            Thread_pause();
        }
    }
    return 0;
}

/* The sender is the first to come for a and d, and the receiver for b and c. */
TEST_IN_TURN(the_receiver_goes_on_first) {
    Chan_T c = Chan_new();
    Thread_T receiver = start(tell_what_comes, c);
    for (const char *letter = "abcd"; *letter; letter++) {
        Chan_send(c, letter, 1);
        tell('-');
    }
    CHECKF(strcmp(story, "a-b-c-d-") == 0, "%s", story);
    Chan_send(c, "", 0);
    Thread_join(receiver);
    FREE(c);
}

enum { WAYS_TO_WAIT = 5 };

static Chan_T idle;
static Thread_T first_thread;

static void wait_somehow(int way) {
    char byte = 0;
    if (way == 0) {
        Sem_wait(&gate);
    } else if (way < 3) {
        (void)(way == 1 ? Chan_send(idle, &byte, 1) : Chan_receive(idle, &byte, 1));
    } else {
        Thread_join(way == 3 ? first_thread : NULL);
    }
}

static int await_alert(void *way) {
    CHECK_RAISES(Thread_Alerted, wait_somehow(*(int *)way));
    Sem_signal(&gate);
    Sem_wait(&gate);
    return *(int *)way;
}

TEST_BOTH_WAYS(an_alert_ends_any_wait_once) {
    Sem_init(&gate, 0);
    idle = Chan_new();
    first_thread = Thread_self();
    for (int round = 0; round < 20 * WAYS_TO_WAIT; round++) {
        int way = round % WAYS_TO_WAIT;
        Thread_T thread = Thread_new(await_alert, &way, sizeof way, NULL);
        if (round % 2) {
            Thread_pause();
        }
        Thread_alert(thread);
        CHECK(Thread_join(thread) == way && gate.count == 0);
    }

    Sem_signal(&gate);
    Thread_alert(first_thread);
    CHECK_RAISES(Thread_Alerted, Sem_wait(&gate));
    CHECK(gate.count == 1);
}

TEST_IN_TURN(alerts_do_not_add_up) {
    Sem_init(&gate, 0);
    Thread_T thread = start(await_alert, &(int){0});
    Thread_pause();
    Thread_alert(thread);
    Thread_alert(thread);
    CHECK(Thread_join(thread) == 0);
}

static int do_nothing(void *args) {
    return args != NULL;
}

TEST_BOTH_WAYS(a_deadlock_raises) {
    Sem_init(&gate, 0);
    REFUSED(Sem_wait(&gate));
    start(do_nothing, NULL);
    REFUSED(Sem_wait(&gate));
}

typedef struct Goods {
    const char *atom;
    Set_T set;
    AP_T number;
    Text_T text;
    char *string;
    MP_T wide;
} Goods;

static int make_goods(void *place) {
    Goods *goods = place;
    *goods = (Goods){Atom_string("shared"),
                     Set_new(0, NULL, NULL),
                     AP_new(12345),
                     Text_map(Text_put("abc"), NULL, NULL),
                     Str_map("abc", 1, 0, NULL, NULL),
                     MP_new(1)};
    Set_put(goods->set, goods->atom);
    MP_lshift(goods->wide, goods->wide, 99);
    return 0;
}

TEST_BOTH_WAYS(threads_share_objects_and_settings) {
    Goods all[4];
    MP_set(100);
    Text_map(Text_null, &Text_lcase, &Text_ucase);
    Str_map(NULL, 0, 0, "b", "-");
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        start(make_goods, &all[i]);
    }
    Thread_join(NULL);
    usleep(10000); /* for the system to finish with the threads */

    for (Goods *goods = all; goods < all + COUNT_OF(all); goods++) {
        CHECK(Set_member(goods->set, Atom_string("shared")) && AP_toint(goods->number) == 12345);
        CHECK(Text_cmp(goods->text, Text_box("ABC", 3)) == 0 && strcmp(goods->string, "a-c") == 0);
        CHECK(MP_tointu(MP_rshift(goods->wide, goods->wide, 98)) == 2);
        Set_free(&goods->set);
        AP_free(&goods->number);
        FREE(goods->string);
        FREE(goods->wide);
    }
}

static FILE *paper;

static int interject(void *unused) {
    (void)unused;
    Fmt_fprint(paper, "[other]");
    return 0;
}

static void let_another_print(int code, va_list *app, int put(int c, void *cl), void *cl,
                              unsigned char flags[], int width, int precision) {
    Fmt_puts(va_arg(*app, char *), 1, put, cl, flags, width, precision);
    CHECK(code == 'W' && Thread_join(start(interject, NULL)) == 0);
}

/* Prints a line that is interrupted, one that is long and one that raises. */
static void check_printing(const char *first) {
    enum { WIDTH = 10000, ROOM = WIDTH + 100 };
    static char expected[ROOM];
    static char printed[ROOM];

    paper = tmpfile();
    Fmt_register('W', let_another_print);
    Fmt_fprint(paper, "(%W)", "w");
    Fmt_fprint(paper, "%*d", WIDTH, 7);
    REFUSED(Fmt_fprint(paper, "cut%?short"));
    REFUSED(Fmt_fprint(NULL, "nowhere"));

    rewind(paper);
    snprintf(expected, ROOM, "%s%*dcut", first, WIDTH, 7);
    CHECK(fgets(printed, ROOM, paper) && strcmp(printed, expected) == 0);
    fclose(paper);
}

static void print_at_once(void) {
    check_printing("[other](w)");
}

TEST(preempted_threads_print_in_whole_pieces) {
    run_in_child(AT_ONCE, print_at_once);
}

TEST_IN_TURN(threads_in_turn_print_as_they_go) {
    check_printing("(w[other])");
}

TEST_BOTH_WAYS(a_thread_can_end_when_no_file_can_be_opened) {
    struct rlimit old;
    Sem_init(&gate, 0);
    Thread_T thread = start(tell_three_times, "e");
    CHECK(getrlimit(RLIMIT_NOFILE, &old) == 0);
    CHECK(setrlimit(RLIMIT_NOFILE, &(struct rlimit){0, old.rlim_max}) == 0);

    Sem_signal(&gate);
    CHECK(Thread_join(thread) == 'e');
    usleep(10000); /* for the system to finish with the thread */
    CHECK(setrlimit(RLIMIT_NOFILE, &old) == 0);
}

#ifdef __GLIBC__
TEST_BOTH_WAYS(a_thread_that_cannot_start_is_not_counted) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, (size_t)1 << 60);
    CHECK(pthread_setattr_default_np(&attributes) == 0);
    CHECK_RAISES(Thread_Failed, start(do_nothing, NULL));
}
#endif

TEST_IN_TURN(errors) {
    Chan_T c = Chan_new();
    Sem_T *full = Sem_new(INT_MAX);
    REFUSED(Thread_init(1, NULL));
    REFUSED(Thread_new(NULL, NULL, 0, NULL));
    REFUSED(Thread_new(do_nothing, c, -1, NULL));
    CHECK(Thread_join(Thread_new(do_nothing, NULL, -1, NULL)) == 0);
    REFUSED(Thread_join(Thread_self()));
    REFUSED(Thread_alert(NULL));
    REFUSED(Sem_wait(NULL));
    REFUSED(Sem_signal(full));
    REFUSED(Chan_send(NULL, "", 1));
    REFUSED(Chan_send(c, "", -1));
    REFUSED(Chan_receive(c, NULL, 1));
    FREE(c);
    FREE(full);
}

static int join_all_too(void *unused) {
    (void)unused;
    REFUSED(Thread_join(NULL));
    return 0;
}

TEST_IN_TURN(only_one_may_wait_for_all) {
    start(join_all_too, NULL);
    start(do_nothing, NULL);
}

TEST(nothing_works_before_init) {
    REFUSED(Thread_self());
    REFUSED(Thread_pause());
    REFUSED(Thread_exit(0));
    REFUSED(start(do_nothing, NULL));
    REFUSED(Sem_new(1));
    REFUSED(Chan_new());
}
