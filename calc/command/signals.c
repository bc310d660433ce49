#include "calc/command/signals.h"

#include <errno.h>
#include <signal.h>
#include <sys/select.h>
#include <sys/time.h>
#include <unistd.h>

static Calc_T interruptible;
static volatile sig_atomic_t interrupted;
static volatile sig_atomic_t late;

/* Without SA_RESTART, so that the signal ends a wait. The parent may have left it blocked. */
static void catch_signal(int number, void handler(int)) {
    struct sigaction action = {.sa_handler = handler};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);

    sigset_t caught;
    sigemptyset(&caught);
    sigaddset(&caught, number);
    pthread_sigmask(SIG_UNBLOCK, &caught, NULL);
}

static void on_interrupt(int number) {
    (void)number;
    interrupted = 1;
    Calc_interrupt(interruptible);
}

void Signals_catch_interrupt(Calc_T calc) {
    interruptible = calc;
    catch_signal(SIGINT, on_interrupt);
}

/* The signal is blocked except inside pselect, so none slips between the test and the wait. */
bool Signals_wait_for_key(void attend(void)) {
    sigset_t blocked;
    sigset_t usual;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGINT);
    pthread_sigmask(SIG_BLOCK, &blocked, &usual);

    for (attend(); !interrupted; attend()) {
        fd_set wanted;
        FD_ZERO(&wanted);
        FD_SET(STDIN_FILENO, &wanted);
        if (pselect(STDIN_FILENO + 1, &wanted, NULL, NULL, NULL, &usual) >= 0 || errno != EINTR) {
            break;
        }
    }

    pthread_sigmask(SIG_SETMASK, &usual, NULL);
    return !interrupted;
}

bool Signals_interrupted(void) {
    return interrupted;
}

void Signals_forget_interrupt(void) {
    interrupted = 0;
}

static void on_alarm(int number) {
    (void)number;
    late = 1;
}

bool Signals_time_is_up(void) {
    return late;
}

void Signals_wake_after(double seconds) {
    enum { MICROSECONDS = 1000000, INTERVAL = 50000, LONGEST = 1 << 30 };
    struct itimerval timer = {0};

    if (seconds > 0 && seconds < LONGEST) {
        long micro = (long)(seconds * MICROSECONDS) + INTERVAL;
        timer.it_value = (struct timeval){micro / MICROSECONDS, micro % MICROSECONDS};
        timer.it_interval.tv_usec = INTERVAL;
        catch_signal(SIGALRM, on_alarm);
    }
    setitimer(ITIMER_REAL, &timer, NULL);
    late = 0;
}
