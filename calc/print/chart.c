/* In Unicode a cell is a Braille pattern of 2 by 4 dots. In ASCII it is one dot, and so it is where
 * several curves have no colours, and must be told apart by their marks. */
#include "calc/print/chart.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/scope.h"
#include "calc/core/characters.h"
#include "calc/print/display.h"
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
    LABEL_SIZE = 32,
    KEY_DOTS = 0x36, /* a thick level line */
    KEY_GAP = 3
};

static const char marks[MOST_CURVES + 1] = "*ox#@%";
static const char *const colors[MOST_CURVES] = {SCREEN_CYAN, "\033[33m", "\033[35m",
                                                "\033[32m",  "\033[31m", "\033[34m"};

typedef struct Cell {
    unsigned char dots;
    unsigned char curve; /* the last to pass through it */
} Cell;

typedef struct Canvas {
    const Chart *chart;
    size_t across; /* dots in a cell */
    size_t down;
    double low;
    double high;
    Cell *cells;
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
    chart.heights = SCOPE_ARRAY(double, MOST_CURVES *chart.count);
    for (size_t i = 0; i < MOST_CURVES * chart.count; i++) {
        chart.heights[i] = NAN;
    }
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
    size_t points = chart->curves * chart->count;
    double *sorted = SCOPE_ARRAY(double, points);
    size_t count = 0;
    for (size_t i = 0; i < points; i++) {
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

static void set_dot(const Canvas *canvas, size_t curve, size_t x, size_t y) {
    static const unsigned char bits[DOTS_DOWN][DOTS_ACROSS] = {
        {0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    Cell *cell = &canvas->cells[y / canvas->down * canvas->chart->columns + x / canvas->across];
    cell->dots |= bits[y % canvas->down][x % canvas->across];
    cell->curve = (unsigned char)curve;
}

/* Neighbours are joined, each going half way, unless the leap is so long that it is likely a pole
 * or a step. */
static void draw_curve(const Canvas *canvas, size_t curve) {
    const Chart *chart = canvas->chart;
    const double *heights = Chart_heights(chart, curve);
    size_t step = chart->screen->unicode ? DOTS_ACROSS / canvas->across : 1;
    long longest = (long)(chart->rows * canvas->down / 2);
    for (size_t x = 0; x * step < chart->count; x++) {
        long y = level_of(canvas, heights[x * step]);
        long before = x > 0 ? level_of(canvas, heights[(x - 1) * step]) : -1;
        if (y < 0) {
            continue;
        }

        set_dot(canvas, curve, x, (size_t)y);
        for (long between = y; before >= 0 && labs(y - before) < longest && between != before;
             between += y < before ? 1 : -1) {
            set_dot(canvas, curve, labs(between - y) <= labs(between - before) ? x : x - 1,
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

static uint32_t sign_of(const Canvas *canvas, Cell cell) {
    return canvas->across > 1 ? BRAILLE + (uint32_t)cell.dots : (uint32_t)marks[cell.curve];
}

/* The axis has the colour of the first curve. */
static void add_cells(const Canvas *canvas, Buffer *out, const Cell *cells, bool is_axis) {
    const Screen *screen = canvas->chart->screen;
    size_t used = canvas->chart->columns;
    while (used > 0 && cells[used - 1].dots == 0 && !is_axis) {
        used--;
    }

    uint32_t blank = !is_axis ? ' ' : screen->unicode ? U'┈' : '-';
    Buffer_add_string(out, screen->color ? colors[0] : "");
    for (size_t i = 0; i < used; i++) {
        if (screen->color && cells[i].curve != (i > 0 ? cells[i - 1].curve : 0)) {
            Buffer_add_string(out, colors[cells[i].curve]);
        }
        Character_encode(out, cells[i].dots == 0 ? blank : sign_of(canvas, cells[i]));
    }
    Buffer_add_string(out, screen->color ? SCREEN_PLAIN "\n" : "\n");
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
    add_cells(canvas, out, canvas->cells + row * chart->columns, is_axis);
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

/* Says which curve is which, on as many lines as that takes. */
static void add_key(const Canvas *canvas, Buffer *out) {
    const Chart *chart = canvas->chart;
    size_t column = 0;
    for (size_t curve = 0; curve < chart->curves; curve++) {
        char number[LABEL_SIZE];
        Text_T name = chart->names[curve];
        if (name.len == 0) {
            name = (Text_T){snprintf(number, sizeof number, "curve %zu", curve + 1), number};
        }

        size_t width = strlen("* ") + Character_count(name.str, (size_t)name.len);
        if (column > 0 && column + KEY_GAP + width > MARGIN + chart->columns) {
            Buffer_add_byte(out, '\n');
            column = 0;
        }
        size_t gap = column > 0 ? KEY_GAP : MARGIN;
        Buffer_insert(out, out->length, ' ', gap);
        column += gap + width;

        Buffer_add_string(out, chart->screen->color ? colors[curve] : "");
        Character_encode(out, sign_of(canvas, (Cell){KEY_DOTS, (unsigned char)curve}));
        Buffer_add_byte(out, ' ');
        Display_text(out, name.str, (size_t)name.len);
        Buffer_add_string(out, chart->screen->color ? SCREEN_PLAIN : "");
    }
    Buffer_add_byte(out, '\n');
}

void Chart_draw(const Chart *chart, Buffer *out) {
    Scope scope = Scope_open();
    bool fine = chart->screen->unicode && (chart->curves == 1 || chart->screen->color);
    size_t size = chart->rows * chart->columns;
    Canvas canvas = {.chart = chart,
                     .across = fine ? DOTS_ACROSS : 1,
                     .down = fine ? DOTS_DOWN : 1,
                     .cells = memset(SCOPE_ARRAY(Cell, size), 0, size * sizeof(Cell))};
    choose_range(&canvas);
    for (size_t curve = 0; curve < chart->curves; curve++) {
        draw_curve(&canvas, curve);
    }

    for (size_t row = 0; row < chart->rows; row++) {
        add_row(&canvas, out, row);
    }
    add_bottom(chart, out);
    if (chart->curves > 1) {
        add_key(&canvas, out);
    }
    Scope_close(scope);
}
