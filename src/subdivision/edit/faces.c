/*
 * Finding the faces after a splice.
 *
 * Only a boundary with a changed link is walked. If it is an outer boundary, its face is new. Every
 * other outer boundary keeps its face, which takes in the old faces that removed edges have joined
 * to it.
 *
 * That leaves the holes, which include isolated vertices. A hole that starts near the change gets
 * the face above its footing: the edge directly under its first vertex. Any other hole stays in
 * whatever became of its old face.
 *
 * Until the faces are numbered, the Dcel holds labels in their place. A label is the number of an
 * old face, or a higher number for a new face.
 */
#include "subdivision/edit/faces.h"

#include "base/union_find.h"

/* The label of a hole that was walked, and has no face yet. */
#define PENDING (NONE - 1)

/* The search for footings may make this many tests for each edge of the map, plus the minimum. */
#define TESTS_PER_EDGE 4
#define TESTS_MIN 65536

typedef struct Hole {
    uint32_t boundary; /* a half-edge, or ISOLATED | a vertex, as in Dcel */
    uint32_t label;    /* its old face */
    uint32_t footing;  /* the edge under its first vertex */
} Hole;

typedef struct FaceFinder {
    Arrangement *arrangement;
    Dcel *dcel;
    Change *change;
    uint32_t old_count; /* the number of old faces */
    Indexes labels;     /* a union-find over the labels */
    Bounds near;        /* a box around the change and the new faces */
    VECTOR(Hole) holes;
    SortItems order; /* the holes, keyed by their first vertex */
} FaceFinder;

static void relabel(Dcel *dcel, uint32_t boundary, uint32_t label)
{
    uint32_t half_edge = boundary;

    if (boundary & ISOLATED) {
        dcel->vertex_links.items[boundary & ~ISOLATED] = ISOLATED | label;
        return;
    }
    do {
        check_interrupt_at(half_edge);
        dcel->half_edges.items[half_edge].face = label;
        half_edge = dcel->half_edges.items[half_edge].next;
    } while (half_edge != boundary);
}

static void add_hole(FaceFinder *finder, uint32_t boundary, uint32_t label)
{
    uint32_t vertex =
        boundary & ISOLATED ? boundary & ~ISOLATED : finder->dcel->edges.items[boundary / 2].from;

    vector_push(&finder->order, (SortItem){vertex, vector_size(&finder->holes)});
    vector_push(&finder->holes, (Hole){boundary, label, NONE});
}

/* The half-edge of the earlier edge. Between twins it is the one that runs under the edge. */
static uint32_t earlier_half_edge(uint32_t a, uint32_t b)
{
    return (a ^ 1) < (b ^ 1) ? a : b;
}

/*
 * Labels the boundary through a half-edge, unless it has been walked before. It is a hole if it
 * runs along the underside of its first edge, and otherwise the outer boundary of a new face.
 */
static void walk_boundary(FaceFinder *finder, uint32_t start)
{
    const HalfEdge *half_edges = finder->dcel->half_edges.items;
    uint32_t first = start;
    Bounds bounds = EMPTY_BOUNDS;

    if (half_edges[start].face >= finder->old_count && half_edges[start].face != NONE)
        return;
    for (uint32_t at = half_edges[start].next;; at = half_edges[at].next) {
        check_interrupt_at(at);
        first = earlier_half_edge(at, first);
        bounds_include(&bounds,
                       finder->arrangement->vertices.rounded.items[dcel_origin(finder->dcel, at)]);
        if (at == start)
            break;
    }
    if (first % 2) {
        add_hole(finder, first, half_edges[first].face);
        relabel(finder->dcel, first, PENDING);
    } else {
        bounds_include(&finder->near, bounds.least);
        bounds_include(&finder->near, bounds.most);
        relabel(finder->dcel, first, union_find_add(&finder->labels));
    }
}

/* A link changes where an edge is added, or where the edge that it led to is removed. */
static void walk_changed_boundaries(FaceFinder *finder)
{
    const Change *change = finder->change;
    const Dcel *old = &change->before->dcel;

    for (size_t i = 0; i < change->added.count; i++) {
        uint32_t index = element_index(change->added.items[i]);

        if (!element_is_edge(change->added.items[i])) {
            add_hole(finder, ISOLATED | index, NONE);
            continue;
        }
        walk_boundary(finder, 2 * index);
        walk_boundary(finder, 2 * index + 1);
    }
    for (size_t i = 0; i < change->removed.count; i++) {
        uint32_t edge = element_index(change->removed.items[i]);

        if (!element_is_edge(change->removed.items[i]))
            continue;
        union_find_unite(&finder->labels, dcel_face_above(old, edge), dcel_face_below(old, edge));
        for (uint32_t half_edge = 2 * edge; half_edge < 2 * edge + 2; half_edge++) {
            uint32_t next = change_heir_of_half_edge(change, old->half_edges.items[half_edge].next);

            if (next != NONE)
                walk_boundary(finder, next);
        }
    }
}

/* What an old boundary has become, or NONE if it is gone or was not a hole. */
static uint32_t heir_of_hole(const FaceFinder *finder, uint32_t boundary)
{
    if (boundary & ISOLATED) {
        uint32_t vertex = finder->change->heirs[CELL_VERTEX].items[boundary & ~ISOLATED];

        return vertex != NONE && dcel_is_isolated(finder->dcel, vertex) ? ISOLATED | vertex : NONE;
    }
    return boundary % 2 ? change_heir_of_half_edge(finder->change, boundary) : NONE;
}

static void list_untouched_holes(FaceFinder *finder)
{
    const Dcel *old = &finder->change->before->dcel;

    for (size_t i = 0; i < old->boundaries.count; i++) {
        uint32_t heir = heir_of_hole(finder, old->boundaries.items[i]);

        check_interrupt_at(i);
        if (heir != NONE && dcel_face_of_boundary(finder->dcel, heir) < finder->old_count)
            add_hole(finder, heir, dcel_face_of_boundary(finder->dcel, heir));
    }
    sort_items(&finder->order, NULL, NULL);
}

static bool is_near(const FaceFinder *finder, uint64_t vertex)
{
    Vec2 at = finder->arrangement->vertices.rounded.items[vertex];

    return bounds_meet(&finder->near, &(Bounds){at, at});
}

static void offer_footing(const FaceFinder *finder, SortItem hole, uint32_t edge)
{
    uint32_t *footing = &finder->holes.items[hole.index].footing;
    Position start = arrangement_vertex(finder->arrangement, (uint32_t)hole.key);

    if (edge_side(finder->arrangement, edge, &start) > 0 &&
        (*footing == NONE || edge_is_above(finder->arrangement, edge, *footing)))
        *footing = edge;
}

/*
 * Tests each edge against the holes near the change that start between its ends. Returns false if
 * that takes too many tests.
 */
static bool find_footings(const FaceFinder *finder)
{
    size_t tests_left = TESTS_MIN + TESTS_PER_EDGE * finder->dcel->edges.count;
    SortItems near = {0};
    size_t next = 0;

    for (size_t i = 0; i < finder->order.count; i++) {
        if (is_near(finder, finder->order.items[i].key))
            vector_push(&near, finder->order.items[i]);
    }
    for (uint32_t edge = 0;
         edge < dcel_edge_count(finder->dcel) && next < near.count && tests_left > 0; edge++) {
        Span ends = finder->dcel->edges.items[edge];

        while (next < near.count && near.items[next].key <= ends.from)
            next++;
        for (size_t i = next; i < near.count && near.items[i].key < ends.to && tests_left > 0;
             i++) {
            check_interrupt_at(tests_left--);
            offer_footing(finder, near.items[i], edge);
        }
    }
    vector_free(&near);
    return tests_left > 0;
}

/* Labels the holes from left to right, since a footing may belong to an earlier hole. */
static void place_holes(FaceFinder *finder)
{
    for (size_t i = 0; i < finder->order.count; i++) {
        Hole hole = finder->holes.items[finder->order.items[i].index];

        check_interrupt_at(i);
        if (is_near(finder, finder->order.items[i].key))
            hole.label = dcel_face_over(finder->dcel, hole.footing);
        if (hole.label != dcel_face_of_boundary(finder->dcel, hole.boundary))
            relabel(finder->dcel, hole.boundary, hole.label);
    }
}

static void number_faces(FaceFinder *finder)
{
    Dcel *dcel = finder->dcel;
    Indexes faces = {0}; /* the face of each label */
    Indexes boundaries = {0};

    vector_fill_none(&faces, finder->labels.count);
    faces.items[OUTER_FACE] = OUTER_FACE;
    for (uint32_t label = 0; label < finder->labels.count; label++)
        finder->labels.items[label] = union_find_root(&finder->labels, label);
    for (uint32_t i = 0; i < dcel->half_edges.count; i++) {
        uint32_t *face = &faces.items[finder->labels.items[dcel->half_edges.items[i].face]];

        check_interrupt_at(i);
        if (UNLIKELY(*face == NONE)) {
            vector_push(&boundaries, i);
            *face = vector_size(&boundaries);
        }
        dcel->half_edges.items[i].face = *face;
    }
    uint32_t count = vector_size(&boundaries) + 1;

    for (size_t i = 0; i < finder->order.count; i++) {
        uint32_t boundary = finder->holes.items[finder->order.items[i].index].boundary;

        if (boundary & ISOLATED)
            relabel(dcel, boundary,
                    faces.items[finder->labels.items[dcel_face_of_boundary(dcel, boundary)]]);
        vector_push(&boundaries, boundary);
    }
    dcel_set_boundaries(dcel, count, &boundaries);
    vector_free(&faces);
    vector_free(&boundaries);
}

/*
 * Chooses each old face's heir: the face that has most of its half-edges, by a majority vote (Boyer
 * and Moore). Returns a run of old half-edges that includes all that went to another face.
 */
static Span choose_heirs(Change *change)
{
    const Dcel *old = &change->before->dcel;
    const HalfEdge *half_edges = change->after->dcel.half_edges.items;
    Span disputed = {NONE, 0};
    Indexes leads = {0};

    vector_fill_none(&change->heirs[CELL_FACE], dcel_face_count(old));
    vector_fill_zero(&leads, dcel_face_count(old));
    uint32_t *heirs = change->heirs[CELL_FACE].items;

    heirs[OUTER_FACE] = OUTER_FACE;
    leads.items[OUTER_FACE] = INT32_MAX;
    for (uint32_t i = 0; i < old->half_edges.count; i++) {
        uint32_t half_edge = change_heir_of_half_edge(change, i);
        uint32_t face = old->half_edges.items[i].face;

        check_interrupt_at(i);
        if (half_edge == NONE)
            continue;
        if (LIKELY(heirs[face] == half_edges[half_edge].face)) {
            leads.items[face]++;
        } else if (leads.items[face] > 0) {
            leads.items[face]--;
            disputed = (Span){MINIMUM(disputed.from, i), i + 1};
        } else {
            uint32_t first = old->boundaries.items[old->boundary_starts.items[face]];

            if (heirs[face] != NONE)
                disputed = (Span){MINIMUM(disputed.from, first), i + 1};
            heirs[face] = half_edges[half_edge].face;
            leads.items[face] = 1;
        }
    }
    vector_free(&leads);
    return disputed;
}

/* Widens the change's bounds to hold the edges whose face did not go to its heir. */
static void include_lost_edges(Change *change, Span disputed)
{
    const HalfEdge *before = change->before->dcel.half_edges.items;
    const HalfEdge *after = change->after->dcel.half_edges.items;

    for (uint32_t i = disputed.from; i < disputed.to; i++) {
        uint32_t half_edge = change_heir_of_half_edge(change, i);

        check_interrupt_at(i);
        if (half_edge != NONE &&
            after[half_edge].face != change->heirs[CELL_FACE].items[before[i].face])
            change_include(change, change->after, element_of_edge(half_edge / 2));
    }
}

bool edit_faces(Arrangement *spliced, Change *change)
{
    FaceFinder finder = {.arrangement = spliced,
                         .dcel = &spliced->dcel,
                         .change = change,
                         .old_count = dcel_face_count(&change->before->dcel),
                         .near = change->bounds};

    union_find_init(&finder.labels, finder.old_count);
    walk_changed_boundaries(&finder);
    list_untouched_holes(&finder);
    bool is_placed = find_footings(&finder);

    if (is_placed) {
        place_holes(&finder);
        number_faces(&finder);
        include_lost_edges(change, choose_heirs(change));
    }
    vector_free(&finder.labels);
    vector_free(&finder.holes);
    vector_free(&finder.order);
    return is_placed;
}
