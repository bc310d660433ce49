/* Except: exceptions, on setjmp and longjmp.
 *
 *     TRY                          TRY
 *         statements                   statements
 *     EXCEPT(e)                    FINALLY
 *         statements                   statements
 *     ELSE                         END_TRY;
 *         statements
 *     END_TRY;
 *
 * Each thread has its own handlers. A raise first frees whatever the library was using in the
 * calls that it cuts short. A local variable that changes inside TRY and is read after a raise must
 * be volatile. Leave a TRY only by its end or by RETURN. */
#ifndef XPCALC_EXCEPT_H
#define XPCALC_EXCEPT_H

#include <setjmp.h>

#include "api.h"

XPCALC_BEGIN_DECLS

/* An exception is known by its address, so it must be static or global. */
typedef struct Except_T {
    const char *reason;
} Except_T;

/* Raised by every checked error, in release builds too. */
extern const Except_T Assert_Failed;

/* Passes e to the newest handler. With none, prints the reason and the place, and aborts. */
XPCALC_NORETURN void Except_raise(const Except_T *e, const char *file, int line);

/* One TRY statement. Inside a handler, Except_frame.exception, .file and .line say what was raised
 * and where. The other fields belong to the macros. */
typedef struct Except_Frame {
    struct Except_Frame *prev;
    const Except_T *volatile exception;
    const char *volatile file;
    volatile int line;
    volatile int pending;
    void *marks[2];
    jmp_buf env;
} Except_Frame;

/* For the macros: makes frame the newest handler. */
void Except_enter(Except_Frame *frame);

/* For the macros: removes frame from the handlers, unless a raise already has. */
void Except_leave(Except_Frame *frame);

XPCALC_END_DECLS

#define RAISE(e) Except_raise(&(e), __FILE__, __LINE__)

/* In a handler, passes the exception on with its first place. */
#define RERAISE Except_raise(Except_frame.exception, Except_frame.file, Except_frame.line)

/* A return from inside one TRY: `RETURN x;`. The handler is gone before x is evaluated. */
#define RETURN                                                                                     \
    for (Except_leave(&Except_frame);;)                                                            \
    return

#define TRY                                                                                        \
    do {                                                                                           \
        Except_Frame Except_frame;                                                                 \
        Except_enter(&Except_frame);                                                               \
        if (setjmp(Except_frame.env) == 0) {

#define EXCEPT(e)                                                                                  \
    }                                                                                              \
    else if (Except_frame.exception == &(e)) {                                                     \
        Except_frame.pending = 0;

#define ELSE                                                                                       \
    }                                                                                              \
    else {                                                                                         \
        Except_frame.pending = 0;

#define FINALLY                                                                                    \
    }                                                                                              \
    Except_leave(&Except_frame);                                                                   \
    {

#define END_TRY                                                                                    \
    }                                                                                              \
    Except_leave(&Except_frame);                                                                   \
    if (Except_frame.pending) {                                                                    \
        RERAISE;                                                                                   \
    }                                                                                              \
    }                                                                                              \
    while (0)

#endif
