/* Snapping rings, lines and spots to dots, and writing them in relative coordinates. */
#include "format/canvas.h"

Canvas canvas_make(Bounds bounds, bool is_cropped, int32_t dots)
{
    Canvas canvas = {.bounds = bounds,
                     .is_cropped = is_cropped,
                     .half_size = bounds_half_size(bounds),
                     .dots = dots};
    Vec2 size = bounds_relative(bounds, canvas.half_size, bounds.most);

    canvas.corner = (Dot){(int32_t)lrint(size.x * dots), (int32_t)lrint(size.y * dots)};
    vector_push(&canvas.shifts, (Vec2){0, 0});
    return canvas;
}

/* Returns how many copies to draw along an axis, and sets the shift of the first. */
static int count_copies(Bounds view, Bounds chart, double period, Axis axis, double *shift)
{
    *shift = 0;
    if (period == 0)
        return 1;
    double first = floor((vec2_get(view.least, axis) - vec2_get(chart.least, axis)) / period);
    double end = ceil((vec2_get(view.most, axis) - vec2_get(chart.least, axis)) / period);

    if (!isfinite((end - first) * period))
        return 1;
    *shift = period * (first + floor(fmax(end - first - CANVAS_REPEATS_MAX, 0) / 2));
    return (int)fmin(end - first, CANVAS_REPEATS_MAX);
}

void canvas_repeat(Canvas *canvas, Bounds chart, Vec2 period)
{
    Vec2 first;
    int columns = count_copies(canvas->bounds, chart, period.x, AXIS_X, &first.x);
    int rows = count_copies(canvas->bounds, chart, period.y, AXIS_Y, &first.y);

    canvas->shifts.count = 0;
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++)
            vector_push(&canvas->shifts,
                        (Vec2){first.x + column * period.x, first.y + row * period.y});
    }
}

static Vec2 shifted(const Canvas *canvas, size_t copy, Vec2 at)
{
    return (Vec2){at.x + canvas->shifts.items[copy].x, at.y + canvas->shifts.items[copy].y};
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

/* The point that share of the way along a line. */
static Dot dot_along(const Canvas *canvas, Vec2 from, Vec2 to, double share)
{
    return canvas_dot(
        canvas, (Vec2){from.x * (1 - share) + to.x * share, from.y * (1 - share) + to.y * share});
}

/* The shares of a line between which it is within the bounds along one axis. There may be none. */
static Range shares_within(const Canvas *canvas, Vec2 from, Vec2 to, Axis axis)
{
    double start = vec2_get(from, axis) / 2;
    double run = vec2_get(to, axis) / 2 - start;
    double least = vec2_get(canvas->bounds.least, axis) / 2 - start;
    double most = vec2_get(canvas->bounds.most, axis) / 2 - start;

    if (!isfinite(run) || (run == 0 && (least > 0 || most < 0)))
        return (Range){1, 0};
    if (run == 0)
        return (Range){0, 1};
    return (Range){fmax(0, (run > 0 ? least : most) / run),
                   fmin(1, (run > 0 ? most : least) / run)};
}

/* Returns false if no part of the line is within the bounds. */
static bool clip_line(const Canvas *canvas, Vec2 from, Vec2 to, Dot ends[2])
{
    Range across = shares_within(canvas, from, to, AXIS_X);
    Range up = shares_within(canvas, from, to, AXIS_Y);
    Range both = {fmax(across.least, up.least), fmin(across.most, up.most)};

    if (both.least > both.most)
        return false;
    ends[0] = dot_along(canvas, from, to, both.least);
    ends[1] = dot_along(canvas, from, to, both.most);
    return true;
}

/* Keeps only the corners at which the snapped ring turns. */
static void extend_outline(Canvas *canvas, Dot dot)
{
    const Dot *dots = canvas->outline.items;
    size_t *kept = &canvas->outline.count;

    while (*kept >= 2 && are_collinear(dots[*kept - 2], dots[*kept - 1], dot))
        --*kept;
    if (*kept == 0 || code_of(dots[*kept - 1]) != code_of(dot))
        vector_push(&canvas->outline, dot);
}

/*
 * What lies outside is moved onto the border, which changes no point's parity inside. An edge that
 * is so moved turns wherever it crosses the line of a side.
 */
static void add_turns(Canvas *canvas, Vec2 from, Vec2 to)
{
    Range across = shares_within(canvas, from, to, AXIS_X);
    Range up = shares_within(canvas, from, to, AXIS_Y);
    double shares[] = {across.least, across.most, up.least, up.most};
    double last = 0;

    while (last < 1) {
        double next = 1;

        for (size_t i = 0; i < COUNT_OF(shares); i++)
            next = shares[i] > last ? fmin(next, shares[i]) : next;
        extend_outline(canvas, dot_along(canvas, from, to, next));
        last = next;
    }
}

static void snap_ring(Canvas *canvas, size_t copy, const Vec2 *corners, uint32_t count)
{
    Vec2 before = {0, 0};

    canvas->outline.count = 0;
    for (uint32_t i = 0; i <= count; i++) {
        Vec2 corner = shifted(canvas, copy, corners[i < count ? i : 0]);

        if (i > 0 && !(canvas_shows(canvas, before) && canvas_shows(canvas, corner)))
            add_turns(canvas, before, corner);
        extend_outline(canvas, canvas_dot(canvas, corner));
        before = corner;
    }
    canvas->outline.count--;
}

static bool fill_copy(Canvas *canvas, size_t copy, Pen *pen, const Rings *rings)
{
    for (size_t index = 0; index < rings->rings.count; index++) {
        Polyline ring = rings->rings.items[index];

        snap_ring(canvas, copy, rings->flat.points.items + ring.first, ring.count);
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

bool canvas_fill(Canvas *canvas, Pen *pen, const Rings *rings)
{
    bool is_drawn = false;

    for (size_t copy = 0; copy < canvas->shifts.count; copy++)
        is_drawn |= fill_copy(canvas, copy, pen, rings);
    return is_drawn;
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

static void stroke_copy(Canvas *canvas, Pen *pen, Vec2 from, Vec2 to)
{
    Dot ends[] = {canvas_dot(canvas, from), canvas_dot(canvas, to)};

    if (code_of(ends[0]) == code_of(ends[1]) ||
        (!(canvas_shows(canvas, from) && canvas_shows(canvas, to)) &&
         !clip_line(canvas, from, to, ends)))
        return;
    if (is_new(canvas, code_of(ends[0]), code_of(ends[1])))
        draw_line(pen, ends[0], ends[1]);
}

void canvas_stroke(Canvas *canvas, Pen *pen, Vec2 from, Vec2 to)
{
    for (size_t copy = 0; copy < canvas->shifts.count; copy++)
        stroke_copy(canvas, pen, shifted(canvas, copy, from), shifted(canvas, copy, to));
}

void canvas_line(const Canvas *canvas, Pen *pen, Vec2 from, Vec2 to)
{
    Dot ends[2];

    for (size_t copy = 0; copy < canvas->shifts.count; copy++) {
        if (clip_line(canvas, shifted(canvas, copy, from), shifted(canvas, copy, to), ends))
            draw_line(pen, ends[0], ends[1]);
    }
}

void canvas_spot(Canvas *canvas, Pen *pen, Vec2 at, uint32_t kind)
{
    for (size_t copy = 0; copy < canvas->shifts.count; copy++) {
        Vec2 place = shifted(canvas, copy, at);
        Dot dot = canvas_dot(canvas, place);

        if (canvas_shows(canvas, place) && is_new(canvas, code_of(dot), (UINT32_C(1) << 31) + kind))
            draw_line(pen, dot, dot);
    }
}

void canvas_free(Canvas *canvas)
{
    pair_table_free(&canvas->strokes);
    vector_free(&canvas->outline);
    vector_free(&canvas->shifts);
}
