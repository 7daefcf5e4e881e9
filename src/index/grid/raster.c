/* Draws elements into a lattice column by column, and sums up the bases on the way. */
#include "index/grid/raster.h"

/*
 * A margin in ticks. It covers the distance of a stroke from its element, that of a point from its
 * tick, and the error of height_at.
 */
#define MARGIN 4

#define PREFETCHED_MAX 1024

/* Whether an end, given relative to the corner of a grid cell, is sunken (grid.h). */
static bool is_sunken(Ticks end)
{
    return end.y < 0 && end.x >= 0;
}

/* A grid cell's edges lie all over the arrangement, and are about to be read several times. */
static void prefetch_content(const TickView *view, Content content)
{
    const Dcel *dcel = &view->arrangement->dcel;

    for (uint32_t i = 0; i < content.count && i < PREFETCHED_MAX; i++) {
        size_t edge = element_index(content.elements[i]);

        if (element_is_edge(content.elements[i])) {
            prefetch(&dcel->edges.items[edge]);
            prefetch(&dcel->half_edges.items[2 * edge]);
        }
    }
    for (uint32_t i = 0; i < content.count && i < PREFETCHED_MAX; i++) {
        Span ends = element_span(dcel, content.elements[i]);

        prefetch(&view->arrangement->vertices.rounded.items[ends.from]);
        prefetch(&view->arrangement->vertices.rounded.items[ends.to]);
    }
}

/* How much farther an element runs up and down within the lattice than its stroke does. */
static double detour(const TickView *view, const Lattice *lattice, Element element,
                     const Stroke *stroke)
{
    int64_t height = (int64_t)lattice->rows << lattice->shift_y;
    Bounds bounds = element_bounds(view->arrangement, element);
    int64_t least = far_tick_of(&view->rulers.y, bounds.least.y) - lattice->origin.y;
    int64_t most = far_tick_of(&view->rulers.y, bounds.most.y) - lattice->origin.y;
    double between_ends =
        fabs((double)(clamp(stroke->to.y, 0, height) - clamp(stroke->from.y, 0, height)));

    return 2 * ((double)(clamp(most, 0, height) - clamp(least, 0, height)) - between_ends);
}

Vec2 content_travel(const TickView *view, const Lattice *lattice, Content content)
{
    int64_t width = (int64_t)lattice->columns << lattice->shift_x;
    int64_t height = (int64_t)lattice->rows << lattice->shift_y;
    Vec2 travel = {0, 0};

    prefetch_content(view, content);
    for (uint32_t i = 0; i < content.count; i++) {
        Stroke stroke = stroke_relative_to(lattice->origin, view_stroke(view, content.elements[i]));

        check_interrupt_at(i);
        if (UNLIKELY(is_irregular(view, content.elements[i])))
            travel.y += detour(view, lattice, content.elements[i], &stroke);
        travel.x += (double)(clamp(stroke.to.x, 0, width) - clamp(stroke.from.x, 0, width));
        travel.y += fabs((double)(clamp(stroke.to.y, 0, height) - clamp(stroke.from.y, 0, height)));
    }
    return travel;
}

/* A range of rows, which may lie outside the lattice. */
typedef struct Rows {
    int64_t first;
    int64_t last;
} Rows;

static int64_t height_at(const Stroke *stroke, int64_t x)
{
    double slope =
        (double)(stroke->to.y - stroke->from.y) / (double)(stroke->to.x - stroke->from.x);

    return stroke->from.y + (int64_t)(slope * (double)(x - stroke->from.x));
}

/* The rows that an element may touch in one of its columns. */
static Rows rows_touched(const Lattice *lattice, const Stroke *stroke, int64_t column)
{
    int64_t left = (column << lattice->shift_x) - MARGIN;
    int64_t right = ((column + 1) << lattice->shift_x) + MARGIN;
    int64_t start = left > stroke->from.x ? height_at(stroke, left) : stroke->from.y;
    int64_t end = right < stroke->to.x ? height_at(stroke, right) : stroke->to.y;
    bool rises = stroke->from.y < stroke->to.y;
    int64_t lowest = rises ? stroke->from.y : stroke->to.y;
    int64_t highest = rises ? stroke->to.y : stroke->from.y;

    return (Rows){clamp((rises ? start : end) - MARGIN, lowest, highest) >> lattice->shift_y,
                  clamp((rises ? end : start) + MARGIN, lowest, highest) >> lattice->shift_y};
}

/* An irregular element, in a lattice. */
typedef struct Irregular {
    Curve curve;
    bool has_sides; /* false for a vertex, and for a side of the frame */
    Rows rows;      /* the rows of its bounds, clamped to one beyond the lattice */
} Irregular;

static Irregular irregular_of(const TickView *view, const Lattice *lattice, Element element)
{
    Bounds bounds = element_bounds(view->arrangement, element);
    int64_t least = far_tick_of(&view->rulers.y, bounds.least.y) - lattice->origin.y;
    int64_t most = far_tick_of(&view->rulers.y, bounds.most.y) - lattice->origin.y;
    Irregular irregular = {.rows = {clamp(least >> lattice->shift_y, -1, lattice->rows),
                                    clamp(most >> lattice->shift_y, -1, lattice->rows)}};

    if (element_is_edge(element)) {
        irregular.curve = arrangement_curve(view->arrangement, element_index(element));
        irregular.has_sides =
            !irregular.curve.equation || !equation_is_frame(irregular.curve.equation);
    }
    return irregular;
}

/* The outermost row on one side that the curve may reach, between two x in the lattice's ticks. */
static int64_t outermost_row(const TickView *view, const Lattice *lattice,
                             const Irregular *irregular, const int64_t xs[2], Side side)
{
    double left = coordinate_of(&view->rulers.x, lattice->origin.x + xs[0] - MARGIN);
    double right = coordinate_of(&view->rulers.x, lattice->origin.x + xs[1] + MARGIN);
    Rows open = irregular->rows;

    while (irregular->has_sides && open.first < open.last) {
        int64_t line = open.last - (open.last - open.first) / 2;
        int64_t y =
            lattice->origin.y + (line << lattice->shift_y) + (side == ABOVE ? -MARGIN : MARGIN);
        int level =
            curve_side_of_level(&irregular->curve, left, right, coordinate_of(&view->rulers.y, y));

        if (side == ABOVE ? level > 0 : level >= 0)
            open.last = line - 1;
        else
            open.first = line;
    }
    return side == ABOVE ? open.last : open.first;
}

static Rows rows_of_irregular(const TickView *view, const Lattice *lattice,
                              const Irregular *irregular, const Stroke *stroke, int64_t column)
{
    int64_t xs[] = {clamp(column << lattice->shift_x, stroke->from.x, stroke->to.x),
                    clamp((column + 1) << lattice->shift_x, stroke->from.x, stroke->to.x)};

    return (Rows){outermost_row(view, lattice, irregular, xs, BELOW),
                  outermost_row(view, lattice, irregular, xs, ABOVE)};
}

typedef struct Touch {
    uint32_t cell;
    Element element;
} Touch;

/* A raster being drawn. Bases are gathered as XOR steps from each row and column to the next. */
typedef struct Drawing {
    const TickView *view;
    const Lattice *lattice;
    VECTOR(Touch) touches;
    Indexes *row_steps;
    Indexes column_steps;
} Drawing;

/* A sunken end changes the base of every column after its own. */
static void draw_end(Drawing *drawing, Ticks end, uint32_t change)
{
    int64_t next_column = (end.x >> drawing->lattice->shift_x) + 1;

    if (is_sunken(end) && next_column < drawing->lattice->columns)
        drawing->column_steps.items[next_column] ^= change;
}

static inline void draw_stroke(Drawing *drawing, Element element, Stroke stroke)
{
    const Lattice *lattice = drawing->lattice;
    int64_t rows = lattice->rows;
    int64_t first = stroke.from.x >> lattice->shift_x;
    int64_t last = clamp(stroke.to.x >> lattice->shift_x, -1, (int64_t)lattice->columns - 1);

    bool needs_kernel = is_irregular(drawing->view, element);
    Irregular irregular;

    if (UNLIKELY(needs_kernel))
        irregular = irregular_of(drawing->view, lattice, element);
    draw_end(drawing, stroke.from, stroke.change);
    draw_end(drawing, stroke.to, stroke.change);
    for (int64_t column = first < 0 ? 0 : first; column <= last; column++) {
        Rows touched = UNLIKELY(needs_kernel)
                           ? rows_of_irregular(drawing->view, lattice, &irregular, &stroke, column)
                           : rows_touched(lattice, &stroke, column);
        int64_t row_above = clamp(touched.last + 1, 0, rows);

        for (int64_t row = clamp(touched.first, 0, rows); row < row_above; row++)
            vector_push(&drawing->touches, (Touch){(uint32_t)(column * rows + row), element});

        /* An element that enters the column from the left passes under the landmarks above it. */
        if (column > first && row_above < rows)
            drawing->row_steps->items[column * rows + row_above] ^= stroke.change;
    }
}

static void sum_bases(const Drawing *drawing, uint32_t base)
{
    uint32_t *bases = drawing->row_steps->items;

    for (uint32_t column = 0; column < drawing->lattice->columns; column++) {
        base ^= drawing->column_steps.items[column];
        for (uint32_t row = 0, under = base; row < drawing->lattice->rows; row++) {
            under ^= *bases;
            *bases++ = under;
        }
    }
}

void raster_build(Raster *raster, const TickView *view, const Lattice *lattice, Content content)
{
    size_t cells = (size_t)lattice->columns * lattice->rows;
    Drawing drawing = {.view = view, .lattice = lattice, .row_steps = &raster->bases};

    vector_fill_zero(&raster->bases, cells);
    vector_fill_zero(&drawing.column_steps, lattice->columns);
    vector_reserve(&drawing.touches, 2 * (size_t)content.count);
    for (uint32_t i = 0; i < content.count; i++) {
        Element element = content.elements[i];

        check_interrupt_at(i);
        draw_stroke(&drawing, element,
                    stroke_relative_to(lattice->origin, view_stroke(view, element)));
    }
    sum_bases(&drawing, content.base);

    vector_fill_zero(&raster->starts, cells + 2);
    for (size_t i = 0; i < drawing.touches.count; i++)
        raster->starts.items[drawing.touches.items[i].cell + 2]++;
    buckets_accumulate(&raster->starts);
    vector_fill_zero(&raster->elements, drawing.touches.count);
    for (size_t i = 0; i < drawing.touches.count; i++) {
        Touch touch = drawing.touches.items[i];

        check_interrupt_at(i);
        raster->elements.items[raster->starts.items[touch.cell + 1]++] = touch.element;
    }
    vector_free(&drawing.touches);
    vector_free(&drawing.column_steps);
}

void raster_free(Raster *raster)
{
    vector_free(&raster->starts);
    vector_free(&raster->elements);
    vector_free(&raster->bases);
}
