/* Collecting pieces, and sending them through the sweep. */
#include "surface/decomposition.h"

#include <stdarg.h>
#include <stdio.h>

#include "arrangement/sweep/owners.h"
#include "geometry/frame.h"
#include "surface/sphere/identify.h"

Tracing tracing_make(const Shapes *shapes, const Zones *zones, SetStore *sets, uint32_t traits)
{
    return (Tracing){.shapes = shapes,
                     .zones = zones,
                     .sets = sets,
                     .terrain = {.window = EMPTY_BOUNDS, .traits = traits}};
}

void tracing_add_piece(Tracing *tracing, uint32_t from, uint32_t to, Span support)
{
    Part part = tracing->shapes->parts.items[tracing->part];
    Owner owner = {set_of(part.owner),
                   part.kind == PART_POLYGON ? set_of(tracing->part) : EMPTY_SET};

    check_interrupt_at(tracing->stretches.count);
    vector_push(&tracing->stretches, (Stretch){{{from, to}, support}, owner});
}

void tracing_fail(const Tracing *tracing, const char *hint, const char *format, ...)
{
    Bytes name = {0};
    char cause[256];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(cause, sizeof(cause), format, arguments);
    va_end(arguments);
    host_fail(FAULT_ARGUMENT, hint, "%s %s",
              zones_name(tracing->zones, tracing->shapes->parts.items[tracing->part].owner, &name),
              cause);
}

Piece tracing_add_rim(Tracing *tracing)
{
    Conic none = conic_of_line((Homogeneous){EXACT_ZERO, EXACT_ZERO, EXACT_ONE});
    uint32_t columns = carrier_add(&tracing->points.equations, CARRIER_COLUMN, &none, (Vec2){0, 0});
    uint32_t rows = carrier_add(&tracing->points.equations, CARRIER_ROW, &none, (Vec2){0, 0});
    uint32_t first = vector_size(&tracing->points.rounded);
    Piece sides[] = {{{first, first + 2}, support_on_carrier(rows, -1)},
                     {{first + 1, first + 3}, support_on_carrier(rows, 1)},
                     {{first, first + 1}, support_on_carrier(columns, -1)},
                     {{first + 2, first + 3}, support_on_carrier(columns, 1)}};

    for (int i = 0; i < 4; i++) {
        Recipe recipe;

        tracing_add_point(tracing, far_corner(i < 2 ? -1 : 1, i % 2 ? 1 : -1, &recipe));
        vector_push(&tracing->stretches, (Stretch){sides[i], {EMPTY_SET, EMPTY_SET}});
    }
    return sides[0];
}

uint32_t tracing_add_far_end(Tracing *tracing, Span line, int end)
{
    Recipe recipe;

    return tracing_add_point(tracing, far_end_of_line(&tracing->points, line, end, &recipe));
}

static void list_segments(const Tracing *tracing, const PointTable *points, const Indexes *merged,
                          Segments *segments)
{
    SortItems order = {0};

    for (uint32_t i = 0; i < tracing->stretches.count; i++) {
        Span ends = tracing->stretches.items[i].piece.ends;
        uint64_t a = merged->items[ends.from];
        uint64_t b = merged->items[ends.to];

        if (a != b)
            vector_push(&order, (SortItem){a > b ? a << 32 | b : b << 32 | a, i});
    }
    sort_items(&order, NULL, NULL);
    for (size_t i = 0; i < order.count; i++) {
        Stretch stretch = tracing->stretches.items[order.items[i].index];
        Span ends = {(uint32_t)order.items[i].key, (uint32_t)(order.items[i].key >> 32)};
        Span support = support_is_carrier(stretch.piece.support) ? stretch.piece.support : ends;

        check_interrupt_at(i);
        /* Straight pieces with the same ends are the same. */
        if (i > 0 && order.items[i - 1].key == order.items[i].key &&
            piece_is_straight(points, stretch.piece) &&
            piece_is_straight(points,
                              segments_piece(segments, vector_size(&segments->spans) - 1))) {
            Owner *owner = &vector_last(&segments->owners);

            owner->zones = set_combine(tracing->sets, SET_UNION, owner->zones, stretch.owner.zones);
            owner->polygons =
                set_combine(tracing->sets, SET_XOR, owner->polygons, stretch.owner.polygons);
            continue;
        }
        vector_push(&segments->spans, ends);
        vector_push(&segments->supports, support);
        vector_push(&segments->owners, stretch.owner);
    }
    vector_free(&order);
}

static void move_equations(PointTable *to, PointTable *from)
{
    to->equations = from->equations;
    from->equations = (Words){0};
}

/* Afterwards the specks and corners are vertices. */
static void sweep_tracing(Tracing *tracing, Arrangement *arrangement, Owners *edge_owners)
{
    PointTable points = {0};
    Indexes merged = {0};
    Segments segments = {.has_arcs = tracing->terrain.traits & TERRAIN_ARCS};
    Provenance provenance = {0};

    points_merge(&tracing->points, &points, &merged);
    move_equations(&points, &tracing->points);
    point_table_free(&tracing->points);
    list_segments(tracing, &points, &merged, &segments);
    vector_free(&tracing->stretches);
    sweep_arrange(arrangement, &provenance, &points, &segments, tracing->sets);
    move_equations(&arrangement->vertices, &points);
    owners_of_edges(edge_owners, &segments.owners, &provenance, tracing->sets);
    for (size_t i = 0; i < tracing->specks.count; i++) {
        uint32_t *vertex = &tracing->specks.items[i].vertex;

        *vertex = provenance.vertex_of_point.items[merged.items[*vertex]];
    }
    for (size_t i = 0; i < tracing->corners.count; i++) {
        uint32_t *vertex = &tracing->corners.items[i];

        *vertex = provenance.vertex_of_point.items[merged.items[*vertex]];
    }
    point_table_free(&points);
    vector_free(&merged);
    segments_free(&segments);
    provenance_free(&provenance);
}

/* Half as large again on each side. A Voronoi diagram's vertices may be far from its sites. */
static Bounds choose_clip(const Tracing *tracing, const Arrangement *arrangement)
{
    Bounds box = tracing->terrain.window;

    for (uint32_t i = 0; !tracing->has_convex_faces && i < dcel_vertex_count(&arrangement->dcel);
         i++) {
        Position vertex = arrangement_vertex(arrangement, i);

        if (!position_is(&vertex, RECIPE_FAR))
            bounds_include(&box, bounds_clamp(FINITE_BOUNDS, vertex.at));
    }
    double margin = fmax(bounds_half_size(box), bounds_magnitude(box) * 0x1p-30);

    return bounds_widened(box, margin > 0 ? margin : 1);
}

void tracing_arrange(Tracing *tracing, Arrangement *arrangement, Covers *covers)
{
    Owners edge_owners = {0};

    if (tracing->terrain.window.least.x > tracing->terrain.window.most.x)
        tracing->terrain.window = (Bounds){{0, 0}, {0, 0}};
    sweep_tracing(tracing, arrangement, &edge_owners);
    if (tracing->terrain.traits & TERRAIN_RIM)
        tracing->terrain.clip = choose_clip(tracing, arrangement);
    vector_push(&arrangement->terrain, tracing->terrain);
    names_assign(arrangement, &edge_owners, &tracing->corners);
    if (tracing->zones->naming == NAMING_FACES)
        covers_from_faces(covers, arrangement, tracing->sets);
    else
        covers_from_shapes(covers, &(CoverSources){arrangement, tracing->shapes, &edge_owners,
                                                   &tracing->specks, tracing->sets});
    vector_free(&edge_owners);
    vector_free(&tracing->specks);
    vector_free(&tracing->corners);
}
