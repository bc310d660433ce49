#include "calc/dc/language.h"

#include "calc/dc/dc.h"
#include "calc/scaled/format.h"
#include "calc/scaled/scaled.h"
#include "calc/scaled/settings.h"

enum { WRAP = 69 };

static void adopt(Session *session) {
    Scaled_adopt(&session->settings, &session->symbols, &System_dc, WRAP);
}

static void assign(Settings *settings, Symbols *symbols, Setting setting, Value value,
                   bool is_option) {
    Scaled_assign(settings, symbols, setting, value, is_option, MOST_INPUT_BASE);
}

static void abandon(Session *session) {
    Dc_abandon(session->own);
}

/* After a mistake, a macro goes on with its next command. */
static void recover(Session *session, Calc_status status) {
    if (status != CALC_MATH && status != CALC_SYNTAX) {
        abandon(session);
    }
}

static void end(Session *session) {
    Dc_free(session->own);
}

const Language Dc_language = {
    .name = "dc",
    .builtins = (const Builtin_group *const[]){NULL},
    .rules = &(const Rules){.assign = assign},
    .print = Dc_print,
    .adopt = adopt,
    .refused_options = Scaled_refused_options,
    .next = Dc_next,
    .run = Dc_run,
    .recover = recover,
    .end_source = abandon,
    .end = end,
};
