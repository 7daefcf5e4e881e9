/* The SQL functions that list a map's vertices, edges, faces and defects. */
#include "pg/cache/call_site.h"

#include "utils/builtins.h"

#include "format/wkb.h"
#include "map/defects.h"
#include "pg/functions/rows.h"
#include "pg/server/progress.h"
#include "pg/types/exact_point.h"
#include "subdivision/export/cell_shape.h"
#include "subdivision/export/self_intersections.h"

/* The state of one call that lists a map's cells. */
typedef struct Listing {
    const Map *map;
    CellView view;
    const Dcel *dcel; /* the Dcel of the view's cells */
    Flattened *flat;  /* the points of the view's rings */
    Rows rows;
} Listing;

static void listing_start(Listing *listing, FunctionCallInfo fcinfo)
{
    listing->map = overlay_argument(fcinfo);
    cell_view_open(&listing->view, &listing->map->subdivision);
    listing->dcel = &listing->view.cells->arrangement.dcel;
    listing->flat = &listing->view.rings.flat;
    rows_init(&listing->rows, fcinfo);
}

static Datum listing_finish(Listing *listing)
{
    if (listing->flat->was_clipped) {
        Bounds box = listing->map->subdivision.arrangement.domain.items->clip;

        ereport(
            NOTICE,
            errmsg("shapes are clipped to the box from (%g, %g) to (%g, %g)", box.least.x,
                   box.least.y, box.most.x, box.most.y),
            errdetail("The map has unbounded edges or faces. Only their shapes end at the box."));
    }
    cell_view_close(&listing->view);
    return rows_finish(&listing->rows);
}

/* Puts a cell's number, or NULL for a hidden cell such as an end at infinity. */
static void put_number(Listing *listing, Cell cell)
{
    bool is_hidden = !cell_view_shows(&listing->view, cell);

    rows_put_unless(&listing->rows, is_hidden,
                    is_hidden ? 0 : Int64GetDatum(cell_view_number(&listing->view, cell)));
}

static void put_numbers(Listing *listing, CellKind kind, const Indexes *indexes)
{
    Indexes numbers = {0};

    for (size_t i = 0; i < indexes->count; i++) {
        Cell cell = {kind, indexes->items[i]};

        if (cell_view_shows(&listing->view, cell))
            vector_push(&numbers, cell_view_number(&listing->view, cell));
    }
    rows_put(&listing->rows, array_of_numbers(&numbers));
}

static void put_cover(Listing *listing, Cell cell)
{
    const Covers *covers = &listing->view.cells->covers;
    Indexes zones = {0};

    set_list(&covers->nodes, covers_get(covers, cell), &zones);
    rows_put(&listing->rows, array_of_zones(&listing->map->subdivision.zones, &zones));
}

static void put_point_shape(Listing *listing, Vec2 at)
{
    Bytes ewkb = varlena_start();

    wkb_write_header(&ewkb, SHAPE_POINT, listing->map->options.srid);
    wkb_write_point(&ewkb, at);
    rows_put(&listing->rows, varlena_from_bytes(&ewkb));
}

/* The test of a shape runs the sweep, which reports progress only if that one shape takes long. */
static bool find_face_shape(Listing *listing, uint32 face)
{
    progress_start();
    return cell_shape_of_face(&listing->view, face) != FACE_SHAPE_NONE;
}

/* Puts the shape of the face whose rings the view holds, or NULL if it has no shape. */
static void put_face_shape(Listing *listing, bool has_shape)
{
    Bytes ewkb = varlena_start();

    if (has_shape)
        wkb_write_rings(&ewkb, &listing->view.rings, listing->map->options.srid);
    rows_put_unless(&listing->rows, !has_shape, varlena_from_bytes(&ewkb));
}

static void put_exact_point(Listing *listing, const Position *vertex)
{
    Fraction coordinates[2];
    Arena arena;

    arena_init(&arena);
    if (position_to_fractions(&arena, vertex, coordinates))
        rows_put(&listing->rows, exact_point_to_datum(rational_point_make(
                                     &arena, coordinates[AXIS_X], coordinates[AXIS_Y])));
    else
        rows_put_null(&listing->rows);
    arena_release(&arena);
}

/* Puts the edges around a vertex, clockwise. */
static void put_edges_around(Listing *listing, uint32 vertex)
{
    uint32 first = listing->dcel->vertex_links.items[vertex];
    Indexes edges = {0};

    for (uint32 half_edge = first; !(first & ISOLATED) && (edges.count == 0 || half_edge != first);
         half_edge = dcel_clockwise(listing->dcel, half_edge))
        vector_push(&edges, half_edge / 2);
    put_numbers(listing, CELL_EDGE, &edges);
}

SQL_FUNCTION(ptloc_vertices)
{
    Listing listing;

    listing_start(&listing, fcinfo);
    for (uint32 vertex = 0; vertex < dcel_vertex_count(listing.dcel); vertex++) {
        Position position = arrangement_vertex(&listing.view.cells->arrangement, vertex);

        if (!cell_view_shows(&listing.view, vertex_cell(vertex)))
            continue;
        rows_begin(&listing.rows);
        put_number(&listing, vertex_cell(vertex));
        put_exact_point(&listing, &position);
        put_edges_around(&listing, vertex);
        if (dcel_is_isolated(listing.dcel, vertex))
            put_number(&listing, face_cell(dcel_face_around(listing.dcel, vertex)));
        else
            rows_put_null(&listing.rows);
        put_cover(&listing, vertex_cell(vertex));
        put_point_shape(&listing, position.at);
        rows_end(&listing.rows);
    }
    return listing_finish(&listing);
}

SQL_FUNCTION(ptloc_edges)
{
    Listing listing;

    listing_start(&listing, fcinfo);
    for (uint32 edge = 0; edge < dcel_edge_count(listing.dcel); edge++) {
        Span span = listing.dcel->edges.items[edge];

        if (!cell_view_shows(&listing.view, edge_cell(edge)))
            continue;
        cell_shape_of_edge(&listing.view, edge);
        rows_begin(&listing.rows);
        put_number(&listing, edge_cell(edge));
        put_number(&listing, vertex_cell(span.from));
        put_number(&listing, vertex_cell(span.to));
        put_number(&listing, face_cell(dcel_face_above(listing.dcel, edge)));
        put_number(&listing, face_cell(dcel_face_below(listing.dcel, edge)));
        put_cover(&listing, edge_cell(edge));
        Bytes ewkb = varlena_start();

        wkb_write_flattened(&ewkb, listing.flat, listing.map->options.srid);
        rows_put(&listing.rows, varlena_from_bytes(&ewkb));
        rows_end(&listing.rows);
    }
    return listing_finish(&listing);
}

/*
 * Puts a face's edges, cycle by cycle, and then its isolated vertices. An edge with the face on
 * both sides comes twice.
 */
static void put_boundary(Listing *listing, uint32 face)
{
    FaceCursor cursor = face_cursor(listing->dcel, face);
    Indexes edges = {0};
    Indexes vertices = {0};

    for (Element element; (element = face_cursor_next(listing->dcel, &cursor)) != NONE;) {
        Indexes *list = element_is_edge(element) ? &edges : &vertices;

        check_interrupt_at(list->count);
        vector_push(list, element_index(element));
    }
    put_numbers(listing, CELL_EDGE, &edges);
    put_numbers(listing, CELL_VERTEX, &vertices);
}

SQL_FUNCTION(ptloc_faces)
{
    Listing listing;

    listing_start(&listing, fcinfo);
    for (uint32 face = 0; face < dcel_face_count(listing.dcel); face++) {
        if (!cell_view_shows(&listing.view, face_cell(face)))
            continue;
        bool has_shape = find_face_shape(&listing, face);

        rows_begin(&listing.rows);
        put_number(&listing, face_cell(face));
        put_boundary(&listing, face);
        put_cover(&listing, face_cell(face));
        rows_put_unless(&listing.rows, face == OUTER_FACE,
                        Float8GetDatum(cell_view_face_area(&listing.view, face)));
        put_face_shape(&listing, has_shape);
        rows_end(&listing.rows);
    }
    return listing_finish(&listing);
}

static void put_defect(Listing *listing, const char *kind, const Indexes *zones, double area,
                       Vec2 location)
{
    rows_put(&listing->rows, CStringGetTextDatum(kind));
    rows_put(&listing->rows, array_of_zones(&listing->map->subdivision.zones, zones));
    rows_put(&listing->rows, Float8GetDatum(area));
    rows_put(&listing->rows, point_of_vec2(location));
}

static void add_face_defects(Listing *listing, FaceDefect defect, const char *kind)
{
    CellView *view = &listing->view;
    Rings flattened = {0};

    for (uint32 face = 1; face < dcel_face_count(listing->dcel); face++) {
        Indexes zones = {0};

        if (face_defect(view, face) != defect)
            continue;
        bool has_shape = find_face_shape(listing, face);
        Vec2 location = point_inside_face(listing->map, view, face, &flattened);

        rows_begin(&listing->rows);
        defect_zones(view->cells, face, &zones);
        put_defect(listing, kind, &zones, cell_view_face_area(view, face), location);
        put_face_shape(listing, has_shape);
        rows_end(&listing->rows);
    }
    rings_free(&flattened);
}

SQL_FUNCTION(ptloc_defects)
{
    Listing listing;
    SelfIntersections self_intersections = {0};

    listing_start(&listing, fcinfo);
    add_face_defects(&listing, FACE_OVERLAP, "overlap");
    add_face_defects(&listing, FACE_GAP, "gap");
    progress_start();
    self_intersections_find(&self_intersections, &listing.map->subdivision);
    for (size_t i = 0; i < self_intersections.count; i++) {
        SelfIntersection found = self_intersections.items[i];
        Indexes zones = {.items = &found.zone, .count = found.zone == NONE ? 0 : 1};

        rows_begin(&listing.rows);
        put_defect(&listing, "self_intersection", &zones, 0, found.at);
        put_point_shape(&listing, found.at);
        rows_end(&listing.rows);
    }
    vector_free(&self_intersections);
    return listing_finish(&listing);
}
