/* Packing rows. */
#include "pg/join/packed_row.h"

#include "utils/datum.h"
#include "utils/expandeddatum.h"
#include "utils/memutils.h"

RowForm row_form_make(TupleDesc scan_tuple, int offset, const List *sources)
{
    size_t count = (size_t)list_length(sources);
    RowForm form = {.count = (int)count,
                    .offset = offset,
                    .values_offset = MAXALIGN(offsetof(PackedRow, nulls) + count),
                    .columns = palloc(count * sizeof(PackedColumn))};

    for (int i = 0; i < form.count; i++) {
        int source = list_nth_int(sources, i);
        const FormData_pg_attribute *column = TupleDescAttr(scan_tuple, offset + source);

        form.columns[i] = (PackedColumn){source, column->attlen, column->attbyval};
        form.sources_end = Max(form.sources_end, source + 1);
    }
    return form;
}

/* Points and other short values are copied without a call. */
static inline void copy_value(char *copy, const char *start, size_t bytes)
{
    if (bytes >= 16 && bytes <= 32) {
        memcpy(copy, start, 16);
        memcpy(copy + bytes - 16, start + bytes - 16, 16);
    } else {
        memcpy(copy, start, bytes);
    }
}

/* Puts a value at an offset from the end of the rows, and returns the offset after it. */
static inline size_t put_value(Bytes *rows, size_t offset, Datum value, int16 length)
{
    Pointer start = DatumGetPointer(value);
    bool is_expanded = length == -1 && VARATT_IS_EXTERNAL_EXPANDED(start);
    size_t bytes = unlikely(is_expanded) ? EOH_get_flat_size(DatumGetEOHP(value))
                   : length == -1        ? VARSIZE_ANY(start)
                                         : datumGetSize(value, false, length);

    vector_reserve(rows, offset + bytes + 2 * (size_t)PACKED_ROW_UNIT);
    if (unlikely(is_expanded))
        EOH_flatten_into(DatumGetEOHP(value), rows->items + rows->count + offset, bytes);
    else
        copy_value(rows->items + rows->count + offset, start, bytes);
    return offset + MAXALIGN(bytes);
}

void row_pack(const RowForm *form, const Datum *values, const bool *nulls, uint64 tag, Bytes *rows)
{
    const RowForm own = *form;
    size_t bytes = own.values_offset + (size_t)own.count * sizeof(Datum);

    vector_reserve(rows, bytes + PACKED_ROW_UNIT);
    PackedRow *row = (void *)(rows->items + rows->count);

    for (int i = 0; i < own.count; i++) {
        PackedColumn column = own.columns[i];
        Datum value = values[column.source];
        bool is_null = nulls[column.source];

        if (!column.is_by_value && !is_null) {
            size_t offset = bytes;

            bytes = put_value(rows, offset, value, column.length);
            row = (void *)(rows->items + rows->count);
            value = offset;
        }
        row->nulls[i] = is_null;
        ((Datum *)(void *)((char *)row + own.values_offset))[i] = value;
    }
    bytes = TYPEALIGN(PACKED_ROW_UNIT, bytes);
    if (unlikely(!AllocSizeIsValid(bytes + VARHDRSZ)))
        ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                errmsg("a row of a join is too big"),
                errhint("Select fewer columns, or turn ptloc.enable_joins off."));
    rows->count += bytes;
    row->tag = tag;
    row->bytes = (uint32)bytes;
}

void row_borrow(const RowForm *form, TupleTableSlot *source, TupleTableSlot *target)
{
    slot_getsomeattrs(source, form->sources_end);
    for (const PackedColumn *column = form->columns; column < form->columns + form->count;
         column++) {
        target->tts_values[form->offset + column->source] = source->tts_values[column->source];
        target->tts_isnull[form->offset + column->source] = source->tts_isnull[column->source];
    }
}
