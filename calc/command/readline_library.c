#include "calc/command/readline_library.h"

#include <dlfcn.h>
#include <string.h>

#include "base/system.h"

#ifndef XPCALC_READLINE_FOLDER
#define XPCALC_READLINE_FOLDER ""
#endif

#define QUOTE(text) #text
#define LIBRARY_NAME(version) XPCALC_READLINE_FOLDER SYSTEM_LIBRARY("readline", QUOTE(version))
#define READLINE_ROW(name) {#name, &rl.name},

Readline rl;

bool Readline_load(void) {
    static const struct {
        const char *name;
        void *pointer;
    } symbols[] = {READLINE_SYMBOLS(READLINE_ROW)};

    void *library = dlopen(LIBRARY_NAME(RL_VERSION_MAJOR), RTLD_NOW);
    for (size_t i = 0; library && i < sizeof symbols / sizeof *symbols; i++) {
        void *address = dlsym(library, symbols[i].name);
        if (!address) {
            return false;
        }
        memcpy(symbols[i].pointer, &address, sizeof address);
    }
    return library != NULL;
}

void Readline_check_signals(void) {
#if RL_VERSION_MAJOR >= 8
    rl.rl_check_signals();
#else
    if (rl.rl_pending_signal()) {
        rl._rl_signal_handler(rl.rl_pending_signal());
    }
#endif
}
