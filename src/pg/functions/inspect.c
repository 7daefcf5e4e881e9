/* The SQL functions that show a map and how it is searched, and the one that checks it. */
#include "pg/functions/answers.h"

#include "utils/builtins.h"

#include "format/dot.h"
#include "format/svg.h"
#include "map/verify.h"
#include "pg/functions/rows.h"
#include "pg/server/progress.h"

Datum answer_svg(FunctionCallInfo fcinfo, const Map *map, const Position *point)
{
    Bytes text = varlena_start();

    (void)fcinfo;
    progress_start();
    svg_write(&text, map, point);
    return varlena_from_bytes(&text);
}

SQL_FUNCTION(ptloc_svg)
{
    return answer_svg(fcinfo, overlay_argument(fcinfo), NULL);
}

Datum answer_dot(FunctionCallInfo fcinfo, const Map *map, const Position *point)
{
    Bytes text = varlena_start();

    (void)fcinfo;
    dot_write(&text, map, point);
    return varlena_from_bytes(&text);
}

SQL_FUNCTION(ptloc_dot)
{
    return answer_dot(fcinfo, overlay_argument(fcinfo), NULL);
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

Datum answer_explain(FunctionCallInfo fcinfo, const Map *map, const Position *point)
{
    Explanation explanation = {.trace.record = add_step};

    rows_init(&explanation.rows, fcinfo);
    if (map_has_sheets(map))
        sheets_explain(map, point, &explanation.trace);
    else
        map_explain(map, point, &explanation.trace);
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
