/* The steps from a layer to a subdivision: zones, shapes, segments, arrangement, covers. */
#include "subdivision/subdivision.h"

#include "subdivision/owners.h"

void subdivision_build(Subdivision *subdivision, const Layer *layer)
{
    Shapes *shapes = &subdivision->shapes;
    const Dcel *dcel = &subdivision->arrangement.dcel;
    Indexes zone_of_row = {0};
    PointTable points = {0};
    SetStore sets = {0};
    Segments segments = {0};
    Provenance provenance = {0};

    *subdivision = (Subdivision){0};
    zones_build(&subdivision->zones, layer, &zone_of_row);
    shapes_build(shapes, &points, layer, &zone_of_row);
    vector_free(&zone_of_row);
    segments_build(&segments, shapes, &sets);
    sweep_arrange(&subdivision->arrangement, &provenance, &points, &segments.spans, &sets);
    point_table_free(&points);
    for (size_t i = 0; i < shapes->corners.count; i++)
        shapes->corners.items[i] = provenance.vertex_of_point.items[shapes->corners.items[i]];

    if (layer->naming == NAMING_FACES) {
        zones_name_faces(&subdivision->zones, dcel_face_count(dcel));
        covers_from_faces(&subdivision->covers, dcel, &sets);
    } else {
        Owners edge_owners = {0};
        CoverSources sources = {dcel, shapes, &edge_owners, &sets};

        owners_of_edges(&edge_owners, &segments.owners, &provenance, &sets);
        covers_from_shapes(&subdivision->covers, &sources);
        vector_free(&edge_owners);
    }
    vector_free(&provenance.vertex_of_point);
    vector_free(&provenance.edges);
    segments_free(&segments);
    set_store_free(&sets);
}

void subdivision_to_layer(const Subdivision *subdivision, Layer *layer)
{
    const Zones *zones = &subdivision->zones;

    layer->naming = zones->naming;
    layer->labels_have_ids = true;
    for (size_t i = 0; i < subdivision->shapes.parts.count; i++) {
        Part part = subdivision->shapes.parts.items[i];

        shapes_copy_part(&subdivision->shapes, &subdivision->arrangement.vertices, part, layer);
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
    covers_free(&subdivision->covers);
}
