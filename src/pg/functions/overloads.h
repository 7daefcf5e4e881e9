/*
 * The SQL functions that take a point, and the forms that a point may have. There is an overload
 * for each pair of the two. overloads.c defines them from these tables, and the Makefile declares
 * them in the install scripts, through sql/extension/overloads.awk. So this file includes nothing.
 */
#ifndef PTLOC_PG_FUNCTIONS_OVERLOADS_H
#define PTLOC_PG_FUNCTIONS_OVERLOADS_H

/* clang-format off */

/*
 * A form has these columns. The rest of the arguments, a function's row, follow them.
 *   - the end of its overloads' symbols, as "xy" in ptloc_locate_xy and ptloc_locate_in_xy;
 *   - its PointReader, and its PointPeek if it is two doubles (point.h);
 *   - the extension that declares it;
 *   - its least cost;
 *   - its SQL parameters, with "|" between several lists that the same reader serves.
 *
 * A bytea casts implicitly to geometry, so the extension with that form needs an exact one for it.
 */
#define FORMS(X, ...)                                                                              \
    X(point, point_from_point, peek_at_point, "ptloc", 5, "pt point", __VA_ARGS__)                 \
    X(exact, point_from_exact, NULL, "ptloc", 5, "pt exact_point", __VA_ARGS__)                    \
    X(text, point_from_text, NULL, "ptloc", 10, "pt text", __VA_ARGS__)                            \
    X(xy, point_from_xy, peek_at_xy, "ptloc", 5, "x float8, y float8", __VA_ARGS__)                \
    X(wkb, point_from_shape, NULL, "ptloc", 10, "pt ptloc_wkb", __VA_ARGS__)                       \
    X(json, point_from_shape, NULL, "ptloc", 20, "pt jsonb|pt json", __VA_ARGS__)                  \
    X(geometry, point_from_geometry, peek_at_geometry, "ptloc_postgis", 5,                         \
      "pt geometry|pt geography", __VA_ARGS__)                                                     \
    X(bytea, point_from_shape, NULL, "ptloc_postgis", 10, "pt bytea", __VA_ARGS__)

/*
 * This form only spares the server's slow casts to float8. A function must not have it where two
 * numbers could also be a bare literal and a distance, since those would resolve to it.
 */
#define NUMERIC_FORM(X, ...)                                                                       \
    X(numeric, point_from_numerics, peek_at_numerics, "ptloc", 5, "x numeric, y numeric",          \
      __VA_ARGS__)
#define ALL_FORMS(X, ...) FORMS(X, __VA_ARGS__) NUMERIC_FORM(X, __VA_ARGS__)

/*
 * A function has these columns:
 *   - the middle of its overloads' symbols;
 *   - its Answer, and its BatchedAnswer if it has one (answers.h);
 *   - whether it needs zones that have ids;
 *   - its SQL name, its parameters after the point, and its result;
 *   - its cost, and the rows that it is expected to return, or 0;
 *   - its comment.
 *
 * Each of the first list also has a twin for indexed tables, whose name ends in _in.
 */
#define ZONE_FUNCTIONS(X)                                                                          \
    ALL_FORMS(X, locate, answer_locate, batched_locate, NEEDS_IDS,                                 \
        "locate", "", "bigint", 5, 0,                                                              \
        "the id of the zone that holds the point, or NULL")                                        \
    ALL_FORMS(X, locate_label, answer_locate_label, batched_locate_label, NEEDS_NO_IDS,            \
        "locate_label", "", "text", 5, 0,                                                          \
        "the label of the zone that holds the point, or NULL")                                     \
    ALL_FORMS(X, locate_all, answer_locate_all, batched_locate_all, NEEDS_IDS,                     \
        "locate_all", "", "bigint[]", 5, 0,                                                        \
        "the ids of all zones that cover the point, ascending")                                    \
    FORMS(X, locate_nearest, answer_locate_nearest, NULL, NEEDS_IDS,                               \
        "locate_nearest", "max_distance float8 DEFAULT 'Infinity'", "bigint", 20, 0,               \
        "the id of the zone that holds the point, or else of the nearest within the distance")     \
    NUMERIC_FORM(X, locate_nearest, answer_locate_nearest, NULL, NEEDS_IDS,                        \
        "locate_nearest", "max_distance float8", "bigint", 20, 0,                                  \
        "the id of the zone that holds the point, or else of the nearest within the distance")     \
    FORMS(X, locate_nearby, answer_locate_nearby, NULL, NEEDS_NO_IDS,                              \
        "locate_nearby", "max_distance float8, max_count integer DEFAULT NULL",                    \
        "TABLE (id bigint, label text, distance float8, closest point)", 50, 3,                    \
        "each zone within the distance of the point, nearest first")                               \
    ALL_FORMS(X, locate_margin, answer_locate_margin, NULL, NEEDS_NO_IDS,                          \
        "locate_margin", "", "float8", 40, 0,                                                      \
        "how far the point may move before locate answers otherwise")

#define CELL_FUNCTIONS(X)                                                                          \
    ALL_FORMS(X, locate_cell, answer_locate_cell, NULL, NEEDS_NO_IDS,                              \
        "locate_cell", "", "ptloc_cell", 5, 0,                                                     \
        "the face, edge or vertex that holds the point")                                           \
    ALL_FORMS(X, locate_above, answer_locate_above, NULL, NEEDS_NO_IDS,                            \
        "locate_above", "", "ptloc_cell", 20, 0,                                                   \
        "the first vertex or non-vertical edge straight above the point, or NULL")                 \
    ALL_FORMS(X, locate_below, answer_locate_below, NULL, NEEDS_NO_IDS,                            \
        "locate_below", "", "ptloc_cell", 20, 0,                                                   \
        "the first vertex or non-vertical edge straight below the point, or NULL")                 \
    FORMS(X, svg, answer_svg, NULL, NEEDS_NO_IDS,                                                  \
        "ptloc_svg", "", "text", 1000, 0,                                                          \
        "a picture of the map and its defects, with the point marked")                             \
    FORMS(X, explain, answer_explain, NULL, NEEDS_NO_IDS,                                          \
        "ptloc_explain", "", "TABLE (step integer, test text, outcome text)", 100, 30,             \
        "each comparison that the search for the point makes")                                     \
    FORMS(X, dot, answer_dot, NULL, NEEDS_NO_IDS,                                                  \
        "ptloc_dot", "", "text", 1000, 0,                                                          \
        "the index as a Graphviz graph, with the search path of the point marked")

/*
 * Preprocessed with this defined, the file lists each overload as "@" and its quoted columns. The
 * first of those is what the names of a twin add.
 */
#ifdef LIST_OVERLOADS
#define LIST(suffix, form, reader, peek, extension, least_cost, parameters, name, answer, batched, \
             needs, sql_name, more, result, cost, rows, comment)                                   \
    @ suffix extension sql_name parameters more result #name #form #least_cost #cost #rows comment
#define LIST_ON_MAP(...) LIST("", __VA_ARGS__)
#define LIST_ON_TABLE(...) LIST("_in", __VA_ARGS__)
ZONE_FUNCTIONS(LIST_ON_MAP)
CELL_FUNCTIONS(LIST_ON_MAP)
ZONE_FUNCTIONS(LIST_ON_TABLE)
#endif

/* clang-format on */

#endif
