/* Each row is a layer of its own, whose errors name its id, or else its place. */
#include "pg/index/row_reader.h"

#include "miscadmin.h"
#include "utils/memutils.h"

#include "map/mistakes.h"
#include "pg/index/pager.h"
#include "tiles/chart.h"

/* While a bag is written, its parts exist in up to this many forms, with room to grow. */
#define COPIES_OF_A_BAG 4

void row_reader_init(RowReader *reader, Relation index, Options options)
{
    int included = IndexRelationGetNumberOfAttributes(index) - 1;

    if (included > 1)
        host_fail(FAULT_UNSUPPORTED, "Include only the column that has the zones' ids.",
                  "a ptloc index cannot include %d columns", included);
    *reader = (RowReader){.options = options, .has_id = included == 1};
    reader->per_row =
        AllocSetContextCreate(CurrentMemoryContext, "ptloc row", ALLOCSET_DEFAULT_SIZES);
    shape_reader_init(&reader->shapes, index_shape_type(index), CurrentMemoryContext);
    options_require_support(&options, options.surface.type->kind);
    Oid id_type = reader->has_id ? TupleDescAttr(RelationGetDescr(index), 1)->atttypid : InvalidOid;

    if (reader->has_id && id_type_is_plain(id_type))
        id_reader_init(&reader->ids, id_type, CurrentMemoryContext);
    reader->layer.naming = reader->ids.naming;
    layer_allocate(&reader->layer);
}

void require_usable_id(ZoneId zone, bool must_be_number, const char *subject)
{
    if (zone.is_null)
        host_fail(FAULT_ARGUMENT, "Give the row an id, or a NULL shape.", "%s has a NULL id",
                  subject);
    if (must_be_number && !zone.is_number)
        host_fail(FAULT_ARGUMENT, "To keep such ids as labels, use a column of text.",
                  "%s has an id that is not a whole number in the range of bigint", subject);
}

static void read_values(RowReader *reader, IndexedRow row)
{
    Layer *layer = &reader->layer;
    ZoneId zone = {.is_null = reader->has_id && row.nulls[1]};
    bool is_named = layer->naming != NAMING_FACES && !zone.is_null;

    if (is_named)
        zone = id_reader_read(&reader->ids, row.values[1], layer);
    else
        layer_set_subject(layer, "the shape in row (%u,%u)", ItemPointerGetBlockNumber(row.tid),
                          ItemPointerGetOffsetNumber(row.tid));
    reader->shapes.read(&reader->shapes, row.values[0], layer);
    if (!layer_row_is_empty(layer))
        require_usable_id(zone, is_named && id_type_is_numeric(reader->ids.type), layer->subject);
    layer_end_row(layer, zone.id, zone.label);
    srid_combine(reader->options.srid, layer->srid, layer->subject);
    if (reader->refuses_empty_rings)
        mistakes_refuse_in_row(layer, &reader->options.surface);
}

bool row_reader_read(RowReader *reader, IndexedRow row)
{
    CHECK_FOR_INTERRUPTS();
    if (row.nulls[0])
        return false;
    MemoryContext caller = MemoryContextSwitchTo(reader->per_row);

    layer_clear(&reader->layer);
    read_values(reader, row);
    MemoryContextSwitchTo(caller);
    MemoryContextReset(reader->per_row);
    return reader->layer.ids.count > 0;
}

bool row_reader_add(RowReader *reader, IndexedRow row, Bag *bag)
{
    if (!row_reader_read(reader, row))
        return false;
    bag_add_row(bag, &reader->layer, row_of_tid(row.tid), &reader->options);
    return true;
}

bool bag_fills(const Bag *bag, size_t bytes)
{
    const Shapes *shapes = &bag->parts.shapes;

    return vector_bytes(&bag->points.rounded) + vector_bytes(&bag->points.rationals) +
               vector_bytes(&bag->rows) + vector_bytes(&bag->parts.bounds) +
               vector_bytes(&shapes->corners) + vector_bytes(&shapes->polylines) +
               vector_bytes(&shapes->parts) >=
           Min(bytes / COPIES_OF_A_BAG, BAG_POINTS_MAX);
}
