/* Areas on the sphere, in doubles, and the choice of a face's outer ring by area. */
#include "surface/sphere/sphere.h"

/*
 * An arbitrary point of the chart, as an apex for triangles. They are ill-conditioned near its
 * antipode, which is unlikely to be a vertex.
 */
#define FAR_APEX ((Vec2){0.3711, 0.5813})

/*
 * The area between the equator and a segment within one panel, at radius 1. It is positive if the
 * segment runs east in the north. The tangent of half of it is tan(dl / 2) (s + t) / (1 + s t),
 * where s and t are the tangents of half the latitudes.
 */
static double area_under(Vec2 from, Vec2 to)
{
    double middle = panel_middle(panel_of(from.x / 2 + to.x / 2));
    double u = from.x - middle;
    double v = to.x - middle;
    double p = sqrt(1 + u * u);
    double q = sqrt(1 + v * v);
    double s = from.y / (p + sqrt(p * p + from.y * from.y));
    double t = to.y / (q + sqrt(q * q + to.y * to.y));

    return 2 * signed_angle((to.x - from.x) * (s + t), (1 + u * v + p * q) * (1 + s * t));
}

double sphere_area(const Region *region)
{
    const Arrangement *chart = region->arrangement;
    const Vec2 *vertices = chart->vertices.rounded.items;
    double area = 0;

    for (size_t i = 0; i < region->half_edges->count; i++) {
        uint32_t half_edge = region->half_edges->items[i];
        Span span = chart->dcel.edges.items[half_edge / 2];
        double under =
            EARTH_RADIUS * EARTH_RADIUS * area_under(vertices[span.from], vertices[span.to]);

        check_interrupt_at(i);
        area += half_edge % 2 ? under : -under;
    }
    return fmax(area, 0);
}

static Vec3 unit_at(const Vec2 *points, Polyline ring, uint32_t i)
{
    Vec2 at;

    sphere_chart(points[ring.first + i % ring.count], &at);
    return sphere_unit(at);
}

/*
 * The area of a ring's smaller side, at radius 1. It is a sum of triangles from an apex, which for
 * a small ring is one of its corners.
 */
static double smaller_side(const Vec2 *points, Polyline ring)
{
    Vec3 apex = unit_at(points, ring, 0);
    double area = 0;

    for (uint32_t i = 1; i < ring.count; i++) {
        if (vec3_dot(unit_at(points, ring, 0), unit_at(points, ring, i)) < 0)
            apex = sphere_unit(FAR_APEX);
    }
    for (uint32_t i = 0; i < ring.count; i++) {
        Vec3 a = unit_at(points, ring, i);
        Vec3 b = unit_at(points, ring, i + 1);
        double volume = vec3_dot(apex, vec3_cross(vec3_subtract(a, apex), vec3_subtract(b, apex)));

        check_interrupt_at(i);
        area += 2 * copysign(sphere_angle(fabs(volume), 1 + vec3_dot(apex, a) + vec3_dot(a, b) +
                                                            vec3_dot(b, apex)),
                             volume);
    }
    return fabs(remainder(area, 4 * M_PI));
}

/*
 * Whether a ring would be read as narrow. A corner on the seam may be on either side of
 * the chart.
 */
static bool is_narrow(const Vec2 *points, Polyline ring)
{
    Bounds from_west = EMPTY_BOUNDS;
    Bounds to_east = EMPTY_BOUNDS;

    for (uint32_t i = 0; i < ring.count; i++) {
        Vec2 at;

        sphere_chart(points[ring.first + i], &at);
        bounds_include(&from_west, at);
        bounds_include(&to_east, (Vec2){at.x > -CHART_SEAM ? at.x : CHART_SEAM, at.y});
    }
    return chart_is_narrow(from_west) || chart_is_narrow(to_east);
}

/*
 * A ring is the outer one if the face is on its smaller side, and only the largest ring can be. The
 * face's side of that ring consists of the face and the insides of the other rings. If the two
 * sides are equal, the inside is the one with the chart's top left face.
 */
bool sphere_put_outer_ring_first(Polylines *rings, const Vec2 *points, double area,
                                 uint32_t entrance)
{
    double largest = 0;

    area /= EARTH_RADIUS * EARTH_RADIUS;
    for (size_t i = 0; rings->count > 1 && i < rings->count; i++) {
        Polyline ring = rings->items[i];
        double inside = smaller_side(points, ring);

        area += fmin(inside, largest);
        if (inside > largest) {
            largest = inside;
            rings->items[i] = rings->items[0];
            rings->items[0] = ring;
        }
    }
    if (fabs(area - 2 * M_PI) < HALF_SLACK)
        return (rings->items[0].first != entrance) != is_narrow(points, rings->items[0]);
    return area < 2 * M_PI;
}
