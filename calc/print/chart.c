/* In Unicode a cell is a Braille pattern of 2 by 4 dots. In ASCII it is one dot. */
#include "calc/print/chart.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/scope.h"
#include "calc/core/characters.h"
#include "xp/digit.h"

enum {
    LABEL = 10,
    MARGIN = LABEL + 2,
    PLAIN_COLUMNS = 72,
    LEAST_COLUMNS = 23,
    MOST_COLUMNS = 120,
    LEAST_ROWS = 5,
    MOST_ROWS = 15,
    OTHER_LINES = 5, /* the axis, its labels, and the prompts around it */
    DOTS_ACROSS = 2,
    DOTS_DOWN = 4,
    BRAILLE = 0x2800,
    LABEL_SIZE = 32
};

typedef struct Canvas {
    const Chart *chart;
    size_t across; /* dots in a cell */
    size_t down;
    double low;
    double high;
    unsigned char *cells;
} Canvas;

Chart Chart_prepare(const Screen *screen) {
    size_t width = screen->columns > 0
                       ? Size_min(Size_max(screen->columns, LEAST_COLUMNS), MOST_COLUMNS)
                       : PLAIN_COLUMNS;
    size_t lines = screen->lines > 0 ? Size_max(screen->lines, LEAST_ROWS + OTHER_LINES) : SIZE_MAX;
    Chart chart = {.screen = screen,
                   .columns = (width - MARGIN - 2) | 1,
                   .rows = (Size_min(lines - OTHER_LINES, MOST_ROWS) - 1) | 1};
    chart.count = screen->unicode ? DOTS_ACROSS * chart.columns - 1 : chart.columns;
    chart.heights = SCOPE_ARRAY(double, chart.count);
    return chart;
}

static int compare_heights(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* A few points next to a pole would flatten all the others, so those that are far out are left
 * out. */
static void choose_range(Canvas *canvas) {
    enum { TAIL_SHARE = 16, FAR_OUT = 6 };
    static const double LARGEST = 1e300;
    const Chart *chart = canvas->chart;
    double *sorted = SCOPE_ARRAY(double, chart->count);
    size_t count = 0;
    for (size_t i = 0; i < chart->count; i++) {
        sorted[count] = chart->heights[i];
        count += fabs(sorted[count]) < LARGEST;
    }
    qsort(sorted, count, sizeof *sorted, compare_heights);

    canvas->low = count > 0 ? sorted[0] : 0;
    canvas->high = count > 0 ? sorted[count - 1] : 0;
    if (count > 0) {
        double inner_low = sorted[count / TAIL_SHARE];
        double inner_high = sorted[count - 1 - count / TAIL_SHARE];
        double spread = inner_high - inner_low;
        if (spread > 0 && inner_low - canvas->low > FAR_OUT * spread / 2 &&
            canvas->high - inner_high > FAR_OUT * spread / 2) {
            canvas->low = inner_low - spread / 2;
            canvas->high = inner_high + spread / 2;
        }
    }

    double room = canvas->low == canvas->high ? fmax(fabs(canvas->low), 1) : 0;
    canvas->low -= room;
    canvas->high += room;
}

/* The row of dots, from the top, for a height; or -1 if it is not on the canvas. */
static long level_of(const Canvas *canvas, double height) {
    double last = (double)(canvas->chart->rows * canvas->down - 1);
    return height >= canvas->low && height <= canvas->high
               ? lround((canvas->high - height) / (canvas->high - canvas->low) * last)
               : -1;
}

static void set_dot(const Canvas *canvas, size_t x, size_t y) {
    static const unsigned char bits[DOTS_DOWN][DOTS_ACROSS] = {
        {0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    canvas->cells[y / canvas->down * canvas->chart->columns + x / canvas->across] |=
        bits[y % canvas->down][x % canvas->across];
}

/* Neighbours are joined, each going half way, unless the leap is so long that it is likely a pole
 * or a step. */
static void draw_curve(const Canvas *canvas) {
    const Chart *chart = canvas->chart;
    long longest = (long)(chart->rows * canvas->down / 2);
    for (size_t x = 0; x < chart->count; x++) {
        long y = level_of(canvas, chart->heights[x]);
        long before = x > 0 ? level_of(canvas, chart->heights[x - 1]) : -1;
        if (y < 0) {
            continue;
        }

        set_dot(canvas, x, (size_t)y);
        for (long between = y; before >= 0 && labs(y - before) < longest && between != before;
             between += y < before ? 1 : -1) {
            set_dot(canvas, labs(between - y) <= labs(between - before) ? x : x - 1,
                    (size_t)between);
        }
    }
}

/* As many digits as tell the ends of the axis apart and fit. The locale may have changed the
 * point. */
static size_t write_label(char *text, double value, double span) {
    enum { LEAST_DIGITS = 3, MOST_DIGITS_SHOWN = 9 };
    int digits = LEAST_DIGITS + (int)fmin(fmax(0, log10(fabs(value) / span)), MOST_DIGITS_SHOWN);
    do {
        snprintf(text, LABEL_SIZE, "%.*g", digits, value == 0 ? 0 : value);
    } while (strlen(text) > LABEL && --digits > 1);

    char *point = text + strspn(text, "-0123456789");
    size_t foreign = strcspn(point, "0123456789e");
    if (foreign > 0) {
        *point = '.';
        memmove(point + 1, point + foreign, strlen(point + foreign) + 1);
    }
    return strlen(text);
}

static void add_row(const Canvas *canvas, Buffer *out, size_t row) {
    const Chart *chart = canvas->chart;
    const Screen *screen = chart->screen;
    long zero = level_of(canvas, 0);
    bool is_axis = zero >= 0 && (size_t)zero / canvas->down == row;
    bool is_middle = zero < 0 && row == chart->rows / 2;
    bool labelled = row == 0 || row == chart->rows - 1 || is_axis || is_middle;

    char label[LABEL_SIZE] = "";
    double height = row == 0                 ? canvas->high
                    : row == chart->rows - 1 ? canvas->low
                    : is_axis                ? 0
                                             : (canvas->low + canvas->high) / 2;
    size_t length = labelled ? write_label(label, height, canvas->high - canvas->low) : 0;
    Buffer_insert(out, out->length, ' ', LABEL - length);
    Buffer_add_string(out, label);
    Buffer_add_string(out, screen->unicode ? (labelled ? " ┤" : " │") : labelled ? " +" : " |");

    const unsigned char *cells = canvas->cells + row * chart->columns;
    size_t used = chart->columns;
    while (used > 0 && cells[used - 1] == 0 && !is_axis) {
        used--;
    }
    Buffer_add_string(out, screen->color ? SCREEN_CYAN : "");
    for (size_t i = 0; i < used; i++) {
        uint32_t blank = !is_axis ? ' ' : screen->unicode ? U'┈' : '-';
        Character_encode(out, cells[i] == 0     ? blank
                              : screen->unicode ? BRAILLE + (uint32_t)cells[i]
                                                : '*');
    }
    Buffer_add_string(out, screen->color ? SCREEN_PLAIN "\n" : "\n");
}

static void add_bottom(const Chart *chart, Buffer *out) {
    bool unicode = chart->screen->unicode;
    Buffer_insert(out, out->length, ' ', MARGIN - 1);
    Buffer_add_string(out, unicode ? "└" : "+");
    for (size_t i = 0; i < chart->columns; i++) {
        bool tick = i % (chart->columns / 2) == 0;
        Buffer_add_string(out, unicode ? (tick ? "┬" : "─") : tick ? "+" : "-");
    }
    Buffer_add_byte(out, '\n');

    /* The left label starts at its tick, the right one ends at its own, and the middle one is shown
     * if it fits. */
    char labels[3][LABEL_SIZE];
    double span = fmax(chart->to - chart->from, fabs(chart->to) * 1e-15 + 1e-300);
    size_t left = write_label(labels[0], chart->from, span);
    size_t middle = write_label(labels[1], chart->from / 2 + chart->to / 2, span);
    size_t right = write_label(labels[2], chart->to, span);
    size_t half = chart->columns / 2 - middle / 2;

    size_t start = out->length + MARGIN;
    Buffer_insert(out, out->length, ' ', MARGIN + chart->columns);
    size_t shift = left + right >= chart->columns ? left : 0;
    memcpy(out->bytes + start - shift, labels[0], left);
    memcpy(out->bytes + out->length - right, labels[2], right);
    if (middle < chart->columns && half > left && half + middle + right < chart->columns) {
        memcpy(out->bytes + start + half, labels[1], middle);
    }
    Buffer_add_byte(out, '\n');
}

void Chart_draw(const Chart *chart, Buffer *out) {
    Scope scope = Scope_open();
    bool fine = chart->screen->unicode;
    size_t size = chart->rows * chart->columns;
    Canvas canvas = {chart,
                     fine ? DOTS_ACROSS : 1,
                     fine ? DOTS_DOWN : 1,
                     0,
                     0,
                     memset(SCOPE_ARRAY(unsigned char, size), 0, size)};
    choose_range(&canvas);
    draw_curve(&canvas);

    for (size_t row = 0; row < chart->rows; row++) {
        add_row(&canvas, out, row);
    }
    add_bottom(chart, out);
    Scope_close(scope);
}
