/* Zones, vertices and answers, straight from their definitions: by looking at every segment. */
#include "property/plane/oracle/oracle.h"

#include <string.h>

#include "property/plane/oracle/faces.h"

static OracleSegment segment_between(Point a, Point b)
{
    return point_compare(a, b) <= 0 ? (OracleSegment){a, b} : (OracleSegment){b, a};
}

static int segment_order(const void *left, const void *right)
{
    const OracleSegment *a = left;
    const OracleSegment *b = right;
    int order = point_compare(a->from, b->from);

    return order ? order : point_compare(a->to, b->to);
}

bool segment_holds(OracleSegment segment, Point point)
{
    return point_compare(segment.from, point) <= 0 && point_compare(point, segment.to) <= 0 &&
           line_side(segment.from, segment.to, point) == 0;
}

/* Counts the segments under the point. Each has its left end and lacks its right one. */
static bool shape_covers(const OracleShape *shape, Point point)
{
    bool odd = false;

    for (size_t i = 0; i < shape->segments.count; i++) {
        OracleSegment segment = shape->segments.items[i];

        if (ratio_compare(point.x, segment.from.x) < 0 || ratio_compare(point.x, segment.to.x) > 0)
            continue;
        int side = line_side(segment.from, segment.to, point);

        if (side == 0 && segment_holds(segment, point))
            return true;
        odd ^= side > 0 && ratio_compare(point.x, segment.to.x) < 0;
    }
    return shape->has_inside && odd;
}

bool zone_covers(const OracleZone *zone, Point point)
{
    for (size_t i = 0; i < zone->shapes.count; i++) {
        if (shape_covers(&zone->shapes.items[i], point))
            return true;
    }
    return false;
}

static OracleShape add_shape_segments(Oracle *oracle, const Shape *shape)
{
    OracleShape result = {.has_inside = shape->kind == SHAPE_POLYGON};

    for (size_t p = 0; p < shape->paths.count; p++) {
        const Points *path = &shape->paths.items[p];
        size_t count = shape->kind == SHAPE_LINE && path->count > 1 ? path->count - 1 : path->count;

        for (size_t i = 0; i < count; i++) {
            OracleSegment segment =
                segment_between(path->items[i], path->items[(i + 1) % path->count]);

            list_add(&result.segments, segment);
            list_add(&oracle->segments, segment);
            list_add(&oracle->corners, segment.from);
            list_add(&oracle->corners, segment.to);
        }
    }
    return result;
}

static int zone_order(const void *left, const void *right)
{
    const OracleZone *a = left;
    const OracleZone *b = right;

    return a->label && b->label ? strcmp(a->label, b->label) : (a->id > b->id) - (a->id < b->id);
}

static OracleZone zone_of_row(const Scene *scene, const Row *row)
{
    return (OracleZone){.id = row->id, .label = scene->naming == SCENE_LABELS ? row->label : NULL};
}

static void find_zones(Oracle *oracle, const Scene *scene)
{
    for (size_t r = 0; r < scene->rows.count; r++)
        list_add(&oracle->zones, zone_of_row(scene, &scene->rows.items[r]));
    list_sort_distinct(&oracle->zones, zone_order);
    for (size_t z = 0; z < oracle->zones.count; z++) {
        OracleZone *zone = &oracle->zones.items[z];

        for (size_t r = 0; r < scene->rows.count; r++) {
            const Row *row = &scene->rows.items[r];
            OracleZone own = zone_of_row(scene, row);

            for (size_t i = 0; i < row->shapes.count && zone_order(zone, &own) == 0; i++)
                list_add(&zone->shapes, add_shape_segments(oracle, &row->shapes.items[i]));
        }
        if (scene->naming == SCENE_LABELS)
            zone->id = (int64_t)z + 1;
    }
}

static bool straddles(OracleSegment a, OracleSegment b)
{
    return line_side(b.from, b.to, a.from) * line_side(b.from, b.to, a.to) < 0;
}

static Point crossing_of(OracleSegment a, OracleSegment b)
{
    Ratio start = triangle_area(b.from, b.to, a.from);
    Ratio end = triangle_area(b.from, b.to, a.to);

    return point_between(a.from, a.to, ratio_divide(start, ratio_subtract(start, end)));
}

/* Segments that meet without crossing do so at a corner. They are sorted by their left ends. */
static void find_vertices(Oracle *oracle)
{
    const OracleSegment *segments = oracle->segments.items;
    size_t count = oracle->segments.count;

    for (size_t i = 0; i < oracle->corners.count; i++)
        list_add(&oracle->vertices, oracle->corners.items[i]);
    for (size_t a = 0; a < count; a++) {
        for (size_t b = a + 1; b < count && point_compare(segments[b].from, segments[a].to) < 0;
             b++) {
            if (straddles(segments[a], segments[b]) && straddles(segments[b], segments[a]))
                list_add(&oracle->vertices, crossing_of(segments[a], segments[b]));
        }
    }
    list_sort_distinct(&oracle->vertices, point_order);
}

static void add_frame(Oracle *oracle)
{
    Points ring = {0};

    for (int i = 0; i < 4; i++)
        list_add(&ring, (Point){ratio_multiply(oracle->frame->x, ratio(i < 2 ? 1 : -1, 1)),
                                ratio_multiply(oracle->frame->y, ratio(i % 3 ? 1 : -1, 1))});
    Shape box = shape_of_path(SHAPE_POLYGON, ring);

    add_shape_segments(oracle, &box);
}

bool oracle_is_on_frame(const Oracle *oracle, Point point)
{
    return oracle->frame && (ratio_compare(ratio_abs(point.x), oracle->frame->x) == 0 ||
                             ratio_compare(ratio_abs(point.y), oracle->frame->y) == 0);
}

Oracle oracle_of_scene(const Scene *scene)
{
    return oracle_of_framed_scene(scene, NULL);
}

Oracle oracle_of_framed_scene(const Scene *scene, const Point *frame)
{
    Oracle oracle = {.naming = scene->naming, .frame = frame};

    find_zones(&oracle, scene);
    if (frame)
        add_frame(&oracle);
    list_sort_distinct(&oracle.segments, segment_order);
    list_sort_distinct(&oracle.corners, point_order);
    find_vertices(&oracle);
    return oracle;
}

size_t points_find(const Points *points, Point point)
{
    const Point *found = bsearch(&point, points->items, points->count, sizeof(point), point_order);

    return found ? (size_t)(found - points->items) : UNKNOWN;
}

static Answer find_cell(const Oracle *oracle, Point point)
{
    size_t vertex = points_find(&oracle->vertices, point);

    if (vertex != UNKNOWN)
        return (Answer){.place = AT_VERTEX, .cell = vertex};
    if (!oracle->is_complete) {
        for (size_t i = 0; i < oracle->segments.count; i++) {
            if (segment_holds(oracle->segments.items[i], point))
                return (Answer){.place = ON_EDGE, .cell = UNKNOWN};
        }
        return (Answer){.place = IN_FACE, .cell = UNKNOWN};
    }
    for (size_t i = 0; i < oracle->edges.count; i++) {
        if (segment_holds(oracle->edges.items[i].segment, point))
            return (Answer){.place = ON_EDGE, .cell = i};
    }
    return (Answer){.place = IN_FACE, .cell = oracle_face_at(oracle, point)};
}

/* Whether a face or its boundary holds the point, whose cell is known. */
static bool face_covers(const Oracle *oracle, size_t face, Point point, const Answer *answer)
{
    if (answer->place == IN_FACE)
        return answer->cell == face;
    for (size_t i = 0; i < oracle->edges.count; i++) {
        const OracleEdge *edge = &oracle->edges.items[i];
        bool touches = answer->place == ON_EDGE
                           ? answer->cell == i
                           : answer->cell == edge->from || answer->cell == edge->to;

        if (touches && (edge->above == face || edge->below == face))
            return true;
    }
    return oracle_face_at(oracle, point) == face;
}

static void find_smallest(const Oracle *oracle, Answer *answer)
{
    const OracleZone *zones = oracle->zones.items;

    answer->smallest = UNKNOWN;
    for (size_t i = 0; oracle->is_complete && i < answer->zones.count; i++) {
        size_t zone = answer->zones.items[i];
        int order = i == 0 ? -1 : ratio_compare(zones[zone].area, zones[answer->smallest].area);

        if (order < 0)
            answer->smallest = zone;
        if (order <= 0)
            answer->is_tie = order == 0;
    }
}

Answer oracle_answer(const Oracle *oracle, Point point)
{
    Answer answer = find_cell(oracle, point);

    for (size_t zone = 0; zone < oracle->zones.count; zone++) {
        if (oracle->naming == SCENE_FACES ? face_covers(oracle, zone + 1, point, &answer)
                                          : zone_covers(&oracle->zones.items[zone], point))
            list_add(&answer.zones, zone);
    }
    find_smallest(oracle, &answer);
    return answer;
}
