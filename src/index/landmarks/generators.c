/* The five generators of landmarks (Haran, 2006, section 4.1). */
#include "base/random.h"
#include "index/landmarks/landmarks.h"
#include "subdivision/scanline.h"

/* The point that lies those shares of the way across the bounds. */
static Vec2 across(Bounds bounds, double x, double y)
{
    return (Vec2){
        fmin(fmax(bounds.least.x * (1 - x) + bounds.most.x * x, bounds.least.x), bounds.most.x) +
            0.0,
        fmin(fmax(bounds.least.y * (1 - y) + bounds.most.y * y, bounds.least.y), bounds.most.y) +
            0.0};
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

static Landmark landmark_in(const Dcel *dcel, Vec2 at, Cell cell)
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

static void scatter(const Arrangement *arrangement, const LandmarkIndex *header, int64_t seed,
                    Landmarks *landmarks)
{
    Random random = {(uint64_t)seed};
    VECTOR(Cell) cells = {0};
    Vec2s points = {0};

    vector_reserve(&points, header->count);
    for (uint32_t i = 0; i < header->count; i++) {
        check_interrupt_at(i);
        vector_push(&points, nth_point(header, i, &random));
    }
    vector_fill(&cells, header->count, 0);
    locate_by_sweep(arrangement, points.items, header->count, cells.items);
    for (uint32_t i = 0; i < header->count; i++)
        vector_push(landmarks, landmark_in(&arrangement->dcel, points.items[i], cells.items[i]));
    vector_free(&cells);
    vector_free(&points);
}

/* Fewer than all are picked evenly. */
static void pick_cells(const Arrangement *arrangement, CellKind kind, uint32_t available,
                       uint32_t count, Landmarks *landmarks)
{
    for (uint32_t i = 0; i < count; i++) {
        uint32_t index = (uint32_t)((2 * (uint64_t)i + 1) * available / (2 * (uint64_t)count));
        Vec2 at = kind == CELL_VERTEX ? arrangement->vertices.rounded.items[index]
                                      : midpoint_rounded(&arrangement->vertices,
                                                         arrangement->dcel.edges.items[index]);

        check_interrupt_at(i);
        vector_push(landmarks, landmark_in(&arrangement->dcel, at, (Cell){kind, index}));
    }
}

void landmarks_generate(const Arrangement *arrangement, const IndexSettings *settings,
                        LandmarkIndex *header, Landmarks *landmarks)
{
    bool on_edges = settings->generator == GENERATOR_MIDPOINTS;
    uint32_t cells =
        on_edges ? dcel_edge_count(&arrangement->dcel) : dcel_vertex_count(&arrangement->dcel);

    header->generator = settings->generator;
    header->count = settings->count ? settings->count : cells;
    if (on_edges || settings->generator == GENERATOR_VERTICES) {
        header->count = header->count < cells ? header->count : cells;
        pick_cells(arrangement, on_edges ? CELL_EDGE : CELL_VERTEX, cells, header->count,
                   landmarks);
        return;
    }
    if (settings->generator == GENERATOR_GRID) {
        header->grid_side = (uint32_t)ceil(sqrt(header->count));
        header->count = header->grid_side * header->grid_side;
    }
    scatter(arrangement, header, settings->seed, landmarks);
}
