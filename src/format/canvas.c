/* Snapping rings, lines and spots to dots, and writing them in relative coordinates. */
#include "format/canvas.h"

Canvas canvas_make(Bounds bounds, int32_t dots)
{
    Canvas canvas = {.bounds = bounds, .half_size = bounds_half_size(bounds), .dots = dots};
    Vec2 size = bounds_relative(bounds, canvas.half_size, bounds.most);

    canvas.corner = (Dot){(int32_t)lrint(size.x * dots), (int32_t)lrint(size.y * dots)};
    return canvas;
}

Dot canvas_dot(const Canvas *canvas, Vec2 at)
{
    Vec2 relative =
        bounds_relative(canvas->bounds, canvas->half_size, bounds_clamp(canvas->bounds, at));

    return (Dot){(int32_t)lrint(relative.x * canvas->dots),
                 canvas->corner.y - (int32_t)lrint(relative.y * canvas->dots)};
}

/* Packs a dot into one number. Numbers from 2^31 up are no dots, and name the kinds of spot. */
static uint32_t code_of(Dot dot)
{
    return (uint32_t)dot.x << 16 | (uint32_t)dot.y;
}

static void pen_go(Pen *pen, char command, Dot to)
{
    bytes_printf(&pen->data, to.y < pen->at.y ? "%c%d%d" : "%c%d %d", command, to.x - pen->at.x,
                 to.y - pen->at.y);
    pen->at = to;
}

static bool are_collinear(Dot a, Dot b, Dot c)
{
    return (b.x - a.x) * (c.y - a.y) == (b.y - a.y) * (c.x - a.x);
}

/* Keeps only the corners at which the snapped ring turns. */
static void snap_ring(Canvas *canvas, const Vec2 *corners, uint32_t count)
{
    canvas->outline.count = 0;
    vector_reserve(&canvas->outline, (size_t)count + 1);
    Dot *dots = canvas->outline.items;
    size_t kept = 0;

    for (uint32_t i = 0; i <= count; i++) {
        Dot dot = canvas_dot(canvas, corners[i < count ? i : 0]);

        while (kept >= 2 && are_collinear(dots[kept - 2], dots[kept - 1], dot))
            kept--;
        if (kept == 0 || code_of(dots[kept - 1]) != code_of(dot))
            dots[kept++] = dot;
    }
    canvas->outline.count = kept - 1;
}

bool canvas_fill(Canvas *canvas, Pen *pen, const Rings *rings)
{
    for (size_t index = 0; index < rings->rings.count; index++) {
        Polyline ring = rings->rings.items[index];

        snap_ring(canvas, rings->flat.points.items + ring.first, ring.count);
        if (canvas->outline.count < 3 && index == 0)
            return false;
        if (canvas->outline.count < 3)
            continue;
        for (size_t i = 0; i < canvas->outline.count; i++)
            pen_go(pen, i == 0 ? 'm' : 'l', canvas->outline.items[i]);
        vector_push(&pen->data, 'z');
        pen->at = canvas->outline.items[0];
    }
    return true;
}

static bool is_new(Canvas *canvas, uint32_t a, uint32_t b)
{
    if (pair_table_get(&canvas->strokes, a < b ? a : b, a < b ? b : a) != NONE)
        return false;
    pair_table_put(&canvas->strokes, a < b ? a : b, a < b ? b : a, 0);
    return true;
}

static void draw_line(Pen *pen, Dot from, Dot to)
{
    if (pen->data.count == 0 || code_of(pen->at) != code_of(from))
        pen_go(pen, 'm', from);
    pen_go(pen, 'l', to);
}

void canvas_stroke(Canvas *canvas, Pen *pen, Vec2 from, Vec2 to)
{
    Dot start = canvas_dot(canvas, from);
    Dot end = canvas_dot(canvas, to);

    if (code_of(start) != code_of(end) && is_new(canvas, code_of(start), code_of(end)))
        draw_line(pen, start, end);
}

/* The point that share of the way along a line. */
static Dot dot_along(const Canvas *canvas, Vec2 from, Vec2 to, double share)
{
    return canvas_dot(
        canvas, (Vec2){from.x * (1 - share) + to.x * share, from.y * (1 - share) + to.y * share});
}

void canvas_line(const Canvas *canvas, Pen *pen, Vec2 from, Vec2 to)
{
    double first = 0;
    double last = 1;

    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        double start = vec2_get(from, axis) / 2;
        double run = vec2_get(to, axis) / 2 - start;
        double least = vec2_get(canvas->bounds.least, axis) / 2 - start;
        double most = vec2_get(canvas->bounds.most, axis) / 2 - start;

        if (!isfinite(run) || (run == 0 && (least > 0 || most < 0)))
            return;
        if (run != 0) {
            first = fmax(first, (run > 0 ? least : most) / run);
            last = fmin(last, (run > 0 ? most : least) / run);
        }
    }
    if (first <= last)
        draw_line(pen, dot_along(canvas, from, to, first), dot_along(canvas, from, to, last));
}

void canvas_spot(Canvas *canvas, Pen *pen, Vec2 at, uint32_t kind)
{
    Dot dot = canvas_dot(canvas, at);

    if (is_new(canvas, code_of(dot), (UINT32_C(1) << 31) + kind))
        draw_line(pen, dot, dot);
}

void canvas_free(Canvas *canvas)
{
    pair_table_free(&canvas->strokes);
    vector_free(&canvas->outline);
}
