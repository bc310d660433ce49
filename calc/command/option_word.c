#include "calc/command/option_word.h"

#include <string.h>
#include <strings.h>

#include "calc/calc.h"

static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static const char *skip_letters(const char *p) {
    while (is_letter(*p)) {
        p++;
    }
    return p;
}

/* -rem(7, 2) is not -r and -e 'm(7, 2)'. */
static bool calls_builtin(const char *text) {
    size_t length = strcspn(text, "(");
    const Calc_builtin *builtin;
    for (size_t i = 0; text[length] == '(' && (builtin = Calc_builtin_at(i, NULL)); i++) {
        if (strncasecmp(text, builtin->name, length) == 0 && builtin->name[length] == '\0') {
            return true;
        }
    }
    return false;
}

/* Whether the rest of a word goes on from its first letter as an expression would: -fun(1), -e^2.
 * A slash may instead start a path, a comment, or RPN that divides what earlier text has left. */
static bool continues_name(const char *word, bool follows_text) {
    const char *rest = word + 2;
    bool divides = word[1] == 'e' && rest[0] == '/' && rest[1] != '*' && !follows_text;
    return divides || *skip_letters(rest) == '(' || (*rest != '\0' && strchr("+*^", *rest));
}

bool Option_word_is(const char *word, const Option_letters *letters, bool follows_text) {
    if (word[0] != '-' || word[1] == '\0') {
        return false;
    }
    if (word[1] == '-') {
        return is_letter(word[2]);
    }
    if (calls_builtin(word + 1)) {
        return false;
    }

    for (const char *p = word + 1; *p; p++) {
        const char *letter = is_letter(*p) ? strchr(letters->all, *p) : NULL;
        if (!letter) {
            return false;
        }
        if (strchr(letters->final, *p)) {
            return *skip_letters(p) == '\0';
        }
        if (strchr(letters->counts, *p)) {
            return p[1 + strspn(p + 1, "0123456789.")] == '\0';
        }
        if (letter[1] == ':') {
            return p > word + 1 || !continues_name(word, follows_text);
        }
    }
    return true;
}
