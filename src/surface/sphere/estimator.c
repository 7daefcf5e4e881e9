/*
 * The sphere's estimator. An edge lies within one panel, where its corners have the directions
 * (1, u, y). So the station is turned to face each panel, and no corner needs a sine.
 */
#include "surface/sphere/sphere.h"

/*
 * This is 38 cm. PostGIS compares cosines to tell whether a point lies between an edge's ends,
 * which blurs those by 2^-26. Gaps near a right angle and near the antipode are no better here.
 */
#define MARGIN 0x1p-24

#define PANELS 4

static Station aim(Vec2 at, Bounds extent)
{
    Vec3 unit = sphere_unit(at);

    (void)extent;
    return (Station){at,
                     MARGIN,
                     {{unit.x, unit.y}, {unit.y, -unit.x}, {-unit.x, -unit.y}, {-unit.y, unit.x}},
                     unit.z};
}

static inline Vec3 facing(const Station *station, int panel)
{
    return (Vec3){station->turned[panel].x, station->turned[panel].y, station->sine};
}

static inline double angle_of_squared_chord(double squared)
{
    double chord = sqrt(squared);

    return squared < 0x1p-12 ? chord * (1 + squared * (1.0 / 24)) : 2 * asin(MINIMUM(chord / 2, 1));
}

static inline double squared_chord_to_corner(Vec3 station, Vec3 corner)
{
    double scale = 1 / sqrt(vec3_dot(corner, corner));
    Vec3 chord = vec3_subtract((Vec3){scale, scale * corner.y, scale * corner.z}, station);

    return vec3_dot(chord, chord);
}

/* This leaves out the edge's start. */
static inline double squared_chord_to_edge(Vec3 station, Vec3 from, Vec3 to)
{
    Vec3 normal = vec3_cross(from, vec3_subtract(to, from));

    if (vec3_dot(vec3_cross(normal, from), station) <= 0 ||
        vec3_dot(vec3_cross(to, normal), station) <= 0)
        return squared_chord_to_corner(station, to);
    double height = vec3_dot(normal, station);
    double squared_sine = MINIMUM(height * height / vec3_dot(normal, normal), 1);

    return 2 * squared_sine / (1 + sqrt(1 - squared_sine));
}

static inline bool is_in_chart(Vec2 at)
{
    return (fabs(at.x) <= CHART_SEAM) & (fabs(at.y) <= CHART_POLE);
}

static double gap_to_edges(const Station *station, const Vec2 *corners, size_t edges)
{
    double least = HUGE_VAL;
    bool has_start = false; /* whether the edge before has measured it */

    for (size_t i = 0; i < edges; i++) {
        if (UNLIKELY(!is_in_chart(corners[i]) || !is_in_chart(corners[i + 1]))) {
            has_start = false;
            continue;
        }
        int panel = panel_of((corners[i].x + corners[i + 1].x) / 2);
        Vec3 own = facing(station, panel);
        Vec3 from = {1, corners[i].x - panel_middle(panel), corners[i].y};
        Vec3 to = {1, corners[i + 1].x - panel_middle(panel), corners[i + 1].y};
        double to_start = has_start ? HUGE_VAL : squared_chord_to_corner(own, from);
        double to_rest = vec2_equal(corners[i], corners[i + 1]) && !has_start
                             ? to_start
                             : squared_chord_to_edge(own, from, to);

        least = MINIMUM(least, MINIMUM(to_start, to_rest));
        has_start = true;
    }
    return least < HUGE_VAL ? angle_of_squared_chord(least) : HUGE_VAL;
}

/* The sine of the station's angle beyond the circles on which u or y is `least` and `most`. */
static inline double sine_beyond(double depth, double own, double least, double most)
{
    double below = least * depth - own;
    double above = own - most * depth;
    double side = below > above ? least : most;

    return MAXIMUM(below, above) / sqrt(1 + side * side);
}

/*
 * The whole circles of its sides give a bound that is good enough for a box that is near for its
 * size.
 */
static double gap_in_panel(const Station *station, int panel, Bounds box)
{
    Vec3 own = facing(station, panel);
    double middle = panel_middle(panel);
    double across = sine_beyond(own.x, own.y, box.least.x - middle, box.most.x - middle);
    double up = sine_beyond(own.x, own.z, box.least.y, box.most.y);
    double sine = MAXIMUM(across, up);

    if (sine <= 0 || (sine < box.most.x - box.least.x && own.x > 0))
        return MAXIMUM(sine, 0);
    const Vec2 sides[] = {
        box.least, {box.most.x, box.least.y}, box.most, {box.least.x, box.most.y}, box.least};

    return gap_to_edges(station, sides, COUNT_OF(sides) - 1);
}

static double gap_to_box(const Station *station, Bounds box)
{
    double least = HUGE_VAL;

    box.least.y = MAXIMUM(box.least.y, -CHART_POLE);
    box.most.y = MINIMUM(box.most.y, CHART_POLE);
    for (int panel = panel_of(box.least.x); panel <= panel_of(box.most.x); panel++) {
        Bounds part = {{MAXIMUM(box.least.x, panel_middle(panel) - 1), box.least.y},
                       {MINIMUM(box.most.x, panel_middle(panel) + 1), box.most.y}};
        double gap = gap_in_panel(station, panel, part);

        least = MINIMUM(least, gap);
    }
    return least;
}

/* The quotients of all numbers within a gap of `own`, by the positive ones in `depth`. */
static inline Range quotients(double own, double gap, Range depth)
{
    double least = own - gap;
    double most = own + gap;

    return (Range){least / (least < 0 ? depth.least : depth.most),
                   most / (most > 0 ? depth.least : depth.most)};
}

/* No coordinate of a unit vector changes by more than the angle that it moves through. */
static size_t boxes_within(const Station *station, double gap, Bounds boxes[STATION_BOXES_MAX])
{
    size_t count = 0;

    gap = MINIMUM(gap, 2);
    for (int panel = 0; panel < PANELS; panel++) {
        Vec3 own = facing(station, panel);
        Range depth = {MAXIMUM(own.x - gap, 1 / CHART_POLE / CHART_POLE), own.x + gap};

        if (depth.most < depth.least || fabs(own.y) - gap > depth.most)
            continue;
        Range across = quotients(own.y, gap, depth);
        Range up = quotients(own.z, gap, depth);

        boxes[count++] = (Bounds){{panel_middle(panel) + MAXIMUM(across.least, -1), up.least},
                                  {panel_middle(panel) + MINIMUM(across.most, 1), up.most}};
    }
    return count;
}

const Estimator SPHERE_ESTIMATOR = {EARTH_RADIUS, aim, gap_to_edges, gap_to_box, boxes_within};
