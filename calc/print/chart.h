/* Curves, drawn in characters, with labelled axes. */
#ifndef CALC_PRINT_CHART_H
#define CALC_PRINT_CHART_H

#include "base/text.h"
#include "calc/core/buffer.h"
#include "calc/core/settings.h"

enum { MOST_CURVES = 6 };

typedef struct Chart {
    const Screen *screen;
    size_t columns; /* of the area for the curve */
    size_t rows;
    double from;
    double to;
    size_t count; /* of the points on a curve; odd, so that there is one in the middle */
    size_t curves;
    double *heights;
    Text_T names[MOST_CURVES]; /* for the key; a curve with an empty one is given its number */
} Chart;

/* Chooses the size, and takes room for the heights in the caller's scope. The caller fills in the
 * rest. */
Chart Chart_prepare(const Screen *screen);

/* A curve's heights, at even steps from `from` to `to`. One that is not finite leaves a gap, and at
 * first none is. */
static inline double *Chart_heights(const Chart *chart, size_t curve) {
    return chart->heights + curve * chart->count;
}

void Chart_draw(const Chart *chart, Buffer *out);

#endif
