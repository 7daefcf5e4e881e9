/* Holding a map's zones and cells against the oracle's, number by number. */
#include "property/plane/compare/compare.h"
#include "property/plane/dice.h"
#include "property/plane/oracle/faces.h"
#include "support/check.h"
#include "support/paths.h"

static bool same_count(const char *what, size_t count, size_t expected)
{
    return CHECK_THAT(count == expected, "the map has %zu %s, not %zu", count, what, expected);
}

static bool same_zones(const Zones *zones, const Oracle *oracle)
{
    bool same = same_count("zones", zones->ids.count, oracle->zones.count);

    for (uint32_t i = 0; same && i < zones->ids.count; i++) {
        const OracleZone *zone = &oracle->zones.items[i];
        const char *text = zone->label ? zone->label : "";
        Label label = zones_label(zones, i);

        same = CHECK_THAT(zones->ids.items[i] == zone->id && label.length == strlen(text) &&
                              (!label.length || memcmp(label.text, text, label.length) == 0),
                          "zone %u has the wrong id or label", i);
    }
    return same;
}

static bool stands_for(const Position *position, Point point)
{
    Vec2 at = bounds_clamp(FINITE_BOUNDS, position->at);

    return at.x == ratio_round(point.x) && at.y == ratio_round(point.y) &&
           (position->recipe || point_is_double(point));
}

static bool same_vertices(const Arrangement *arrangement, const Oracle *oracle)
{
    bool same =
        same_count("vertices", dcel_vertex_count(&arrangement->dcel), oracle->vertices.count);

    for (uint32_t i = 0; same && i < oracle->vertices.count; i++) {
        size_t mark = pool_mark();
        Position position = arrangement_vertex(arrangement, i);
        Point vertex = oracle->vertices.items[i];

        same = CHECK_THAT(oracle_is_on_frame(oracle, vertex) ? position_is(&position, RECIPE_FAR)
                                                             : stands_for(&position, vertex),
                          "vertex %u, %s at (%.17g, %.17g), does not stand for the oracle's", i,
                          position.recipe ? "rounded" : "exact", position.at.x, position.at.y);
        pool_release(mark);
    }
    return same;
}

static bool same_edges(const Dcel *dcel, const Oracle *oracle)
{
    bool same = same_count("edges", dcel_edge_count(dcel), oracle->edges.count);

    for (uint32_t i = 0; same && i < oracle->edges.count; i++) {
        const OracleEdge *edge = &oracle->edges.items[i];
        Span span = dcel->edges.items[i];

        same = CHECK_THAT(span.from == edge->from && span.to == edge->to,
                          "edge %u joins %u and %u, not %zu and %zu", i, span.from, span.to,
                          edge->from, edge->to) &&
               CHECK_THAT(dcel_face_above(dcel, i) == edge->above &&
                              dcel_face_below(dcel, i) == edge->below,
                          "edge %u has the faces %u and %u, not %zu and %zu", i,
                          dcel_face_above(dcel, i), dcel_face_below(dcel, i), edge->above,
                          edge->below);
    }
    return same;
}

static bool same_faces(const Dcel *dcel, const Oracle *oracle)
{
    bool same = same_count("faces", dcel_face_count(dcel), oracle->faces.count);

    for (uint32_t i = 0; same && i < oracle->vertices.count; i++) {
        if (dcel_is_isolated(dcel, i))
            same = CHECK_THAT((dcel->vertex_links.items[i] & ~ISOLATED) ==
                                  oracle_face_at(oracle, oracle->vertices.items[i]),
                              "the isolated vertex %u is in the wrong face", i);
    }
    return same;
}

bool compare_structure(const Subject *subject, const Oracle *oracle)
{
    const Subdivision *subdivision = &subject->map.subdivision;
    const Dcel *dcel = &subdivision->arrangement.dcel;

    return same_vertices(&subdivision->arrangement, oracle) &&
           (!oracle->is_complete || (same_edges(dcel, oracle) && same_faces(dcel, oracle))) &&
           same_zones(&subdivision->zones, oracle);
}

/* In a small map only about one order in thirty makes a path that no query takes. */
bool compare_paths(const Subject *subject, Tally *tally)
{
    for (int order = 0; order < 6; order++) {
        if (!verifiers_find_longest_path(&subject->map.subdivision.arrangement,
                                         (int64_t)dice_bits(), &tally->short_paths))
            return false;
    }
    return true;
}
