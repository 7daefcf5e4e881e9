/* The cells of a scene by brute force, and the number of its faces by Euler's formula. */
#ifndef PTLOC_TEST_PROPERTY_WRAP_ORACLE_H
#define PTLOC_TEST_PROPERTY_WRAP_ORACLE_H

#include "property/wrap/unrolled.h"

typedef struct Node {
    Spot at; /* reduced */
    ZoneBits cover;
    ZoneBits beside; /* that of a face at it */
    bool is_reached;
    Vec2 lift; /* where a walk through its component has put it in the unrolled plane */
} Node;

/* An edge of the subdivision. */
typedef struct Link {
    Segment segment;
    Span nodes;
    Spot samples[3]; /* its reduced middle, and a point just to each side */
    ZoneBits covers[3];
} Link;

typedef struct Oracle {
    const Scene *scene;
    Unrolled strokes[STROKES_MAX];
    VECTOR(Node) nodes;
    VECTOR(Link) links;
} Oracle;

static inline ZoneBits oracle_cover(const Oracle *oracle, Spot at)
{
    return cover_at(oracle->scene, oracle->strokes, reduced(at, oracle->scene->surface.period));
}

static inline uint32_t node_at(Oracle *oracle, Spot at)
{
    size_t used = numbers_used;

    at = reduced(at, oracle->scene->surface.period);
    for (uint32_t i = 0; i < oracle->nodes.count; i++) {
        if (spot_compare(oracle->nodes.items[i].at, at) == 0) {
            numbers_used = used;
            return i;
        }
    }
    vector_push(&oracle->nodes,
                (Node){.at = at,
                       .cover = oracle_cover(oracle, at),
                       .beside = oracle_cover(oracle, spot_plus(at, spot(0x1p-400, 0x1p-600)))});
    return vector_size(&oracle->nodes) - 1;
}

static inline void add_link(Oracle *oracle, Segment segment)
{
    Spot middle = reduced(spot_at(segment, number(0.5)), oracle->scene->surface.period);

    for (size_t i = 0; i < oracle->links.count; i++) {
        if (spot_compare(oracle->links.items[i].samples[0], middle) == 0)
            return;
    }
    Vec2 way = roughly(spot_minus(segment.to, segment.from));
    Spot across = fabs(way.x) > fabs(way.y) ? spot(0, 1) : spot(1, 0);
    Link link = {.segment = segment,
                 .samples = {middle, spot_along(middle, number(0x1p-400), across),
                             spot_along(middle, number(-0x1p-400), across)}};

    link.nodes.from = node_at(oracle, segment.from);
    link.nodes.to = node_at(oracle, segment.to);
    for (size_t i = 0; i < COUNT_OF(link.samples); i++)
        link.covers[i] = cover_at(oracle->scene, oracle->strokes, link.samples[i]);
    vector_push(&oracle->links, link);
}

/* Whether a polygon covers the one side of its first ring that has no other ring. */
static inline bool covers_bare_side(const Oracle *oracle, int first, int end)
{
    int seen[2] = {-1, -1}; /* the rings that hold the first sample on each side, as bits */
    bool has_rings[2] = {false, false};

    for (size_t i = 0; i < 2 * oracle->links.count; i++) {
        int rings = 0;

        for (int j = first; j < end; j++)
            rings |= stroke_holds(&oracle->strokes[j], oracle->scene->surface.period,
                                  oracle->links.items[i / 2].samples[1 + i % 2], &(bool){false})
                     << (j - first);
        has_rings[rings & 1] |= seen[rings & 1] >= 0 && seen[rings & 1] != rings;
        seen[rings & 1] = rings;
    }
    return has_rings[0] != has_rings[1] && __builtin_parity(seen[has_rings[0]]);
}

static inline void find_cells(Oracle *oracle)
{
    const Scene *scene = oracle->scene;
    Cuts cuts;

    oracle->nodes.count = oracle->links.count = 0;
    for (int i = 0; i < scene->count; i++) {
        for (int edge = 0; edge < oracle->strokes[i].edges; edge++) {
            Segment whole = edge_of(&oracle->strokes[i], edge);

            node_at(oracle, whole.from);
            if (spot_compare(whole.from, whole.to) == 0)
                continue;
            find_cuts(&cuts, scene, oracle->strokes, whole);
            for (int j = 1; j < cuts.count; j++)
                add_link(oracle, (Segment){spot_at(whole, cuts.items[j - 1]),
                                           spot_at(whole, cuts.items[j])});
        }
    }
}

static inline void oracle_build(Oracle *oracle, const Scene *scene)
{
    bool has_turned = false;

    *oracle = (Oracle){.scene = scene};
    for (int i = 0; i < scene->count; i++)
        oracle->strokes[i] = unroll(&scene->strokes[i], scene->surface.period);
    find_cells(oracle);
    for (int i = 0, end; i < scene->count; i = end) {
        for (end = i + 1; end < scene->count && scene->strokes[end].is_hole;)
            end++;
        if (oracle->strokes[i].turns[AXIS_X] % 2 != 0 && covers_bare_side(oracle, i, end))
            has_turned = oracle->strokes[i].is_turned = true;
    }
    if (has_turned)
        find_cells(oracle);
}

/* How far a link's end is from where the walk has put that node. */
static inline Vec2 slip_of(const Oracle *oracle, const Link *link)
{
    Vec2 way = roughly(spot_minus(link->segment.to, link->segment.from));
    Vec2 from = oracle->nodes.items[link->nodes.from].lift;
    Vec2 to = oracle->nodes.items[link->nodes.to].lift;

    return (Vec2){from.x + way.x - to.x, from.y + way.y - to.y};
}

static inline void lift_component(Oracle *oracle, Node *first)
{
    size_t used = numbers_used;

    first->is_reached = true;
    for (bool goes_on = true; goes_on; numbers_used = used) {
        goes_on = false;
        for (size_t i = 0; i < oracle->links.count; i++) {
            Node *from = &oracle->nodes.items[oracle->links.items[i].nodes.from];
            Node *to = &oracle->nodes.items[oracle->links.items[i].nodes.to];

            if (from->is_reached == to->is_reached)
                continue;
            Vec2 slip = slip_of(oracle, &oracle->links.items[i]);

            if (to->is_reached)
                from->lift = (Vec2){-slip.x, -slip.y};
            else
                to->lift = slip;
            goes_on = from->is_reached = to->is_reached = true;
        }
    }
}

/* In how many independent directions the cycles go round a torus. */
static inline int count_windings(const Oracle *oracle)
{
    Vec2 period = oracle->scene->surface.period;
    Vec2 first = {0, 0};

    for (size_t i = 0; i < oracle->links.count; i++) {
        Vec2 slip = slip_of(oracle, &oracle->links.items[i]);
        Vec2 turns = {rint(slip.x / period.x), rint(slip.y / period.y)};

        if (turns.x * first.y != turns.y * first.x)
            return 2;
        first = turns.x != 0 || turns.y != 0 ? turns : first;
    }
    return first.x != 0 || first.y != 0;
}

/* V - E + F is 1 more than the components. On a torus, each winding takes 1 off that. */
static inline uint32_t oracle_count_faces(Oracle *oracle)
{
    size_t faces = 1 + oracle->links.count - oracle->nodes.count;

    for (size_t i = 0; i < oracle->nodes.count; i++) {
        if (!oracle->nodes.items[i].is_reached) {
            lift_component(oracle, &oracle->nodes.items[i]);
            faces++;
        }
    }
    return (uint32_t)faces -
           (oracle->scene->surface.period.y != 0 ? (uint32_t)count_windings(oracle) : 0);
}

static inline void oracle_free(Oracle *oracle)
{
    vector_free(&oracle->nodes);
    vector_free(&oracle->links);
}

#endif
