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

static inline void append_value(Bytes *rows, Datum value, int16 length)
{
    Pointer start = DatumGetPointer(value);
    bool is_expanded = length == -1 && VARATT_IS_EXTERNAL_EXPANDED(start);
    size_t bytes = unlikely(is_expanded) ? EOH_get_flat_size(DatumGetEOHP(value))
                   : length == -1        ? VARSIZE_ANY(start)
                                         : datumGetSize(value, false, length);
    char *copy = vector_extend(rows, MAXALIGN(bytes));

    if (unlikely(is_expanded))
        EOH_flatten_into(DatumGetEOHP(value), copy, bytes);
    else
        memcpy(copy, start, bytes);
}

void row_pack(const RowForm *form, const Datum *values, const bool *nulls, uint64 tag, Bytes *rows)
{
    size_t start = rows->count;

    (void)vector_extend(rows, form->values_offset + (size_t)form->count * sizeof(Datum));
    for (int i = 0; i < form->count; i++) {
        const PackedColumn *column = &form->columns[i];
        Datum value = values[column->source];
        bool is_null = nulls[column->source];

        if (!column->is_by_value && !is_null) {
            size_t offset = rows->count - start;

            append_value(rows, value, column->length);
            value = offset;
        }
        ((PackedRow *)(void *)(rows->items + start))->nulls[i] = is_null;
        ((Datum *)(void *)(rows->items + start + form->values_offset))[i] = value;
    }
    size_t bytes = TYPEALIGN(PACKED_ROW_UNIT, rows->count - start);

    if (unlikely(!AllocSizeIsValid(bytes + VARHDRSZ)))
        ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                errmsg("a row of a join is too big"),
                errhint("Select fewer columns, or turn ptloc.enable_joins off."));
    vector_reserve(rows, PACKED_ROW_UNIT);
    rows->count = start + bytes;
    ((PackedRow *)(void *)(rows->items + start))->tag = tag;
    ((PackedRow *)(void *)(rows->items + start))->bytes = (uint32)bytes;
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
