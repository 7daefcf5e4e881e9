/* Each of these looks at every segment, or at every cell. */
#include "property/plane/oracle/proximity.h"

#include "property/plane/oracle/faces.h"
#include "property/plane/oracle/reach.h"

size_t answer_winner(const Answer *answer, bool by_area)
{
    return answer->zones.count == 0 ? UNKNOWN : by_area ? answer->smallest : answer->zones.items[0];
}

static void offer(OracleNeighbour *best, OracleSegment segment, Point point)
{
    Ratio distance = squared_distance(segment, point);
    int order = best->squared_distance.value ? ratio_compare(distance, best->squared_distance) : -1;

    if (order > 0)
        return;
    Point foot = nearest_point(segment, point);
    Point closest = {ratio_step(foot.x, 0), ratio_step(foot.y, 0)};

    if (order < 0 || point_compare(closest, best->closest) < 0)
        *best = (OracleNeighbour){best->zone, distance, closest};
}

static int neighbour_order(const void *left, const void *right)
{
    const OracleNeighbour *a = left;
    const OracleNeighbour *b = right;
    int order = ratio_compare(a->squared_distance, b->squared_distance);

    return order ? order : (a->zone > b->zone) - (a->zone < b->zone);
}

OracleNeighbours oracle_nearby(const Oracle *oracle, const Patches *patches, Point point,
                               const Answer *answer)
{
    OracleNeighbours all = {0};

    for (size_t zone = 0; zone < oracle->zones.count; zone++) {
        list_add(&all, (OracleNeighbour){.zone = zone});
        for (size_t i = 0; i < oracle->zones.items[zone].shapes.count; i++) {
            const OracleSegments *segments = &oracle->zones.items[zone].shapes.items[i].segments;

            for (size_t j = 0; j < segments->count; j++)
                offer(&all.items[zone], segments->items[j], point);
        }
    }
    if (!all.items)
        return all;
    for (size_t j = 0; j < patches->count; j++) {
        const Patch *patch = &patches->items[j];

        for (size_t i = 0; i < patch->answer.zones.count; i++)
            offer(&all.items[patch->answer.zones.items[i]], patch->segment, point);
    }
    for (size_t i = 0; i < answer->zones.count; i++)
        all.items[answer->zones.items[i]].squared_distance = ratio(0, 1);
    list_sort_distinct(&all, neighbour_order);
    return all;
}

Patches oracle_patches(const Oracle *oracle)
{
    Answer *of_faces = pool_take(oracle->faces.count, sizeof(Answer));
    Patches patches = {0};

    for (size_t face = 1; face < oracle->faces.count; face++)
        of_faces[face] = oracle_answer(oracle, oracle->faces.items[face].inner);
    for (size_t i = 0; i < oracle->edges.count; i++) {
        OracleEdge edge = oracle->edges.items[i];
        Point middle = point_between(edge.segment.from, edge.segment.to, ratio(1, 2));

        if (oracle_is_on_frame(oracle, middle))
            continue;
        list_add(&patches, (Patch){edge.segment, oracle_answer(oracle, middle)});
        list_add(&patches, (Patch){edge.segment, of_faces[edge.above]});
        list_add(&patches, (Patch){edge.segment, of_faces[edge.below]});
    }
    for (size_t i = 0; i < oracle->vertices.count; i++) {
        Point at = oracle->vertices.items[i];

        if (oracle_is_on_frame(oracle, at))
            continue;
        list_add(&patches, (Patch){{at, at}, oracle_answer(oracle, at)});
        list_add(&patches, (Patch){{at, at}, of_faces[oracle_face_at(oracle, at)]});
    }
    return patches;
}

bool patches_margin(const Patches *patches, Point point, size_t winner, bool by_area,
                    Ratio *squared_margin)
{
    bool has_margin = false;

    for (size_t i = 0; i < patches->count; i++) {
        if (answer_winner(&patches->items[i].answer, by_area) == winner)
            continue;
        Ratio distance = squared_distance(patches->items[i].segment, point);

        if (!has_margin || ratio_compare(distance, *squared_margin) < 0)
            *squared_margin = distance;
        has_margin = true;
    }
    return has_margin;
}

static void add_cut(Ratios *cuts, Ratio share)
{
    if (ratio_sign(share) > 0 && ratio_compare(share, ratio(1, 1)) < 0)
        list_add(cuts, share);
}

static Ratio share_of(Point from, Point to, Point point)
{
    return ratio_compare(from.x, to.x) != 0
               ? ratio_divide(ratio_subtract(point.x, from.x), ratio_subtract(to.x, from.x))
               : ratio_divide(ratio_subtract(point.y, from.y), ratio_subtract(to.y, from.y));
}

Ratios cuts_by_segments(const OracleSegments *segments, Point from, Point to)
{
    Ratios cuts = {0};

    list_add(&cuts, ratio(0, 1));
    list_add(&cuts, ratio(1, 1));
    for (size_t i = 0; i < segments->count; i++) {
        OracleSegment segment = segments->items[i];
        int sides[] = {line_side(from, to, segment.from), line_side(from, to, segment.to)};

        if (sides[0] == 0)
            add_cut(&cuts, share_of(from, to, segment.from));
        if (sides[1] == 0)
            add_cut(&cuts, share_of(from, to, segment.to));
        if (sides[0] * sides[1] >= 0)
            continue;
        Ratio start = triangle_area(segment.from, segment.to, from);
        Ratio end = triangle_area(segment.from, segment.to, to);

        add_cut(&cuts, ratio_divide(start, ratio_subtract(start, end)));
    }
    list_sort_distinct(&cuts, ratio_order);
    return cuts;
}
