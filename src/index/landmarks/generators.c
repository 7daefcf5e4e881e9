/* The five generators of landmarks (Haran, 2006, section 4.1). */
#include "arrangement/scanline.h"
#include "base/random.h"
#include "geometry/approx_arc.h"
#include "index/landmarks/landmarks.h"

/* The coordinate that lies a share of the way from `least` to `most`. Adding 0 turns -0 into 0. */
static double between(double least, double most, double share)
{
    return fmin(fmax(least * (1 - share) + most * share, least), most) + 0.0;
}

/* The point that lies the shares `x` and `y` of the way across the bounds. */
static Vec2 across(Bounds bounds, double x, double y)
{
    return (Vec2){between(bounds.least.x, bounds.most.x, x),
                  between(bounds.least.y, bounds.most.y, y)};
}

/* The digits of a number in a base, mirrored in the decimal point. */
static double radical_inverse(uint32_t number, uint32_t base)
{
    uint64_t mirrored = 0;
    uint64_t scale = 1;

    for (; number > 0; number /= base, scale *= base)
        mirrored = mirrored * base + number % base;
    return (double)mirrored / (double)scale;
}

static Vec2 nth_point(const LandmarkIndex *header, uint32_t n, Random *random)
{
    if (header->generator == GENERATOR_HALTON)
        return across(header->bounds, radical_inverse(n + 1, 2), radical_inverse(n + 1, 3));
    if (header->generator == GENERATOR_GRID) {
        uint32_t column = n / header->grid_side;
        uint32_t row = n % header->grid_side;

        return across(header->bounds, (column + 0.5) / header->grid_side,
                      (row + 0.5) / header->grid_side);
    }
    double x = (double)(random_next(random) >> 11) * 0x1p-53;
    double y = (double)(random_next(random) >> 11) * 0x1p-53;

    return across(header->bounds, x, y);
}

Landmark landmark_in(const Dcel *dcel, Vec2 at, Cell cell)
{
    uint32_t face = cell.index;

    if (cell.kind == CELL_EDGE)
        face = dcel_face_above(dcel, cell.index);
    else if (cell.kind == CELL_VERTEX && dcel_is_isolated(dcel, cell.index))
        face = dcel_face_around(dcel, cell.index);
    else if (cell.kind == CELL_VERTEX)
        face = dcel->half_edges.items[dcel->vertex_links.items[cell.index]].face;
    return (Landmark){at, cell_element(cell), face & INT32_MAX, AXIS_X};
}

Landmark landmark_at_cell(const Arrangement *arrangement, Cell cell)
{
    return landmark_in(
        &arrangement->dcel,
        cell.kind == CELL_VERTEX
            ? arrangement->vertices.rounded.items[cell.index]
            : midpoint_rounded(&arrangement->vertices, arrangement->dcel.edges.items[cell.index]),
        cell);
}

static double nudged(double coordinate, double reach, Random *random)
{
    double step = reach * ((double)(random_next(random) >> 11) * 0x1p-52 - 1);

    return (isfinite(coordinate + step) ? coordinate + step : coordinate - step) + 0.0;
}

static Vec2 nudged_point(const Arrangement *arrangement, Vec2 at, Random *random)
{
    Bounds window = arrangement_window(arrangement);
    double reach =
        fmax(bounds_half_size(window), DBL_MIN) * 0x1p-20 + bounds_magnitude(window) * 0x1p-44;
    double x = nudged(at.x, reach, random);

    return (Vec2){x, nudged(at.y, reach, random)};
}

/*
 * Finds the cells of the points. In a map that is not plain a landmark must lie inside a face,
 * where it has rational coordinates (Haran, appendix A). So the other points are nudged until they
 * do.
 */
static void place(const Arrangement *arrangement, Vec2s *points, Random *random,
                  Landmarks *landmarks)
{
    bool is_settled = false;
    VECTOR(Cell) cells = {0};

    vector_fill_zero(&cells, points->count);
    while (!is_settled) {
        is_settled = true;
        locate_by_sweep(arrangement, points->items, vector_size(points), cells.items);
        for (size_t i = 0; !arrangement_is_plain(arrangement) && i < points->count; i++) {
            if (cells.items[i].kind == CELL_FACE)
                continue;
            points->items[i] = nudged_point(arrangement, points->items[i], random);
            is_settled = false;
        }
    }
    for (size_t i = 0; i < points->count; i++)
        vector_push(landmarks, landmark_in(&arrangement->dcel, points->items[i], cells.items[i]));
    vector_free(&cells);
    vector_free(points);
}

static void scatter(const Arrangement *arrangement, const LandmarkIndex *header, int64_t seed,
                    Landmarks *landmarks)
{
    Random random = {(uint64_t)seed};
    Vec2s points = {0};

    vector_reserve(&points, header->count);
    for (uint32_t i = 0; i < header->count; i++) {
        check_interrupt_at(i);
        vector_push(&points, nth_point(header, i, &random));
    }
    place(arrangement, &points, &random, landmarks);
}

/* A point in doubles near a vertex or an edge's middle, even an irrational or infinite one. */
static Vec2 point_near(const Arrangement *arrangement, Cell cell)
{
    Bounds window = arrangement_window(arrangement);
    Curve ends =
        curve_in(&arrangement->vertices, element_span(&arrangement->dcel, cell_element(cell)));

    if (cell.kind == CELL_EDGE && edge_is_arc(arrangement, cell.index)) {
        Curve arc = arrangement_curve(arrangement, cell.index);
        ApproxArc approx = approx_arc_of(&arc);

        ends.from.at = ends.to.at = approx_arc_point(&approx, 0);
    }
    Vec2 from = bounds_clamp(window, ends.from.at);
    Vec2 to = bounds_clamp(window, ends.to.at);

    return (Vec2){from.x / 2 + to.x / 2 + 0.0, from.y / 2 + to.y / 2 + 0.0};
}

/*
 * Puts landmarks at `count` vertices or edges, evenly spaced by number. In a map that is not plain,
 * each is nudged well off its cell: within an ulp of it, a landmark would defeat the filters.
 */
static void pick_cells(const Arrangement *arrangement, CellKind kind, uint32_t count, int64_t seed,
                       Landmarks *landmarks)
{
    uint32_t available = arrangement_size(arrangement, kind);
    Random random = {(uint64_t)seed};
    Vec2s points = {0};

    for (uint32_t i = 0; i < count; i++) {
        Cell cell = {kind, (uint32_t)((2 * (uint64_t)i + 1) * available / (2 * (uint64_t)count))};

        check_interrupt_at(i);
        if (!arrangement_is_plain(arrangement))
            vector_push(&points, nudged_point(arrangement, point_near(arrangement, cell), &random));
        else
            vector_push(landmarks, landmark_at_cell(arrangement, cell));
    }
    if (points.count > 0)
        place(arrangement, &points, &random, landmarks);
}

void landmarks_generate(const Arrangement *arrangement, const IndexSettings *settings,
                        LandmarkIndex *header, Landmarks *landmarks)
{
    bool on_edges = settings->generator == GENERATOR_MIDPOINTS &&
                    (dcel_edge_count(&arrangement->dcel) > 0 || arrangement_is_plain(arrangement));
    uint32_t cells =
        on_edges ? dcel_edge_count(&arrangement->dcel) : dcel_vertex_count(&arrangement->dcel);

    header->generator = settings->generator;
    header->count = settings->count ? settings->count : cells;
    if (settings->generator == GENERATOR_MIDPOINTS || settings->generator == GENERATOR_VERTICES) {
        header->count = header->count < cells ? header->count : cells;
        pick_cells(arrangement, on_edges ? CELL_EDGE : CELL_VERTEX, header->count, settings->seed,
                   landmarks);
        return;
    }
    if (settings->generator == GENERATOR_GRID) {
        header->grid_side = (uint32_t)ceil(sqrt(header->count));
        header->count = header->grid_side * header->grid_side;
    }
    scatter(arrangement, header, settings->seed, landmarks);
}
