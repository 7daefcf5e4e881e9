/* A plan's settings, as a bytea. */
#include "pg/join/plan.h"

#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "utils/builtins.h"

Const *settings_to_node(const PlanSettings *settings)
{
    text *bytes = cstring_to_text_with_len((const char *)settings, sizeof(*settings));

    return makeConst(BYTEAOID, -1, InvalidOid, -1, PointerGetDatum(bytes), false, false);
}

PlanSettings settings_of_node(const Const *node)
{
    PlanSettings settings;

    memcpy(&settings, VARDATA(DatumGetPointer(node->constvalue)), sizeof(settings));
    return settings;
}
