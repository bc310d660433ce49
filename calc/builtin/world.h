/* What lies outside a calculation, for the built-ins whose rows say that they reach it. */
#ifndef CALC_BUILTIN_WORLD_H
#define CALC_BUILTIN_WORLD_H

#include "ap/ap.h"
#include "calc/source/input.h"
#include "calc/source/rows.h"
#include "calc/store/workspace.h"

typedef struct World {
    Input *input;
    Rows *rows;
    Output *output;
    Workspace workspace;
    AP_generator generator;
    bool seeded;
    Value arguments; /* the script's: an array, or unset */

    /* Runs a script. */
    void (*include)(void *closure, const char *name, const Buffer *text);
    void *closure;
} World;

#endif
