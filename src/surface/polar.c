/*
 * Rings may cross and touch, so they are arranged on their own, each as a zone. A side of the first
 * ring then has no other ring if the same rings enclose all its faces.
 */
#include "surface/polar.h"

#include "surface/surface.h"

typedef struct RingSide {
    bool has_faces;
    bool has_rings;
    Set enclosing; /* the rings that enclose its first face */
} RingSide;

/* Whether just one side of ring 0 has no other ring, and an odd number of rings enclose it. */
static bool covers_bare_side(const Arrangement *chart, const Covers *covers)
{
    RingSide sides[2] = {0};
    Indexes rings = {0};

    for (uint32_t face = 1; face < dcel_face_count(&chart->dcel); face++) {
        Set enclosing = covers_get(covers, face_cell(face));
        RingSide *side =
            &sides[enclosing != EMPTY_SET && set_extreme(&covers->nodes, enclosing, 0) == 0];

        check_interrupt_at(face);
        if (side->has_faces)
            side->has_rings |= enclosing != side->enclosing;
        else
            *side = (RingSide){.has_faces = true, .enclosing = enclosing};
    }
    if (sides[0].has_rings == sides[1].has_rings)
        return false;
    set_list(&covers->nodes, sides[sides[0].has_rings].enclosing, &rings);
    bool is_covered = rings.count % 2 != 0;

    vector_free(&rings);
    return is_covered;
}

void enclose_side_of_holes(Decomposition *decomposition)
{
    Part polygon = decomposition->shapes->parts.items[decomposition->part];
    Bounds border = surface_chart(decomposition->surface);
    Parts rings = {0};
    Arrangement chart = {0};
    Covers covers = {0};

    if (polygon.polyline_count == 1)
        return;
    for (uint32_t i = 0; i < polygon.polyline_count; i++)
        vector_push(&rings, (Part){PART_POLYGON, i, polygon.first_polyline + i, 1});
    decomposition_arrange_apart(decomposition, rings, decomposition->surface->type->decompose,
                                &chart, &covers);
    if (covers_bare_side(&chart, &covers))
        decomposition_add_fictitious(decomposition, position_of_doubles(border.least),
                                     position_of_doubles((Vec2){border.most.x, border.least.y}),
                                     set_of(decomposition->part));
    arrangement_free(&chart);
    covers_free(&covers);
    vector_free(&rings);
}
