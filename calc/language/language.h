/* A language is a table, which the host plugs in. Where it has no use for a function, that is
 * null. */
#ifndef CALC_LANGUAGE_LANGUAGE_H
#define CALC_LANGUAGE_LANGUAGE_H

#include "calc/language/session.h"

typedef struct Language {
    const char *name; /* of the option that chooses it */
    const Builtin_group *const *builtins;
    const Rules *rules;
    Output_printer *print;

    /* Chooses its number system and its first settings, in a session that has run nothing. */
    void (*adopt)(Session *session);
    const char *const *refused_options;
    void (*option_set)(Session *session, const char *name);

    /* Moves to the next statement of the source, and returns false at the end; and runs it. */
    bool (*next)(Session *session);
    void (*run)(Session *session);

    /* Prepares to go on after an error. */
    void (*recover)(Session *session, Calc_status status);

    /* At the end of a source, of a program that has printed nothing, and of the session. */
    void (*end_source)(Session *session);
    void (*end_silently)(Session *session);
    void (*end)(Session *session);
} Language;

#endif
