/* An integer is a zone's id. A value of any other type is cast to text, and is a label. */
#include "pg/types/zone_id.h"

#include "catalog/pg_collation.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "parser/parse_coerce.h"
#include "utils/acl.h"
#include "utils/lsyscache.h"

/* The most bytes of a label that an error quotes. */
#define QUOTED_MAX 60

void id_reader_init(IdReader *reader, Oid type, MemoryContext context)
{
    Oid function = InvalidOid;
    bool is_varlena;

    type = getBaseType(type);
    *reader = (IdReader){.naming = NAMING_IDS, .type = type};
    if (type == INT2OID || type == INT4OID || type == INT8OID)
        return;
    reader->naming = NAMING_LABELS;
    CoercionPathType path = find_coercion_pathway(TEXTOID, type, COERCION_EXPLICIT, &function);

    if (path == COERCION_PATH_RELABELTYPE)
        return;
    if (path != COERCION_PATH_FUNC || get_func_nargs(function) != 1) {
        getTypeOutputInfo(type, &function, &is_varlena);
        reader->gives_cstring = true;
    } else if (function_aclcheck(function, GetUserId()) != ACLCHECK_OK) {
        aclcheck_error(ACLCHECK_NO_PRIV, OBJECT_FUNCTION, get_func_name(function));
    }
    fmgr_info_cxt(function, &reader->convert, context);
}

static Label read_label(IdReader *reader, Datum datum)
{
    if (OidIsValid(reader->convert.fn_oid))
        datum = FunctionCall1Coll(&reader->convert, DEFAULT_COLLATION_OID, datum);
    if (reader->gives_cstring)
        return (Label){DatumGetCString(datum), strlen(DatumGetCString(datum))};
    const text *value = DatumGetTextPP(datum);

    return (Label){VARDATA_ANY(value), VARSIZE_ANY_EXHDR(value)};
}

ZoneId id_reader_read(IdReader *reader, Datum datum, Layer *layer)
{
    ZoneId zone = {0};

    if (reader->naming == NAMING_LABELS) {
        zone.label = read_label(reader, datum);
        layer_set_subject(layer, "the shape of zone \"%.*s\"",
                          pg_mbcliplen(zone.label.text, (int)zone.label.length, QUOTED_MAX),
                          zone.label.text);
        return zone;
    }
    zone.id = reader->type == INT2OID   ? DatumGetInt16(datum)
              : reader->type == INT4OID ? DatumGetInt32(datum)
                                        : DatumGetInt64(datum);
    layer_set_subject(layer, "the shape of zone %lld", (long long)zone.id);
    return zone;
}
