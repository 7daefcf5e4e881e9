/*
 * The table of operations behind which every surface stands.
 *
 * A surface says how shapes become an arrangement in the plane, its chart, and how what is found
 * there is put to the user. The sweep and the indexes work on the chart alone. No code outside a
 * surface's own folder asks which surface it has: it calls these operations, or tests the MapKind.
 */
#ifndef PTLOC_SURFACE_SURFACE_H
#define PTLOC_SURFACE_SURFACE_H

#include "arrangement/area.h"
#include "surface/decomposition.h"
#include "surface/estimator.h"
#include "surface/metric.h"
#include "surface/period.h"

/* What a ring encloses on a surface, beside what its coordinates would enclose in the plane. */
typedef enum RingSense {
    RING_AS_DRAWN,      /* also a ring that is written to cross the seam */
    RING_WITHOUT_WIDTH, /* all on one meridian, though it draws an area */
    RING_EMPTY,
    RING_INVERTED
} RingSense;

struct SurfaceType {
    const char *name; /* the value of the option "surface" */
    const char *noun; /* what messages call it */

    /* Raised when the same shapes come to cover other points, so that stored maps are rebuilt. */
    uint8_t version;

    /* Whether the zones are the Voronoi cells of the shapes, and not the shapes themselves. */
    bool is_voronoi;

    /* Whether lengths and areas in the chart are those on the surface. */
    bool is_flat;

    bool has_vertical_rays;
    bool can_be_tiled;

    /* How many numbers the option "period" has: none, one for x, or one each for x and y. */
    int periods;

    MapKind kind;   /* the flags that all its maps have */
    MapKind admits; /* the flags that shapes may add to those */

    /* Adds the x-monotone pieces of all shapes, and the fictitious edges. Plain maps skip this. */
    void (*decompose)(Decomposition *decomposition);

    /* Decides which cells of an enclosed arrangement are visible, as in arrangement/identify.h. */
    void (*identify)(const Decomposition *decomposition, Arrangement *arrangement,
                     const Owners *edge_owners);

    /* The area of a bounded region, in the surface's own units. */
    double (*area)(const Region *region);

    const Metric *metric;
    const Estimator *estimator; /* NULL on a surface that no join is served on */

    /* The rest is only for a surface with a seam. Any other is its own chart, and leaves it 0. */

    /* The rectangle that the chart fills. Along an axis with a period, that is the unit. */
    Bounds chart;

    /*
     * If this is not 0, the chart's top and bottom are each one point, and an index covers only the
     * heights up to this.
     */
    double polar_height;

    /* As surface_place_in and surface_chart_points. */
    bool (*to_chart)(const Surface *surface, Position *point, Words *digits);
    void (*chart_points)(const Surface *surface, const Vec2 *points, size_t count, Vec2 *charted);

    /*
     * Appends the start and end of each segment in the chart that a user's edge becomes, in order.
     * There is at least one. Fails, naming `subject`, for an edge that a shape may not have.
     */
    void (*chart_edge)(const Surface *surface, const Position *from, const Position *to,
                       const char *subject, PointTable *ends);

    /* The inverse of to_chart, for pictures and exports. It may round. NULL on a flat surface. */
    Vec2 (*from_chart)(Vec2 at);

    /* Bounds in the user's coordinates that hold each point which is charted onto a segment. */
    Bounds (*bounds_of_segment)(const Surface *surface, Vec2 from, Vec2 to);

    /*
     * Whether the surface would refuse or misread an edge of an exported shape. If so, this gives a
     * point to put between its ends.
     */
    bool (*needs_waypoint)(const Surface *surface, Vec2 from, Vec2 to, Vec2 *waypoint);

    /* What follows is only for a surface that is not flat. */

    /* The coordinates to report for a shape's corner, among all that name the same point. */
    Vec2 (*canonical)(Vec2 corner);

    /* How many segments draw one unit of an edge's width in the chart; 0 if it stays straight. */
    double segments_per_unit;

    /*
     * Moves the outer ring of a face to the front, or returns false if the face has none. The rings
     * are runs of `points`, in the user's coordinates. `entrance` is the first point of the ring
     * that parts the face from the chart's top left corner, or NONE if the face holds that corner.
     */
    bool (*put_outer_ring_first)(Polylines *rings, const Vec2 *points, double area,
                                 uint32_t entrance);

    /* Judges a ring, which may be the first of several. NULL if all rings are as drawn. */
    RingSense (*ring_sense)(const Course *ring, bool has_holes);

    /*
     * These two are about an edge of an exported shape, in the user's coordinates. The first says
     * whether it meets the chart's border in such a way that x or y jumps. The second gives the
     * point at an x between the ends of an edge that does not.
     */
    bool (*meets_border)(Vec2 from, Vec2 to);
    Vec2 (*point_of_edge)(Vec2 from, Vec2 to, double x);
};

/* The rows, each with its default period. The torus has none. */
extern const Surface PLANE_SURFACE;
extern const Surface VORONOI_SURFACE;
extern const Surface SPHERE_SURFACE;
extern const Surface CYLINDER_SURFACE;
extern const Surface TORUS_SURFACE;

/* The default first, and NULL last. */
extern const Surface *const SURFACES[];

/* The row with that name, or NULL. */
const Surface *surface_find(const char *name, bool is_voronoi);

static inline bool surface_equal(const Surface *a, const Surface *b)
{
    return a->type == b->type && vec2_equal(a->period, b->period);
}

/* The rectangle that the chart fills, for a surface with a seam. */
static inline Bounds surface_chart(const Surface *surface)
{
    Bounds chart = surface->type->chart;
    Vec2 unit = {surface->period.x != 0 ? surface->period.x : 1,
                 surface->period.y != 0 ? surface->period.y : 1};

    return (Bounds){{chart.least.x * unit.x, chart.least.y * unit.y},
                    {chart.most.x * unit.x, chart.most.y * unit.y}};
}

/* The kind flags that a corner gives to its map. */
static inline MapKind corner_kind(uint32_t corner)
{
    Role role = corner_role(corner);

    return role == ROLE_CORNER ? KIND_PLAIN : role == ROLE_TOWARD ? KIND_UNBOUNDED : KIND_CURVED;
}

/* The kind flags that a layer's arrangement will have. Fails if the surface does not admit them. */
MapKind layer_kind(const Layer *layer, const Surface *surface);

/*
 * Moves a user's point into the chart. Returns false if it is nowhere on the surface. If the point
 * gets new fractions, it borrows them from `digits`.
 */
static inline bool surface_place_in(const Surface *surface, Position *point, Words *digits)
{
    return LIKELY(!surface->type->to_chart) || surface->type->to_chart(surface, point, digits);
}

/* The same for a caller whose memory the host soon frees. */
static inline bool surface_place(const Surface *surface, Position *point)
{
    return LIKELY(!surface->type->to_chart) || surface->type->to_chart(surface, point, &(Words){0});
}

/*
 * The rounded places of many points, with NaN for those that are nowhere. It returns `charted`, or
 * the points themselves if the surface is its own chart.
 */
static inline const Vec2 *surface_chart_points(const Surface *surface, const Vec2 *points,
                                               size_t count, Vec2 *charted)
{
    if (LIKELY(!surface->type->chart_points))
        return points;
    surface->type->chart_points(surface, points, count, charted);
    return charted;
}

/* The place in the chart at which queries for a point arrive. It differs only on the border. */
static inline Vec2 surface_at_query(const Surface *surface, Vec2 at)
{
    if (LIKELY(!surface->type->to_chart))
        return at;
    Bounds chart = surface_chart(surface);
    bool is_pole = surface->type->polar_height != 0 && fabs(at.y) == chart.most.y;

    return (Vec2){is_pole || at.x == chart.most.x ? chart.least.x : at.x,
                  surface->period.y != 0 && at.y == chart.most.y ? chart.least.y : at.y};
}

/*
 * A distance on a surface with a period is the least from the images of a point in the chart: the
 * point itself, and its copies beyond the nearer side of each seam. This makes the one that is
 * moved along those axes. It returns false if no point of the chart is within `bound` of it.
 */
bool surface_image(const Surface *surface, Arena *arena, const Position *point, Axes axes,
                   double bound, Position *image);

/* Continues an exported line to a point, after any waypoints that the edge needs. */
void surface_add_edge(const Surface *surface, Vec2 to, Vec2s *points);

/* Where exported polygons must be valid. Those of a flat surface lie within its chart. */
static inline const Surface *surface_of_exports(const Surface *surface)
{
    return surface->type->is_flat ? &PLANE_SURFACE : surface;
}

/* Where a point of the chart is drawn and exported. */
static inline Vec2 surface_from_chart(const Surface *surface, Vec2 at)
{
    return surface->type->from_chart ? surface->type->from_chart(at) : at;
}

/* Whether areas can be compared exactly, by the functions of arrangement/area.h. */
static inline bool areas_are_rational(const Arrangement *arrangement)
{
    return arrangement->surface.type->is_flat && !arrangement_is(arrangement, KIND_CURVED);
}

/* The area of a face of the chart, in the surface's units. It is infinite for an unbounded one. */
double face_area(const Arrangement *arrangement, uint32_t face);

typedef VECTOR(double) Areas;

/* Fills an empty `areas` with the area of each visible face, by its number. */
void visible_face_areas(const Arrangement *arrangement, Areas *areas);

#endif
