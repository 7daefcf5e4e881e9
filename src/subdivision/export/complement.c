/* A polygon is built as a map of its own, and the area that it covers is compared with the face's.
 */
#include "subdivision/export/complement.h"

#include "subdivision/subdivision.h"
#include "surface/seam.h"

/* Areas within this share of the whole surface from its half cannot tell the two sides apart. */
#define HALF_SHARE_SLACK 1e-6

static bool is_read_as_rest(const Rings *rings, Span polygon, const Surface *surface, double area,
                            bool holds_corner)
{
    Layer layer = {.naming = NAMING_IDS};
    Subdivision read;
    double covered = 0;
    double whole = 0;

    for (uint32_t i = polygon.from; i < polygon.to; i++) {
        Polyline ring = rings->rings.items[i];

        layer_add_doubles(&layer, rings->flat.points.items + ring.first, ring.count);
        layer_end_polyline(&layer);
    }
    layer_end_part(&layer, PART_POLYGON);
    layer_end_row(&layer, 0, (Label){0});
    subdivision_build(&read, &layer, surface);
    for (uint32_t face = 1; face < dcel_face_count(&read.arrangement.dcel); face++) {
        double own = face_area(&read.arrangement, face);

        whole += own;
        covered += covers_get(&read.covers, face_cell(face)) != EMPTY_SET ? own : 0;
    }
    bool covers_corner =
        covers_get(&read.covers, face_cell(top_left_face(&read.arrangement))) != EMPTY_SET;

    subdivision_free(&read);
    layer_free(&layer);
    return fabs(covered - whole / 2) < HALF_SHARE_SLACK * whole
               ? covers_corner != holds_corner
               : (covered > whole / 2) != (area > whole / 2);
}

/* The sides have a corner on the equator, since no edge may join the poles. */
static void add_world_outline(Rings *rings, const Surface *surface)
{
    Bounds chart = surface_chart(surface);
    Vec2 corners[] = {chart.least, {chart.most.x, chart.least.y}, {chart.most.x, 0},
                      chart.most,  {chart.least.x, chart.most.y}, {chart.least.x, 0}};

    vector_push(&rings->rings, (Polyline){vector_size(&rings->flat.points), COUNT_OF(corners)});
    for (size_t i = 0; i < COUNT_OF(corners); i++)
        flattened_add(&rings->flat, surface_from_chart(surface, corners[i]), false);
}

bool rings_enclose_face(Rings *rings, const Surface *surface, double area, bool holds_corner)
{
    Rings enclosing = {0};
    bool has_outline = false;

    for (size_t i = 0; i < MAXIMUM(rings_polygon_count(rings), 1); i++) {
        Span polygon = rings_polygon(rings, i);

        if (i > 0)
            vector_push(&enclosing.splits, vector_size(&enclosing.rings));
        if (polygon.from == polygon.to ||
            is_read_as_rest(rings, polygon, surface, area, holds_corner)) {
            add_world_outline(&enclosing, surface);
            has_outline = true;
        }
        rings_add_run(&enclosing, rings, polygon);
    }
    rings_copy(rings, &enclosing);
    rings_free(&enclosing);
    return has_outline;
}
