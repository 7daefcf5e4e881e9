/* The SQL functions that give the zones or the cell at one point. */
#include "pg/functions/answers.h"

#include "access/htup_details.h"
#include "funcapi.h"
#include "utils/builtins.h"

Winner question_winner(FunctionCallInfo fcinfo, Question *question, const Position *placed)
{
    uint32 found = question_in_batch(fcinfo, question, BATCH_OF_WINNERS);

    if (found != NONE)
        return call_site(fcinfo)->ahead.winners[found];
    if (!placed && !question_place(question))
        return (Winner){.zone = NONE};
    return zoning_locate(question->zoning, placed ? placed : &question->point);
}

Datum answer_locate(FunctionCallInfo fcinfo, Question *question)
{
    return id_of_winner(fcinfo, question_winner(fcinfo, question, NULL));
}

Datum label_of_winner(FunctionCallInfo fcinfo, Zoning *zoning, Winner winner)
{
    if (winner.zone == NONE)
        PG_RETURN_NULL();
    return label_of_zone(winner_name(zoning, winner));
}

Datum answer_locate_label(FunctionCallInfo fcinfo, Question *question)
{
    return label_of_winner(fcinfo, question->zoning, question_winner(fcinfo, question, NULL));
}

SQL_FUNCTION(ptloc_label)
{
    Zoning *zoning = stored_zoning(fcinfo, NEEDS_NO_IDS);

    return label_of_winner(
        fcinfo, zoning, (Winner){.zone = zones_find(zoning_zones(zoning, 0), PG_GETARG_INT64(1))});
}

Datum array_of_cover(Zoning *zoning, const CoverBatch *batch, uint32 point)
{
    Cover cover = cover_batch_at(batch, point);

    return array_of_zones(zoning_zones(zoning, cover.tile), &cover.zones);
}

Datum answer_locate_all(FunctionCallInfo fcinfo, Question *question)
{
    uint32 found = question_in_batch(fcinfo, question, BATCH_OF_COVERS);
    Indexes zones = {0};

    if (found != NONE)
        return array_of_cover(question->zoning, &call_site(fcinfo)->ahead.covers, found);
    if (!question_place(question))
        PG_RETURN_NULL();
    uint32 tile = zoning_locate_all(question->zoning, &question->point, &zones);

    return array_of_zones(zoning_zones(question->zoning, tile), &zones);
}

static TupleDesc cell_type(FunctionCallInfo fcinfo)
{
    CallSite *site = call_site(fcinfo);

    if (!site->result) {
        MemoryContext caller = MemoryContextSwitchTo(fcinfo->flinfo->fn_mcxt);
        TupleDesc type;

        if (get_call_result_type(fcinfo, NULL, &type) != TYPEFUNC_COMPOSITE || type->natts != 2)
            elog(ERROR, "the result type must be ptloc_cell");
        site->result = BlessTupleDesc(type);
        MemoryContextSwitchTo(caller);
    }
    return site->result;
}

static Datum cell_datum(FunctionCallInfo fcinfo, const Map *map, Cell found)
{
    Cell cell = arrangement_visible_cell(&map->subdivision.arrangement, found);
    Datum values[] = {CStringGetTextDatum(cell_kind_name(cell.kind)),
                      Int64GetDatum(cell_number(cell))};
    bool nulls[] = {false, false};

    return HeapTupleGetDatum(heap_form_tuple(cell_type(fcinfo), values, nulls));
}

Datum answer_locate_cell(FunctionCallInfo fcinfo, Question *question)
{
    if (!question_place(question))
        PG_RETURN_NULL();
    const Map *map = question_overlay(fcinfo, question);

    return cell_datum(fcinfo, map, map_locate_cell(map, &question->point));
}

static Datum shoot(FunctionCallInfo fcinfo, Question *question, Side direction)
{
    Cell met;

    if (!question_place(question))
        PG_RETURN_NULL();
    const Map *map = question_overlay(fcinfo, question);

    if (!map_shoot(map, &question->point, direction, &met))
        PG_RETURN_NULL();
    return cell_datum(fcinfo, map, met);
}

Datum answer_locate_above(FunctionCallInfo fcinfo, Question *question)
{
    return shoot(fcinfo, question, ABOVE);
}

Datum answer_locate_below(FunctionCallInfo fcinfo, Question *question)
{
    return shoot(fcinfo, question, BELOW);
}
