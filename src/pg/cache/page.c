/* Walking the columns of heap rows, only as far as the point. */
#include "pg/cache/page.h"

#include "access/heapam.h"
#include "catalog/pg_type.h"
#include "storage/bufmgr.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"

#include "geometry/position.h"
#include "pg/types/catalog.h"
#include "pg/types/geometry_point.h"
#include "pg/types/numeric.h"

static bool is_number(Oid type)
{
    return type == FLOAT8OID || type == FLOAT4OID || type == NUMERICOID;
}

static bool is_whole_point(Oid type)
{
    return type == POINTOID || type_is_read_by(type, "geometry_in") ||
           type_is_read_by(type, "geography_in");
}

static Oid type_of_column(TupleDesc row, AttrNumber number)
{
    return number > 0 && number <= row->natts
               ? getBaseType(TupleDescAttr(row, number - 1)->atttypid)
               : InvalidOid;
}

static uint16 bytes_of_alignment(char code)
{
    return code == TYPALIGN_DOUBLE  ? ALIGNOF_DOUBLE
           : code == TYPALIGN_INT   ? ALIGNOF_INT
           : code == TYPALIGN_SHORT ? ALIGNOF_SHORT
                                    : 1;
}

static inline size_t aligned(size_t offset, ColumnLayout column)
{
    return (offset + column.alignment - 1) & ~((size_t)column.alignment - 1);
}

static void lay_out_columns(PageReader *reader, TupleDesc row)
{
    for (int i = 0; i < reader->count; i++) {
        ColumnLayout column = {TupleDescAttr(row, i)->attlen,
                               bytes_of_alignment(TupleDescAttr(row, i)->attalign)};

        reader->columns[i] = column;
        if (reader->fixed < i || column.length < 0)
            continue;
        for (int axis = 0; axis < 2; axis++) {
            if (reader->wanted[axis] == i)
                reader->offsets[axis] = aligned(reader->fixed_end, column);
        }
        reader->fixed_end = aligned(reader->fixed_end, column) + (size_t)column.length;
        reader->fixed++;
    }
}

void page_reader_prepare(PageReader *reader, MemoryContext memory, Relation table, AttrNumber first,
                         AttrNumber second)
{
    TupleDesc row = RelationGetDescr(table);
    Oid type = type_of_column(row, first);

    if (reader->columns)
        pfree(reader->columns);
    *reader = (PageReader){0};
    if (!is_number(type))
        second = first;
    if (table->rd_tableam != GetHeapamTableAmRoutine() || !OidIsValid(type) ||
        !(is_number(type) ? is_number(type_of_column(row, second)) : is_whole_point(type)))
        return;
    *reader = (PageReader){.wanted = {first - 1, second - 1},
                           .types = {type, type_of_column(row, second)},
                           .count = Max(first, second)};
    reader->columns = MemoryContextAlloc(memory, (size_t)reader->count * sizeof(ColumnLayout));
    lay_out_columns(reader, row);
}

/* Returns false if the row has no value for one of the two columns. */
static inline bool find_values(const PageReader *reader, const HeapTupleHeaderData *row,
                               const char *values[2])
{
    const char *data = (const char *)row + row->t_hoff;
    bool has_nulls = row->t_infomask & HEAP_HASNULL;
    size_t offset = has_nulls ? 0 : reader->fixed_end;

    if (unlikely((row->t_infomask2 & HEAP_NATTS_MASK) < reader->count))
        return false;
    values[0] = data + reader->offsets[0];
    values[1] = data + reader->offsets[1];
    for (int i = has_nulls ? 0 : reader->fixed; i < reader->count; i++) {
        ColumnLayout column = reader->columns[i];

        if (has_nulls && att_isnull(i, row->t_bits)) {
            if (i == reader->wanted[0] || i == reader->wanted[1])
                return false;
            continue;
        }
        /* Padding is zero, and a short length word, which gets none, is not. */
        if (column.length >= 0 || data[offset] == 0)
            offset = aligned(offset, column);
        values[0] = i == reader->wanted[0] ? data + offset : values[0];
        values[1] = i == reader->wanted[1] ? data + offset : values[1];
        offset += column.length >= 0 ? (size_t)column.length : VARSIZE_ANY(data + offset);
    }
    return true;
}

static inline bool read_number(Oid type, const char *value, double *number)
{
    if (type == NUMERICOID)
        return numeric_read_quickly(PointerGetDatum(value), number);
    *number = type == FLOAT8OID ? *(const float8 *)value : *(const float4 *)value;
    return true;
}

static inline bool read_point(const PageReader *reader, const char *values[2], Vec2 *point)
{
    if (is_number(reader->types[0]))
        return read_number(reader->types[0], values[0], &point->x) &&
               read_number(reader->types[1], values[1], &point->y);
    const void *coordinates =
        reader->types[0] == POINTOID ? values[0] : geometry_coordinates(PointerGetDatum(values[0]));

    if (coordinates)
        memcpy(point, coordinates, sizeof(Vec2));
    return coordinates != NULL;
}

static inline const HeapTupleHeaderData *visible_row(const HeapScanDescData *scan, Page page,
                                                     size_t index)
{
    return (const void *)PageGetItem(page, PageGetItemId(page, scan->rs_vistuples[index]));
}

/*
 * The usual case: two doubles at the same offsets in each row. It stops at a row that has a NULL.
 */
static size_t copy_doubles(const PageReader *reader, const HeapScanDescData *scan, Span rows,
                           Vec2 *points)
{
    Page page = BufferGetPage(scan->rs_cbuf);
    size_t x = reader->offsets[0];
    size_t y = reader->offsets[1] + (reader->types[0] == POINTOID ? sizeof(double) : 0);
    int columns = reader->count;
    size_t count = 0;

    for (; count < rows.to - rows.from; count++) {
        const HeapTupleHeaderData *row = visible_row(scan, page, rows.from + count);
        const char *data = (const char *)row + row->t_hoff;

        if (unlikely(row->t_infomask & HEAP_HASNULL ||
                     (row->t_infomask2 & HEAP_NATTS_MASK) < columns))
            break;
        points[count] = (Vec2){*(const double *)(data + x), *(const double *)(data + y)};
    }
    return count;
}

static bool has_fixed_doubles(const PageReader *reader)
{
    return reader->fixed == reader->count &&
           (reader->types[0] == POINTOID ||
            (reader->types[0] == FLOAT8OID && reader->types[1] == FLOAT8OID));
}

/* A bitmap scan has already stepped past its current row, so this starts one early. */
uint32 page_read_points(const PageReader *reader, const TableScanDescData *scan, Vec2 *points,
                        uint32 most)
{
    const HeapScanDescData *heap = (const HeapScanDescData *)scan;

    if (!reader->columns || !scan || !(scan->rs_flags & SO_ALLOW_PAGEMODE) ||
        heap->rs_cbuf == InvalidBuffer || (uint32)heap->rs_cindex > (uint32)heap->rs_ntuples)
        return 0;
    Page page = BufferGetPage(heap->rs_cbuf);
    const PageReader own = *reader;
    uint32 first = Max((uint32)heap->rs_cindex, 1) - 1;
    Span rows = {first, Min((uint32)heap->rs_ntuples, first + most)};
    uint32 count = has_fixed_doubles(reader) ? (uint32)copy_doubles(reader, heap, rows, points) : 0;

    for (uint32 i = rows.from + count; i < rows.to; i++) {
        const char *values[2];

        count += find_values(&own, visible_row(heap, page, i), values) &&
                 read_point(&own, values, &points[count]);
    }
    return count;
}
