/*
 * ptloc_covers. A shape of straight edges in the plane is scanned. Any other gets a map, and so
 * does one that comes again and again.
 */
#include "pg/functions/point.h"

#include "nodes/supportnodes.h"
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "utils/datum.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"

#include "pg/types/options.h"
#include "tiles/scan.h"

/* Building a shape's map costs about as much as this many scans. */
#define SCANS_PER_MAP 200

/* The share of a table's points that one given shape is taken to cover. */
#define COVERED_SHARE 0.01

/* What a call remembers of its last shape. */
typedef struct CoversSite {
    ShapeReader shapes;
    ShapeReader points;
    Layer point;
    int16 length;         /* of the shape's type */
    MemoryContext memory; /* for all the following */

    uint64 epoch; /* the cache_epoch of the shape; 0 if there is none */
    Datum shape;
    Layer layer;
    Bytes entries; /* empty once it has a map */
    int scans;
    Map map;
} CoversSite;

static CoversSite *site_of(FunctionCallInfo fcinfo)
{
    if (likely(fcinfo->flinfo->fn_extra))
        return fcinfo->flinfo->fn_extra;
    MemoryContext caller = MemoryContextSwitchTo(fcinfo->flinfo->fn_mcxt);
    CoversSite *site = palloc0(sizeof(CoversSite));

    shape_reader_init(&site->shapes, argument_type(fcinfo, 0), CurrentMemoryContext);
    if (PG_NARGS() == 2)
        shape_reader_init(&site->points, argument_type(fcinfo, 1), CurrentMemoryContext);
    layer_allocate(&site->point);
    layer_set_subject(&site->point, "the point");
    site->length = get_typlen(argument_type(fcinfo, 0));
    site->memory =
        AllocSetContextCreate(CurrentMemoryContext, "ptloc shape", ALLOCSET_DEFAULT_SIZES);
    MemoryContextSwitchTo(caller);
    return fcinfo->flinfo->fn_extra = site;
}

static void build_map(CoversSite *site)
{
    MemoryContext caller = MemoryContextSwitchTo(site->memory);

    map_build(&site->map, &site->layer,
              options_of_json(NULL, &PLANE_SURFACE, site->shapes.is_geography));
    vector_free(&site->entries);
    MemoryContextSwitchTo(caller);
}

static void take_shape(CoversSite *site, Datum shape)
{
    Layer *layer = &site->layer;
    Bag bag = {0};

    site->epoch = 0;
    MemoryContextReset(site->memory);
    MemoryContext caller = MemoryContextSwitchTo(site->memory);

    *layer = (Layer){.naming = NAMING_IDS};
    site->entries = (Bytes){0};
    site->scans = 0;
    site->shape = datumCopy(shape, false, site->length);
    layer_set_subject(layer, "the shape");
    site->shapes.read(&site->shapes, shape, layer);
    layer_end_row(layer, 1, (Label){0});
    if (layer->roles.count == 0 && !site->shapes.is_geography) {
        vector_push(&bag.rows, (BagRow){0});
        bag_add_layer(&bag, layer);
        entries_write(&site->entries, &bag, &bag.parts);
        bag_free(&bag);
    } else if (layer->parts.count > 0) {
        build_map(site);
    }
    MemoryContextSwitchTo(caller);
    site->epoch = cache_epoch;
}

/* A pointer to a value in memory says nothing of that value. */
static bool has_shape(const CoversSite *site, Datum shape)
{
    Pointer value = DatumGetPointer(shape);

    return site->epoch == cache_epoch &&
           !(site->length == -1 && VARATT_IS_EXTERNAL(value) &&
             !VARATT_IS_EXTERNAL_ONDISK(value)) &&
           datumIsEqual(site->shape, shape, false, site->length);
}

static bool read_point(FunctionCallInfo fcinfo, CoversSite *site, Position *point)
{
    if (PG_NARGS() == 3)
        return point_from_xy(fcinfo, 0, point);
    layer_clear(&site->point);
    site->points.read(&site->points, PG_GETARG_DATUM(1), &site->point);
    return point_from_layer(&site->point, site->layer.srid, point);
}

SQL_FUNCTION(ptloc_covers)
{
    CoversSite *site = site_of(fcinfo);
    const Bytes *entries = &site->entries;
    Position point;

    if (!has_shape(site, PG_GETARG_DATUM(0)))
        take_shape(site, PG_GETARG_DATUM(0));
    if (site->layer.parts.count == 0 || !read_point(fcinfo, site, &point))
        PG_RETURN_BOOL(false);
    if (entries->count > 0 && ++site->scans == SCANS_PER_MAP)
        build_map(site);
    if (entries->count == 0)
        PG_RETURN_BOOL(map_place(&site->map, &point) && map_locate(&site->map, &point) != NONE);
    for (size_t at = 0; at < entries->count; at += entry_at(entries, at).head->bytes) {
        Entry entry = entry_at(entries, at);

        if (float_box_meets(&entry.head->box, &(Bounds){point.at, point.at}) &&
            entry_covers(entry, &point))
            PG_RETURN_BOOL(true);
    }
    PG_RETURN_BOOL(false);
}

/* A point is taken to lie in one zone of its layer. Being called also loads the library in time. */
SQL_FUNCTION(ptloc_covers_support)
{
    SupportRequestSelectivity *request = (void *)PG_GETARG_POINTER(0);

    if (!IsA(request, SupportRequestSelectivity))
        PG_RETURN_POINTER(NULL);
    Relids relids = pull_varnos(request->root, linitial(request->args));
    double zones = 0;

    for (int member = -1; (member = bms_next_member(relids, member)) >= 0;) {
        const RelOptInfo *rel = request->root->simple_rel_array[member];

        if (rel && (request->varRelid == 0 || request->varRelid == member))
            zones = Max(zones, rel->tuples);
    }
    request->selectivity = zones >= 1 ? 1 / zones : COVERED_SHARE;
    PG_RETURN_POINTER(request);
}
