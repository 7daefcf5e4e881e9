/* Probes are classed by the oracle, and grids by the figures of their method. */
#include "property/plane/tally.h"

#include <stdio.h>

#include "support/maps.h"

#define DEEP_LEVELS 3
#define MANY_EDGES 16

/* Without crowded grid cells, some leaf lists the edges of a vertex, and some the average. */
static bool has_full_leaf(const Map *map)
{
    const Dcel *dcel = &map->subdivision.arrangement.dcel;
    size_t *degrees = pool_take(dcel_vertex_count(dcel), sizeof(size_t));
    bool full = dcel_edge_count(dcel) > MANY_EDGES * figure_of(map, "landmarks");

    for (uint32_t half = 0; half < dcel->half_edges.count; half++)
        full |= ++degrees[dcel_origin(dcel, half)] > MANY_EDGES;
    return full && figure_of(map, "crowded_cells") == 0;
}

void tally_scene(Tally *tally, const Subjects *subjects)
{
    const PointTable *vertices = &subjects->items[0].map.subdivision.arrangement.vertices;
    size_t edges = dcel_edge_count(&subjects->items[0].map.subdivision.arrangement.dcel);

    if (tally->most_edges < edges)
        tally->most_edges = edges;
    for (size_t i = 0; i < vertices->rounded.count; i++) {
        Position vertex = position_in(vertices, (uint32_t)i);

        tally->past_doubles +=
            !position_is(&vertex, RECIPE_FAR) && (isinf(vertex.at.x) || isinf(vertex.at.y));
    }
    tally->scenes++;
    tally->maps += subjects->count;
    for (size_t i = 0; i < subjects->count; i++) {
        const Map *map = &subjects->items[i].map;

        if (map->options.method != &AUTO_METHOD)
            continue;
        tally->deep_grids += figure_of(map, "levels") >= DEEP_LEVELS;
        tally->full_leaves += has_full_leaf(map);
        tally->mixed_grids +=
            figure_of(map, "crowded_cells") > 0 && figure_of(map, "landmarks") > 0;
    }
}

static bool corners_are_doubles(const Oracle *oracle)
{
    for (size_t i = 0; i < oracle->corners.count; i++) {
        if (!point_is_double(oracle->corners.items[i]))
            return false;
    }
    return true;
}

void tally_probe(Tally *tally, const Oracle *oracle, Point point, const Answer *answer)
{
    tally->probes++;
    tally->at_vertices += answer->place == AT_VERTEX;
    tally->at_inexact_crossings += answer->place == AT_VERTEX && !point_is_double(point) &&
                                   points_find(&oracle->corners, point) == UNKNOWN;
    tally->on_edges += answer->place == ON_EDGE;
    tally->in_overlaps += answer->zones.count > 1;
    if (answer->is_tie) {
        Ratio area = oracle->zones.items[answer->smallest].area;

        tally->ties += ratio_sign(area) > 0;
        tally->non_dyadic_ties += !ratio_is_dyadic(area) && corners_are_doubles(oracle);
    }
}

static const Method *const updated_methods[] = {&AUTO_METHOD, &RIC_METHOD, &LANDMARKS_METHOD};

static bool has_grown(const Map *source, const Map *edited)
{
    Bounds before = arrangement_window(&source->subdivision.arrangement);
    Bounds after = arrangement_window(&edited->subdivision.arrangement);

    return after.least.x < before.least.x || after.least.y < before.least.y ||
           after.most.x > before.most.x || after.most.y > before.most.y;
}

void tally_edit(Tally *tally, const Map *source, const Map *edited, EditReach reach)
{
    for (size_t i = 0; i < COUNT_OF(updated_methods); i++) {
        if (source->options.method != updated_methods[i])
            continue;
        tally->edits[i].reaches[reach]++;
        tally->edits[i].worn_out += reach == EDIT_REBUILT_INDEX && !has_grown(source, edited);
    }
    if (source->options.method == &AUTO_METHOD && reach == EDIT_WAS_LOCAL) {
        tally->local_in_deep_grids += figure_of(edited, "levels") >= DEEP_LEVELS;
        tally->local_in_crowded_grids += figure_of(edited, "crowded_cells") > 0;
    }
    tally->emptied += edited->subdivision.shapes.parts.count == 0;
}

void tally_print_edits(const Tally *tally)
{
    for (size_t i = 0; i < COUNT_OF(updated_methods); i++) {
        const EditTally *edits = &tally->edits[i];

        printf("# %s: %zu local edits, %zu with a new index (%zu worn out), %zu with a new map\n",
               updated_methods[i]->name, edits->reaches[EDIT_WAS_LOCAL],
               edits->reaches[EDIT_REBUILT_INDEX], edits->worn_out,
               edits->reaches[EDIT_REBUILT_ALL]);
    }
    printf("# %zu local in deep grids, %zu in crowded ones; %zu maps emptied\n",
           tally->local_in_deep_grids, tally->local_in_crowded_grids, tally->emptied);
}

void tally_print(const Tally *tally)
{
    printf("# %zu DAGs are deeper than their longest query path\n", tally->short_paths);
    printf("# %zu scenes of up to %zu edges, %zu maps; grids: %zu deep, "
           "%zu with full leaves, %zu partly crowded\n",
           tally->scenes, tally->most_edges, tally->maps, tally->deep_grids, tally->full_leaves,
           tally->mixed_grids);
    printf("# %zu probes: %zu at vertices (%zu inexact crossings), %zu on edges, %zu in overlaps, "
           "%zu ties (%zu not dyadic)\n",
           tally->probes, tally->at_vertices, tally->at_inexact_crossings, tally->on_edges,
           tally->in_overlaps, tally->ties, tally->non_dyadic_ties);
    printf("# %zu equidistant zones; routes pass %zu vertices, and run along %zu edges\n",
           tally->equidistant, tally->through_vertices, tally->along_edges);
}
