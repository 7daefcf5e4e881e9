/*
 * Adding up clipped faces. Two neighbours have the same rounded points, so the signed areas of all
 * rings give the box's exactly. Rounding can turn a sliver over, but not by more than some ulps.
 */
#include "format/svg.h"
#include "property/plane/compare/compare.h"
#include "subdivision/export/cell_view.h"
#include "support/check.h"

static Point point_of(Vec2 at)
{
    return (Point){ratio_of_double(at.x), ratio_of_double(at.y)};
}

/* Adds twice the area of each ring. Returns false if one leaves the box. */
static bool add_rings(const Rings *rings, Bounds box, Ratio *area)
{
    for (size_t r = 0; r < rings->rings.count; r++) {
        const Vec2 *ring = rings->flat.points.items + rings->rings.items[r].first;
        size_t count = rings->rings.items[r].count;

        if (!CHECK(count >= 3))
            return false;
        for (size_t i = 0; i < count; i++) {
            if (!CHECK(vec2_equal(bounds_clamp(box, ring[i]), ring[i])))
                return false;
        }
        for (size_t i = 2; i < count; i++)
            *area = ratio_add(
                *area, triangle_area(point_of(ring[0]), point_of(ring[i - 1]), point_of(ring[i])));
    }
    return true;
}

/* The share of an interval that some ulps of its ends are. */
static Ratio blur_share(double least, double most)
{
    return ratio_divide(ratio_of_double(fmax(fmax(-least, most) * 0x1p-46, 0x1p-1070)),
                        ratio_subtract(ratio_of_double(most), ratio_of_double(least)));
}

/*
 * An edge is drawn within the box, and from a vertex that is inside. The picture has only
 * numbers.
 */
static bool edges_are_drawn(const Map *map, Bounds box)
{
    const Arrangement *arrangement = &map->subdivision.arrangement;
    Flattened flat = {0};
    Bytes picture = {0};
    bool drawn = true;

    for (uint32_t half = 0; drawn && half < arrangement->dcel.half_edges.count; half++) {
        Vec2 start = flatten_vertex(arrangement, dcel_origin(&arrangement->dcel, half));

        flattened_clear(&flat);
        flatten_edge(&flat, arrangement, half);
        for (size_t i = 0; i < flat.points.count; i++)
            drawn &=
                CHECK(vec2_equal(bounds_clamp(box, flat.points.items[i]), flat.points.items[i]));
        if (box.least.x < start.x && start.x < box.most.x && box.least.y < start.y &&
            start.y < box.most.y)
            drawn &= CHECK(flat.points.count == 2 && vec2_equal(flat.points.items[0], start));
    }
    svg_write(&picture, map, NULL, NULL);
    vector_push(&picture, '\0');
    drawn &= CHECK(!strstr(picture.items, "nan") && !strstr(picture.items, "inf"));
    vector_free(&picture);
    flattened_free(&flat);
    return drawn;
}

bool clipped_faces_fill_box(const Map *map)
{
    const Arrangement *arrangement = &map->subdivision.arrangement;
    Bounds box = arrangement->domain.items->clip;

    if (!CHECK(box.least.x < box.most.x && box.least.y < box.most.y &&
               isfinite(bounds_magnitude(box))))
        return false;
    Ratio whole = ratio_multiply(
        ratio(2, 1), triangle_area(point_of(box.least), point_of((Vec2){box.most.x, box.least.y}),
                                   point_of(box.most)));
    Ratio slack =
        ratio_add(blur_share(box.least.x, box.most.x), blur_share(box.least.y, box.most.y));
    Ratio sum = ratio(0, 1);
    bool fills = edges_are_drawn(map, box);
    CellView view;

    cell_view_open(&view, &map->subdivision);
    for (uint32_t face = 1; fills && face < dcel_face_count(&arrangement->dcel); face++) {
        Ratio area = ratio(0, 1);

        fills = CHECK(cell_view_face_rings(&view, face)) && add_rings(&view.rings, box, &area);
        area = ratio_divide(area, whole);
        sum = ratio_add(sum, area);
        fills = fills && CHECK_THAT(ratio_sign(ratio_add(area, slack)) >= 0,
                                    "face %u is %g of the box", face, ratio_round(area));
    }
    cell_view_close(&view);
    return fills && CHECK_THAT(ratio_compare(sum, ratio(1, 1)) == 0,
                               "the faces are %.17g of the box", ratio_round(sum));
}
