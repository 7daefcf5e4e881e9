/* The structure of the methods `triangulation` and `chain`. */
#include "base/random.h"
#include "format/dot.h"
#include "geometry/in_circle.h"
#include "index/chain/chains.h"
#include "index/triangulation/delaunay_hierarchy.h"
#include "map/verify.h"
#include "support/check.h"
#include "support/hard_maps.h"

/* Points and a few segments, on a lattice whose size also depends on the count. */
static void litter(Layer *layer, int count)
{
    Random random = {(uint64_t)count};
    uint32_t side = count % 2 ? 9 : 1000;

    for (int i = 0; i < count; i++) {
        uint32_t at[4];

        for (size_t j = 0; j < COUNT_OF(at); j++)
            at[j] = random_below(&random, side);
        if (i % 16 == 15)
            add_shape(layer, "LINESTRING(%u %u,%u %u)", at[0], at[1], at[2], at[3]);
        else
            add_shape(layer, "POINT(%u %u)", at[0], at[1]);
    }
}

static const Maker HARD_MAKERS[] = {hard_spokes, hard_hatching, hard_strait, hard_rough_coast};

static void check_on_all_maps(const Method *method, void (*check)(const Map *map))
{
    Map map;

    for (size_t i = 0; i < COUNT_OF(HARD_MAKERS); i++) {
        build_hard_map(&map, HARD_MAKERS[i], 500, method);
        check(&map);
        map_verify(&map);
        map_free(&map);
    }
    for (int count = 0; count < 200; count++) {
        build_hard_map(&map, litter, count, method);
        check(&map);
        map_verify(&map);
        map_free(&map);
    }
}

static bool is_edge(const Dcel *dcel, uint32_t a, uint32_t b)
{
    for (size_t i = 0; i < dcel->edges.count; i++) {
        Span edge = dcel->edges.items[i];

        if ((edge.from == a && edge.to == b) || (edge.from == b && edge.to == a))
            return true;
    }
    return false;
}

/* Returns whether the side is a constraint. If not, the corner across it is not in the circle. */
static bool check_side(const Corners *corners, const Facet *facets, uint32_t side)
{
    const Facet *facet = &facets[side / 3];
    uint32_t twin = facet->twin[side % 3];
    uint32_t from = facet->triangle.corner[side % 3];
    uint32_t to = facet->triangle.corner[(side + 1) % 3];
    Position points[4];

    if (twin == NONE) {
        CHECK(from >= corners->vertex_count && to >= corners->vertex_count);
        return false;
    }
    const Facet *across = &facets[twin / 3];

    CHECK(across->twin[twin % 3] == side && across->triangle.corner[twin % 3] == to);
    for (int i = 0; i < 3; i++)
        points[i] = corner_position(corners, facet->triangle.corner[i]);
    points[3] = corner_position(corners, across->triangle.corner[(twin + 2) % 3]);
    CHECK(orientation(&points[0], &points[1], &points[2]) > 0);
    if (facet->level == 0 && is_edge(&corners->arrangement->dcel, from, to))
        return true;
    CHECK(across->triangle.face == facet->triangle.face);
    CHECK(in_circle(&points[0], &points[1], &points[2], &points[3]) <= 0);
    return false;
}

/* A triangulation in which every free side is Delaunay by its neighbours is so as a whole. */
static void check_hierarchy(const Map *map)
{
    const Arrangement *arrangement = &map->subdivision.arrangement;
    const DelaunayHierarchy *hierarchy = (const void *)map->index.items;
    const Facet *facets = hierarchy_facets(hierarchy);
    Corners corners = corners_make(arrangement, hierarchy->power, NULL);
    size_t constraints = 0;

    for (uint32_t side = 0; side < 3 * hierarchy->facet_count; side++) {
        const Facet *facet = &facets[side / 3];

        constraints += check_side(&corners, facets, side);
        if (!CHECK((facet->level == 0) == (side / 3 < hierarchy->triangle_count)) || !facet->level)
            continue;
        uint32_t below = hierarchy_side_below(hierarchy, side);

        CHECK(facets[below / 3].level == facet->level - 1);
        CHECK(facets[below / 3].triangle.corner[below % 3] == facet->triangle.corner[side % 3]);
    }
    CHECK(constraints == arrangement->dcel.half_edges.count);
}

static void every_level_is_delaunay(void)
{
    check_on_all_maps(&TRIANGULATION_METHOD, check_hierarchy);
}

/* Follows a chain from the first vertex to the last, through the chains that store its links. */
static void check_chain(const ChainTree *tree, uint32_t chain, uint32_t last_vertex)
{
    const ChainLink *links = chain_tree_links(tree);
    uint32_t vertex = 0;
    Indexes next = {0};

    vector_fill_none(&next, (size_t)last_vertex + 1);
    for (uint32_t i = 0; i < tree->link_count; i++) {
        if (links[i].chains.lowest <= chain && chain <= links[i].chains.highest) {
            CHECK(next.items[links[i].span.from] == NONE);
            next.items[links[i].span.from] = links[i].span.to;
        }
    }
    while (vertex < last_vertex)
        vertex = next.items[vertex];
    CHECK(vertex == last_vertex);
    vector_free(&next);
}

static void check_chain_tree(const Map *map)
{
    const Dcel *dcel = &map->subdivision.arrangement.dcel;
    const ChainTree *tree = (const void *)map->index.items;
    const uint32_t *starts = chain_tree_starts(tree);
    Indexes copies = {0};

    vector_fill_zero(&copies, dcel->edges.count);
    CHECK(starts[0] == 0 && starts[tree->chain_count] == tree->link_count);
    CHECK(tree->diagonal_count <= 2 * dcel_vertex_count(dcel));
    for (uint32_t chain = 1; chain <= tree->chain_count; chain++) {
        check_chain(tree, chain, dcel_vertex_count(dcel) - 1);
        for (uint32_t i = starts[chain - 1]; i < starts[chain]; i++) {
            const ChainLink *link = &chain_tree_links(tree)[i];

            CHECK(link->chains.lowest <= chain && chain <= link->chains.highest);
            CHECK(i == starts[chain - 1] || link[-1].span.to <= link->span.from);
            if (link->cell.kind == CELL_EDGE)
                copies.items[link->cell.index]++;
        }
    }
    for (size_t edge = 0; edge < copies.count; edge++)
        CHECK(copies.items[edge] == 1);
    vector_free(&copies);
}

static void chains_are_whole_and_store_each_edge_once(void)
{
    check_on_all_maps(&CHAIN_METHOD, check_chain_tree);
}

static const Method *const TESTED[] = {&TRIANGULATION_METHOD, &CHAIN_METHOD};

/* The marked links join the marked nodes into one path, so they are one fewer. */
static void check_marked_path(const Map *map, Vec2 at)
{
    Position point = position_of_doubles(at);
    size_t nodes = 0;
    size_t links = 0;
    Bytes dot = {0};

    dot_write(&dot, map, &point);
    vector_push(&dot, '\0');
    for (const char *line = strtok(dot.items, "\n"); line; line = strtok(NULL, "\n")) {
        if (strstr(line, "penwidth") && strstr(line, " -> "))
            links++;
        else if (strstr(line, "penwidth"))
            nodes++;
    }
    CHECK_THAT(nodes > 1 && links == nodes - 1, "%s: %zu nodes, %zu links",
               map->options.method->name, nodes, links);
    vector_free(&dot);
}

static void the_graph_marks_the_search_as_one_path(void)
{
    for (size_t method = 0; method < COUNT_OF(TESTED); method++) {
        Map map;

        build_hard_map(&map, litter, 100, TESTED[method]);
        for (int i = 1; i < 50; i++)
            check_marked_path(&map, (Vec2){100 + 16 * i, 1000 - 20 * i});
        map_free(&map);
    }
}

int main(void)
{
    RUN(every_level_is_delaunay);
    RUN(chains_are_whole_and_store_each_edge_once);
    RUN(the_graph_marks_the_search_as_one_path);
    return tests_status();
}
