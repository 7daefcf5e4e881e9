/* Reading a query point with the readers of shapes. */
#include "pg/functions/point.h"

#include "catalog/pg_type.h"
#include "utils/lsyscache.h"

#include "pg/types/catalog.h"

Layer *scratch_layer(FunctionCallInfo fcinfo, const char *subject)
{
    Layer *layer = &call_site(fcinfo)->layer;

    if (unlikely(layer->subject[0] == '\0')) {
        MemoryContext caller = MemoryContextSwitchTo(fcinfo->flinfo->fn_mcxt);

        layer_allocate(layer);
        MemoryContextSwitchTo(caller);
        layer_set_subject(layer, "%s", subject);
    }
    layer_clear(layer);
    return layer;
}

bool point_from_layer(const Layer *layer, int32 map_srid, Position *point)
{
    if (layer->parts.count == 0)
        return false;
    if (layer->parts.count > 1 || layer->parts.items[0].kind != PART_POINT)
        host_fail(FAULT_ARGUMENT, "Locate one point of the shape, such as its ST_PointOnSurface.",
                  "the shape to locate is not a single point");
    *point = position_in(&layer->points, 0);
    if (layer->row_is_not_finite && !point->recipe)
        return false;
    srid_combine(map_srid, layer->row_srid, layer->subject);
    return true;
}

bool point_from_text(FunctionCallInfo fcinfo, int32 map_srid, Position *point)
{
    const text *value = PG_GETARG_TEXT_PP(1);
    Layer *layer = scratch_layer(fcinfo, "the point");

    shape_read_text(VARDATA_ANY(value), VARSIZE_ANY_EXHDR(value), layer);
    return point_from_layer(layer, map_srid, point);
}

static Oid point_declared_type(FunctionCallInfo fcinfo)
{
    Oid *types;
    int count;

    get_func_signature(fcinfo->flinfo->fn_oid, &types, &count);
    return type_is_read_by(types[1], "ptloc_wkb_in") ? BYTEAOID : types[1];
}

bool point_is_geography(FunctionCallInfo fcinfo)
{
    CallSite *site = call_site(fcinfo);

    if (unlikely(!site->has_checked_type))
        site->is_geography = type_is_read_by(point_declared_type(fcinfo), "geography_in");
    site->has_checked_type = true;
    return site->is_geography;
}

static const char *way_to_metres(const Zoning *zoning)
{
    if (zoning_surface(zoning)->type->is_voronoi)
        return "build a map of the sites as geography with ptloc_agg, and ask locate_nearest";
    if (zoning->has_arcs)
        return "build the map again from ST_CurveToLine(shape), as geography in SRID 4326";
    return zoning->finder ? "give ptloc_track the options '{\"surface\": \"sphere\"}'"
                          : "ask ptloc_index(map, 'auto', '{\"surface\": \"sphere\"}')";
}

void fail_on_geography(const Zoning *zoning, const char *subject)
{
    host_fail(FAULT_ARGUMENT,
              psprintf("For metres, %s. For the map's units, cast the geography to geometry.",
                       way_to_metres(zoning)),
              "%s is a geography, but the map lies in %s, and so has no metres", subject,
              zoning_surface(zoning)->type->noun);
}

static bool read_point(FunctionCallInfo fcinfo, int argument, int32 map_srid, Position *point)
{
    ShapeReader *reader = &call_site(fcinfo)->points;
    Layer *layer = scratch_layer(fcinfo, "the point");

    reader->read(reader, PG_GETARG_DATUM(argument), layer);
    return point_from_layer(layer, map_srid, point);
}

bool point_from_shape(FunctionCallInfo fcinfo, int32 map_srid, Position *point)
{
    ShapeReader *reader = &call_site(fcinfo)->points;

    if (unlikely(!reader->read))
        shape_reader_init(reader, point_declared_type(fcinfo), fcinfo->flinfo->fn_mcxt);
    return read_point(fcinfo, 1, map_srid, point);
}

bool point_from_any(FunctionCallInfo fcinfo, int argument, int32 map_srid, Position *point)
{
    shape_reader_init(&call_site(fcinfo)->points, argument_type(fcinfo, argument),
                      CurrentMemoryContext);
    return read_point(fcinfo, argument, map_srid, point);
}
