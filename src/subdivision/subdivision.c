/* The steps from a layer to a subdivision: zones, shapes, segments, arrangement, covers. */
#include "subdivision/subdivision.h"

#include "arrangement/sweep/owners.h"
#include "surface/decomposition.h"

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

/* Every point becomes a vertex, so the shapes give up their own table. */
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

uint32_t layer_kind(const Layer *layer, Construction construction)
{
    MapKind kind = construction == CONSTRUCTION_VORONOI ? KIND_UNBOUNDED : 0;

    for (size_t i = 0; i < layer->roles.count; i++)
        kind |= corner_role(layer->roles.items[i]) == ROLE_TOWARD ? KIND_UNBOUNDED : KIND_CURVED;
    if (construction != CONSTRUCTION_SPHERE)
        return kind;
    if (kind != 0)
        host_fail(FAULT_UNSUPPORTED,
                  "Give points, lines and polygons, or build the map in the plane.",
                  "a map on the sphere cannot have %s",
                  kind & KIND_CURVED ? "curves" : "a RAY or a LINE");
    return KIND_SEAMED;
}

void subdivision_build(Subdivision *subdivision, const Layer *layer, Construction construction)
{
    static void (*const decomposers[])(Decomposition *) = {[CONSTRUCTION_PLANE] = decompose_plane,
                                                           [CONSTRUCTION_SPHERE] = decompose_sphere,
                                                           [CONSTRUCTION_VORONOI] =
                                                               decompose_voronoi};
    const Arrangement *arrangement = &subdivision->arrangement;
    MapKind kind = layer_kind(layer, construction);
    Indexes zone_of_row = {0};
    SetStore sets = {0};

    *subdivision = (Subdivision){0};
    zones_build(&subdivision->zones, layer, &zone_of_row);
    shapes_build(&subdivision->shapes, layer, &zone_of_row);
    vector_free(&zone_of_row);
    if (kind == 0) {
        arrange_plain(subdivision, &sets);
    } else {
        Decomposition decomposition =
            decomposition_make(&subdivision->shapes, &subdivision->zones, &sets, kind);

        decomposers[construction](&decomposition);
        decomposition_arrange(&decomposition, &subdivision->arrangement, &subdivision->covers);
    }
    if (layer->naming == NAMING_FACES)
        zones_name_faces(
            &subdivision->zones,
            arrangement_visible_count(arrangement, CELL_FACE) +
                (arrangement_is_enclosed(arrangement) ? arrangement->domain.items->first_face : 0));
    set_store_free(&sets);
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
    Arrangement *arrangement = &subdivision->arrangement;

    zones_free(&subdivision->zones);
    shapes_free(&subdivision->shapes);
    point_table_free(&arrangement->vertices);
    dcel_free(&arrangement->dcel);
    vector_free(&arrangement->supported);
    vector_free(&arrangement->supports);
    vector_free(&arrangement->domain);
    for (int kind = 0; kind < CELL_KINDS; kind++)
        vector_free(&arrangement->identities[kind]);
    covers_free(&subdivision->covers);
}
