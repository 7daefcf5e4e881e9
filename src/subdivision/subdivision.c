/* The steps from a layer to a subdivision: zones, shapes, segments, arrangement, covers. */
#include "subdivision/subdivision.h"

#include "arrangement/invariants.h"
#include "arrangement/sweep/owners.h"
#include "arrangement/sweep/sweep.h"
#include "surface/surface.h"

static void list_zone_vertices(const Shapes *shapes, const Indexes *vertex_of_point,
                               ZoneVertices *zone_vertices)
{
    for (size_t index = 0; index < shapes->parts.count; index++) {
        Part part = shapes->parts.items[index];

        check_interrupt_at(index);
        for (uint32_t i = 0; i < part.polyline_count; i++) {
            Polyline polyline = shapes_polyline(shapes, part, i);

            if (polyline.count == 1)
                vector_push(
                    zone_vertices,
                    (ZoneVertex){vertex_of_point->items[shapes->corners.items[polyline.first]],
                                 part.owner});
        }
    }
}

static bool cover_plain(Subdivision *subdivision, const Segments *segments,
                        const Provenance *provenance, SetStore *sets)
{
    Owners edge_owners = {0};
    ZoneVertices zone_vertices = {0};

    if (subdivision->zones.naming == NAMING_FACES) {
        covers_from_faces(&subdivision->covers, &subdivision->arrangement, sets);
        return true;
    }
    list_zone_vertices(&subdivision->shapes, &provenance->vertex_of_point, &zone_vertices);
    owners_of_edges(&edge_owners, &segments->owners, provenance, sets);
    bool is_done = covers_from_shapes(
        &subdivision->covers, &(CoverSources){&subdivision->arrangement, &subdivision->shapes,
                                              &edge_owners, &zone_vertices, sets});

    vector_free(&edge_owners);
    vector_free(&zone_vertices);
    return is_done;
}

/* Arranges plain shapes. Every point becomes a vertex, so the shapes give up their own table. */
static bool arrange_plain(Subdivision *subdivision, SetStore *sets, Budget *budget)
{
    Shapes *shapes = &subdivision->shapes;
    Segments segments = {0};
    Provenance provenance = {0};

    segments_build(&segments, shapes, sets);
    bool is_done = sweep_arrange(&subdivision->arrangement, &provenance, &shapes->points, &segments,
                                 sets, budget) &&
                   cover_plain(subdivision, &segments, &provenance, sets);

    if (is_done) {
        point_table_free(&shapes->points);
        for (size_t i = 0; i < shapes->corners.count; i++)
            shapes->corners.items[i] = provenance.vertex_of_point.items[shapes->corners.items[i]];
    }
    provenance_free(&provenance);
    segments_free(&segments);
    return is_done;
}

static bool arrange_pieces(Subdivision *subdivision, MapKind kind, SetStore *sets, Budget *budget)
{
    const Surface *surface = &subdivision->arrangement.surface;
    Decomposition decomposition =
        decomposition_make(surface, kind, &subdivision->shapes, &subdivision->zones, sets);

    surface->type->decompose(&decomposition);
    return decomposition_arrange(&decomposition, &subdivision->arrangement, &subdivision->covers,
                                 budget);
}

void subdivision_assert(const Subdivision *subdivision)
{
    (void)subdivision;
    assert(zones_ascend(&subdivision->zones));
    assert(shapes_are_canonical(&subdivision->shapes));
    assert(!arrangement_check(&subdivision->arrangement).invariant);
    assert(!covers_check(&subdivision->covers, &subdivision->arrangement).invariant);
}

/* One more than the number of the last visible face. */
static uint32_t end_of_visible_faces(const Arrangement *arrangement)
{
    uint32_t first =
        arrangement_is_enclosed(arrangement) ? arrangement->domain.items->first_face : 0;

    return first + arrangement_visible_count(arrangement, CELL_FACE);
}

void subdivision_start(Subdivision *subdivision, const Layer *layer, const Surface *surface)
{
    Indexes zone_of_row = {0};

    *subdivision = (Subdivision){.arrangement.surface = *surface};
    zones_build(&subdivision->zones, layer, &zone_of_row);
    shapes_build(&subdivision->shapes, layer, &zone_of_row);
    vector_free(&zone_of_row);
}

bool subdivision_arrange(Subdivision *subdivision, MapKind kind, Budget *budget)
{
    SetStore sets = {.budget = budget->sets};
    bool is_done = kind == KIND_PLAIN ? arrange_plain(subdivision, &sets, budget)
                                      : arrange_pieces(subdivision, kind, &sets, budget);

    if (budget->sets != 0)
        budget->spent = fmax(budget->spent, (double)set_store_size(&sets) / (double)budget->sets);
    set_store_free(&sets);
    if (!is_done) {
        arrangement_free(&subdivision->arrangement);
        covers_free(&subdivision->covers);
        return false;
    }
    if (subdivision->zones.naming == NAMING_FACES)
        zones_name_faces(&subdivision->zones, end_of_visible_faces(&subdivision->arrangement));
    subdivision_assert(subdivision);
    return true;
}

void subdivision_build(Subdivision *subdivision, const Layer *layer, const Surface *surface)
{
    MapKind kind = layer_kind(layer, surface);

    subdivision_start(subdivision, layer, surface);
    subdivision_arrange(subdivision, kind, &UNLIMITED);
}

void subdivision_to_layer(const Subdivision *subdivision, uint32_t left_out, Layer *layer)
{
    const Zones *zones = &subdivision->zones;

    layer->naming = zones->naming;
    layer->labels_have_ids = true;
    for (size_t i = 0; i < subdivision->shapes.parts.count; i++) {
        Part part = subdivision->shapes.parts.items[i];

        if (part.owner == left_out)
            continue;
        shapes_copy_part(&subdivision->shapes, subdivision_points(subdivision), part, layer);
        layer_end_row(layer, zones->naming == NAMING_FACES ? 0 : zones->ids.items[part.owner],
                      zones_label(zones, part.owner));
    }
}

void subdivision_free(Subdivision *subdivision)
{
    zones_free(&subdivision->zones);
    shapes_free(&subdivision->shapes);
    arrangement_free(&subdivision->arrangement);
    covers_free(&subdivision->covers);
}
