/* Chan: channels on which two threads of Thread meet to pass a message.
 * A null pointer and a negative size are checked errors. */
#ifndef XPCALC_CII_CHAN_H
#define XPCALC_CII_CHAN_H

#include <xpcalc/api.h>

XPCALC_BEGIN_DECLS

typedef struct Chan_T *Chan_T;

/* Returns a new channel. Free it with FREE, when no thread is waiting on it. */
Chan_T Chan_new(void);

/* Each waits for a thread that calls the other. The lesser of their sizes is then copied from
 * sender to receiver, and both return it. Threads are served in the order that they came. After
 * Thread_Alerted nothing has been copied. When threads take turns, the receiver goes on first. */
int Chan_send(Chan_T c, const void *ptr, int size);
int Chan_receive(Chan_T c, void *ptr, int size);

XPCALC_END_DECLS

#endif
