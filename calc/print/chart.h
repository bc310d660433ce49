/* A curve, drawn in characters, with labelled axes. */
#ifndef CALC_PRINT_CHART_H
#define CALC_PRINT_CHART_H

#include "calc/core/buffer.h"
#include "calc/core/settings.h"

typedef struct Chart {
    const Screen *screen;
    size_t columns; /* of the area for the curve */
    size_t rows;
    double from;
    double to;
    size_t count;    /* odd, so that there is a point in the middle */
    double *heights; /* at even steps from `from` to `to`; one that is not finite leaves a gap */
} Chart;

/* Chooses the size, and takes room for the heights in the caller's scope. The caller fills in the
 * rest. */
Chart Chart_prepare(const Screen *screen);

void Chart_draw(const Chart *chart, Buffer *out);

#endif
