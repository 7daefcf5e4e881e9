/* The method `auto`: searching the grid that grid.h describes. */
#include "index/dag.h"
#include "index/grid/grid.h"

/* A query point within a leaf. */
typedef struct Local {
    int32_t x;
    int32_t y;
} Local;

/* How a point lies to an element. `above` only matters between the ends. */
typedef struct Relation {
    bool after_from;
    bool after_to;
    bool above;
    bool unsure;
} Relation;

/* Free of branches: which way they would go is close to random. */
static inline Relation relate_to_sketch(const Sketch *sketch, Local point)
{
    int32_t height = sketch->a * point.x + sketch->b * point.y + sketch->c;
    bool after_from = point.x > sketch->from_x;
    bool after_to = point.x > sketch->to_x;
    bool near_line = (uint32_t)(height + SKETCH_TOLERANCE) <= 2 * SKETCH_TOLERANCE;
    bool near_end = (point.x == sketch->from_x) | (point.x == sketch->to_x);

    return (Relation){after_from, after_to, height > 0,
                      near_end | (near_line & (after_from ^ after_to))};
}

/* The element's change if the walk crosses it an odd number of times, else 0. Flags may be set. */
static inline uint32_t change_on_walk(const Sketch *sketch, Relation relation)
{
    bool from_sunken = sketch->change & SKETCH_FROM_SUNKEN;
    bool to_sunken = sketch->change & SKETCH_TO_SUNKEN;
    uint32_t crossed = (relation.after_from & (relation.above ^ from_sunken)) ^
                       (relation.after_to & (relation.above ^ to_sunken));

    return sketch->change & -crossed;
}

/* The walk again, asking the kernel wherever a sketch is unsure. */
static __attribute__((noinline)) Cell walk_exactly(const Arrangement *arrangement,
                                                   const GridLeaf *leaf, Local local,
                                                   const Position *point)
{
    const Element *elements = (const void *)&leaf->sketches[leaf->count];
    uint32_t face = leaf->base;

    for (uint32_t i = 0; i < leaf->count; i++) {
        Relation relation = relate_to_sketch(&leaf->sketches[i], local);

        if (relation.unsure) {
            Span span = element_span(&arrangement->dcel, elements[i]);
            int from = vertex_side(arrangement, span.from, point);
            int to = vertex_side(arrangement, span.to, point);

            if (from == 0 || to == 0)
                return vertex_cell(from == 0 ? span.from : span.to);
            int side = from == to ? 1 : edge_side(arrangement, element_index(elements[i]), point);

            if (side == 0)
                return element_cell(elements[i]);
            relation = (Relation){from > 0, to > 0, side > 0, false};
        }
        face ^= change_on_walk(&leaf->sketches[i], relation);
    }
    return face_cell(face & ~SKETCH_FLAGS);
}

static inline Cell walk_from_landmark(const Arrangement *arrangement, const GridLeaf *leaf,
                                      Local local, const Position *point)
{
    uint32_t face = leaf->base;
    bool unsure = false;

    for (uint32_t i = 0; i < leaf->count; i++) {
        Relation relation = relate_to_sketch(&leaf->sketches[i], local);

        unsure |= relation.unsure;
        face ^= change_on_walk(&leaf->sketches[i], relation);
    }
    if (UNLIKELY(unsure))
        return walk_exactly(arrangement, leaf, local, point);
    return face_cell(face & ~SKETCH_FLAGS);
}

static Cell grid_locate(const Arrangement *arrangement, const void *index, const Position *point)
{
    const Grid *grid = index;
    double real_x = tick_of(&grid->x, point->at.x);
    double real_y = tick_of(&grid->y, point->at.y);

    if (!(real_x >= 0 && real_x < grid->x.extent && real_y >= 0 && real_y < grid->y.extent))
        return face_cell(OUTER_FACE);
    int64_t x = (int64_t)real_x;
    int64_t y = (int64_t)real_y;
    uint32_t shift_x = grid->x.shift;
    uint32_t shift_y = grid->y.shift;
    const GridEntry *top = (const void *)(grid + 1);
    GridEntry entry = top[(x >> shift_x) * grid->y.count + (y >> shift_y)];

    while (grid_entry_tag(entry) == GRID_DIVIDED) {
        const GridEntry *cells = grid_entry_block(index, entry);
        uint32_t bits = grid_entry_bits(entry);
        int64_t mask = (INT64_C(1) << bits) - 1;

        shift_x -= bits;
        shift_y -= bits;
        entry = cells[(x >> shift_x & mask) << bits | (y >> shift_y & mask)];
    }
    if (grid_entry_tag(entry) == GRID_FACE)
        return face_cell(grid_entry_face(entry));
    if (UNLIKELY(grid_entry_tag(entry) == GRID_CROWDED))
        return dag_locate(arrangement, (const char *)index + grid->dag_offset, point);

    Local local = {(int32_t)(x >> (shift_x - LOCAL_BITS) & (LOCAL_SIZE - 1)),
                   (int32_t)(y >> (shift_y - LOCAL_BITS) & (LOCAL_SIZE - 1))};

    return walk_from_landmark(arrangement, grid_entry_block(index, entry), local, point);
}

static void grid_describe(const void *index, Figures *figures)
{
    const Grid *grid = index;
    const uint32_t *cells = grid->cells_with_tag;

    vector_push(figures, (Figure){"levels", grid->levels});
    vector_push(figures,
                (Figure){"grid_cells", cells[GRID_FACE] + cells[GRID_LEAF] + cells[GRID_CROWDED]});
    vector_push(figures, (Figure){"landmarks", cells[GRID_LEAF]});
    vector_push(figures, (Figure){"crowded_cells", cells[GRID_CROWDED]});
    if (grid->dag_offset != 0)
        dag_describe((const char *)index + grid->dag_offset, figures);
}

const Method AUTO_METHOD = {"auto", 1, grid_build, grid_locate, grid_describe};
