/*
 * Fills the hole that a removed vertex, the hub, leaves. The hole is cut into ears. Since it is
 * star-shaped around the hub, a convex corner is an ear unless the hub lies inside it. At least one
 * of any four corners qualifies.
 */
#include "index/kirkpatrick/star.h"

/* The corner that comes `steps` after the hub in a facet. */
static uint32_t corner_after(const Facet *facet, uint32_t hub, int steps)
{
    int at = facet->corner[0] == hub ? 0 : facet->corner[1] == hub ? 1 : 2;

    return facet->corner[(at + steps) % 3];
}

void star_gather(Star *star, uint32_t hub, const Facet *all, const uint32_t *around, int degree)
{
    uint32_t firsts[DEGREE_MAX];
    int next = 0;

    assert(degree >= 3 && degree <= DEGREE_MAX);
    star->hub = hub;
    star->degree = degree;
    for (int i = 0; i < degree; i++)
        firsts[i] = corner_after(&all[around[i]], hub, 1);
    for (int i = 0; i < degree; i++) {
        star->tips[i] = firsts[next];
        star->facets[i] = all[around[next]];
        uint32_t tip = corner_after(&star->facets[i], hub, 2);

        for (next = 0; next + 1 < degree && firsts[next] != tip;)
            next++;
    }
}

/* The link by which a search goes on, and the most tests that it may take from there. */
typedef struct Branch {
    uint32_t link;
    uint32_t depth;
} Branch;

static Branch add_spoke(const Star *star, int tip, Branch right, Branch left, Spokes *spokes)
{
    vector_push(spokes,
                (Spoke){star->hub, star->tips[tip % star->degree], {right.link, left.link}});
    return (Branch){vector_size(spokes) - 1,
                    1 + (right.depth > left.depth ? right.depth : left.depth)};
}

static float weight_of(const Star *star, int first, int end)
{
    float weight = 0;

    for (int i = first; i < end; i++)
        weight += star->facets[i % star->degree].weight;
    return weight;
}

/* Tells the facets from `first` up to `end` apart, for points within a half-plane. */
static Branch split_fan(const Star *star, int first, int end, Spokes *spokes)
{
    if (end - first == 1)
        return (Branch){star->facets[first % star->degree].link,
                        star->facets[first % star->degree].depth};
    float total = weight_of(star, first, end);
    int best = (first + end) / 2;

    for (int tip = first + 1; tip < end; tip++) {
        if (fabsf(2 * weight_of(star, first, tip) - total) <
            fabsf(2 * weight_of(star, first, best) - total))
            best = tip;
    }
    Branch right = split_fan(star, first, best, spokes);

    return add_spoke(star, best, right, split_fan(star, best, end, spokes), spokes);
}

/* Tells all facets apart. The line along one spoke halves the plane, and may cut one facet. */
static Branch split_star(const Star *star, const Corners *corners, Spokes *spokes)
{
    int first = 0;

    for (int i = 1; i < star->degree; i++)
        first = star->facets[i].weight > star->facets[first].weight ? i : first;
    int cut = first + 1;

    while (corners_turn(corners, star->hub, star->tips[first],
                        star->tips[(cut + 1) % star->degree]) > 0)
        cut++;
    Branch right = split_fan(star, cut, first + star->degree, spokes);

    return add_spoke(star, first, right, split_fan(star, first, cut + 1, spokes), spokes);
}

typedef struct Filling {
    const Star *star;
    const Corners *corners;
    Facets *facets;
    Spokes *spokes;
} Filling;

/*
 * Adds the facet with those tips, which are counterclockwise. `is_beside_hub` says that the hub
 * lies outside it, beyond the side from the last tip to the first.
 */
static void add_facet(const Filling *filling, const int tips[3], bool is_beside_hub)
{
    const Star *star = filling->star;
    int end = tips[2] > tips[0] ? tips[2] : tips[2] + star->degree;
    Branch branch = is_beside_hub ? split_fan(star, tips[0], end, filling->spokes)
                                  : split_star(star, filling->corners, filling->spokes);

    vector_push(filling->facets,
                (Facet){{star->tips[tips[0]], star->tips[tips[1]], star->tips[tips[2]]},
                        branch.link,
                        branch.depth,
                        weight_of(star, 0, star->degree) / (float)(star->degree - 2)});
}

void star_retriangulate(const Star *star, const Corners *corners, Facets *facets, Spokes *spokes)
{
    Filling filling = {star, corners, facets, spokes};
    int next[DEGREE_MAX] = {0};
    int at = 0;

    for (int i = 0; i < star->degree; i++)
        next[i] = (i + 1) % star->degree;
    for (int left = star->degree; left > 3;) {
        int ear[3] = {at, next[at], next[next[at]]};
        uint32_t from = star->tips[ear[0]];
        uint32_t to = star->tips[ear[2]];
        int hub_side = corners_turn(corners, from, star->tips[ear[1]], to) > 0
                           ? corners_turn(corners, from, to, star->hub)
                           : -1;

        if (hub_side >= 0) {
            add_facet(&filling, ear, hub_side > 0);
            next[at] = ear[2];
            left--;
        }
        at = next[at];
    }
    add_facet(&filling, (int[]){at, next[at], next[next[at]]}, false);
}
