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
    Owner owner = owner_of_part(decomposition->shapes, decomposition->part);

    check_interrupt_at(decomposition->pieces.count);
    vector_push(&decomposition->pieces, (OwnedPiece){{{from, to}, support}, owner});
}

void decomposition_add_fictitious(Decomposition *decomposition, Position from, Position to,
                                  Set polygons)
{
    Span ends = {decomposition_add_point(decomposition, from), 0};

    ends.to = decomposition_add_point(decomposition, to);
    vector_push(&decomposition->pieces, (OwnedPiece){{ends, OWN_ENDS}, {EMPTY_SET, polygons}});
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
    const OwnedPiece *pieces = decomposition->pieces.items;
    SortItems order = {0};
    Owners owners = {0};

    for (uint32_t i = 0; i < decomposition->pieces.count; i++) {
        Span ends = pieces[i].piece.ends;
        uint64_t a = merged->items[ends.from];
        uint64_t b = merged->items[ends.to];

        if (a != b)
            vector_push(&order, (SortItem){a > b ? a << 32 | b : b << 32 | a, i});
    }
    sort_items(&order, NULL, NULL);
    for (size_t i = 0; i < order.count; owners.count = 0) {
        uint64_t key = order.items[i].key;
        Piece piece = pieces[order.items[i].index].piece;
        Span ends = {(uint32_t)key, (uint32_t)(key >> 32)};

        /* Straight pieces with the same ends are one segment, which gets the owners of all. */
        do {
            check_interrupt_at(i);
            vector_push(&owners, pieces[order.items[i++].index].owner);
        } while (i < order.count && order.items[i].key == key && piece_is_straight(points, piece) &&
                 piece_is_straight(points, pieces[order.items[i].index].piece));
        vector_push(&segments->spans, ends);
        vector_push(&segments->supports,
                    support_has_equation(piece.support) ? piece.support : ends);
        vector_push(&segments->owners,
                    owners_join(decomposition->sets, owners.items, owners.count));
    }
    vector_free(&order);
    vector_free(&owners);
}

static void move_equations(PointTable *to, PointTable *from)
{
    to->equations = from->equations;
    from->equations = (Words){0};
}

/* Turns the points in `zone_vertices` and `corners` into their vertices. */
static void follow_points(Decomposition *decomposition, const Indexes *merged,
                          const Indexes *vertex_of_point)
{
    for (size_t i = 0; i < decomposition->zone_vertices.count; i++) {
        uint32_t *vertex = &decomposition->zone_vertices.items[i].vertex;

        *vertex = vertex_of_point->items[merged->items[*vertex]];
    }
    for (size_t i = 0; i < decomposition->corners.count; i++) {
        uint32_t *vertex = &decomposition->corners.items[i];

        *vertex = vertex_of_point->items[merged->items[*vertex]];
    }
}

static bool sweep_pieces(Decomposition *decomposition, Arrangement *arrangement,
                         Owners *edge_owners, Budget *budget)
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
    bool is_swept =
        sweep_arrange(arrangement, &provenance, &points, &segments, decomposition->sets, budget);

    move_equations(&arrangement->vertices, &points);
    if (is_swept) {
        owners_of_edges(edge_owners, &segments.owners, &provenance, decomposition->sets);
        follow_points(decomposition, &merged, &provenance.vertex_of_point);
    }
    point_table_free(&points);
    vector_free(&merged);
    segments_free(&segments);
    provenance_free(&provenance);
    return is_swept && !set_store_is_full(decomposition->sets);
}

void decomposition_free(Decomposition *decomposition)
{
    point_table_free(&decomposition->points);
    vector_free(&decomposition->pieces);
    vector_free(&decomposition->zone_vertices);
    vector_free(&decomposition->corners);
}

static bool cover_cells(const Decomposition *decomposition, Arrangement *arrangement,
                        const Owners *edge_owners, Covers *covers)
{
    vector_push(&arrangement->domain, decomposition->domain);
    if (arrangement_is_enclosed(arrangement))
        decomposition->surface->type->identify(decomposition, arrangement, edge_owners);
    assert(!arrangement_is_enclosed(arrangement) || arrangement->identities[CELL_FACE].count > 0);
    if (decomposition->zones->naming != NAMING_FACES)
        return covers_from_shapes(
            covers, &(CoverSources){arrangement, decomposition->shapes, edge_owners,
                                    &decomposition->zone_vertices, decomposition->sets});
    covers_from_faces(covers, arrangement, decomposition->sets);
    return true;
}

bool decomposition_arrange(Decomposition *decomposition, Arrangement *arrangement, Covers *covers,
                           Budget *budget)
{
    Owners edge_owners = {0};

    if (decomposition->domain.window.least.x > decomposition->domain.window.most.x)
        decomposition->domain.window = (Bounds){{0, 0}, {0, 0}};
    arrangement->surface = *decomposition->surface;
    bool is_done = sweep_pieces(decomposition, arrangement, &edge_owners, budget) &&
                   cover_cells(decomposition, arrangement, &edge_owners, covers);

    vector_free(&edge_owners);
    decomposition_free(decomposition);
    return is_done;
}

void decomposition_arrange_apart(const Decomposition *decomposition, Parts parts,
                                 void (*decompose)(Decomposition *apart), Arrangement *arrangement,
                                 Covers *covers)
{
    Shapes shapes = *decomposition->shapes;
    Zones zones = {.naming = NAMING_IDS};
    SetStore sets = {0};
    Decomposition apart = decomposition_make(decomposition->surface, decomposition->domain.kind,
                                             &shapes, &zones, &sets);

    shapes.parts = parts;
    decompose(&apart);
    decomposition_arrange(&apart, arrangement, covers, &UNLIMITED);
    set_store_free(&sets);
}
