/*
 * Holding the maps' answers against the oracle's. Zones are compared by their places in the order
 * of ids, whose ids and labels compare_structure checks.
 */
#include "property/plane/compare/compare.h"

#include "base/cpu.h"
#include "property/plane/dice.h"
#include "support/check.h"
#include "support/zonings.h"

static const CellKind kind_of_place[] = {
    [IN_FACE] = CELL_FACE, [ON_EDGE] = CELL_EDGE, [AT_VERTEX] = CELL_VERTEX};

/* Frees the zones. */
static bool are_expected(Indexes zones, const Numbers *expected)
{
    bool same = CHECK_THAT(zones.count == expected->count, "%zu zones cover the probe, not %zu",
                           zones.count, expected->count);

    for (size_t i = 0; same && i < zones.count; i++)
        same = CHECK_THAT(zones.items[i] == expected->items[i], "zone %u covers the probe, not %zu",
                          zones.items[i], expected->items[i]);
    vector_free(&zones);
    return same;
}

static bool has_winner(const Map *map, uint32_t winner, const Answer *answer)
{
    size_t expected = answer->zones.count ? answer->zones.items[0] : NONE;

    /* Where the oracle has no areas, any covering zone will do. */
    if (map->options.overlap == OVERLAP_SMALLEST_AREA) {
        for (size_t i = 0; i < answer->zones.count; i++) {
            if (answer->zones.items[i] == (answer->smallest == UNKNOWN ? winner : answer->smallest))
                expected = answer->zones.items[i];
        }
    }
    return CHECK_THAT(winner == expected, "zone %u wins, not %zu", winner, expected);
}

static bool has_cover(const Map *map, Set cover, const Answer *answer)
{
    Indexes zones = {0};

    set_list(&map->subdivision.covers.nodes, cover, &zones);
    return are_expected(zones, &answer->zones) && has_winner(map, map_winner(map, cover), answer);
}

void ignore_step(Trace *trace, const Step *step)
{
    (void)trace;
    (void)step;
}

/* Nine copies fill one vector of the batch path, and leave one over. */
bool has_winner_in_batch(const Map *map, const Position *position)
{
    Vec2 points[9];
    uint32_t zones[COUNT_OF(points)];

    for (size_t i = 0; i < COUNT_OF(points); i++)
        points[i] = position->at;
    winning_zones(map, points, COUNT_OF(points), zones);
    return CHECK(zones[0] == map_locate(map, position) && zones[1] == zones[0] &&
                 zones[8] == zones[0]);
}

bool compare_answers(const Subjects *subjects, Point point, const Answer *answer)
{
    CellKind kind = kind_of_place[answer->place];
    size_t index = answer->cell;
    bool is_traced = dice_one_in(64);
    Vectors best = cpu_vectors;
    bool same = true;
    Arena arena;

    cpu_vectors = (Vectors)dice_between(VECTORS_PORTABLE, (int)best);
    arena_init(&arena);
    Position position = subject_position(&arena, point);

    for (size_t i = 0; same && i < subjects->count; i++) {
        const Map *map = &subjects->items[i].map;
        Trace trace = {ignore_step};
        Cell cell =
            is_traced ? map_explain(map, &position, &trace) : map_locate_cell(map, &position);

        /* Where the oracle has no number, the first subject's is the one to agree with. */
        if (index == UNKNOWN)
            index = cell.index;
        same = CHECK_THAT(cell.kind == kind && cell.index == index, "found %s %u, not %s %zu",
                          cell_kind_name(cell.kind), cell.index, cell_kind_name(kind), index) &&
               has_cover(map, covers_get(&map->subdivision.covers, cell), answer);
        if (same && map->options.method->find_faces && !position.recipe)
            same = has_winner_in_batch(map, &position);
        if (!same)
            CHECK_THAT(false, "at %s under %s", point_wkt(point), subjects->items[i].name);
    }
    arena_release(&arena);
    cpu_vectors = best;
    return same;
}

bool compare_zones(Pieces *pieces, Point point, const Answer *answer)
{
    const Subjects *subjects = &pieces->in_sheets;
    bool same = true;
    Arena arena;

    arena_init(&arena);
    Position position = subject_position(&arena, point);

    for (size_t i = 0; same && i < subjects->count; i++) {
        const Map *map = &subjects->items[i].map;
        Indexes zones = {0};

        map_locate_all(map, &position, &zones);
        same = CHECK_THAT(
            are_expected(zones, &answer->zones) &&
                has_winner(map, map_locate(map, &position), answer) &&
                (position.recipe || has_winner_in_batch(map, &position)) &&
                (!pieces->has_tables || table_has_zones_of(&pieces->tables[i], map, &position)),
            "at %s under %s", point_wkt(point), subjects->items[i].name);
    }
    if (!position.recipe)
        vector_push(&pieces->asked, position.at);
    arena_release(&arena);
    return same;
}
