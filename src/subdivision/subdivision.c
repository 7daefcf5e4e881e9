/* The steps from a layer to a subdivision: zones, shapes, segments, arrangement, covers. */
#include "subdivision/subdivision.h"

#include "arrangement/invariants.h"
#include "arrangement/sweep/owners.h"
#include "arrangement/sweep/sweep.h"
#include "surface/surface.h"

static void list_zone_vertices(const Shapes *shapes, ZoneVertices *zone_vertices)
{
    for (size_t index = 0; index < shapes->parts.count; index++) {
        Part part = shapes->parts.items[index];

        check_interrupt_at(index);
        for (uint32_t i = 0; i < part.polyline_count; i++) {
            Polyline polyline = shapes_polyline(shapes, part, i);

            if (polyline.count == 1)
                vector_push(zone_vertices,
                            (ZoneVertex){shapes->corners.items[polyline.first], part.owner});
        }
    }
}

/* Arranges plain shapes. Every point becomes a vertex, so the shapes give up their own table. */
static void arrange_plain(Subdivision *subdivision, SetStore *sets)
{
    Arrangement *arrangement = &subdivision->arrangement;
    Shapes *shapes = &subdivision->shapes;
    Segments segments = {0};
    Provenance provenance = {0};

    segments_build(&segments, shapes, sets);
    sweep_arrange(arrangement, &provenance, &shapes->points, &segments, sets);
    point_table_free(&shapes->points);
    for (size_t i = 0; i < shapes->corners.count; i++)
        shapes->corners.items[i] = provenance.vertex_of_point.items[shapes->corners.items[i]];
    if (subdivision->zones.naming == NAMING_FACES) {
        covers_from_faces(&subdivision->covers, arrangement, sets);
    } else {
        Owners edge_owners = {0};
        ZoneVertices zone_vertices = {0};

        list_zone_vertices(shapes, &zone_vertices);
        owners_of_edges(&edge_owners, &segments.owners, &provenance, sets);
        covers_from_shapes(&subdivision->covers, &(CoverSources){arrangement, shapes, &edge_owners,
                                                                 &zone_vertices, sets});
        vector_free(&edge_owners);
        vector_free(&zone_vertices);
    }
    provenance_free(&provenance);
    segments_free(&segments);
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

void subdivision_build(Subdivision *subdivision, const Layer *layer, const Surface *surface)
{
    MapKind kind = layer_kind(layer, surface);
    Indexes zone_of_row = {0};
    SetStore sets = {0};

    *subdivision = (Subdivision){.arrangement.surface = surface};
    zones_build(&subdivision->zones, layer, &zone_of_row);
    shapes_build(&subdivision->shapes, layer, &zone_of_row);
    vector_free(&zone_of_row);
    if (kind == KIND_PLAIN) {
        arrange_plain(subdivision, &sets);
    } else {
        Decomposition decomposition =
            decomposition_make(surface, kind, &subdivision->shapes, &subdivision->zones, &sets);

        surface->decompose(&decomposition);
        decomposition_arrange(&decomposition, &subdivision->arrangement, &subdivision->covers);
    }
    if (layer->naming == NAMING_FACES)
        zones_name_faces(&subdivision->zones, end_of_visible_faces(&subdivision->arrangement));
    set_store_free(&sets);
    subdivision_assert(subdivision);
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
