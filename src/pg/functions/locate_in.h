/* What the functions on a tracked table return, as answers.h has it for a map. */
#ifndef PTLOC_PG_FUNCTIONS_LOCATE_IN_H
#define PTLOC_PG_FUNCTIONS_LOCATE_IN_H

#include "pg/tracking/view.h"

#define NEEDS_OF_locate_in NEEDS_IDS
#define NEEDS_OF_locate_label_in NEEDS_NO_IDS
#define NEEDS_OF_locate_all_in NEEDS_IDS
#define NEEDS_OF_locate_nearest_in NEEDS_IDS
#define NEEDS_OF_locate_nearby_in NEEDS_NO_IDS
#define NEEDS_OF_locate_margin_in NEEDS_NO_IDS

static inline Datum answer_locate_in(FunctionCallInfo fcinfo, View *view, TileZone found)
{
    (void)view;
    fcinfo->isnull = found.zone == NONE;
    PG_RETURN_INT64(found.id);
}

Datum answer_locate_label_in(FunctionCallInfo fcinfo, View *view, TileZone found);
Datum answer_locate_all_in(FunctionCallInfo fcinfo, View *view, const Position *point);
Datum answer_locate_nearest_in(FunctionCallInfo fcinfo, View *view, const Position *point,
                               TileZone found);

#endif
