/* The text of the steps of a traced search. */
#include "index/probe.h"

#include <stdarg.h>
#include <stdio.h>

#define ARROW " => "

CellName cell_name(const Arrangement *arrangement, Cell cell)
{
    Cell seen = arrangement_visible_cell(arrangement, cell);
    const char *prefix = seen.kind == cell.kind   ? ""
                         : cell.kind == CELL_EDGE ? "seam in "
                                                  : "point of ";
    CellName name;

    if (seen.index == NONE)
        snprintf(name.text, sizeof(name.text), "%s of the rim",
                 cell.kind == CELL_FACE ? "outside" : cell_kind_name(cell.kind));
    else
        snprintf(name.text, sizeof(name.text), "%s%s %u", prefix, cell_kind_name(seen.kind),
                 cell_number(seen));
    return name;
}

void trace_step(Trace *trace, Focus focus, const char *format, ...)
{
    char text[160];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, sizeof(text), format, arguments);
    va_end(arguments);
    char *arrow = strstr(text, ARROW);

    if (arrow)
        *arrow = '\0';
    trace->record(trace, &(Step){focus, text, arrow ? arrow + strlen(ARROW) : ""});
}
