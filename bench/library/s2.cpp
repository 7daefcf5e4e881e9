/*
 * S2: lax polygons, which need not be valid, in one shape index under one reused query. Its edges
 * are great-circle arcs, so near a long edge it answers another question than the rest do.
 */
#include <s2/mutable_s2shape_index.h>
#include <s2/s2contains_point_query.h>
#include <s2/s2latlng.h>
#include <s2/s2lax_polygon_shape.h>

#include <algorithm>
#include <memory>
#include <vector>

#include "library/engine.h"

namespace
{

std::unique_ptr<MutableS2ShapeIndex> shapes;
std::vector<int32_t> id_of_shape;
std::vector<S2Point> points;

S2Point on_sphere(const double *at)
{
    return S2LatLng::FromDegrees(at[1], at[0]).Normalized().ToPoint();
}

/* S2 wants the inside on the left: a shell counterclockwise, a hole clockwise. */
std::vector<S2Point> make_loop(const double *coordinates, size_t size, bool is_shell)
{
    std::vector<S2Point> loop;
    double area = 0;
    for (size_t i = 0; i < size; i++) {
        const double *from = coordinates + 2 * i;
        const double *to = coordinates + 2 * ((i + 1) % size);
        area += (from[0] - to[0]) * (from[1] + to[1]);
        loop.push_back(on_sphere(from));
    }
    if ((area > 0) != is_shell) {
        std::reverse(loop.begin(), loop.end());
    }
    return loop;
}

/* A ring that crosses itself may seem to hold all but itself. No zone holds its own antipode. */
bool is_inside_out(const std::vector<std::vector<S2Point>> &loops)
{
    MutableS2ShapeIndex alone;
    alone.Add(std::make_unique<S2LaxPolygonShape>(loops));
    return MakeS2ContainsPointQuery(&alone).Contains(-loops[0][0]);
}

void build(const Polygon *polygons, size_t count)
{
    shapes = std::make_unique<MutableS2ShapeIndex>();
    for (const Polygon *polygon = polygons; polygon < polygons + count; polygon++) {
        std::vector<std::vector<S2Point>> loops;
        const double *coordinates = polygon->coordinates;
        for (size_t ring = 0; ring < polygon->ring_count; ring++) {
            loops.push_back(make_loop(coordinates, polygon->ring_sizes[ring], ring == 0));
            coordinates += 2 * polygon->ring_sizes[ring];
        }
        if (is_inside_out(loops)) {
            for (auto &loop : loops) {
                std::reverse(loop.begin(), loop.end());
            }
        }
        shapes->Add(std::make_unique<S2LaxPolygonShape>(loops));
        id_of_shape.push_back(polygon->id);
    }
    shapes->ForceBuild();
}

void take_points(const double *coordinates, size_t count)
{
    points.clear();
    for (size_t i = 0; i < count; i++) {
        points.push_back(on_sphere(coordinates + 2 * i));
    }
}

void locate(size_t count, int32_t *ids)
{
    auto query = MakeS2ContainsPointQuery(shapes.get());
    for (size_t i = 0; i < count; i++) {
        /* Shapes are visited in the order in which they were added, which is that of their ids. */
        ids[i] = 0;
        query.VisitContainingShapes(points[i], [&](S2Shape *shape) {
            ids[i] = id_of_shape[shape->id()];
            return false;
        });
    }
}

} // namespace

extern "C" const Engine S2_ENGINE = {"S2", build, take_points, locate};
