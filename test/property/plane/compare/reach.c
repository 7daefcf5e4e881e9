/* Holding rays and nearest zones against the oracle's. */
#include "property/plane/oracle/reach.h"
#include "property/plane/compare/compare.h"
#include "property/plane/dice.h"
#include "support/check.h"
#include "support/zonings.h"

static bool compare_ray(const Subjects *subjects, const Oracle *oracle, Point point,
                        const Position *position, Side direction)
{
    Point end = point;
    bool meets = oracle_ray(oracle, point, direction == ABOVE ? 1 : -1, &end);
    Answer answer = oracle_answer(oracle, end);
    bool same = true;

    for (size_t i = 0; same && i < subjects->count; i++) {
        Cell met;

        same = map_shoot(&subjects->items[i].map, position, direction, &met) == meets;
        if (same && meets) {
            answer.cell = answer.cell == UNKNOWN ? met.index : answer.cell;
            same = (met.kind == CELL_VERTEX) == (answer.place == AT_VERTEX) &&
                   met.index == answer.cell;
        }
        CHECK_THAT(same, "the ray %s from %s under %s", direction == ABOVE ? "up" : "down",
                   point_wkt(point), subjects->items[i].name);
    }
    return same;
}

/* The table is asked in place of the map, unless it is NULL. */
static bool has_nearest(const Map *map, Table *table, const Position *position, Nearest nearest,
                        double limit)
{
    bool is_within = is_square_within(nearest.squared_distance, limit);
    size_t expected = is_within && nearest.zone != UNKNOWN ? nearest.zone : NONE;
    uint32_t zone =
        table ? table_nearest(table, map, position, limit) : nearest_zone(map, position, limit);

    return CHECK_THAT(zone == expected, "zone %u is nearest within %a, not %zu", zone, limit,
                      expected);
}

/* Also with limits at the distance itself, give or take an ulp. */
static bool compare_nearest(const Map *map, Table *table, Nearest nearest, Point point,
                            const Position *position)
{
    double distance = ratio_root(nearest.squared_distance);

    return CHECK_THAT(
        has_nearest(map, table, position, nearest, HUGE_VAL) &&
            has_nearest(map, table, position, nearest, distance) &&
            has_nearest(map, table, position, nearest, nextafter(distance, 0)) &&
            has_nearest(map, table, position, nearest, nextafter(distance, HUGE_VAL)) &&
            has_nearest(map, table, position, nearest, distance / 2) &&
            has_nearest(map, table, position, nearest, distance * 2),
        "at %s", point_wkt(point));
}

bool compare_reach(const Subjects *subjects, Pieces *pieces, const Oracle *oracle, Point point,
                   const Answer *answer)
{
    Arena arena;

    arena_init(&arena);
    Position position = subject_position(&arena, point);
    bool same = compare_ray(subjects, oracle, point, &position, dice_one_in(2) ? ABOVE : BELOW);

    if (same && answer->zones.count == 0) {
        Nearest nearest = oracle_nearest(oracle, point);

        Table *table = &pieces->tables[dice_below(COUNT_OF(pieces->tables))];

        same =
            compare_nearest(&dice_item(subjects).map, NULL, nearest, point, &position) &&
            compare_nearest(&dice_item(&pieces->in_sheets).map, NULL, nearest, point, &position) &&
            (!pieces->has_tables || !table->rules.has_ids ||
             compare_nearest(&subjects->items[0].map, table, nearest, point, &position));
    }
    arena_release(&arena);
    return same;
}
