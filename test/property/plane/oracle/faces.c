/*
 * The oracle's edges, faces and areas, without a sweep and without tracing boundaries.
 *
 * A vertical wall through every vertex cuts the plane into slabs, and the edges cut each slab into
 * trapezoids. A face is a class of trapezoids that see each other through gaps in the walls.
 */
#include "property/plane/oracle/faces.h"

/* Where an edge that spans a slab meets its two walls. */
typedef struct Rung {
    Ratio left;
    Ratio right;
    size_t edge;
} Rung;

/* Its trapezoid k lies above k rungs. */
typedef struct Slab {
    LIST(Rung) rungs;
    size_t first_trapezoid;
} Slab;

/* Slab s lies just left of wall s, and one more lies right of all. */
struct Slabs {
    Ratios walls;
    LIST(Slab) slabs;
    Numbers parents; /* of each trapezoid, towards the one that stands for its class */
    size_t *faces;   /* of each trapezoid that stands for a class */
};

static int edge_order(const void *left, const void *right)
{
    const OracleEdge *a = left;
    const OracleEdge *b = right;

    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    return line_side(b->segment.from, b->segment.to, a->segment.to);
}

static void find_edges(Oracle *oracle)
{
    const Point *vertices = oracle->vertices.items;

    for (size_t i = 0; i < oracle->segments.count; i++) {
        size_t from = UNKNOWN;

        for (size_t to = 0; to < oracle->vertices.count; to++) {
            if (!segment_holds(oracle->segments.items[i], vertices[to]))
                continue;
            if (from != UNKNOWN)
                list_add(&oracle->edges,
                         (OracleEdge){from, to, {vertices[from], vertices[to]}, 0, 0});
            from = to;
        }
    }
    list_sort_distinct(&oracle->edges, edge_order);
}

static int rung_order(const void *left, const void *right)
{
    const Rung *a = left;
    const Rung *b = right;
    int order = ratio_compare(a->left, b->left);

    return order ? order : ratio_compare(a->right, b->right);
}

static void find_rungs(Slab *slab, const Oracle *oracle, Ratio left, Ratio right)
{
    for (size_t edge = 0; edge < oracle->edges.count; edge++) {
        Point from = oracle->edges.items[edge].segment.from;
        Point to = oracle->edges.items[edge].segment.to;

        if (ratio_compare(from.x, left) <= 0 && ratio_compare(right, to.x) <= 0)
            list_add(&slab->rungs,
                     (Rung){line_height(from, to, left), line_height(from, to, right), edge});
    }
    list_sort_distinct(&slab->rungs, rung_order);
}

static Slabs *cut_into_slabs(const Oracle *oracle)
{
    Slabs *slabs = pool_take(1, sizeof(Slabs));

    for (size_t i = 0; i < oracle->vertices.count; i++)
        list_add(&slabs->walls, oracle->vertices.items[i].x);
    list_sort_distinct(&slabs->walls, ratio_order);
    for (size_t s = 0; s <= slabs->walls.count; s++) {
        Slab slab = {.first_trapezoid = slabs->parents.count};

        if (s > 0 && s < slabs->walls.count)
            find_rungs(&slab, oracle, slabs->walls.items[s - 1], slabs->walls.items[s]);
        for (size_t k = 0; k <= slab.rungs.count; k++)
            list_add(&slabs->parents, slab.first_trapezoid + k);
        list_add(&slabs->slabs, slab);
    }
    return slabs;
}

static size_t class_of(const Slabs *slabs, size_t trapezoid)
{
    while (slabs->parents.items[trapezoid] != trapezoid)
        trapezoid = slabs->parents.items[trapezoid];
    return trapezoid;
}

static void join(Slabs *slabs, size_t left, size_t right)
{
    size_t a = class_of(slabs, left);
    size_t b = class_of(slabs, right);

    slabs->parents.items[a > b ? a : b] = a > b ? b : a;
}

/* The trapezoid of a slab that touches its left or right wall just above a height. */
static size_t trapezoid_at_wall(const Slab *slab, bool left_wall, Ratio y)
{
    size_t trapezoid = slab->first_trapezoid;

    for (size_t k = 0; k < slab->rungs.count; k++) {
        Rung rung = slab->rungs.items[k];

        trapezoid += ratio_compare(left_wall ? rung.left : rung.right, y) <= 0;
    }
    return trapezoid;
}

/* The vertical edge that runs upwards from a point, or NULL. */
static OracleEdge *edge_rising_from(const Oracle *oracle, Point point)
{
    size_t vertex = points_find(&oracle->vertices, point);

    for (size_t i = 0; vertex != UNKNOWN && i < oracle->edges.count; i++) {
        OracleEdge *edge = &oracle->edges.items[i];

        if (edge->from == vertex && ratio_compare(edge->segment.to.x, point.x) == 0)
            return edge;
    }
    return NULL;
}

/*
 * Looks through a wall below everything, and just above each vertex and edge that meets it.
 * Gives the vertical edges that block the view their trapezoids in place of faces.
 */
static void join_across(Oracle *oracle, size_t wall)
{
    Slabs *slabs = oracle->slabs;
    const Slab *before = &slabs->slabs.items[wall];
    const Slab *after = &slabs->slabs.items[wall + 1];
    Ratio x = slabs->walls.items[wall];
    Ratios heights = {0};

    for (size_t k = 0; k < before->rungs.count; k++)
        list_add(&heights, before->rungs.items[k].right);
    for (size_t i = 0; i < oracle->vertices.count; i++) {
        if (ratio_compare(oracle->vertices.items[i].x, x) == 0)
            list_add(&heights, oracle->vertices.items[i].y);
    }
    join(slabs, before->first_trapezoid, after->first_trapezoid);
    for (size_t i = 0; i < heights.count; i++) {
        OracleEdge *edge = edge_rising_from(oracle, (Point){x, heights.items[i]});
        size_t left = trapezoid_at_wall(before, false, heights.items[i]);
        size_t right = trapezoid_at_wall(after, true, heights.items[i]);

        if (edge) {
            edge->above = left;
            edge->below = right;
        } else {
            join(slabs, left, right);
        }
    }
}

/* Gives the other edges their trapezoids in place of faces. */
static void flank_rungs(Oracle *oracle, const Slab *slab)
{
    for (size_t k = 0; k < slab->rungs.count; k++) {
        OracleEdge *edge = &oracle->edges.items[slab->rungs.items[k].edge];

        edge->below = slab->first_trapezoid + k;
        edge->above = edge->below + 1;
    }
}

static size_t face_of(const Slabs *slabs, size_t trapezoid)
{
    return slabs->faces[class_of(slabs, trapezoid)];
}

/* The class of trapezoid 0 is face 0. The others follow the first edge that they lie above. */
static void number_faces(Oracle *oracle)
{
    Slabs *slabs = oracle->slabs;
    OracleEdge *edges = oracle->edges.items;

    slabs->faces = pool_take(slabs->parents.count, sizeof(size_t));
    list_add(&oracle->faces, (OracleFace){.area = ratio(0, 1)});
    for (size_t i = 0; i < oracle->edges.count; i++) {
        size_t class = class_of(slabs, edges[i].above);

        if (class != 0 && slabs->faces[class] == 0) {
            slabs->faces[class] = oracle->faces.count;
            list_add(&oracle->faces, (OracleFace){.area = ratio(0, 1)});
        }
    }
    for (size_t i = 0; i < oracle->edges.count; i++) {
        edges[i].above = face_of(slabs, edges[i].above);
        edges[i].below = face_of(slabs, edges[i].below);
    }
}

static Ratio middle(Ratio a, Ratio b)
{
    return ratio_between(a, b, ratio(1, 2));
}

static void measure_slab(Oracle *oracle, const Slab *slab, Ratio left, Ratio right)
{
    const Rung *rungs = slab->rungs.items;

    for (size_t k = 1; k < slab->rungs.count; k++) {
        OracleFace *face = &oracle->faces.items[face_of(oracle->slabs, slab->first_trapezoid + k)];
        Ratio bottom = middle(rungs[k - 1].left, rungs[k - 1].right);
        Ratio top = middle(rungs[k].left, rungs[k].right);

        face->area = ratio_add(
            face->area, ratio_multiply(ratio_subtract(right, left), ratio_subtract(top, bottom)));
        if (!face->inner.x.value)
            face->inner = (Point){middle(left, right), middle(bottom, top)};
    }
}

static void measure_zones(Oracle *oracle)
{
    const OracleFace *faces = oracle->faces.items;

    if (oracle->naming == SCENE_FACES) {
        oracle->zones.count = 0;
        for (size_t f = 1; f < oracle->faces.count; f++)
            list_add(&oracle->zones, (OracleZone){.id = (int64_t)f, .area = faces[f].area});
        return;
    }
    for (size_t z = 0; z < oracle->zones.count; z++) {
        OracleZone *zone = &oracle->zones.items[z];

        zone->area = ratio(0, 1);
        for (size_t f = 1; f < oracle->faces.count; f++) {
            if (zone_covers(zone, faces[f].inner))
                zone->area = ratio_add(zone->area, faces[f].area);
        }
    }
}

void oracle_complete(Oracle *oracle)
{
    find_edges(oracle);
    oracle->slabs = cut_into_slabs(oracle);
    const Ratios *walls = &oracle->slabs->walls;
    const Slab *slabs = oracle->slabs->slabs.items;

    for (size_t s = 0; s < walls->count; s++) {
        join_across(oracle, s);
        flank_rungs(oracle, &slabs[s]);
    }
    number_faces(oracle);
    for (size_t s = 1; s < walls->count; s++)
        measure_slab(oracle, &slabs[s], walls->items[s - 1], walls->items[s]);
    measure_zones(oracle);
    oracle->is_complete = true;
}

size_t oracle_face_at(const Oracle *oracle, Point point)
{
    const Slabs *slabs = oracle->slabs;
    size_t s = 0;

    while (s < slabs->walls.count && ratio_compare(slabs->walls.items[s], point.x) <= 0)
        s++;
    const Slab *slab = &slabs->slabs.items[s];
    size_t k = 0;

    for (; k < slab->rungs.count; k++) {
        OracleSegment segment = oracle->edges.items[slab->rungs.items[k].edge].segment;

        if (line_side(segment.from, segment.to, point) <= 0)
            break;
    }
    return face_of(slabs, slab->first_trapezoid + k);
}
