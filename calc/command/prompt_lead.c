#include "calc/command/prompt_lead.h"

#include <ctype.h>
#include <string.h>

#include "calc/command/prompt_modes.h"

static const char blanks[] = " \t";

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* A minus is left out, since it starts a negative number. */
static bool starts_with_sign(const char *line) {
    static const char *const signs[] = {"+", "*",  "/",  "^", "%", "×",
                                        "÷", "<<", ">>", "&", "|", "@"};
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++) {
        if (starts_with(line, signs[i])) {
            return !starts_with(line, "/*") && !starts_with(line, "++");
        }
    }
    return false;
}

/* In `to = 3`, `mod (7, 2)` and `to (x) = x` the word is a name. */
static bool starts_with_word(const Prompt *prompt, const char *line) {
    static const char *const words[] = {"to", "mod", "xor"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (starts_with(line, words[i]) && isblank((unsigned char)line[strlen(words[i])])) {
            const char *next = line + strlen(words[i]);
            next += strspn(next, blanks);
            bool is_name = *next == '(' ? strpbrk(next, ",=") : strchr("=[", *next);
            return !is_name && !Prompt_has_name(prompt, words[i]);
        }
    }
    return false;
}

/* Until there is a result, +5 is 5. */
const char *Lead_of(const Prompt *prompt, const char *line) {
    line += strspn(line, blanks);
    bool carries_on = !prompt->bare && (starts_with_sign(line) || starts_with_word(prompt, line)) &&
                      !Modes_option(prompt->calc, "rpn") &&
                      (*line != '+' || Prompt_has_name(prompt, "ans"));
    return carries_on ? "ans " : "";
}
