#include "calc/host/data_options.h"

#include "calc/core/characters.h"
#include "calc/host/options.h"
#include "calc/host/state.h"
#include "calc/syntax/datum.h"
#include "calc/value/array.h"
#include "calc/value/string.h"

static void set_separator(Calc_T calc, const char *text) {
    Layout *layout = &calc->session.rows.layout;
    text = strcmp(text, "\\t") == 0 ? "\t" : text;
    if (*text == '\0' || strlen(text) >= SEPARATOR_SIZE || strpbrk(text, "\"\r\n")) {
        Fault_raise(CALC_USAGE, "a separator has 1 to %d bytes, and no quote or line break",
                    SEPARATOR_SIZE - 1);
    }
    memcpy(layout->separator, text, strlen(text) + 1);
    layout->finds_separator = false;
}

static void set_csv(Calc_T calc, const char *text) {
    Layout *layout = &calc->session.rows.layout;
    layout->finds_separator = Options_flag("csv", text);
    layout->separator[0] = '\0';
}

static void set_tsv(Calc_T calc, const char *text) {
    if (Options_flag("tsv", text)) {
        set_separator(calc, "\t");
    } else {
        set_csv(calc, "0");
    }
}

static void set_column(Calc_T calc, const char *text) {
    Layout *layout = &calc->session.rows.layout;
    Value number = Options_count(text);
    if (*text == '\0' || Value_is_zero(number)) {
        Fault_raise(CALC_USAGE, "a column is a name, or a number from 1");
    }
    layout->column_name =
        number.kind == VALUE_WORD ? NULL : Symbols_atom(&calc->session.symbols, text, strlen(text));
    layout->column = number.kind == VALUE_WORD ? (size_t)number.word : 0;
}

static void set_skip(Calc_T calc, const char *text) {
    Value count = Options_count(text);
    if (count.kind != VALUE_WORD) {
        Fault_raise(CALC_USAGE, "skip must be a number of lines");
    }
    calc->session.rows.layout.skip = (size_t)count.word;
}

static void set_suffixes(Calc_T calc, const char *text) {
    static const char *const names[] = {
        [SUFFIXES_NONE] = "none", [SUFFIXES_IEC] = "iec", [SUFFIXES_SI] = "si"};
    for (Suffixes suffixes = SUFFIXES_NONE; suffixes <= SUFFIXES_SI; suffixes++) {
        if (strcmp(text, names[suffixes]) == 0) {
            calc->session.rows.layout.writing.suffixes = suffixes;
            return;
        }
    }
    Fault_raise(CALC_USAGE, "from must be iec, where K is 1024, or si, where it is 1000");
}

static void add_each(Calc_T calc, const char *text) {
    Buffer_reserve(&calc->each, strlen(text) + 1);
    Buffer_add_string(&calc->each, text);
    Buffer_add_byte(&calc->each, '\n');
}

/* The number that the whole text spells, or else the text. It is in the scope. */
static Value *value_of(const Settings *settings, const char *text) {
    Buffer *line = Buffer_temp();
    Buffer_add_string(line, text);
    Buffer_add_byte(line, '\n');
    const char *limit = line->bytes + line->length;

    char cause[CAUSE_SIZE];
    Datum datum;
    bool is_number = Datum_scan(&datum, Character_skip_blanks(line->bytes), limit, 0, cause) &&
                     Character_skip_blanks(datum.end) + 1 == limit;
    Value *value = Value_temp();
    *value = is_number ? Datum_value(settings, &datum) : String_new(text, strlen(text));
    return value;
}

static void set_variable(Calc_T calc, const char *text) {
    Session *session = &calc->session;
    const char *equals = strchr(text, '=');
    Symbol *symbol =
        equals ? Symbols_checked(&session->symbols, text, (size_t)(equals - text)) : NULL;
    if (!symbol) {
        Fault_raise(CALC_USAGE, "set takes a name, an = and a value, as in n=12");
    }

    Value *value = value_of(&session->settings, equals + 1);
    if (symbol->setting) {
        calc->language->rules->assign(&session->settings, &session->symbols, symbol->setting,
                                      *value, true);
    } else {
        Value_set(&symbol->value, Value_take(value));
    }
}

static void add_argument(Calc_T calc, const char *text) {
    Value *value = value_of(&calc->session.settings, text);
    Value *item = Array_push(&calc->session.world.arguments);
    *item = Value_take(value);
}

static bool set_flag(Calc_T calc, const char *name, const char *text) {
    Layout *layout = &calc->session.rows.layout;
    bool *flag = strcmp(name, "header") == 0          ? &layout->header
                 : strcmp(name, "skip-empty") == 0    ? &layout->skip_empty
                 : strcmp(name, "decimal-comma") == 0 ? &layout->writing.decimal_comma
                 : strcmp(name, "thousands") == 0     ? &layout->writing.thousands
                 : strcmp(name, "test") == 0          ? &calc->session.settings.test
                                                      : NULL;
    if (flag) {
        *flag = Options_flag(name, text);
    }
    return flag != NULL;
}

bool Data_option_set(Calc_T calc, const char *name, const char *text) {
    static const struct {
        const char *name;
        void (*set)(Calc_T calc, const char *text);
    } options[] = {{"csv", set_csv},       {"tsv", set_tsv},      {"separator", set_separator},
                   {"column", set_column}, {"skip", set_skip},    {"from", set_suffixes},
                   {"each", add_each},     {"set", set_variable}, {"argument", add_argument}};

    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        if (strcmp(name, options[i].name) == 0) {
            Scope scope = Scope_open();
            options[i].set(calc, text);
            Scope_close(scope);
            return true;
        }
    }
    return set_flag(calc, name, text);
}
