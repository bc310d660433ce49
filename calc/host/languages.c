#include "calc/host/languages.h"

#include "calc/bc/language.h"
#include "calc/dc/language.h"
#include "calc/host/include.h"
#include "calc/host/state.h"
#include "calc/infix/language.h"
#include "calc/rpn/language.h"

static const Language *const others[] = {
    &Bc_language,
    &Dc_language,
    NULL,
};

void Languages_adopt(Calc_T calc, const Language *language) {
    Session *session = &calc->session;
    if (language->adopt) {
        language->adopt(session);
    }

    calc->language = language;
    session->symbols.builtins = language->builtins;
    session->machine.rules = language->rules;
    session->output.print = language->print;
}

void Languages_start(Calc_T calc) {
    Workspace *workspace = &calc->session.world.workspace;
    workspace->compile = Infix_definition;
    workspace->closure = &calc->session;
    calc->session.world.include = Include_run;
    calc->session.world.closure = calc;
    Languages_adopt(calc, &Infix_language);
}

bool Languages_is_first(Calc_T calc) {
    return calc->language == &Infix_language;
}

const Language *Languages_named(const char *name) {
    const Language *const *next = others;
    while (*next && strcmp((*next)->name, name) != 0) {
        next++;
    }
    return *next;
}

const Language *Languages_notation(Calc_T calc) {
    return calc->session.settings.rpn ? &Rpn_language : calc->language;
}
