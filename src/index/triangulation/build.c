/* Builds the levels from the lowest up. Each is a mesh, which is then written out as facets. */
#include "base/limits.h"
#include "base/random.h"
#include "index/triangulation/delaunay_hierarchy.h"
#include "triangulation/constrained.h"
#include "triangulation/delaunay.h"

/* One vertex in this many is also in the level above. */
#define SAMPLE_RATIO 8

typedef struct Builder {
    const Corners *corners;
    Positions points; /* the position of each corner */
    VECTOR(Facet) facets;
    Indexes descents;

    /* The number of levels written, and the last one's side for each half-edge and corner. */
    uint32_t levels;
    Indexes side_of_half;
    Indexes side_at_corner;
} Builder;

/* Whether a half-edge runs clockwise along the enclosing triangle. */
static bool is_outside(const Builder *builder, const Mesh *mesh, uint32_t half)
{
    return mesh_origin(mesh, half) >= builder->corners->vertex_count &&
           mesh_apex(mesh, half) == NONE;
}

/* Adds the triangle on a half-edge's left, and ties it to those of its neighbours already there. */
static void add_facet(Builder *builder, const Mesh *mesh, uint32_t half)
{
    Facet facet = {.triangle.face = builder->levels ? NONE : OUTER_FACE, .level = builder->levels};
    uint32_t first_side = 3 * vector_size(&builder->facets);

    for (uint32_t i = 0; i < 3; i++, half = mesh_step(mesh, half, FORWARDS)) {
        uint32_t twin = builder->side_of_half.items[half ^ 1];

        builder->side_of_half.items[half] = first_side + i;
        facet.triangle.corner[i] = mesh_origin(mesh, half);
        facet.twin[i] = twin;
        if (twin != NONE)
            builder->facets.items[twin / 3].twin[twin % 3] = first_side + i;
        if (facet.level > 0)
            vector_push(&builder->descents, builder->side_at_corner.items[mesh_origin(mesh, half)]);
    }
    vector_push(&builder->facets, facet);
}

static void add_level(Builder *builder, const Mesh *mesh)
{
    uint32_t first_side = 3 * vector_size(&builder->facets);

    vector_fill_none(&builder->side_of_half, mesh->halves.count);
    vector_reserve(&builder->facets, mesh->halves.count / 3);
    for (uint32_t half = 0; half < mesh->halves.count; half++) {
        check_interrupt_at(half);
        if (mesh_origin(mesh, half) != NONE && builder->side_of_half.items[half] == NONE &&
            !is_outside(builder, mesh, half))
            add_facet(builder, mesh, half);
    }
    for (uint32_t side = first_side; side < 3 * builder->facets.count; side++) {
        uint32_t corner = builder->facets.items[side / 3].triangle.corner[side % 3];

        check_interrupt_at(side);
        builder->side_at_corner.items[corner] = side;
    }
    builder->levels++;
}

/* Gives a face to the facets around a fixed half-edge's origin, leftwards to the next such edge. */
static void spread_face(Builder *builder, const Mesh *mesh, uint32_t half, uint32_t face)
{
    do {
        builder->facets.items[builder->side_of_half.items[half] / 3].triangle.face = face;
        half = mesh_step(mesh, half, BACKWARDS) ^ 1;
    } while (!mesh->halves.items[half].is_fixed);
}

static void add_lowest_level(Builder *builder)
{
    const Dcel *dcel = &builder->corners->arrangement->dcel;
    Mesh mesh = {.points = builder->points.items};

    triangulate_constrained(builder->corners, &mesh);
    add_level(builder, &mesh);
    for (uint32_t half = 0; half < mesh.halves.count; half++) {
        uint32_t vertex = mesh_origin(&mesh, half);

        check_interrupt_at(half);
        if (half < dcel->half_edges.count)
            spread_face(builder, &mesh, half, dcel->half_edges.items[half].face);
        else if (vertex < dcel_vertex_count(dcel) && dcel_is_isolated(dcel, vertex))
            builder->facets.items[builder->side_of_half.items[half] / 3].triangle.face =
                dcel_face_around(dcel, vertex);
    }
    mesh_free(&mesh);
}

/* Keeps a random sample of a list of corners, and all the enclosing ones. */
static void sample_corners(Indexes *sample, uint32_t vertex_count, Random *random)
{
    size_t kept = 0;

    for (size_t i = 0; i < sample->count; i++) {
        check_interrupt_at(i);
        if (sample->items[i] >= vertex_count || random_below(random, SAMPLE_RATIO) == 0)
            sample->items[kept++] = sample->items[i];
    }
    sample->count = kept;
}

static void add_upper_levels(Builder *builder, int64_t seed)
{
    uint32_t vertex_count = builder->corners->vertex_count;
    Random random = {(uint64_t)seed};
    Indexes sample = {0};

    /* By x, then y, one enclosing corner comes before the vertices and two come after them. */
    vector_push(&sample, vertex_count);
    for (uint32_t corner = 0; corner < vertex_count + ENCLOSING_CORNERS; corner++) {
        if (corner != vertex_count)
            vector_push(&sample, corner);
    }
    while (sample.count > ENCLOSING_CORNERS) {
        Mesh mesh = {.points = builder->points.items};

        sample_corners(&sample, vertex_count, &random);
        delaunay_triangulate(&mesh, &sample);
        add_level(builder, &mesh);
        mesh_free(&mesh);
    }
    vector_free(&sample);
}

static void write_hierarchy(const Builder *builder, DelaunayHierarchy header, Bytes *index)
{
    size_t bytes = vector_bytes(&builder->facets) + vector_bytes(&builder->descents);

    check_limit(bytes, LIMIT_MAP_BYTES, "bytes");
    vector_reserve(index, sizeof(header) + bytes + sizeof(uint64_t));
    bytes_add(index, &header, sizeof(header));
    bytes_add(index, builder->facets.items, vector_bytes(&builder->facets));
    bytes_add(index, builder->descents.items, vector_bytes(&builder->descents));
    bytes_align(index, sizeof(uint64_t));
}

void delaunay_hierarchy_build(const Arrangement *arrangement, const IndexSettings *settings,
                              Bytes *index)
{
    int32_t power = enclosing_power(arrangement);
    uint32_t triangle_count = 2 * dcel_vertex_count(&arrangement->dcel) + 1;
    Arena arena;

    check_limit(triangle_count * sizeof(Facet), LIMIT_MAP_BYTES, "bytes");
    arena_init(&arena);
    Corners corners = corners_make(arrangement, power, &arena);
    Builder builder = {.corners = &corners};

    vector_reserve(&builder.descents, 1);
    vector_fill_none(&builder.side_at_corner, (size_t)corners.vertex_count + ENCLOSING_CORNERS);
    vector_reserve(&builder.points, builder.side_at_corner.count);
    for (uint32_t corner = 0; corner < builder.side_at_corner.count; corner++) {
        check_interrupt_at(corner);
        vector_push(&builder.points, corner_position(&corners, corner));
    }
    add_lowest_level(&builder);
    add_upper_levels(&builder, settings->seed);
    write_hierarchy(
        &builder,
        (DelaunayHierarchy){power, builder.levels, triangle_count, vector_size(&builder.facets)},
        index);
    vector_free(&builder.points);
    vector_free(&builder.facets);
    vector_free(&builder.descents);
    vector_free(&builder.side_of_half);
    vector_free(&builder.side_at_corner);
    arena_release(&arena);
}
