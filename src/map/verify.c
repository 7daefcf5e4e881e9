/*
 * Checking a map in steps, each of which relies only on what the earlier ones have checked: the
 * shapes; that the cells and zones are those of the shapes; the topology and geometry of the cells,
 * by rules that share nothing with the builder; and last the index, by its answers.
 */
#include "map/verify.h"

#include "arrangement/invariants.h"
#include "arrangement/scanline.h"
#include "geometry/approx_arc.h"
#include "map/sheets/build.h"
#include "map/stored.h"
#include "surface/seam.h"

/* A method that scans is asked about no more than this many vertices and edges. */
#define SCAN_PROBES_MAX 100

static void require(bool holds, const char *invariant, size_t number)
{
    check_interrupt_at(number);
    if (!holds)
        host_fail(FAULT_DAMAGED, REBUILD_HINT, "the map breaks an invariant: %s (at number %zu)",
                  invariant, number);
}

static void verify_shapes(const Subdivision *subdivision)
{
    const Shapes *shapes = &subdivision->shapes;
    const Zones *zones = &subdivision->zones;

    for (size_t i = 1; i < zones->ids.count; i++)
        require(zones->ids.items[i - 1] < zones->ids.items[i], "ids ascend", i);
    for (size_t i = 0; i < shapes->corners.count; i++)
        require(corner_point(shapes->corners.items[i]) <
                    subdivision_points(subdivision)->rounded.count,
                "every corner of a shape is a vertex", i);
    for (size_t i = 0; i < shapes->polylines.count; i++) {
        Polyline polyline = shapes->polylines.items[i];

        require(polyline.count > 0 &&
                    (size_t)polyline.first + polyline.count <= shapes->corners.count,
                "every ring and line has corners", i);
    }
    for (size_t i = 0; i < shapes->parts.count; i++) {
        Part part = shapes->parts.items[i];

        require((size_t)part.first_polyline + part.polyline_count <= shapes->polylines.count &&
                    (zones->naming == NAMING_FACES || part.owner < zones->ids.count),
                "every shape has rings and a zone", i);
    }
}

static void require_same(const void *a, size_t a_bytes, const void *b, size_t b_bytes,
                         size_t item_bytes, const char *invariant)
{
    size_t same = 0;

    while (same < a_bytes && same < b_bytes && ((const char *)a)[same] == ((const char *)b)[same])
        same++;
    require(same == a_bytes && same == b_bytes, invariant, same / item_bytes);
}

/* Compares a map with a fresh build. These arrays follow from the shapes alone, in any release. */
static void verify_against(const Map *map, const Map *fresh)
{
#define SAME(vector, invariant)                                                                    \
    require_same(map->vector.items, vector_bytes(&map->vector), fresh->vector.items,               \
                 vector_bytes(&fresh->vector), sizeof(*fresh->vector.items), invariant)
    SAME(subdivision.arrangement.vertices.rounded, "the vertices are the corners and crossings");
    SAME(subdivision.arrangement.dcel.edges, "the edges are the pieces of the shapes");
    SAME(subdivision.arrangement.dcel.vertex_links, "each vertex links to its lowest edge");
    SAME(subdivision.arrangement.dcel.half_edges, "each half-edge has its successor and face");
    SAME(subdivision.arrangement.dcel.boundary_starts, "each face has its number of boundaries");
    SAME(subdivision.arrangement.dcel.boundaries, "each face has its boundaries");
    SAME(subdivision.covers.of_cell[CELL_FACE], "each face has the zones that cover it");
    SAME(subdivision.covers.of_cell[CELL_EDGE], "each edge has the zones that cover it");
    SAME(subdivision.covers.of_cell[CELL_VERTEX], "each vertex has the zones that cover it");
    SAME(subdivision.covers.nodes, "each set of zones has its members");
    SAME(subdivision.arrangement.identities[CELL_FACE], "each face has its number");
    SAME(subdivision.arrangement.identities[CELL_EDGE], "each edge has its number");
    SAME(subdivision.arrangement.identities[CELL_VERTEX], "each vertex has its number");
    SAME(winners, "each set of zones has its winner");
#undef SAME
}

static void require_none(Violation found)
{
    if (found.invariant)
        require(false, found.invariant, found.number);
}

/* Two edges that cross are neighbours on the scanline somewhere before they do. */
static void require_apart(const Arrangement *arrangement, uint32_t lower, uint32_t upper)
{
    if (lower == NONE || upper == NONE)
        return;
    uint32_t lower_end = arrangement->dcel.edges.items[lower].to;
    uint32_t upper_end = arrangement->dcel.edges.items[upper].to;
    Position end = arrangement_vertex(arrangement, lower_end < upper_end ? lower_end : upper_end);

    require(dcel_face_above(&arrangement->dcel, lower) ==
                dcel_face_below(&arrangement->dcel, upper),
            "one face lies between neighbouring edges", lower);
    require(lower_end == upper_end ||
                (lower_end < upper_end ? edge_side(arrangement, upper, &end) < 0
                                       : edge_side(arrangement, lower, &end) > 0),
            "edges meet only at their ends", lower);
}

static void verify_geometry(const Arrangement *arrangement)
{
    Scanline line;

    scanline_init(&line, arrangement);
    while (scanline_advance(&line)) {
        uint32_t lower = line.edge_below;

        for (uint32_t edge = line.first_starting; edge < line.end_starting; lower = edge++)
            require_apart(arrangement, lower, edge);
        require_apart(arrangement, lower, line.edge_above);
    }
    scanline_free(&line);
}

static void require_found(const Map *map, const Position *point, Cell cell, const char *invariant)
{
    Cell found = map_locate_cell(map, point);

    host_check_interrupt();
    require(found.kind == cell.kind && found.index == cell.index, invariant, cell_number(cell));
}

/*
 * Checks that the index finds an edge's midpoint, if the edge is straight and has rational ends.
 * Returns a point of doubles near the edge.
 */
static Vec2 visit_edge(const Map *map, uint32_t edge)
{
    const Arrangement *arrangement = &map->subdivision.arrangement;
    Recipe recipe = {.kind = RECIPE_MIDPOINT, .segments = {arrangement->dcel.edges.items[edge]}};
    Curve ends = curve_in(&arrangement->vertices, recipe.segments[0]);

    if (edge_is_arc(arrangement, edge)) {
        Curve arc = arrangement_curve(arrangement, edge);
        ApproxArc approx = approx_arc_of(&arc);

        return approx_arc_point(&approx, 0);
    }
    if (!position_is_rational(&ends.from) || !position_is_rational(&ends.to))
        return position_is(&ends.from, RECIPE_FAR) ? ends.to.at : ends.from.at;
    Position middle = {.at = midpoint_rounded(&arrangement->vertices, recipe.segments[0]),
                       .recipe = &recipe,
                       .table = &arrangement->vertices};

    require_found(map, &middle, edge_cell(edge), "the index finds each edge");
    return middle.at;
}

/* Locates every rational vertex, and points at, just over and just under each edge's middle. */
static void verify_index(const Map *map)
{
    const Arrangement *arrangement = &map->subdivision.arrangement;
    const Dcel *dcel = &arrangement->dcel;
    uint32_t size = dcel_vertex_count(dcel) + dcel_edge_count(dcel);
    uint32_t stride = map->options.method->build ? 1 : size / SCAN_PROBES_MAX + 1;
    VECTOR(Cell) cells = {0};
    Vec2s points = {0};

    for (uint32_t vertex = 0; vertex < dcel_vertex_count(dcel); vertex += stride) {
        Position point = arrangement_vertex(arrangement, vertex);

        if (position_is_rational(&point))
            require_found(map, &point, vertex_cell(vertex), "the index finds each vertex");
    }
    for (uint32_t edge = 0; edge < dcel_edge_count(dcel); edge += stride) {
        Vec2 at = bounds_clamp(FINITE_BOUNDS, visit_edge(map, edge));
        Vec2 beside[] = {{nextafter(at.x, -DBL_MAX) + 0.0, nextafter(at.y, DBL_MAX) + 0.0},
                         {nextafter(at.x, DBL_MAX) + 0.0, nextafter(at.y, -DBL_MAX) + 0.0}};

        for (size_t i = 0; i < COUNT_OF(beside); i++) {
            if (!arrangement_is(arrangement, KIND_SEAMED) || chart_holds(arrangement, beside[i]))
                vector_push(&points, beside[i]);
        }
    }
    vector_fill_zero(&cells, points.count);
    locate_by_sweep(arrangement, points.items, vector_size(&points), cells.items);
    for (size_t i = 0; i < points.count; i++) {
        Position point = position_of_doubles(points.items[i]);

        require_found(map, &point, cells.items[i], "the index finds the faces beside each edge");
    }
    vector_free(&cells);
    vector_free(&points);
}

static void verify_overlay(const Map *map, const Map *fresh)
{
    verify_against(map, fresh);
    require_none(arrangement_check(&map->subdivision.arrangement));
    require_none(covers_check(&map->subdivision.covers, &map->subdivision.arrangement));
    verify_geometry(&map->subdivision.arrangement);
    verify_index(map);
}

static bool lists(Indexes sheets, uint32_t sheet)
{
    size_t low = 0;

    for (size_t high = sheets.count; low < high;) {
        size_t middle = low + (high - low) / 2;

        if (sheets.items[middle] < sheet)
            low = middle + 1;
        else
            high = middle;
    }
    return low < sheets.count && sheets.items[low] == sheet;
}

static void verify_listing(const Map *map, const Subdivision *sheet, uint32_t index)
{
    const Vec2s *vertices = &sheet->arrangement.vertices.rounded;

    for (uint32_t vertex = 0; vertex < vertices->count; vertex++)
        require(covers_get(&sheet->covers, vertex_cell(vertex)) == EMPTY_SET ||
                    lists(quadtree_find(&map->sheets.quadtree, vertices->items[vertex]), index),
                "the quadtree lists each sheet at its vertices", index);
}

static void verify_sheets(const Map *map)
{
    PartOrder order = part_order_make(map);
    Span run = {0, 0};

    for (uint32_t index = 0; index < map->sheets.list.count; index++) {
        Map sheet;
        Map fresh;

        run = (Span){run.to, map->sheets.list.items[index].end};
        require(run.from < run.to && run.to <= order.parts.count, "each sheet has parts", index);
        sheets_open(&map->sheets, map, index, &sheet);
        sheet_arrange(&fresh, map, &order, run, &UNLIMITED);
        map_set_winners(&fresh, &order.ranks);
        verify_overlay(&sheet, &fresh);
        verify_listing(map, &sheet.subdivision, index);
        map_free(&fresh);
    }
    require(run.to == order.parts.count, "each part is in a sheet", run.to);
    part_order_free(&order);
}

void map_verify(const Map *map)
{
    Options options = map->options;
    Map fresh;

    verify_shapes(&map->subdivision);
    if (map_has_sheets(map)) {
        verify_sheets(map);
        return;
    }
    options_set(&options, "method", "naive");
    map_rebuild(&fresh, map, options);
    verify_overlay(map, &fresh);
    map_free(&fresh);
}
