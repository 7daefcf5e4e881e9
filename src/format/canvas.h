/*
 * SVG path data on a grid of dots. Coordinates snap to the nearest dot, and whatever collapses or
 * repeats is left out, so the size of a picture follows its resolution and not its map.
 */
#ifndef PTLOC_FORMAT_CANVAS_H
#define PTLOC_FORMAT_CANVAS_H

#include "base/hash.h"
#include "geometry/bounds.h"
#include "subdivision/export/rings.h"

/* A point of the grid, counted from the top left corner of the bounds. */
typedef struct Dot {
    int32_t x;
    int32_t y;
} Dot;

/* The most copies of a chart that are drawn along one axis. */
#define CANVAS_REPEATS_MAX 4

typedef struct Canvas {
    Bounds bounds;
    bool is_cropped; /* whether what is drawn may reach past the bounds */
    double half_size;
    int32_t dots;      /* the number of dots along the longer side; fewer than 2^15 */
    Dot corner;        /* the bottom right corner */
    PairTable strokes; /* the strokes and spots drawn so far, keyed by their ends */
    VECTOR(Dot) outline;
    Vec2s shifts; /* fills, strokes, lines and spots are drawn once for each, moved by it */
} Canvas;

/* Path data that remembers where its pen is. A zeroed one is empty. */
typedef struct Pen {
    Bytes data;
    Dot at;
} Pen;

Canvas canvas_make(Bounds bounds, bool is_cropped, int32_t dots);

/* Makes the canvas show the copies of a chart that lie in its bounds, or those near its middle. */
void canvas_repeat(Canvas *canvas, Bounds chart, Vec2 period);

static inline bool canvas_shows(const Canvas *canvas, Vec2 at)
{
    return !canvas->is_cropped || bounds_hold(&canvas->bounds, at);
}

/* The nearest dot within the bounds. */
Dot canvas_dot(const Canvas *canvas, Vec2 at);

/* Draws a face's rings. Returns false, having drawn nothing, if the outer ring collapses. */
bool canvas_fill(Canvas *canvas, Pen *pen, const Rings *rings);

/* Draws a line unless it has no length or was drawn before. */
void canvas_stroke(Canvas *canvas, Pen *pen, Vec2 from, Vec2 to);

/* Draws the part of any line that lies within the bounds. */
void canvas_line(const Canvas *canvas, Pen *pen, Vec2 from, Vec2 to);

/* Draws a line of no length, which shows as its round cap, unless `kind` has one on that dot. */
void canvas_spot(Canvas *canvas, Pen *pen, Vec2 at, uint32_t kind);

void canvas_free(Canvas *canvas);

#endif
