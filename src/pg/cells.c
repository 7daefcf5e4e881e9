/* The SQL functions that list a map's vertices, edges, faces and defects. */
#include "pg/call_site.h"

#include "utils/builtins.h"
#include "utils/geo_decls.h"

#include "format/wkb.h"
#include "map/defects.h"
#include "pg/exact_point.h"
#include "pg/progress.h"
#include "pg/rows.h"
#include "subdivision/area.h"
#include "subdivision/kinks.h"

static Datum point_shape(const Map *map, Vec2 at)
{
    Bytes ewkb = varlena_start();

    wkb_write_header(&ewkb, SHAPE_POINT, map->options.srid);
    wkb_write_point(&ewkb, at);
    return varlena_from_bytes(&ewkb);
}

static Datum edge_shape(const Map *map, Span edge)
{
    const Vec2 *vertices = map->subdivision.arrangement.vertices.rounded.items;
    Bytes ewkb = varlena_start();

    wkb_write_header(&ewkb, SHAPE_LINESTRING, map->options.srid);
    wkb_write_points(&ewkb, (Vec2[]){vertices[edge.from], vertices[edge.to]}, 2, false);
    return varlena_from_bytes(&ewkb);
}

static Datum face_shape(const Map *map, const Rings *rings)
{
    Bytes ewkb = varlena_start();

    wkb_write_header(&ewkb, SHAPE_POLYGON, map->options.srid);
    wkb_write_count(&ewkb, rings->rings.count);
    for (size_t i = 0; i < rings->rings.count; i++) {
        Polyline ring = rings->rings.items[i];

        wkb_write_points(&ewkb, rings->corners.items + ring.first, ring.count, true);
    }
    return varlena_from_bytes(&ewkb);
}

static Datum exact_vertex(const Position *vertex)
{
    Arena arena;

    arena_init(&arena);
    Datum point = exact_point_to_datum(
        rational_point_make(&arena, position_coordinate(&arena, vertex, AXIS_X),
                            position_coordinate(&arena, vertex, AXIS_Y)));

    arena_release(&arena);
    return point;
}

/* Clockwise. */
static Datum edges_around(const Dcel *dcel, uint32 vertex)
{
    uint32 first = dcel->vertex_links.items[vertex];
    Indexes edges = {0};

    for (uint32 half_edge = first; !(first & ISOLATED) && (edges.count == 0 || half_edge != first);
         half_edge = dcel_clockwise(dcel, half_edge))
        vector_push(&edges, half_edge / 2);
    return array_of_cells(CELL_EDGE, &edges);
}

SQL_FUNCTION(ptloc_vertices)
{
    const Map *map = map_argument(fcinfo);
    const Arrangement *arrangement = &map->subdivision.arrangement;
    const Dcel *dcel = &arrangement->dcel;
    Rows rows;

    rows_init(&rows, fcinfo);
    for (uint32 vertex = 0; vertex < dcel_vertex_count(dcel); vertex++) {
        Position position = arrangement_vertex(arrangement, vertex);

        rows_begin(&rows);
        rows_put(&rows, Int64GetDatum(cell_number(vertex_cell(vertex))));
        rows_put(&rows, exact_vertex(&position));
        rows_put(&rows, edges_around(dcel, vertex));
        rows_put_unless(&rows, !dcel_is_isolated(dcel, vertex),
                        Int64GetDatum(dcel_face_around(dcel, vertex)));
        rows_put(&rows, array_of_cover(&map->subdivision, vertex_cell(vertex)));
        rows_put(&rows, point_shape(map, position.at));
        rows_end(&rows);
    }
    return rows_finish(&rows);
}

SQL_FUNCTION(ptloc_edges)
{
    const Map *map = map_argument(fcinfo);
    const Dcel *dcel = &map->subdivision.arrangement.dcel;
    Rows rows;

    rows_init(&rows, fcinfo);
    for (uint32 edge = 0; edge < dcel_edge_count(dcel); edge++) {
        Span span = dcel->edges.items[edge];

        rows_begin(&rows);
        rows_put(&rows, Int64GetDatum(cell_number(edge_cell(edge))));
        rows_put(&rows, Int64GetDatum(cell_number(vertex_cell(span.from))));
        rows_put(&rows, Int64GetDatum(cell_number(vertex_cell(span.to))));
        rows_put(&rows, Int64GetDatum(dcel_face_above(dcel, edge)));
        rows_put(&rows, Int64GetDatum(dcel_face_below(dcel, edge)));
        rows_put(&rows, array_of_cover(&map->subdivision, edge_cell(edge)));
        rows_put(&rows, edge_shape(map, span));
        rows_end(&rows);
    }
    return rows_finish(&rows);
}

/* Cycle by cycle. An edge with the face on both sides comes twice. */
static Datum edges_of_face(const Dcel *dcel, uint32 face)
{
    Indexes edges = {0};

    dcel_list_boundary(dcel, face, &edges);
    for (size_t i = 0; i < edges.count; i++)
        edges.items[i] /= 2;
    return array_of_cells(CELL_EDGE, &edges);
}

static Datum isolated_vertices(const Dcel *dcel, uint32 face)
{
    const uint32 *starts = dcel->boundary_starts.items;
    Indexes vertices = {0};

    for (uint32 i = starts[face]; i < starts[face + 1]; i++) {
        if (dcel->boundaries.items[i] & ISOLATED)
            vector_push(&vertices, dcel->boundaries.items[i] & ~ISOLATED);
    }
    return array_of_cells(CELL_VERTEX, &vertices);
}

SQL_FUNCTION(ptloc_faces)
{
    const Map *map = map_argument(fcinfo);
    const Arrangement *arrangement = &map->subdivision.arrangement;
    Rings rings = {0};
    Rows rows;

    rows_init(&rows, fcinfo);
    for (uint32 face = 0; face < dcel_face_count(&arrangement->dcel); face++) {
        if (face != OUTER_FACE)
            rings_trace(&rings, arrangement, face);
        rows_begin(&rows);
        rows_put(&rows, Int64GetDatum(face));
        rows_put(&rows, edges_of_face(&arrangement->dcel, face));
        rows_put(&rows, isolated_vertices(&arrangement->dcel, face));
        rows_put(&rows, array_of_cover(&map->subdivision, face_cell(face)));
        if (face == OUTER_FACE) {
            rows_put_null(&rows);
            rows_put_null(&rows);
        } else {
            rows_put(&rows, Float8GetDatum(face_area(arrangement, face)));
            rows_put(&rows, face_shape(map, &rings));
        }
        rows_end(&rows);
    }
    rings_free(&rings);
    return rows_finish(&rows);
}

static void put_defect(Rows *rows, const Map *map, const char *kind, const Indexes *zones,
                       double area, Vec2 location)
{
    Point *point = palloc(sizeof(Point));

    *point = (Point){location.x, location.y};
    rows_put(rows, CStringGetTextDatum(kind));
    rows_put(rows, array_of_zones(&map->subdivision.zones, zones));
    rows_put(rows, Float8GetDatum(area));
    rows_put(rows, PointPGetDatum(point));
}

static void add_face_defects(Rows *rows, const Map *map, FaceDefect defect, const char *kind)
{
    const Arrangement *arrangement = &map->subdivision.arrangement;
    Rings rings = {0};

    for (uint32 face = 0; face < dcel_face_count(&arrangement->dcel); face++) {
        Indexes zones = {0};

        if (face_defect(&map->subdivision, face) != defect)
            continue;
        rings_trace(&rings, arrangement, face);
        rows_begin(rows);
        defect_zones(&map->subdivision, face, &zones);
        put_defect(rows, map, kind, &zones, face_area(arrangement, face),
                   point_inside_face(map, face, &rings));
        rows_put(rows, face_shape(map, &rings));
        rows_end(rows);
    }
    rings_free(&rings);
}

SQL_FUNCTION(ptloc_defects)
{
    const Map *map = map_argument(fcinfo);
    Kinks kinks = {0};
    Rows rows;

    rows_init(&rows, fcinfo);
    add_face_defects(&rows, map, FACE_OVERLAP, "overlap");
    add_face_defects(&rows, map, FACE_GAP, "gap");
    progress_start();
    kinks_find(&kinks, &map->subdivision);
    for (size_t i = 0; i < kinks.count; i++) {
        Kink kink = kinks.items[i];

        rows_begin(&rows);
        put_defect(&rows, map, "self_intersection", &(Indexes){&kink.zone, kink.zone != NONE, 0}, 0,
                   kink.at);
        rows_put(&rows, point_shape(map, kink.at));
        rows_end(&rows);
    }
    vector_free(&kinks);
    return rows_finish(&rows);
}
