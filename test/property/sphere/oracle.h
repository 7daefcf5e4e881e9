/*
 * What a scene's map must say, by brute force on exact directions and without any chart.
 *
 * A point is inside a ring if a path to it from a base point crosses the ring an odd number of
 * times, or an even number if the base is inside the ring.
 */
#ifndef PTLOC_TEST_PROPERTY_SPHERE_ORACLE_H
#define PTLOC_TEST_PROPERTY_SPHERE_ORACLE_H

#include "base/union_find.h"
#include "property/sphere/directions.h"
#include "property/sphere/scenes.h"

/* Bit k stands for the id k. */
typedef uint64_t Ids;

typedef struct Outline {
    Direction first;
    int count;
    Arc arcs[CORNERS_MAX]; /* those that have a length */
    bool holds_base;
    double area; /* of a ring's inside, in steradians */
} Outline;

typedef struct Link {
    Span ends; /* ascending */
    Arc arc;
} Link;

typedef struct Oracle {
    const Scene *scene;
    Direction base; /* on no great circle of interest */
    Outline outlines[STROKES_MAX];
    VECTOR(Direction) vertices; /* by longitude, then latitude */
    VECTOR(Link) edges;
    uint32_t face_count;
} Oracle;

static void add_crossing(Oracle *oracle, const Arc *a, const Arc *b)
{
    int ends[] = {side(a->normal, b->from), side(a->normal, b->to)};

    if (ends[0] * ends[1] < 0 && path_crosses(a, b))
        vector_push(&oracle->vertices, scaled(cross(a->normal, b->normal), whole(ends[1])));
}

static void find_vertices(Oracle *oracle)
{
    const Outline *end = oracle->outlines + oracle->scene->count;
    size_t kept = 0;

    for (const Outline *a = oracle->outlines; a < end; a++) {
        vector_push(&oracle->vertices, a->first);
        for (int i = 0; i < a->count; i++) {
            vector_push(&oracle->vertices, a->arcs[i].to);
            for (const Outline *b = a; b < end; b++) {
                for (int j = 0; j < b->count; j++)
                    add_crossing(oracle, &a->arcs[i], &b->arcs[j]);
            }
        }
    }
    Direction *vertices = oracle->vertices.items;

    if (vertices)
        qsort(vertices, oracle->vertices.count, sizeof(Direction), compare_directions);
    for (size_t i = 0; i < oracle->vertices.count; i++) {
        if (i == 0 || compare_directions(&vertices[i], &vertices[kept - 1]) != 0)
            vertices[kept++] = vertices[i];
    }
    oracle->vertices.count = kept;
}

static const Direction *oracle_vertex_at(const Oracle *oracle, Direction point)
{
    return bsearch(&point, oracle->vertices.items, oracle->vertices.count, sizeof(Direction),
                   compare_directions);
}

static const Link *oracle_edge_between(const Oracle *oracle, Span ends)
{
    for (size_t i = 0; i < oracle->edges.count; i++) {
        if (memcmp(&oracle->edges.items[i].ends, &ends, sizeof(Span)) == 0)
            return &oracle->edges.items[i];
    }
    return NULL;
}

static void cut_into_edges(Oracle *oracle, const Arc *arc)
{
    const Direction *vertices = oracle->vertices.items;
    Indexes along = {0};

    for (uint32_t vertex = 0; vertex < oracle->vertices.count; vertex++) {
        if (!arc_holds(arc, vertices[vertex]))
            continue;
        Direction ahead = cross(arc->normal, vertices[vertex]);
        size_t place = along.count;

        vector_push(&along, vertex);
        for (; place > 0 && side(ahead, vertices[along.items[place - 1]]) > 0; place--)
            along.items[place] = along.items[place - 1];
        along.items[place] = vertex;
    }
    for (size_t i = 1; i < along.count; i++) {
        bool ascends = along.items[i - 1] < along.items[i];
        Span ends = {along.items[i - ascends], along.items[i - !ascends]};
        Direction normal = scaled(arc->normal, whole(ascends ? 1 : -1));

        if (!oracle_edge_between(oracle, ends))
            vector_push(&oracle->edges,
                        (Link){ends, arc_about(normal, vertices[ends.from], vertices[ends.to])});
    }
    vector_free(&along);
}

/* By Euler's formula: each edge that closes a cycle adds one. */
static uint32_t count_faces(const Oracle *oracle)
{
    Indexes forest = {0};
    uint32_t count = 1;

    union_find_init(&forest, vector_size(&oracle->vertices));
    for (size_t i = 0; i < oracle->edges.count; i++) {
        Span ends = oracle->edges.items[i].ends;

        count += union_find_root(&forest, ends.from) == union_find_root(&forest, ends.to);
        union_find_unite(&forest, ends.from, ends.to);
    }
    vector_free(&forest);
    return count;
}

static int compare_doubles(const void *a, const void *b)
{
    return COMPARE(*(const double *)a, *(const double *)b);
}

/* A direction in the frame whose pole is the base. */
static Vec3 from_base(const Oracle *oracle, Direction direction)
{
    Direction x = cross(oracle->base, (Direction){whole(0), whole(0), whole(1)});
    Vec3 unit = unit_of(direction);

    return (Vec3){vec3_dot(unit, unit_of(x)), vec3_dot(unit, unit_of(cross(oracle->base, x))),
                  vec3_dot(unit, unit_of(oracle->base))};
}

static double bearing_of(const Oracle *oracle, Direction direction)
{
    size_t mark = stack_top;
    Vec3 seen = from_base(oracle, direction);

    stack_top = mark;
    return atan2(seen.y, seen.x);
}

/* An arc as seen from the base. */
typedef struct Sight {
    Vec3 normal;
    double start;
    double turn;
} Sight;

/* Between two bearings from the base, within which no arcs end or cross. */
static double odd_area_of_wedge(const Sight *sights, int count, double from, double to)
{
    double areas[CORNERS_MAX + 1];
    double total = 0;
    size_t met = 0;

    for (const Sight *sight = sights; sight < sights + count; sight++) {
        Vec3 n = sight->normal;
        double share = remainder((from + to) / 2 - sight->start, 2 * M_PI) / sight->turn;
        double change =
            atan2(n.x * sin(to) - n.y * cos(to), hypot(n.z, n.x * cos(to) + n.y * sin(to))) -
            atan2(n.x * sin(from) - n.y * cos(from), hypot(n.z, n.x * cos(from) + n.y * sin(from)));

        if (share > 0 && share < 1)
            areas[met++] = to - from + (n.z > 0 ? change : -change);
    }
    areas[met] = 2 * (to - from);
    qsort(areas, met, sizeof(double), compare_doubles);
    for (size_t i = 0; i < met; i += 2)
        total += areas[i + 1] - areas[i];
    return total;
}

static double odd_area(const Oracle *oracle, const Outline *ring)
{
    Sight sights[CORNERS_MAX];
    VECTOR(double) bearings = {0};
    double area = 0;

    vector_push(&bearings, -M_PI);
    vector_push(&bearings, M_PI);
    for (int i = 0; i < ring->count; i++) {
        const Arc *arc = &ring->arcs[i];
        double start = bearing_of(oracle, arc->from);

        sights[i] = (Sight){from_base(oracle, arc->normal), start,
                            remainder(bearing_of(oracle, arc->to) - start, 2 * M_PI)};
        for (size_t j = 0; j < oracle->vertices.count; j++) {
            if (arc_holds(arc, oracle->vertices.items[j]))
                vector_push(&bearings, bearing_of(oracle, oracle->vertices.items[j]));
        }
    }
    qsort(bearings.items, bearings.count, sizeof(double), compare_doubles);
    for (size_t i = 1; i < bearings.count; i++)
        area += odd_area_of_wedge(sights, ring->count, bearings.items[i - 1], bearings.items[i]);
    vector_free(&bearings);
    return area;
}

static bool crosses_oddly(const Arc *path, const Outline *ring)
{
    bool is_odd = false;

    for (int i = 0; i < ring->count; i++)
        is_odd ^= path_crosses(path, &ring->arcs[i]);
    return is_odd;
}

/* Whether a ring avoids the poles, and lies in a lune of less than half a turn, off the seam. */
static bool is_within_a_lune(const Stroke *stroke)
{
    double x[CORNERS_MAX];
    bool fits = false;

    for (int i = 0; i < stroke->count; i++) {
        Vec2 at;

        sphere_chart(stroke->corners[i], &at);
        if (fabs(at.y) == CHART_POLE)
            return false;
        x[i] = at.x;
    }
    for (int side = -1; side <= 1; side += 2) {
        double least = HUGE_VAL;
        double most = -HUGE_VAL;

        for (int i = 0; i < stroke->count; i++) {
            least = fmin(least, x[i] == -4 ? 4 * side : x[i]);
            most = fmax(most, x[i] == -4 ? 4 * side : x[i]);
        }
        fits |= most - least < 4;
    }
    return fits;
}

static bool is_as_drawn(const Stroke *stroke)
{
    bool holds = true;

    for (int i = 0; i < stroke->count; i++) {
        Vec2 a = stroke->corners[i];
        Vec2 b = stroke->corners[(i + 1) % stroke->count];

        holds &= fabsl((long double)a.x - b.x) <= 180 || (fabs(a.y) == 90 && fabs(b.y) == 90);
    }
    return holds;
}

/* A longitude that no corner comes near. */
#define LONELY_LONGITUDE 33.3217

/* How often a ring's arcs pass over a meridian, by their chart. Returns -1 if one meets a pole. */
static int count_passes(const Vec2 *corners, int count)
{
    Vec2 lonely;
    int passes = 0;

    sphere_chart((Vec2){LONELY_LONGITUDE, 0}, &lonely);
    for (int i = 0; i + 1 < count; i++) {
        Vec2 a;
        Vec2 b;

        sphere_chart(corners[i], &a);
        sphere_chart(corners[i + 1], &b);
        if (fabs(a.y) == CHART_POLE || fabs(b.y) == CHART_POLE || fabs(a.x - b.x) == 4)
            return -1;
        passes += ((a.x < lonely.x) != (b.x < lonely.x)) == (fabs(a.x - b.x) < 4);
    }
    return passes;
}

/*
 * Whether the drawing holds what is next to the south pole on that meridian. It does if an odd
 * number of its edges pass there as they are drawn, and as arcs pass between there and the pole.
 */
static bool drawing_holds_south(const Stroke *stroke)
{
    bool holds = false;

    for (int i = 0; i < stroke->count; i++) {
        Vec2 ends[] = {stroke->corners[i], stroke->corners[(i + 1) % stroke->count]};
        double turns = floor((ends[0].x - LONELY_LONGITUDE) / 360) -
                       floor((ends[1].x - LONELY_LONGITUDE) / 360);

        if (ends[0].y + ends[1].y < 0)
            holds ^= (fmod(turns, 2) != 0) != (count_passes(ends, 2) == 1);
    }
    return holds;
}

/*
 * Of equal halves, the inside has the north pole, or what is next to it just east of -180. A ring
 * within a lune has no equal halves, however near they come.
 */
static void choose_inside(const Oracle *oracle, const Stroke *stroke, Outline *ring)
{
    Arc path = arc_between(oracle->base, direction_of_chart((Vec2){-4 + 0x1p-51, 0x1p190}));
    double area = odd_area(oracle, ring);

    ring->holds_base = fabs(area - 2 * M_PI) < 1e-9
                           ? crosses_oddly(&path, ring) == is_within_a_lune(stroke)
                           : area > 2 * M_PI;
    if (is_as_drawn(stroke)) {
        Vec2 south;

        sphere_chart((Vec2){LONELY_LONGITUDE, 0}, &south);
        path = arc_between(oracle->base, direction_of_chart((Vec2){south.x, -0x1p190}));
        ring->holds_base = crosses_oddly(&path, ring) != drawing_holds_south(stroke);
    }
    ring->area = ring->holds_base ? 4 * M_PI - area : area;
}

static bool goes_round_pole(const Stroke *stroke)
{
    Vec2 closed[CORNERS_MAX + 1];

    for (int i = 0; i <= stroke->count; i++)
        closed[i] = stroke->corners[i % stroke->count];
    return !is_as_drawn(stroke) && count_passes(closed, stroke->count + 1) % 2 == 1;
}

static bool ring_holds(const Oracle *oracle, const Outline *ring, Direction point)
{
    Arc path = arc_between(oracle->base, point);

    return crosses_oddly(&path, ring) != ring->holds_base;
}

/*
 * Turns a first ring round a pole over if its polygon covers the one side that has no other ring.
 * Each edge of the scene's arrangement shows what lies on its two sides.
 */
static void heed_holes(Oracle *oracle, int first, int count)
{
    Outline *rings = &oracle->outlines[first];
    int seen[2] = {-1, -1}; /* the rings that hold the first place found on each side, as bits */
    bool has_rings[2] = {false, false};

    for (size_t i = 0; i < oracle->edges.count; i++) {
        const Arc *edge = &oracle->edges.items[i].arc;
        size_t mark = stack_top;
        Direction middle =
            sum_of(scaled(edge->from, whole(1000003)), scaled(edge->to, whole(618041)));
        int sides[2] = {0, 0}; /* towards the base, and away from it */

        for (int j = 0; j < count; j++) {
            Outline others = rings[j];
            int times = 0;

            others.count = 0;
            for (int k = 0; k < rings[j].count; k++) {
                if (arc_holds(&rings[j].arcs[k], middle))
                    times++;
                else
                    others.arcs[others.count++] = rings[j].arcs[k];
            }
            sides[0] |= ring_holds(oracle, &others, middle) << j;
            sides[1] |= (ring_holds(oracle, &others, middle) != (times % 2)) << j;
        }
        for (int j = 0; j < 2; j++) {
            int side = sides[j] & 1;

            has_rings[side] |= seen[side] >= 0 && seen[side] != sides[j];
            seen[side] = sides[j];
        }
        stack_top = mark;
    }
    if (has_rings[0] != has_rings[1] && __builtin_parity(seen[has_rings[0]]))
        rings[0].holds_base = !rings[0].holds_base;
}

static void oracle_build(Oracle *oracle, const Scene *scene)
{
    *oracle =
        (Oracle){.scene = scene, .base = {whole(1234567891), whole(-987654323), whole(555555587)}};
    for (int i = 0; i < scene->count; i++) {
        const Stroke *stroke = &scene->strokes[i];
        Outline *outline = &oracle->outlines[i];

        outline->first = direction_of(stroke->corners[0]);
        for (int j = 0; j < stroke_edges(stroke); j++) {
            Arc arc = arc_between(direction_of(stroke->corners[j]),
                                  direction_of(stroke->corners[(j + 1) % stroke->count]));

            if (!is_zero(arc.normal))
                outline->arcs[outline->count++] = arc;
        }
    }
    find_vertices(oracle);
    for (int i = 0; i < scene->count; i++) {
        for (int j = 0; j < oracle->outlines[i].count; j++)
            cut_into_edges(oracle, &oracle->outlines[i].arcs[j]);
        if (scene->strokes[i].kind == PART_POLYGON)
            choose_inside(oracle, &scene->strokes[i], &oracle->outlines[i]);
    }
    for (int i = 0, end; i < scene->count; i = end) {
        for (end = i + 1; end < scene->count && scene->strokes[end].is_hole;)
            end++;
        if (end > i + 1 && goes_round_pole(&scene->strokes[i]))
            heed_holes(oracle, i, end - i);
    }
    oracle->face_count = count_faces(oracle);
}

static void oracle_free(Oracle *oracle)
{
    vector_free(&oracle->vertices);
    vector_free(&oracle->edges);
}

static Ids oracle_covers(const Oracle *oracle, Direction point)
{
    const Scene *scene = oracle->scene;
    size_t mark = stack_top;
    Arc path = arc_between(oracle->base, point);
    bool is_inside = false;
    Ids ids = 0;

    for (int i = 0; i < scene->count; i++) {
        const Stroke *stroke = &scene->strokes[i];
        const Outline *outline = &oracle->outlines[i];
        bool is_on = outline->count == 0 && compare_directions(&outline->first, &point) == 0;

        for (int j = 0; j < outline->count; j++)
            is_on |= arc_holds(&outline->arcs[j], point);
        is_inside &= stroke->is_hole;
        if (stroke->kind == PART_POLYGON)
            is_inside ^= crosses_oddly(&path, outline) != outline->holds_base;
        if (is_on || (is_inside && (i + 1 == scene->count || !stroke[1].is_hole)))
            ids |= (Ids)1 << stroke->id;
    }
    stack_top = mark;
    return ids;
}

/* The cosine of an angle times its own magnitude, as a fraction, and the zone at that angle. */
typedef struct Closeness {
    Whole above;
    Whole below;
    int id;
} Closeness;

static int compare_closeness(Closeness a, Closeness b)
{
    size_t mark = stack_top;
    int order = sign_of(minus(times(a.above, b.below), times(b.above, a.below)));

    stack_top = mark;
    return order;
}

static double metres_at(Closeness closeness)
{
    Whole sign = whole(sign_of(closeness.above));
    Whole square = times(closeness.above, sign);

    return EARTH_RADIUS * (double)atan2l(sqrtl(long_double_of(minus(closeness.below, square))),
                                         long_double_of(sign) * sqrtl(long_double_of(square)));
}

static void keep_closer(Closeness *best, Closeness other)
{
    int order = compare_closeness(other, *best);

    if (order > 0 || (order == 0 && other.id < best->id))
        *best = other;
}

static Closeness closeness_of(Direction a, Direction b, int id)
{
    Whole cosine = dot(a, b);

    return (Closeness){times(times(cosine, cosine), whole(sign_of(cosine))),
                       times(dot(a, a), dot(b, b)), id};
}

/* The id of the nearest stroke, and the metres to it. */
static int oracle_nearest(const Oracle *oracle, Direction point, double *metres)
{
    Closeness best = {whole(-2), whole(1), 0};

    for (int i = 0; i < oracle->scene->count; i++) {
        const Outline *outline = &oracle->outlines[i];
        int id = oracle->scene->strokes[i].id;

        keep_closer(&best, closeness_of(point, outline->first, id));
        for (const Arc *arc = outline->arcs; arc < outline->arcs + outline->count; arc++) {
            Direction foot = cross(cross(arc->normal, point), arc->normal);

            keep_closer(&best, closeness_of(point, arc->to, id));
            if (!is_zero(foot) && is_abreast(arc, foot))
                keep_closer(&best, closeness_of(point, foot, id));
        }
    }
    *metres = metres_at(best);
    return best.id;
}

/*
 * The first edge met on the way from a point to the inside of some edge, and whether the point is
 * to its left. Returns NULL if the way is in line with a vertex, other than the point itself.
 */
static const Link *oracle_edge_in_sight(const Oracle *oracle, Direction point, const Link *target,
                                        bool *is_left)
{
    Arc path = arc_between(point, sum_of(scaled(target->arc.from, whole(1000003)),
                                         scaled(target->arc.to, whole(618041))));
    const Link *first = target;

    for (size_t i = 0; i < oracle->vertices.count; i++) {
        if (side(path.normal, oracle->vertices.items[i]) == 0 &&
            !is_zero(cross(point, oracle->vertices.items[i])))
            return NULL;
    }
    if (side(target->arc.normal, point) == 0)
        return NULL;
    for (size_t i = 0; i < oracle->edges.count; i++) {
        const Link *edge = &oracle->edges.items[i];

        if (path_crosses(&path, &edge->arc)) {
            first = edge;
            path = arc_about(path.normal, point,
                             scaled(cross(path.normal, edge->arc.normal),
                                    whole(side(path.normal, edge->arc.to))));
        }
    }
    *is_left = side(first->arc.normal, point) > 0;
    return first;
}

#endif
