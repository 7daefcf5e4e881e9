#include "tag/outlines.h"

#define DEGREE (M_PI / 180)

/* A chord may stray from its edge by this share of the reach, within the two limits in metres. */
#define STRAY_SHARE 1e-4
#define STRAY_MIN 0.01
#define STRAY_MAX 1.0

/* An edge that is longer could be bent like an S, and have its middle on its chord. */
#define CHORD_DEGREES_MAX 0.25
#define CHORD_UNITS_MAX 25e3

/*
 * Where halving does not help, the projection has a cut or runs off to infinity. The line ends
 * there.
 */
#define HALVINGS_MAX 40
#define COORDINATE_MAX 1e9

typedef struct Tracer {
    Passage passage;
    bool is_on_sphere;
    double stray;
    double chord_max;
    Layer lines;
} Tracer;

typedef struct Corner {
    Vec2 at;
    Vec2 image;      /* NaN if it has none */
    double space[3]; /* the image as a point in space */
} Corner;

static Corner corner_at(const Tracer *tracer, Vec2 at)
{
    Vec2 image = at;

    passage_carry(&tracer->passage, &image, 1);
    if (!(fabs(image.x) <= COORDINATE_MAX && fabs(image.y) <= COORDINATE_MAX))
        return (Corner){at, {NAN, NAN}, {NAN, NAN, NAN}};
    if (!tracer->is_on_sphere)
        return (Corner){at, image, {image.x, image.y, 0}};
    image.y = fmin(fmax(image.y, -90), 90);
    double level = cos(image.y * DEGREE);

    return (Corner){
        at,
        image,
        {level * cos(image.x * DEGREE), level * sin(image.x * DEGREE), sin(image.y * DEGREE)}};
}

/* On the sphere, the middle of a chord lies below that of its arc. */
static double stray_of(const Tracer *tracer, const Corner *from, const Corner *middle,
                       const Corner *to)
{
    double sum[3];
    double squared = 0;

    for (int i = 0; i < 3; i++)
        sum[i] = from->space[i] + to->space[i];
    double length =
        tracer->is_on_sphere ? sqrt(sum[0] * sum[0] + sum[1] * sum[1] + sum[2] * sum[2]) : 2;

    for (int i = 0; i < 3; i++)
        squared += pow(sum[i] / length - middle->space[i], 2);
    return sqrt(squared) * (tracer->is_on_sphere ? SRS_WGS84_SEMIMAJOR : 1);
}

static void add_corner(Tracer *tracer, const Corner *corner)
{
    if (is_finite_point(corner->image))
        layer_add_point(&tracer->lines, position_of_doubles(corner->image));
    else
        layer_end_part(&tracer->lines, PART_LINE);
}

/* This leaves out the edge's start. */
static void trace(Tracer *tracer, const Corner *from, const Corner *to, int halvings)
{
    Corner middle =
        corner_at(tracer, (Vec2){from->at.x / 2 + to->at.x / 2, from->at.y / 2 + to->at.y / 2});
    bool is_short = fabs(to->at.x - from->at.x) + fabs(to->at.y - from->at.y) <= tracer->chord_max;
    bool is_nowhere = isnan(from->image.x) && isnan(middle.image.x) && isnan(to->image.x);

    if (is_short && (is_nowhere || stray_of(tracer, from, &middle, to) <= tracer->stray)) {
        add_corner(tracer, to);
    } else if (halvings == HALVINGS_MAX) {
        layer_end_part(&tracer->lines, PART_LINE);
        add_corner(tracer, to);
    } else {
        trace(tracer, from, &middle, halvings + 1);
        trace(tracer, &middle, to, halvings + 1);
    }
}

/* On the cylinder an edge takes the short way, unless it spans just one turn. */
static void trace_polyline(Tracer *tracer, const Vec2 *corners, uint32_t count, bool is_ring,
                           bool is_on_cylinder)
{
    Corner from = corner_at(tracer, corners[0]);

    add_corner(tracer, &from);
    for (uint32_t i = 1; i < count + is_ring; i++) {
        Corner to = corner_at(tracer, corners[i % count]);
        double width = to.at.x - from.at.x;

        if (is_on_cylinder && fabs(width) > 180 && fabs(width) != 360)
            from.at.x += width - remainder(width, 360);
        if (!vec2_equal(from.at, to.at))
            trace(tracer, &from, &to, 0);
        from = to;
    }
    layer_end_part(&tracer->lines, count == 1 ? PART_POINT : PART_LINE);
}

ZoneMap *outlines_build(ZoneLayer *zones, OGRSpatialReferenceH of_points, double reach,
                        bool is_on_cylinder)
{
    const Layer *edges = &zones->edges;
    Tracer tracer = {passage_make(zones->system, of_points), system_has_degrees(of_points),
                     fmin(fmax(STRAY_SHARE * reach, STRAY_MIN), STRAY_MAX),
                     zones->is_in_degrees ? CHORD_DEGREES_MAX : CHORD_UNITS_MAX,
                     .lines.subject = "an outline"};

    for (const Part *part = edges->parts.items; part < edges->parts.items + edges->parts.count;
         part++) {
        for (uint32_t i = 0; i < part->polyline_count; i++) {
            Polyline line = edges->polylines.items[part->first_polyline + i];

            trace_polyline(&tracer, edges->points.rounded.items + line.first, line.count,
                           part->kind == PART_POLYGON, is_on_cylinder);
        }
        layer_end_row(&tracer.lines, edges->ids.items[part->owner], (Label){0});
        if ((part - edges->parts.items) % 256 == 0)
            show_progress("Outlining the zones: %zu%%",
                          100 * (size_t)(part - edges->parts.items) / edges->parts.count);
    }
    layer_free(&zones->edges);
    return tracer.lines.parts.count > 0
               ? zone_map_build(&tracer.lines, tracer.is_on_sphere ? "sphere" : "plane")
               : NULL;
}
