/* Collecting the pieces of a decomposition, and sweeping them into an arrangement. */
#include "surface/decomposition.h"

#include <stdarg.h>
#include <stdio.h>

#include "arrangement/sweep/owners.h"
#include "arrangement/sweep/sweep.h"
#include "surface/surface.h"

Decomposition decomposition_make(const Surface *surface, MapKind kind, const Shapes *shapes,
                                 const Zones *zones, SetStore *sets)
{
    return (Decomposition){.surface = surface,
                           .shapes = shapes,
                           .zones = zones,
                           .sets = sets,
                           .domain = {.window = EMPTY_BOUNDS, .kind = kind}};
}

void decomposition_add_piece(Decomposition *decomposition, uint32_t from, uint32_t to, Span support)
{
    Part part = decomposition->shapes->parts.items[decomposition->part];
    Owner owner = {set_of(part.owner),
                   part.kind == PART_POLYGON ? set_of(decomposition->part) : EMPTY_SET};

    check_interrupt_at(decomposition->pieces.count);
    vector_push(&decomposition->pieces, (OwnedPiece){{{from, to}, support}, owner});
}

void decomposition_fail(const Decomposition *decomposition, const char *hint, const char *format,
                        ...)
{
    Bytes name = {0};
    char cause[256];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(cause, sizeof(cause), format, arguments);
    va_end(arguments);
    host_fail(FAULT_ARGUMENT, hint, "%s %s",
              zones_name(decomposition->zones,
                         decomposition->shapes->parts.items[decomposition->part].owner, &name),
              cause);
}

static void list_segments(const Decomposition *decomposition, const PointTable *points,
                          const Indexes *merged, Segments *segments)
{
    SortItems order = {0};

    for (uint32_t i = 0; i < decomposition->pieces.count; i++) {
        Span ends = decomposition->pieces.items[i].piece.ends;
        uint64_t a = merged->items[ends.from];
        uint64_t b = merged->items[ends.to];

        if (a != b)
            vector_push(&order, (SortItem){a > b ? a << 32 | b : b << 32 | a, i});
    }
    sort_items(&order, NULL, NULL);
    for (size_t i = 0; i < order.count; i++) {
        OwnedPiece owned = decomposition->pieces.items[order.items[i].index];
        Span ends = {(uint32_t)order.items[i].key, (uint32_t)(order.items[i].key >> 32)};
        Span support = support_has_equation(owned.piece.support) ? owned.piece.support : ends;

        check_interrupt_at(i);
        /* Straight pieces with the same ends are one segment, which gets the owners of both. */
        if (i > 0 && order.items[i - 1].key == order.items[i].key &&
            piece_is_straight(points, owned.piece) &&
            piece_is_straight(points,
                              segments_piece(segments, vector_size(&segments->spans) - 1))) {
            Owner *owner = &vector_last(&segments->owners);

            owner->zones =
                set_combine(decomposition->sets, SET_UNION, owner->zones, owned.owner.zones);
            owner->polygons =
                set_combine(decomposition->sets, SET_XOR, owner->polygons, owned.owner.polygons);
            continue;
        }
        vector_push(&segments->spans, ends);
        vector_push(&segments->supports, support);
        vector_push(&segments->owners, owned.owner);
    }
    vector_free(&order);
}

static void move_equations(PointTable *to, PointTable *from)
{
    to->equations = from->equations;
    from->equations = (Words){0};
}

/* Sweeps the pieces. Afterwards `zone_vertices` and `corners` hold vertices, and not points. */
static void sweep_pieces(Decomposition *decomposition, Arrangement *arrangement,
                         Owners *edge_owners)
{
    PointTable points = {0};
    Indexes merged = {0};
    Segments segments = {.has_arcs = decomposition->domain.kind & KIND_CURVED};
    Provenance provenance = {0};

    points_merge(&decomposition->points, &points, &merged);
    move_equations(&points, &decomposition->points);
    point_table_free(&decomposition->points);
    list_segments(decomposition, &points, &merged, &segments);
    vector_free(&decomposition->pieces);
    sweep_arrange(arrangement, &provenance, &points, &segments, decomposition->sets);
    move_equations(&arrangement->vertices, &points);
    owners_of_edges(edge_owners, &segments.owners, &provenance, decomposition->sets);
    for (size_t i = 0; i < decomposition->zone_vertices.count; i++) {
        uint32_t *vertex = &decomposition->zone_vertices.items[i].vertex;

        *vertex = provenance.vertex_of_point.items[merged.items[*vertex]];
    }
    for (size_t i = 0; i < decomposition->corners.count; i++) {
        uint32_t *vertex = &decomposition->corners.items[i];

        *vertex = provenance.vertex_of_point.items[merged.items[*vertex]];
    }
    point_table_free(&points);
    vector_free(&merged);
    segments_free(&segments);
    provenance_free(&provenance);
}

void decomposition_arrange(Decomposition *decomposition, Arrangement *arrangement, Covers *covers)
{
    Owners edge_owners = {0};

    if (decomposition->domain.window.least.x > decomposition->domain.window.most.x)
        decomposition->domain.window = (Bounds){{0, 0}, {0, 0}};
    sweep_pieces(decomposition, arrangement, &edge_owners);
    arrangement->surface = decomposition->surface;
    vector_push(&arrangement->domain, decomposition->domain);
    if (arrangement_is_enclosed(arrangement))
        decomposition->surface->identify(decomposition, arrangement, &edge_owners);
    assert(!arrangement_is_enclosed(arrangement) || arrangement->identities[CELL_FACE].count > 0);
    if (decomposition->zones->naming == NAMING_FACES)
        covers_from_faces(covers, arrangement, decomposition->sets);
    else
        covers_from_shapes(covers,
                           &(CoverSources){arrangement, decomposition->shapes, &edge_owners,
                                           &decomposition->zone_vertices, decomposition->sets});
    vector_free(&edge_owners);
    vector_free(&decomposition->zone_vertices);
    vector_free(&decomposition->corners);
}
