/* An edge is what all the other sites leave of a bisector. */
#include "property/plane/oracle/voronoi.h"

#include "property/plane/oracle/reach.h"

Answer nearest_sites(const Oracle *oracle, Point point)
{
    Answer answer = {.cell = UNKNOWN, .smallest = UNKNOWN};
    Points nearest = {0};
    Ratio least = {0};

    for (size_t i = 0; i < oracle->segments.count; i++) {
        Ratio distance = squared_distance(oracle->segments.items[i], point);
        int order = i == 0 ? -1 : ratio_compare(distance, least);

        if (order < 0) {
            least = distance;
            nearest.count = 0;
        }
        if (order <= 0)
            list_add(&nearest, oracle->segments.items[i].from);
    }
    for (size_t zone = 0; zone < oracle->zones.count; zone++) {
        bool has_one = false;

        for (size_t i = 0; i < nearest.count; i++)
            has_one |= zone_covers(&oracle->zones.items[zone], nearest.items[i]);
        if (has_one)
            list_add(&answer.zones, zone);
    }
    answer.place = nearest.count == 1 ? IN_FACE : nearest.count == 2 ? ON_EDGE : AT_VERTEX;
    return answer;
}

OracleSegment bisector(Point a, Point b)
{
    Point middle = point_between(a, b, ratio(1, 2));

    return (OracleSegment){middle,
                           {ratio_add(middle.x, ratio_subtract(a.y, b.y)),
                            ratio_add(middle.y, ratio_subtract(b.x, a.x))}};
}

/* How much nearer a point is to one site than to another, in squared distances. */
static Ratio lead_of(Point site, Point other, Point point)
{
    return ratio_subtract(squared_distance((OracleSegment){other, other}, point),
                          squared_distance((OracleSegment){site, site}, point));
}

static bool find_edge(const Points *sites, Point a, Point b, OracleSegment *edge)
{
    OracleSegment line = bisector(a, b);
    Ratio most = ratio_power_of_two(7000);
    Ratio least = ratio_multiply(most, ratio(-1, 1));

    for (size_t i = 0; i < sites->count && ratio_compare(least, most) < 0; i++) {
        Ratio lead = lead_of(a, sites->items[i], line.from);
        Ratio loss = ratio_subtract(lead, lead_of(a, sites->items[i], line.to));

        if (ratio_sign(loss) == 0) {
            most = ratio_sign(lead) < 0 ? least : most;
            continue;
        }
        Ratio share = ratio_divide(lead, loss);

        if (ratio_sign(loss) > 0 && ratio_compare(share, most) < 0)
            most = share;
        if (ratio_sign(loss) < 0 && ratio_compare(share, least) > 0)
            least = share;
    }
    if (ratio_compare(least, most) >= 0)
        return false;
    Point from = point_between(line.from, line.to, least);
    Point to = point_between(line.from, line.to, most);

    *edge = point_compare(from, to) < 0 ? (OracleSegment){from, to} : (OracleSegment){to, from};
    return true;
}

Patches voronoi_patches(const Oracle *oracle)
{
    const Points *sites = &oracle->corners;
    Patches patches = {0};
    OracleSegment edge;

    for (const Point *a = sites->items; a < sites->items + sites->count; a++) {
        for (const Point *b = sites->items; b < a; b++) {
            if (!find_edge(sites, *a, *b, &edge))
                continue;
            list_add(&patches, (Patch){edge, nearest_sites(oracle, *a)});
            list_add(&patches, (Patch){edge, nearest_sites(oracle, *b)});
        }
    }
    return patches;
}
