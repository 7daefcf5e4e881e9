/* The SQL function ptloc_svg. */
#include "pg/point.h"

#include "format/svg.h"
#include "pg/progress.h"

static Datum svg(FunctionCallInfo fcinfo, const Map *map, const Position *point)
{
    Bytes text = varlena_start();

    (void)fcinfo;
    progress_start();
    svg_write(&text, map, point);
    return varlena_from_bytes(&text);
}

POINT_FUNCTIONS(svg)

SQL_FUNCTION(ptloc_svg)
{
    return svg(fcinfo, map_argument(fcinfo), NULL);
}
