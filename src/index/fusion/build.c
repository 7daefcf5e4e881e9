/*
 * Builds the levels of fusion.h from the whole map up, and the trees within each trapezoid.
 *
 * A trapezoid is first divided along the edges that span it. Each piece is cut into slabs at its
 * vertices, and each slab is divided in turn. Where that would store the edges too often, only a
 * few vertices cut, and the steps repeat within each slab. So a list of m elements takes O(m log m)
 * space and O(m^2) time, and the sample's bounds make both linear for the level. Levels shrink
 * geometrically.
 */
#include "arrangement/vertical_order.h"
#include "index/fusion/tree.h"

/* A piece is cut at all of its vertices if an element then lies in this many slabs on average. */
#define SLABS_PER_ELEMENT 4

/* Any other piece is cut at this many vertices. */
#define FEW_WALLS 3

typedef struct Level {
    Sample sample;
    VECTOR(Branch) roots; /* the root of each trapezoid's trees */
} Level;

typedef struct Builder {
    Forest forest;
    const Level *finer; /* the level built last, or NULL */
    Arena arena;        /* scratch memory for the present trapezoid */
    SortItems ends;
} Builder;

/* A part of a trapezoid, and the elements that meet it from bottom to top. */
typedef struct Region {
    uint32_t edge_below; /* NONE is infinitely far, here and for the walls */
    Span walls;
    const Element *elements;
    uint32_t count;
} Region;

static Branch divide_along_edges(Builder *builder, Region region);

static Span span_of(const Builder *builder, Element element)
{
    return element_span(&builder->forest.arrangement->dcel, element);
}

static bool is_after_left_wall(Span walls, uint32_t vertex)
{
    return walls.from == NONE || vertex > walls.from;
}

static bool meets_slab(Span span, Span walls)
{
    return is_after_left_wall(walls, span.to) && span.from < walls.to;
}

static bool spans_slab(Span span, Span walls)
{
    return !is_after_left_wall(walls, span.from) && span.to >= walls.to;
}

/* A region that no element meets lies in one trapezoid of the finer level, or in one face. */
static Branch leave_level(const Builder *builder, Region region)
{
    const Dcel *dcel = &builder->forest.arrangement->dcel;
    const Level *finer = builder->finer;

    if (!finer)
        return (Branch){FUSION_FACE | dcel_face_over(dcel, region.edge_below), 0};
    return finer->roots.items[sample_find(&finer->sample, region.edge_below, region.walls.from)];
}

/* Writes the vertices within a region in order, and returns their number. */
static uint32_t list_vertices(Builder *builder, Region region, Element *vertices)
{
    SortItems *ends = &builder->ends;
    uint32_t count = 0;

    ends->count = 0;
    for (uint32_t i = 0; i < region.count; i++) {
        Span span = span_of(builder, region.elements[i]);

        if (is_after_left_wall(region.walls, span.from))
            vector_push(ends, (SortItem){span.from, span.from});
        if (span.to < region.walls.to)
            vector_push(ends, (SortItem){span.to, span.to});
    }
    sort_items(ends, NULL, NULL);
    for (size_t i = 0; i < ends->count; i++) {
        if (i == 0 || ends->items[i].key != ends->items[i - 1].key)
            vertices[count++] = element_of_vertex(ends->items[i].index);
    }
    return count;
}

/* The part of a region in one gap between some vertices. Its elements are written to `room`. */
static Region slab_of(const Builder *builder, Region region, Keys vertices, uint32_t gap,
                      Element *room)
{
    Region slab = {region.edge_below, region.walls, room, 0};

    if (gap > 0)
        slab.walls.from = element_index(vertices.items[gap - 1]);
    if (gap < vertices.count)
        slab.walls.to = element_index(vertices.items[gap]);
    for (uint32_t i = 0; i < region.count; i++) {
        if (meets_slab(span_of(builder, region.elements[i]), slab.walls))
            room[slab.count++] = region.elements[i];
    }
    return slab;
}

static bool slabs_are_small(const Builder *builder, Region region, Keys vertices, Element *room)
{
    size_t total_max = (size_t)SLABS_PER_ELEMENT * region.count;
    size_t total = 0;

    for (uint32_t gap = 0; gap <= vertices.count && total <= total_max; gap++)
        total += slab_of(builder, region, vertices, gap, room).count;
    return total <= total_max;
}

/* Builds the 1-d tree of a region that no edge spans. */
static Branch cut_into_slabs(Builder *builder, Region region)
{
    if (region.count == 0)
        return leave_level(builder, region);
    Element *vertices = arena_take(&builder->arena, 2 * sizeof(Element) * region.count);
    Element *room = arena_take(&builder->arena, sizeof(Element) * region.count);
    Keys keys = {.items = vertices, .count = list_vertices(builder, region, vertices)};

    if (keys.count > FEW_WALLS && !slabs_are_small(builder, region, keys, room)) {
        for (size_t i = 0; i < FEW_WALLS; i++)
            vertices[i] = vertices[(i + 1) * keys.count / (FEW_WALLS + 1)];
        keys.count = FEW_WALLS;
    }
    Branch *gaps = arena_take(&builder->arena, sizeof(Branch) * (keys.count + 1));

    for (uint32_t gap = 0; gap <= keys.count; gap++)
        gaps[gap] = divide_along_edges(builder, slab_of(builder, region, keys, gap, room));
    keys.gaps = gaps;
    return forest_add_tree(&builder->forest, keys, region.walls);
}

/* Builds the 2-d tree of the edges that span a region. The other elements lie between them. */
static Branch divide_along_edges(Builder *builder, Region region)
{
    Element *edges = arena_take(&builder->arena, sizeof(Element) * region.count);
    Branch *gaps = arena_take(&builder->arena, sizeof(Branch) * (region.count + 1));
    Region piece = {region.edge_below, region.walls, region.elements, 0};
    uint32_t count = 0;

    host_check_interrupt();
    for (uint32_t i = 0; i < region.count; i++) {
        Element element = region.elements[i];

        if (!spans_slab(span_of(builder, element), region.walls)) {
            piece.count++;
            continue;
        }
        gaps[count] = cut_into_slabs(builder, piece);
        edges[count++] = element;
        piece = (Region){element_index(element), region.walls, region.elements + i + 1, 0};
    }
    gaps[count] = cut_into_slabs(builder, piece);
    return forest_add_tree(&builder->forest, (Keys){edges, gaps, count}, region.walls);
}

static void build_trapezoids(Builder *builder, Level *level)
{
    const Sample *sample = &level->sample;
    const uint32_t *starts = sample->starts.items;
    Fusion *header = &builder->forest.header;

    for (size_t i = 0; i < sample->trapezoids.count; i++) {
        Outline outline = sample->trapezoids.items[i];
        Region region = {outline.edge[BELOW],
                         {outline.left, outline.right},
                         sample->conflicts.items + starts[i],
                         starts[i + 1] - starts[i]};
        Branch root = divide_along_edges(builder, region);

        report_progress_at("building fusion trees", i, sample->trapezoids.count);
        vector_push(&level->roots, root);
        arena_release(&builder->arena);
    }
    header->levels++;
    header->conflicts += vector_size(&sample->conflicts);
    header->rebuilds += sample->rebuilds;
    if (header->longest_list < sample->longest_list)
        header->longest_list = sample->longest_list;
}

/* Builds the level of some elements, then the levels of their sample. Returns the topmost root. */
static Branch build_levels(Builder *builder, const Indexes *elements, SampleBounds bounds,
                           Random *random)
{
    Level level = {0};

    sample_draw(&level.sample, builder->forest.arrangement, elements, bounds, random);
    vector_reserve(&level.roots, level.sample.trapezoids.count);
    build_trapezoids(builder, &level);
    builder->finer = &level;
    Branch root = level.sample.drawn.count == 0
                      ? level.roots.items[0]
                      : build_levels(builder, &level.sample.drawn, bounds, random);

    builder->finer = NULL;
    sample_free(&level.sample);
    vector_free(&level.roots);
    return root;
}

void fusion_build_within(const Arrangement *arrangement, int64_t seed, SampleBounds bounds,
                         Bytes *index)
{
    Builder builder = {
        .forest = {arrangement, {.rulers = rulers_fit(arrangement_window(arrangement))}, index}};
    Fusion *header = &builder.forest.header;
    Random random = {(uint64_t)seed};
    Indexes elements = {0};

    arena_init(&builder.arena);
    bytes_add(index, header, sizeof(*header));
    list_elements_upwards(arrangement, &elements);
    Branch root = build_levels(&builder, &elements, bounds, &random);

    header->root = root.link;
    header->depth = root.depth;
    memcpy(index->items, header, sizeof(*header));
    vector_free(&elements);
    vector_free(&builder.ends);
}
