/* Joining three runs of cells: the old before the strip, the patch's, and the old after. */
#include "subdivision/edit/splice.h"

#include "base/hash.h"
#include "base/limits.h"

static int compare_heights(const void *arrangement, uint32_t a, uint32_t b)
{
    return edge_is_above(arrangement, a, b) ? 1 : -1;
}

/* Lists, from bottom to top, the edges before `edge_count` that end at `vertex` or after it. */
static void list_crossing(const Arrangement *arrangement, uint32_t edge_count, uint32_t vertex,
                          Indexes *crossing)
{
    SortItems order = {0};

    for (uint32_t edge = 0; edge < edge_count; edge++) {
        if (UNLIKELY(arrangement->dcel.edges.items[edge].to >= vertex))
            vector_push(&order, (SortItem){0, edge});
    }
    sort_items(&order, compare_heights, arrangement);
    for (size_t i = 0; i < order.count; i++)
        vector_push(crossing, order.items[i].index);
    vector_free(&order);
}

Strip strip_between(const Arrangement *arrangement, const Position *first, const Position *last)
{
    const Dcel *dcel = &arrangement->dcel;
    VertexRank end = vertex_rank(arrangement, last);
    Strip strip = {.arrangement = arrangement,
                   .vertices = {vertices_before(arrangement, first), end.before + end.is_vertex}};

    strip.edges =
        (Span){edges_before(dcel, strip.vertices.from), edges_before(dcel, strip.vertices.to)};
    list_crossing(arrangement, strip.edges.from, strip.vertices.from, &strip.crossing[0]);
    list_crossing(arrangement, strip.edges.to, strip.vertices.to, &strip.crossing[1]);
    return strip;
}

static uint32_t run_length(Span run)
{
    return run.to - run.from;
}

/* The new index of a cell outside a run, once the run is replaced by another. */
static uint32_t shifted(uint32_t index, Span run, Span replacement)
{
    return index < run.to ? index : index - run_length(run) + run_length(replacement);
}

static void shift_all(Indexes *heirs, uint32_t count, Span run, Span replacement)
{
    uint32_t *items = vector_extend(heirs, count);
    uint32_t shift = run_length(replacement) - run_length(run);

    for (uint32_t i = 0; i < run.from; i++)
        items[i] = i;
    for (uint32_t i = run.from; i < run.to; i++)
        items[i] = NONE;
    for (uint32_t i = run.to; i < count; i++)
        items[i] = i + shift;
}

static void match_vertices(const Splice *splice, Indexes *heirs)
{
    const Strip *old = &splice->old;
    const Strip *patch = &splice->patch;

    shift_all(heirs, dcel_vertex_count(&old->arrangement->dcel), old->vertices, patch->vertices);
    for (uint32_t a = old->vertices.from, b = patch->vertices.from;
         a < old->vertices.to && b < patch->vertices.to;) {
        Position point = arrangement_vertex(patch->arrangement, b);
        int side = vertex_side(old->arrangement, a, &point);

        check_interrupt_at(a);
        if (side == 0)
            heirs->items[a] = splice_vertex(splice, b);
        a += side >= 0;
        b += side <= 0;
    }
}

typedef struct Joiner {
    Splice *splice;
    Change *change;
    Arrangement *spliced;
    const Dcel *old;
    const Dcel *patch;
    /* For each old edge that ends outside the strip, the spliced edge that has that end. */
    Indexes heirs_of_ends;
    /* For each edge of the patch that leaves the strip, the old edge with its end; else NONE. */
    Indexes old_with_end;
} Joiner;

/* The spliced vertex for a shape's corner. Outside the strip, it was a vertex before the edit. */
static uint32_t renumber_corner(const Joiner *joiner, const Strip *source, uint32_t vertex)
{
    const Splice *splice = joiner->splice;
    const uint32_t *heirs = joiner->change->heirs[CELL_VERTEX].items;

    if (source == &splice->old)
        return heirs[vertex];
    if (vertex >= source->vertices.from && vertex < source->vertices.to)
        return splice_vertex(splice, vertex);
    Position corner = arrangement_vertex(source->arrangement, vertex);

    return heirs[vertices_before(splice->old.arrangement, &corner)];
}

/* Both ends of a support are corners of shapes. */
static Span renumber(const Joiner *joiner, const Strip *source, Span support)
{
    return (Span){renumber_corner(joiner, source, support.from),
                  renumber_corner(joiner, source, support.to)};
}

static void append_vertices(const Joiner *joiner, const Strip *source, Span run)
{
    const PointTable *from = &source->arrangement->vertices;
    PointTable *table = &joiner->spliced->vertices;

    for (uint32_t vertex = run.from; vertex < run.to; vertex++) {
        uint32_t inexact = marks_next(&from->inexact, vertex);
        uint32_t doubles = MINIMUM(inexact, run.to) - vertex;

        copy_interruptibly(vector_extend(&table->rounded, doubles), from->rounded.items + vertex,
                           doubles * sizeof(Vec2));
        vertex += doubles;
        if (vertex == run.to)
            break;
        Position point = position_in(from, vertex);
        Recipe recipe = {.kind = RECIPE_CROSSING};

        check_interrupt_at(table->recipes.count);
        if (position_is(&point, RECIPE_CROSSING)) {
            recipe.segments[0] = renumber(joiner, source, point.recipe->segments[0]);
            recipe.segments[1] = renumber(joiner, source, point.recipe->segments[1]);
            point.recipe = &recipe;
        }
        point_table_add(table, &point);
    }
}

static void pair_edges(Joiner *joiner)
{
    Splice *splice = joiner->splice;
    const Strip *old = &splice->old;
    const Strip *patch = &splice->patch;

    vector_fill_none(&splice->of_patch, joiner->patch->edges.count);
    vector_fill_none(&joiner->old_with_end, joiner->patch->edges.count);
    shift_all(&joiner->change->heirs[CELL_EDGE], dcel_edge_count(joiner->old), old->edges,
              patch->edges);
    shift_all(&joiner->heirs_of_ends, dcel_edge_count(joiner->old), old->edges, patch->edges);
    for (uint32_t edge = patch->edges.from; edge < patch->edges.to; edge++)
        splice->of_patch.items[edge] = edge - patch->edges.from + old->edges.from;
    for (size_t i = 0; i < old->crossing[0].count; i++)
        splice->of_patch.items[patch->crossing[0].items[i]] = old->crossing[0].items[i];
    for (size_t i = 0; i < old->crossing[1].count; i++) {
        uint32_t edge = patch->crossing[1].items[i];

        joiner->heirs_of_ends.items[old->crossing[1].items[i]] = splice->of_patch.items[edge];
        joiner->old_with_end.items[edge] = old->crossing[1].items[i];
    }
}

/*
 * The spliced half-edge for an old one that leaves a vertex outside the strip. Its parity indexes
 * an array, since a branch on it could not be predicted.
 */
static inline uint32_t old_half_edge(const Joiner *joiner, uint32_t half_edge)
{
    const uint32_t *pieces[] = {joiner->change->heirs[CELL_EDGE].items,
                                joiner->heirs_of_ends.items};

    return 2 * pieces[half_edge % 2][half_edge / 2] + half_edge % 2;
}

/* The spliced half-edge for one of the patch that leaves a vertex in the strip. */
static uint32_t patch_half_edge(const Joiner *joiner, uint32_t half_edge)
{
    return 2 * joiner->splice->of_patch.items[half_edge / 2] + half_edge % 2;
}

/* Copies a run of old edges. copy_patch_edge later corrects those that enter the strip. */
static void copy_old_edges(const Joiner *joiner, Span run, uint32_t first)
{
    Span vertices = joiner->splice->old.vertices;
    Span replacement = joiner->splice->patch.vertices;
    const Span *old_edges = joiner->old->edges.items + run.from;
    const HalfEdge *old_halves = joiner->old->half_edges.items + 2 * (size_t)run.from;
    Span *edges = joiner->spliced->dcel.edges.items + first;
    HalfEdge *halves = joiner->spliced->dcel.half_edges.items + 2 * (size_t)first;

    for (uint32_t i = 0; i < run_length(run); i++)
        edges[i] = (Span){shifted(old_edges[i].from, vertices, replacement),
                          shifted(old_edges[i].to, vertices, replacement)};
    for (uint32_t i = 0; i < 2 * run_length(run); i++) {
        check_interrupt_at(i);
        halves[i] = (HalfEdge){old_half_edge(joiner, old_halves[i].next), old_halves[i].face};
    }
}

static void copy_patch_edge(const Joiner *joiner, uint32_t edge)
{
    const Splice *splice = joiner->splice;
    const HalfEdge *halves = &joiner->patch->half_edges.items[2 * (size_t)edge];
    uint32_t old_edge = joiner->old_with_end.items[edge];
    Span *ends = &joiner->spliced->dcel.edges.items[splice->of_patch.items[edge]];
    HalfEdge *own =
        &joiner->spliced->dcel.half_edges.items[2 * (size_t)splice->of_patch.items[edge]];

    if (edge >= splice->patch.edges.from) {
        ends->from = splice_vertex(splice, joiner->patch->edges.items[edge].from);
        own[1].next = patch_half_edge(joiner, halves[1].next);
    }
    if (old_edge == NONE) {
        ends->to = splice_vertex(splice, joiner->patch->edges.items[edge].to);
        own[0].next = patch_half_edge(joiner, halves[0].next);
    } else {
        ends->to = joiner->change->heirs[CELL_VERTEX].items[joiner->old->edges.items[old_edge].to];
        own[0].next =
            old_half_edge(joiner, joiner->old->half_edges.items[2 * (size_t)old_edge].next);
    }
    own[0].face = own[1].face = NONE;
}

static void join_edges(const Joiner *joiner)
{
    const Strip *old = &joiner->splice->old;
    const Strip *patch = &joiner->splice->patch;
    Dcel *dcel = &joiner->spliced->dcel;
    size_t count = shifted(dcel_edge_count(joiner->old), old->edges, patch->edges);

    check_limit(count, LIMIT_EDGES, "edges");
    (void)vector_extend(&dcel->edges, count);
    (void)vector_extend(&dcel->half_edges, 2 * count);
    copy_old_edges(joiner, (Span){0, old->edges.from}, 0);
    copy_old_edges(joiner, (Span){old->edges.to, dcel_edge_count(joiner->old)},
                   old->edges.from + run_length(patch->edges));
    for (size_t i = 0; i < patch->crossing[0].count; i++)
        copy_patch_edge(joiner, patch->crossing[0].items[i]);
    for (uint32_t edge = patch->edges.from; edge < patch->edges.to; edge++)
        copy_patch_edge(joiner, edge);
}

/* An isolated vertex of the patch gets face 0 for now. */
static void append_links(const Joiner *joiner, const Strip *source, Span run)
{
    bool is_old = source == &joiner->splice->old;
    Indexes *links = &joiner->spliced->dcel.vertex_links;

    for (uint32_t vertex = run.from; vertex < run.to; vertex++) {
        uint32_t link = source->arrangement->dcel.vertex_links.items[vertex];

        if (UNLIKELY(link & ISOLATED))
            links->items[links->count++] = is_old ? link : ISOLATED;
        else
            links->items[links->count++] =
                is_old ? old_half_edge(joiner, link) : patch_half_edge(joiner, link);
    }
}

static void join_vertices(const Joiner *joiner)
{
    const Strip *old = &joiner->splice->old;
    const Strip *patch = &joiner->splice->patch;
    const Strip *sources[] = {old, patch, old};
    Span runs[] = {{0, old->vertices.from},
                   patch->vertices,
                   {old->vertices.to, dcel_vertex_count(joiner->old)}};
    size_t count = shifted(dcel_vertex_count(joiner->old), old->vertices, patch->vertices);

    check_limit(count, LIMIT_VERTICES, "vertices");
    vector_reserve(&joiner->spliced->vertices.rounded, count);
    vector_reserve(&joiner->spliced->dcel.vertex_links, count);
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        append_vertices(joiner, sources[i], runs[i]);
        append_links(joiner, sources[i], runs[i]);
    }
}

static inline bool is_crossing(const Arrangement *arrangement, uint32_t vertex)
{
    uint32_t rank = marks_rank(&arrangement->vertices.inexact, vertex);

    return rank != NONE && arrangement->vertices.recipes.items[rank].kind == RECIPE_CROSSING;
}

/*
 * The support of a spliced edge with an end at a crossing. `of_patch` is its edge in the patch, or
 * NONE. If that crossing is outside the strip, the old edge that ended there has the support.
 */
static Span support_of(const Joiner *joiner, uint32_t edge, uint32_t of_patch)
{
    const Splice *splice = joiner->splice;
    uint32_t old = splice_old_edge(splice, edge);

    if (of_patch == NONE)
        return renumber(joiner, &splice->old,
                        arrangement_piece(splice->old.arrangement, old).support);
    if (marks_rank(&splice->patch.arrangement->supported, of_patch) != NONE)
        return renumber(joiner, &splice->patch,
                        arrangement_piece(splice->patch.arrangement, of_patch).support);
    if (edge >= splice->old.edges.from ||
        !is_crossing(joiner->spliced, joiner->spliced->dcel.edges.items[edge].from))
        old = joiner->old_with_end.items[of_patch];
    return renumber(joiner, &splice->old, arrangement_piece(splice->old.arrangement, old).support);
}

static void join_supports(const Joiner *joiner)
{
    const Splice *splice = joiner->splice;
    Arrangement *spliced = joiner->spliced;
    PairTable entering = {0};

    for (size_t i = 0; i < splice->old.crossing[0].count; i++)
        pair_table_put(&entering, splice->old.crossing[0].items[i], 0,
                       splice->patch.crossing[0].items[i]);
    for (uint32_t edge = 0;
         spliced->vertices.recipes.count > 0 && edge < dcel_edge_count(&spliced->dcel); edge++) {
        Span ends = spliced->dcel.edges.items[edge];
        check_interrupt_at(edge);
        if (LIKELY(!is_crossing(spliced, ends.from) && !is_crossing(spliced, ends.to)))
            continue;
        uint32_t in_patch = splice_patch_edge(splice, edge);
        Span support = support_of(joiner, edge,
                                  in_patch != NONE ? in_patch : pair_table_get(&entering, edge, 0));

        marks_add(&spliced->supported, edge);
        vector_push(&spliced->supports, support);
    }
    pair_table_free(&entering);
}

/* Lists the edges that enter a strip, and the run of those that start in it. */
static void list_edges_meeting(const Indexes *entering, uint32_t first, uint32_t count,
                               Indexes *edges)
{
    for (size_t i = 0; i < entering->count; i++)
        vector_push(edges, entering->items[i]);
    for (uint32_t edge = first; edge < first + count; edge++)
        vector_push(edges, edge);
}

/* Finds the edges that were removed and added. An edge survives if one has the same two ends. */
static void match_edges(const Joiner *joiner)
{
    const Strip *old = &joiner->splice->old;
    Change *change = joiner->change;
    Dcel *dcel = &joiner->spliced->dcel;
    const uint32_t *vertices = change->heirs[CELL_VERTEX].items;
    Indexes before = {0};
    Indexes after = {0};
    PairTable by_ends = {0};

    list_edges_meeting(&old->crossing[0], old->edges.from, run_length(old->edges), &before);
    list_edges_meeting(&old->crossing[0], old->edges.from, run_length(joiner->splice->patch.edges),
                       &after);
    for (size_t i = 0; i < after.count; i++)
        pair_table_put(&by_ends, dcel->edges.items[after.items[i]].from,
                       dcel->edges.items[after.items[i]].to, after.items[i]);
    for (size_t i = 0; i < before.count; i++) {
        size_t edge = before.items[i];
        Span ends = joiner->old->edges.items[edge];
        size_t heir = vertices[ends.from] == NONE
                          ? NONE
                          : pair_table_get(&by_ends, vertices[ends.from], vertices[ends.to]);

        check_interrupt_at(i);
        change->heirs[CELL_EDGE].items[edge] = (uint32_t)heir;
        if (heir == NONE)
            vector_push(&change->removed, element_of_edge(before.items[i]));
        for (size_t half = 0; heir != NONE && half < 2; half++)
            dcel->half_edges.items[2 * heir + half].face =
                joiner->old->half_edges.items[2 * edge + half].face;
    }
    for (size_t i = 0; i < after.count; i++) {
        if (dcel_face_above(dcel, after.items[i]) == NONE)
            vector_push(&change->added, element_of_edge(after.items[i]));
    }
    vector_free(&before);
    vector_free(&after);
    pair_table_free(&by_ends);
}

/*
 * Finds the isolated vertices that were removed and added. A vertex that stays isolated keeps its
 * old face, and one that becomes isolated has the link NONE for now.
 */
static void match_isolated(const Joiner *joiner)
{
    const Splice *splice = joiner->splice;
    Change *change = joiner->change;
    uint32_t *links = joiner->spliced->dcel.vertex_links.items;

    for (uint32_t vertex = change->strip.from; vertex < change->strip.to; vertex++)
        links[vertex] = links[vertex] & ISOLATED ? NONE : links[vertex];
    for (uint32_t vertex = splice->old.vertices.from; vertex < splice->old.vertices.to; vertex++) {
        uint32_t heir = change->heirs[CELL_VERTEX].items[vertex];

        if (dcel_is_isolated(joiner->old, vertex) && heir != NONE && links[heir] == NONE)
            links[heir] = joiner->old->vertex_links.items[vertex];
        else if (dcel_is_isolated(joiner->old, vertex))
            vector_push(&change->removed, element_of_vertex(vertex));
    }
    for (uint32_t vertex = change->strip.from; vertex < change->strip.to; vertex++) {
        if (links[vertex] == NONE)
            vector_push(&change->added, element_of_vertex(vertex));
    }
}

void splice_strips(Splice *splice, Arrangement *spliced, Change *change)
{
    Joiner joiner = {.splice = splice,
                     .change = change,
                     .spliced = spliced,
                     .old = &splice->old.arrangement->dcel,
                     .patch = &splice->patch.arrangement->dcel};

    *change = (Change){
        .before = splice->old.arrangement,
        .after = spliced,
        .bounds = EMPTY_BOUNDS,
        .strip = {splice->old.vertices.from, splice_vertex(splice, splice->patch.vertices.to)}};
    assert(splice->old.crossing[0].count == splice->patch.crossing[0].count);
    assert(splice->old.crossing[1].count == splice->patch.crossing[1].count);
    match_vertices(splice, &change->heirs[CELL_VERTEX]);
    pair_edges(&joiner);
    join_vertices(&joiner);
    join_edges(&joiner);
    join_supports(&joiner);
    match_edges(&joiner);
    match_isolated(&joiner);
    for (size_t i = 0; i < change->removed.count; i++)
        change_include(change, change->before, change->removed.items[i]);
    for (size_t i = 0; i < change->added.count; i++)
        change_include(change, change->after, change->added.items[i]);
    vector_free(&joiner.heirs_of_ends);
    vector_free(&joiner.old_with_end);
}

void splice_free(Splice *splice)
{
    for (int side = 0; side < 2; side++) {
        vector_free(&splice->old.crossing[side]);
        vector_free(&splice->patch.crossing[side]);
    }
    vector_free(&splice->of_patch);
}
