/* The SQL functions that show a map and how it is searched, and the one that checks it. */
#include "pg/functions/answers.h"

#include "utils/builtins.h"

#include "format/dot.h"
#include "format/svg.h"
#include "map/verify.h"
#include "pg/functions/point.h"
#include "pg/functions/rows.h"
#include "pg/server/progress.h"

static Datum picture(const Map *map, const Bounds *view, const Position *point)
{
    Bytes text = varlena_start();

    progress_start();
    svg_write(&text, map, view, point);
    return varlena_from_bytes(&text);
}

Datum answer_svg(FunctionCallInfo fcinfo, Question *question)
{
    if (!question_place(question))
        PG_RETURN_NULL();
    return picture(question_overlay(fcinfo, question), NULL, &question->point);
}

SQL_FUNCTION(ptloc_svg)
{
    return picture(overlay_argument(fcinfo), NULL, NULL);
}

/* After the view comes nothing, a point of any type, or its two coordinates. */
SQL_FUNCTION(ptloc_svg_view)
{
    const Map *map = map_argument(fcinfo);
    const BOX *box = PG_GETARG_BOX_P(1);
    Bounds view = {{box->low.x, box->low.y}, {box->high.x, box->high.y}};
    Position point;

    if (!(view.least.x < view.most.x && view.least.y < view.most.y) ||
        !isfinite(bounds_magnitude(view)))
        host_fail(FAULT_ARGUMENT, "Give two opposite corners, as in box '(-125,24),(-66,50)'.",
                  "the view must be finite, and have a width and a height");
    if (PG_NARGS() == 2)
        return picture(overlay_of(fcinfo, map), &view, NULL);
    if (!(PG_NARGS() == 3 ? point_from_any(fcinfo, 2, map->options.srid, &point)
                          : point_from_doubles(PG_GETARG_FLOAT8(2), PG_GETARG_FLOAT8(3), &point)) ||
        !map_place(map, &point))
        PG_RETURN_NULL();
    return picture(overlay_of(fcinfo, map), &view, &point);
}

extern Datum ptloc_subdivision_in(PG_FUNCTION_ARGS);
extern Datum ptloc_svg_xy(PG_FUNCTION_ARGS);

/* Reads a map, x and y from text, and passes them on. */
SQL_FUNCTION(ptloc_svg_untyped)
{
    LOCAL_FCINFO(typed, 3);

    InitFunctionCallInfoData(*typed, fcinfo->flinfo, 3, InvalidOid, NULL, NULL);
    for (int i = 0; i < 3; i++) {
        Datum spelled = CStringGetDatum(TextDatumGetCString(PG_GETARG_DATUM(i)));

        typed->args[i] = (NullableDatum){
            DirectFunctionCall1(i == 0 ? ptloc_subdivision_in : float8in, spelled), false};
    }
    Datum result = ptloc_svg_xy(typed);

    fcinfo->isnull = typed->isnull;
    return result;
}

static Datum graph(const Map *map, const Position *point)
{
    Bytes text = varlena_start();

    dot_write(&text, map, point);
    return varlena_from_bytes(&text);
}

Datum answer_dot(FunctionCallInfo fcinfo, Question *question)
{
    if (!question_place(question))
        PG_RETURN_NULL();
    return graph(question_overlay(fcinfo, question), &question->point);
}

SQL_FUNCTION(ptloc_dot)
{
    return graph(overlay_argument(fcinfo), NULL);
}

typedef struct Explanation {
    Trace trace;
    Rows rows;
    int32 steps;
} Explanation;

static void add_step(Trace *trace, const Step *step)
{
    Explanation *explanation = (Explanation *)trace;

    if (!step->test)
        return;
    rows_begin(&explanation->rows);
    rows_put(&explanation->rows, Int32GetDatum(++explanation->steps));
    rows_put(&explanation->rows, CStringGetTextDatum(step->test));
    rows_put(&explanation->rows, CStringGetTextDatum(step->outcome));
    rows_end(&explanation->rows);
}

Datum answer_explain(FunctionCallInfo fcinfo, Question *question)
{
    Explanation explanation = {.trace.record = add_step};

    if (!question_place(question))
        return no_answer(fcinfo);
    rows_init(&explanation.rows, fcinfo);
    map_explain(zoning_pin(question->zoning, 0), &question->point, &explanation.trace);
    return rows_finish(&explanation.rows);
}

/* ptloc_verify reads the value itself, and not a cached copy. */
SQL_FUNCTION(ptloc_verify)
{
    Value value;

    value_open(&value, PG_GETARG_DATUM(0), OPEN_AS_STORED, CurrentMemoryContext);
    progress_start();
    map_verify(&value.map);
    value_check_digest(&value);
    value_free(&value);
    PG_RETURN_BOOL(true);
}
