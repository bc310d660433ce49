#include "calc/print/display.h"

#include <limits.h>
#include <math.h>

#include "ap/ball/midpoint.h"
#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "calc/print/format.h"
#include "calc/print/group.h"
#include "calc/value/complex.h"
#include "calc/value/deferred.h"
#include "calc/value/fixed.h"
#include "calc/value/number.h"
#include "calc/value/small.h"

enum {
    DECIMAL = 10,
    HEXADECIMAL = 16,
    LEAST_ROOM = 16,
    SHORT_NUMERATOR = 1000000,
    SHORT_DENOMINATOR = 10000,
    VAST_BITS = 1 << 27,
    NIBBLE = 4,
    BYTE_COLUMNS = 10,
    MOST_GRID_BITS = 256,
    LEAST_GROUPED = 7,    /* digits before the point */
    LEAST_ESTIMATED = 16, /* likewise, for a number to have its size beside it */
    ESTIMATE_DIGITS = 5,
    MOST_LEADING_ZEROS = 5, /* after the point, as for a rounded number */
    SHOWN_LEVELS = 4,
    LEVEL_COLUMNS = sizeof "1: " - 1
};

static void add_count(Buffer *out, size_t count) {
    Format_integer(out, Value_word((int64_t)count), DECIMAL);
}

static void set_faint(const Screen *screen, Buffer *out, bool faint) {
    Buffer_add_string(out, !screen->color ? "" : faint ? SCREEN_FAINT : SCREEN_PLAIN);
}

static const char *ellipsis(const Screen *screen) {
    return screen->unicode ? "…" : "...";
}

void Display_text(Buffer *out, const char *bytes, size_t length) {
    for (size_t i = 0; i < length;) {
        Character next = Character_decode(bytes + i, length - i);
        bool hidden = next.code == NOT_UTF8 ||
                      (Character_is_control(next.code) && next.code != '\n' && next.code != '\t');
        Buffer_add(out, hidden ? "?" : bytes + i, hidden ? 1 : next.length);
        i += next.length;
    }
}

/* |n| / base^dropped, rounded down. A ball settles it unless n is next to a multiple of that. */
static void find_leading(AP_T z, AP_const_T size, int base, size_t dropped, size_t kept) {
    size_t bits = (size_t)((double)kept * log2(base)) + XP_DIGIT_BITS;
    Ball_T unit = Ball_powi(Ball_temp(), Ball_set_long(Ball_temp(), base), (long)dropped, bits);
    struct Ball_T whole = Ball_view_integer(size);
    if (!Ball_floor(z, Ball_div(unit, &whole, unit, bits))) {
        AP_word word;
        AP_div_to(z, size, AP_powu_to(z, AP_view_int(&word, base), dropped));
    }
}

static void add_padded(Buffer *out, AP_T temporary, int base, size_t width) {
    size_t start = out->length;
    size_t size = AP_text_size(temporary, base);
    out->length += AP_totext(Buffer_reserve(out, size), size, base, temporary);
    Buffer_insert(out, start, '0', width - (out->length - start));
}

/* The ends of a long integer, without converting the middle. */
static void add_ends(const Screen *screen, Buffer *out, AP_const_T n, int base, size_t count,
                     size_t kept) {
    struct AP_T size = AP_view(n, false);
    AP_T part = AP_temp();
    Buffer_add_string(out, n->negative ? "-" : "");
    find_leading(part, &size, base, count - kept, kept);
    add_padded(out, part, base, kept);

    AP_word word;
    Buffer_add_string(out, ellipsis(screen));
    add_padded(out, AP_mod_to(part, &size, AP_powu_to(part, AP_view_int(&word, base), kept)), base,
               kept);
}

typedef struct Shown {
    size_t count; /* of the digits or characters in all, if some are left out; else 0 */
    bool in_digits;
    bool rounded;
} Shown;

static void add_cut_text(const Screen *screen, Buffer *out, const Buffer *text, size_t kept) {
    size_t head = kept;
    size_t tail = text->length - kept;
    while (Character_is_continuation(text->bytes[head]) && head > 0) {
        head--;
    }
    while (tail < text->length && Character_is_continuation(text->bytes[tail])) {
        tail++;
    }
    Buffer_add(out, text->bytes, head);
    Buffer_add_string(out, ellipsis(screen));
    Buffer_add(out, text->bytes + tail, text->length - tail);
}

static size_t count_digits(const Buffer *text) {
    size_t count = 0;
    for (size_t i = 0; i < text->length && text->bytes[i] != 'e' && text->bytes[i] != '*'; i++) {
        count += Character_digit_value(text->bytes[i]) != NOT_A_DIGIT;
    }
    return count;
}

/* Whether it is put off, and so large that a person would have to wait for all its digits. */
static bool is_vast(Value value) {
    if (value.kind == VALUE_COMPLEX) {
        return is_vast(Complex_re(value)) || is_vast(Complex_im(value));
    }
    if (Value_known(value).kind != VALUE_DEFERRED) {
        return false;
    }
    struct Ball_T rough = Term_rough(value.inexact->real);
    return !Bound_below(Ball_least(&rough), VAST_BITS);
}

/* Appends the value if it takes at most `most` bytes, and otherwise its two ends, in `room`. */
static Shown add_within(const Settings *settings, Buffer *out, Value value, size_t most,
                        size_t room) {
    const Screen *screen = &settings->screen;
    const Style *style = &settings->style;
    size_t kept = (Size_max(room, LEAST_ROOM) - sizeof "-...") / 2;
    most = Size_max(most, Size_max(room, LEAST_ROOM));

    if (is_vast(value)) {
        Style rounded = *style;
        rounded.notation =
            style->notation == NOTATION_PLAIN ? NOTATION_SCIENTIFIC : style->notation;
        return (Shown){0, true, !Format_number(out, value, &rounded)};
    }

    value = Format_resolve(value, style);
    if (Value_is_integer(value) && style->scale == NO_SCALE && style->notation == NOTATION_PLAIN) {
        AP_word word;
        AP_const_T n = Number_integer(
            &word, Fixed_is_pattern_base(style->base) ? Fixed_pattern(settings, value) : value);
        size_t count = AP_ndigits(n, style->base);
        if (count > most) {
            add_ends(screen, out, n, style->base, count, kept);
            return (Shown){count, true, false};
        }
    }

    Buffer *text = Buffer_temp();
    Shown shown = {0, Value_is_number(value), !Format_value(settings, text, value)};
    if (text->length <= most) {
        Buffer_add(out, text->bytes, text->length);
        return shown;
    }
    add_cut_text(screen, out, text, kept);
    shown.count = shown.in_digits ? count_digits(text) : Character_count(text->bytes, text->length);
    return shown;
}

static const char *rounding_mark(const Screen *screen) {
    return screen->unicode ? "≈ " : "~ ";
}

/* Whether the user has left the look of numbers to us. */
static bool has_usual_style(const Settings *settings) {
    const Style *style = &settings->style;
    return style->base == DECIMAL && style->scale == NO_SCALE &&
           style->notation == NOTATION_PLAIN && settings->width.bits == 0;
}

/* The digits before the point of a number's text, commas aside; 0 if it is n/d. */
static size_t count_whole_digits(const Buffer *text) {
    size_t count = 0;
    size_t i = text->bytes[0] == '-';
    for (; i < text->length && (Character_is_digit(text->bytes[i]) || text->bytes[i] == ','); i++) {
        count += text->bytes[i] != ',';
    }
    return i < text->length && text->bytes[i] == '/' ? 0 : count;
}

/* Turns 0.000000125 into 1.25e-7. No digit is lost. */
static void replace_leading_zeros(Buffer *text) {
    size_t start = text->bytes[0] == '-';
    size_t point = start + 1;
    size_t first = point + 1;
    while (first < text->length && text->bytes[first] == '0') {
        first++;
    }
    if (first >= text->length || text->bytes[start] != '0' ||
        first - point - 1 <= MOST_LEADING_ZEROS) {
        return;
    }

    size_t others = text->length - first - 1;
    text->bytes[start] = text->bytes[first];
    memmove(text->bytes + point + 1, text->bytes + first + 1, others);
    text->length = others > 0 ? point + 1 + others : point;
    Buffer_add_string(text, "e-");
    add_count(text, first - point);
}

/* Makes the whole text of a number easier to read, within `most` bytes. It stays a literal for the
 * same number, which is why the groups are parted by _. */
static void ease_reading(const Settings *settings, Buffer *text, size_t most) {
    size_t count = count_whole_digits(text);
    if (count == 1) {
        replace_leading_zeros(text);
    } else if (count >= LEAST_GROUPED && !settings->style.group &&
               text->length + Group_count(count, DECIMAL) <= most) {
        Group_digits(text, 0, DECIMAL, (Text_T){1, "_"});
    }
}

static void add_on_one_line(Buffer *out, Value value, Buffer *text) {
    const char *quote = value.kind == VALUE_STRING ? "\"" : "";
    for (size_t i = 0; i < text->length; i++) {
        text->bytes[i] = (char)(text->bytes[i] == '\n' ? ' ' : text->bytes[i]);
    }

    Buffer_add_string(out, quote);
    Display_text(out, text->bytes, text->length);
    Buffer_add_string(out, quote);
}

void Display_briefly(const Settings *settings, Buffer *out, Value value, size_t room) {
    Scope scope = Scope_open();
    Buffer *text = Buffer_temp();
    Shown shown = add_within(settings, text, value, room, room);
    Buffer_add_string(out, shown.rounded ? rounding_mark(&settings->screen) : "= ");
    add_on_one_line(out, value, text);
    Scope_close(scope);
}

/* The size of a long number, in a few digits and an exponent. */
static void add_estimate(const Screen *screen, Buffer *out, Value number) {
    Style style = {ESTIMATE_DIGITS, NO_SCALE, DECIMAL, .notation = NOTATION_SCIENTIFIC};
    Buffer *text = Buffer_temp();
    bool exact = Format_number(text, number, &style);
    Buffer_add_byte(out, '(');
    Buffer_add_string(out, exact ? "" : rounding_mark(screen));
    Buffer_add(out, text->bytes, text->length);
    Buffer_add_byte(out, ')');
}

/* 19.99 gains nothing from being called 1999/100. */
static void add_short_fraction(const Settings *settings, Buffer *out, Value value) {
    Number_view view;
    Fraction_const_T fraction = Number_fraction(&view, value);
    int64_t above;
    int64_t below;
    if (!AP_to_int64(&fraction->numerator, &above) ||
        !AP_to_int64(&fraction->denominator, &below) || above <= -SHORT_NUMERATOR ||
        above >= SHORT_NUMERATOR || below > SHORT_DENOMINATOR ||
        (value.kind == VALUE_DECIMAL && below == Small_powers_of_ten[value.extent])) {
        return;
    }

    set_faint(&settings->screen, out, true);
    Buffer_add_string(out, "  (");
    Format_integer(out, Value_word(above), settings->style.base);
    Buffer_add_byte(out, '/');
    Format_integer(out, Value_word(below), settings->style.base);
    Buffer_add_byte(out, ')');
    set_faint(&settings->screen, out, false);
}

/* The bits below `end`, under the number of the highest in each group of four. */
static void add_grid_row(const Screen *screen, Buffer *out, AP_const_T pattern, size_t bits,
                         size_t end, size_t count) {
    Buffer_add_string(out, "\n ");
    set_faint(screen, out, true);
    size_t start = out->length;
    for (size_t i = 0; i < count; i += NIBBLE) {
        size_t top = Size_min(end - i, bits);
        if (top + NIBBLE > end - i) {
            Buffer_insert(out, out->length, ' ',
                          start + i / NIBBLE * (NIBBLE + 1) + 1 - out->length);
            add_count(out, top - 1);
        }
    }
    set_faint(screen, out, false);

    Buffer_add_string(out, "\n ");
    for (size_t i = 0; i < count; i++) {
        size_t index = end - 1 - i;
        Buffer_add_string(out, i % NIBBLE == 0 ? " " : "");
        Buffer_add_byte(out, (char)(index >= bits ? ' ' : '0' + AP_bit(pattern, index)));
    }
}

static void add_form(const Screen *screen, Buffer *out, const char *name, Value integer, int base) {
    set_faint(screen, out, true);
    Buffer_add_string(out, name);
    set_faint(screen, out, false);
    Buffer_add_string(out, base == HEXADECIMAL ? "0x" : "");
    Format_integer(out, integer, base);
}

static void add_bit_forms(const Settings *settings, Buffer *out, Value value) {
    enum { USUAL_ROW = 32 };
    const Screen *screen = &settings->screen;
    size_t bits = settings->width.bits;
    Value *as_signed = Value_temp();
    Value *as_unsigned = Value_temp();
    *as_signed = Fixed_wrap((Fixed){bits, false}, value);
    *as_unsigned = Fixed_wrap((Fixed){bits, true}, value);
    add_form(screen, out, "\n  signed    ", *as_signed, DECIMAL);
    add_form(screen, out, "\n  unsigned  ", *as_unsigned, DECIMAL);
    add_form(screen, out, "\n  hex       ", *as_unsigned, HEXADECIMAL);

    size_t row = USUAL_ROW;
    while (row > CHAR_BIT &&
           (row / CHAR_BIT * BYTE_COLUMNS + 2 > screen->columns || row / 2 >= bits)) {
        row /= 2;
    }
    AP_word room;
    for (size_t end = Size_ceil_div(bits, row) * row; end > 0; end -= row) {
        add_grid_row(screen, out, Number_integer(&room, *as_unsigned), bits, end, row);
    }
}

static void add_advice(const Settings *settings, Buffer *out, Value value, Shown shown) {
    static const char *const sentences[] = {"See all: print ans.", "Keep: write(\"file\", ans)"};
    const Screen *screen = &settings->screen;
    Buffer_add_byte(out, '\n');
    set_faint(screen, out, true);

    size_t line = out->length;
    add_count(out, shown.count);
    Buffer_add_string(out, shown.in_digits ? " digits" : " characters");
    if (Value_is_whole(value) && has_usual_style(settings)) {
        Buffer_add_byte(out, ' ');
        add_estimate(screen, out, value);
    }
    Buffer_add_byte(out, '.');

    for (size_t i = 0; i < sizeof sentences / sizeof *sentences; i++) {
        bool fits = out->length - line + 1 + strlen(sentences[i]) < screen->columns;
        Buffer_add_byte(out, fits ? ' ' : '\n');
        line = fits ? line : out->length;
        Buffer_add_string(out, sentences[i]);
    }
    set_faint(screen, out, false);
}

static bool may_ease(const Settings *settings, Shown shown) {
    return shown.in_digits && shown.count == 0 && has_usual_style(settings);
}

void Display_result(const Settings *settings, Buffer *out, Value value) {
    const Screen *screen = &settings->screen;
    Scope scope = Scope_open();
    Buffer *text = Buffer_temp();
    size_t most = screen->columns * (Size_max(screen->lines, 3) - 2);
    Shown shown =
        add_within(settings, text, value, most, screen->columns - Size_min(screen->columns, 2));

    bool is_long = false;
    if (may_ease(settings, shown)) {
        is_long = count_whole_digits(text) >= LEAST_ESTIMATED && !shown.rounded;
        ease_reading(settings, text, most);
    }
    Buffer_add_string(out, shown.rounded ? rounding_mark(screen) : "");
    Buffer_add(out, text->bytes, text->length);

    value = Value_known(value);
    if (shown.count > 0) {
        add_advice(settings, out, value, shown);
    } else if (is_long) {
        set_faint(screen, out, true);
        Buffer_add_string(out, "  ");
        add_estimate(screen, out, value);
        set_faint(screen, out, false);
    } else if ((value.kind == VALUE_DECIMAL || value.kind == VALUE_FRACTION) &&
               !settings->style.fraction) {
        add_short_fraction(settings, out, value);
    } else if (Value_is_integer(value) && settings->width.bits > 0 &&
               settings->width.bits <= MOST_GRID_BITS) {
        add_bit_forms(settings, out, value);
    }
    Scope_close(scope);
}

/* A value whose digits cannot be found must not hide those above it. */
static void add_deeper_level(const Settings *settings, Buffer *out, Value value) {
    size_t room = settings->screen.columns - Size_min(settings->screen.columns, sizeof "\"\"");
    Scope scope = Scope_open();
    Buffer *text = Buffer_temp();
    TRY {
        Shown shown = add_within(settings, text, value, room, room);
        if (may_ease(settings, shown)) {
            ease_reading(settings, text, room);
        }
        Buffer_add_string(out, shown.rounded ? rounding_mark(&settings->screen) : "");
        add_on_one_line(out, value, text);
    }
    ELSE {
        if (!Fault_is_mistake(Except_frame.exception)) {
            RERAISE;
        }
        Buffer_add_string(out, "(cannot be printed)");
    }
    END_TRY;
    Scope_close(scope);
}

void Display_stack(const Settings *settings, Buffer *out, size_t count, const Value *items) {
    const Screen *screen = &settings->screen;
    if (count == 0 || count > SHOWN_LEVELS) {
        set_faint(screen, out, true);
        if (count > 0) {
            add_count(out, count - SHOWN_LEVELS);
        }
        Buffer_add_string(out, count > 0 ? " more; f prints all." : "The stack is empty.");
        set_faint(screen, out, false);
        Buffer_add_byte(out, '\n');
    }

    Settings narrower = *settings;
    narrower.screen.columns = Size_max(screen->columns, LEVEL_COLUMNS + 1) - LEVEL_COLUMNS;
    for (size_t level = Size_min(count, SHOWN_LEVELS); level > 0; level--) {
        set_faint(screen, out, true);
        add_count(out, level);
        Buffer_add_string(out, ": ");
        set_faint(screen, out, false);
        (level > 1 ? add_deeper_level : Display_result)(&narrower, out, items[count - level]);
        Buffer_add_byte(out, '\n');
    }
}
