/* How far a long operation has got, for a poll function to show. Only the outermost one counts.
 *
 *     Progress progress;
 *     Progress_begin(&progress);
 *     ... Progress_set(&progress, done, total) ...
 *     Scope_close(scope);
 */
#ifndef BASE_PROGRESS_H
#define BASE_PROGRESS_H

#include "base/scope.h"

typedef struct Progress {
    Scope_record record;
    bool counts;
} Progress;

static inline void Progress_end(void *counts) {
    Context_current.has_progress &= !*(bool *)counts;
}

/* It lasts until the current scope closes, which must be before the function that owns it
 * returns. */
static inline void Progress_begin(Progress *progress) {
    progress->counts = !Context_current.has_progress;
    if (progress->counts) {
        Context_current.has_progress = true;
        Context_current.progress = 0;
    }
    Scope_guard(&progress->record, Progress_end);
}

static inline void Progress_set(const Progress *progress, size_t done, size_t total) {
    if (progress->counts) {
        Context_current.progress = (double)done / (double)total;
    }
}

#endif
