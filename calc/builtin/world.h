/* What lies outside a calculation, for the built-ins whose rows say that they reach it. */
#ifndef CALC_BUILTIN_WORLD_H
#define CALC_BUILTIN_WORLD_H

#include "ap/ap.h"
#include "calc/source/input.h"
#include "calc/store/workspace.h"

typedef struct World {
    Input *input;
    Output *output;
    Workspace workspace;
    AP_generator generator;
    bool seeded;

    /* Runs a script. */
    void (*include)(void *closure, const char *name, const Buffer *text);
    void *closure;
} World;

#endif
