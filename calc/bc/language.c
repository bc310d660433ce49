#include "calc/bc/language.h"

#include "calc/bc/functions.h"
#include "calc/bc/grammar.h"
#include "calc/bc/variables.h"
#include "calc/bc/words.h"
#include "calc/scaled/format.h"
#include "calc/scaled/numeral.h"
#include "calc/scaled/scaled.h"
#include "calc/scaled/settings.h"
#include "calc/syntax/recover.h"

enum { WRAP = 68, MATHLIB_SCALE = 20 };

static void adopt(Session *session) {
    Scaled_adopt(&session->settings, &session->symbols, &System_bc, WRAP);
}

static void assign(Settings *settings, Symbols *symbols, Setting setting, Value value,
                   bool is_option) {
    Scaled_assign(settings, symbols, setting, value, is_option, XP_BASE_MAX);
}

static void option_set(Session *session, const char *name) {
    session->symbols.builtins = session->settings.mathlib ? Bc_builtins_with_math : Bc_builtins;
    if (strcmp(name, "mathlib") == 0 && session->settings.mathlib) {
        Machine_assign(&session->machine, SETTING_SCALE, Value_word(MATHLIB_SCALE));
    }
}

static Value numeral(const char *p, const char *limit, int base) {
    return Numeral_value(NUMERALS_BC, p, Numeral_end(NUMERALS_BC, p, limit), base);
}

static bool next(Session *session) {
    return Lexer_next_statement(session->source, false);
}

static void run(Session *session) {
    Parser parser = Session_parser(session, Bc_scan_word);
    Session_run(session, &parser, Bc_parse_line(&parser), &Dynamic_scoping);
}

static void recover(Session *session, Calc_status status) {
    (void)status;
    Recover_statement(session->source, (Continuations){.comments = true, .strings = true},
                      session->settings.interactive);
}

static const Rules rules = {
    .unset = {.kind = VALUE_WORD},
    .assign = assign,
    .numeral = numeral,
    .element = Dynamic_element,
    .place = Dynamic_place,
    .whole = Dynamic_box,
};

const Language Bc_language = {
    .name = "bc",
    .builtins = Bc_builtins,
    .rules = &rules,
    .print = Bc_print,
    .adopt = adopt,
    .refused_options = Scaled_refused_options,
    .option_set = option_set,
    .next = next,
    .run = run,
    .recover = recover,
};
