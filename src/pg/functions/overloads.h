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
 *   - its name, after which point.h has a reader, point_from_NAME;
 *   - if it is two doubles, which cache/lookahead.h can guess, its name again, or else "none";
 *   - the extension that declares it;
 *   - its least cost;
 *   - its SQL parameters, with "|" between several lists that the same reader serves.
 */
#define FORMS(X, ...)                                                                              \
    X(point, point, "ptloc", 5, "pt point", __VA_ARGS__)                                           \
    X(exact, none, "ptloc", 5, "pt exact_point", __VA_ARGS__)                                      \
    X(text, none, "ptloc", 10, "pt text", __VA_ARGS__)                                             \
    X(xy, xy, "ptloc", 5, "x float8, y float8", __VA_ARGS__)                                       \
    X(wkb, none, "ptloc", 10, "pt ptloc_wkb", __VA_ARGS__)                                         \
    X(json, none, "ptloc", 20, "pt jsonb|pt json", __VA_ARGS__)                                    \
    X(geometry, geometry, "ptloc_postgis", 5, "pt geometry|pt geography", __VA_ARGS__)

#define NEARBY_PARAMETERS "max_distance float8, max_count integer DEFAULT NULL"
#define NEARBY_ROWS "TABLE (id bigint, label text, distance float8, closest point)"

/*
 * A function has these columns:
 *   - its name in C, after which answers.h has answer_NAME, and the library ptloc_NAME_FORM;
 *   - OF_ZONE if that answer needs only the winning zone, OF_COVER if it lists the covering ones,
 *     OF_CELL if it needs the map as one overlay, OF_BORDERS if it needs the zones' borders,
 *     OF_POINT_IN_ZONE if it needs the point and its winning zone, and otherwise OF_POINT;
 *   - its SQL name, its parameters after the point, and its result;
 *   - its cost, and the rows that it is expected to return, or 0;
 *   - its comment.
 */
#define POINT_OVERLOADS(X)                                                                         \
    FORMS(X, locate, OF_ZONE, "locate", "", "bigint", 5, 0,                                        \
        "the id of the zone that holds the point, or NULL")                                        \
    FORMS(X, locate_label, OF_ZONE, "locate_label", "", "text", 5, 0,                              \
        "the label of the zone that holds the point, or NULL")                                     \
    FORMS(X, locate_all, OF_COVER, "locate_all", "", "bigint[]", 5, 0,                             \
        "the ids of all zones that cover the point, ascending")                                    \
    FORMS(X, locate_cell, OF_CELL, "locate_cell", "", "ptloc_cell", 5, 0,                          \
        "the face, edge or vertex that holds the point")                                           \
    FORMS(X, locate_nearest, OF_POINT_IN_ZONE, "locate_nearest",                                   \
        "max_distance float8 DEFAULT 'Infinity'", "bigint", 20, 0,                                 \
        "the id of the zone that holds the point, or else of the nearest within the distance")     \
    FORMS(X, locate_nearby, OF_BORDERS, "locate_nearby", NEARBY_PARAMETERS, NEARBY_ROWS, 50, 3,    \
        "each zone within the distance of the point, nearest first")                               \
    FORMS(X, locate_margin, OF_BORDERS, "locate_margin", "", "float8", 40, 0,                      \
        "how far the point may move before locate answers otherwise")                              \
    FORMS(X, locate_above, OF_CELL, "locate_above", "", "ptloc_cell", 20, 0,                       \
        "the first vertex or non-vertical edge straight above the point, or NULL")                 \
    FORMS(X, locate_below, OF_CELL, "locate_below", "", "ptloc_cell", 20, 0,                       \
        "the first vertex or non-vertical edge straight below the point, or NULL")                 \
    FORMS(X, svg, OF_CELL, "ptloc_svg", "", "text", 1000, 0,                                       \
        "a picture of the map and its defects, with the point marked")                             \
    FORMS(X, explain, OF_POINT, "ptloc_explain", "",                                               \
        "TABLE (step integer, test text, outcome text)", 100, 30,                                  \
        "each comparison that the search for the point makes")                                     \
    FORMS(X, dot, OF_CELL, "ptloc_dot", "", "text", 1000, 0,                                       \
        "the index as a Graphviz graph, with the search path of the point marked")

/* The functions on a tracked table have the same columns. Their answers are in locate_in.h. */
#define TABLE_OVERLOADS(X)                                                                         \
    FORMS(X, locate_in, OF_TILE_ZONE, "locate_in", "", "bigint", 5, 0,                             \
        "locate, on the rows of a tracked table")                                                  \
    FORMS(X, locate_label_in, OF_TILE_ZONE, "locate_label_in", "", "text", 5, 0,                   \
        "locate_label, on the rows of a tracked table")                                            \
    FORMS(X, locate_all_in, OF_TILE_COVER, "locate_all_in", "", "bigint[]", 5, 0,                  \
        "locate_all, on the rows of a tracked table")                                              \
    FORMS(X, locate_nearest_in, OF_POINT_IN_TILE_ZONE, "locate_nearest_in",                        \
        "max_distance float8 DEFAULT 'Infinity'", "bigint", 20, 0,                                 \
        "locate_nearest, on the rows of a tracked table")                                          \
    FORMS(X, locate_nearby_in, OF_TILE_BORDERS, "locate_nearby_in", NEARBY_PARAMETERS,             \
        NEARBY_ROWS, 50, 3, "locate_nearby, on the rows of a tracked table")                       \
    FORMS(X, locate_margin_in, OF_TILE_BORDERS, "locate_margin_in", "", "float8", 40, 0,           \
        "locate_margin, on the rows of a tracked table")

/* Preprocessed with this defined, the file lists each overload as "@" and its quoted columns. */
#ifdef LIST_OVERLOADS
#define QUOTE(words) #words
#define LIST(form, plain, extension, least_cost, parameters, name, entry, sql_name, more, result,  \
             cost, rows, comment)                                                                  \
    @ extension sql_name parameters more result QUOTE(ptloc_##name##_##form) #least_cost #cost     \
      #rows comment
POINT_OVERLOADS(LIST)
TABLE_OVERLOADS(LIST)
#endif

/* clang-format on */

#endif
