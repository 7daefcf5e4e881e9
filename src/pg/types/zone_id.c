/*
 * A value of an integer type is an id. Anything else is a label: what a cast to text makes of it.
 * A whole number of another numeric type, or in JSON, is both.
 */
#include "pg/types/zone_id.h"

#include <math.h>

#include "catalog/pg_collation.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "parser/parse_coerce.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "format/scanner.h"
#include "input/numbered.h"

/* The most bytes of a label that an error quotes. */
#define QUOTED_MAX 60

Naming id_type_naming(Oid type)
{
    type = getBaseType(type);
    return type == INT2OID || type == INT4OID || type == INT8OID ? NAMING_IDS : NAMING_LABELS;
}

bool id_type_is_numeric(Oid type)
{
    type = getBaseType(type);
    return id_type_naming(type) == NAMING_IDS || type == NUMERICOID || type == FLOAT4OID ||
           type == FLOAT8OID || type == OIDOID;
}

/* A float's label is used only if that is whole, and is then its digits. */
bool id_type_is_plain(Oid type)
{
    type = getBaseType(type);
    return id_type_is_numeric(type) || type == TEXTOID || type == VARCHAROID || type == BPCHAROID ||
           type == NAMEOID || type == UUIDOID;
}

void id_reader_init(IdReader *reader, Oid type, MemoryContext context)
{
    Oid function = InvalidOid;
    bool is_varlena;

    type = getBaseType(type);
    *reader = (IdReader){.naming = id_type_naming(type), .type = type};
    if (reader->naming == NAMING_IDS)
        return;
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

Label label_of_number(int64 id)
{
    char *digits = palloc(MAXINT8LEN + 1);

    return (Label){digits, (size_t)pg_lltoa(id, digits)};
}

/* A float's text may be rounded. Then two ids could share it, so the digits take its place. */
static void read_float(double value, ZoneId *zone)
{
    int64 spelt;

    zone->is_number = value == floor(value) && value >= -0x1p63 && value < 0x1p63;
    if (!zone->is_number)
        return;
    zone->id = (int64)value;
    if (!label_spells_number(zone->label, &spelt) || spelt != zone->id)
        zone->label = label_of_number(zone->id);
}

/* The type json keeps the white space around its value. */
static void read_json(ZoneId *zone)
{
    Label value = zone->label;

    for (; value.length > 0 && is_space(*value.text); value.length--)
        value.text++;
    while (value.length > 0 && is_space(value.text[value.length - 1]))
        value.length--;
    zone->is_null = label_compare(value, (Label){"null", 4}) == 0;
    zone->is_number = label_spells_number(value, &zone->id);
    if (zone->is_number)
        zone->label = value;
}

ZoneId id_reader_value(IdReader *reader, Datum datum)
{
    Oid type = reader->type;
    ZoneId zone = {0};

    if (reader->naming == NAMING_IDS) {
        zone.is_number = true;
        zone.id = type == INT2OID   ? DatumGetInt16(datum)
                  : type == INT4OID ? DatumGetInt32(datum)
                                    : DatumGetInt64(datum);
        return zone;
    }
    zone.label = read_label(reader, datum);
    if (type == FLOAT4OID || type == FLOAT8OID)
        read_float(type == FLOAT4OID ? DatumGetFloat4(datum) : DatumGetFloat8(datum), &zone);
    else if (type == JSONOID || type == JSONBOID)
        read_json(&zone);
    else if (type == NUMERICOID || type == OIDOID)
        zone.is_number = label_spells_number(zone.label, &zone.id);
    return zone;
}

ZoneId id_reader_read(IdReader *reader, Datum datum, Layer *layer)
{
    ZoneId zone = id_reader_value(reader, datum);

    if (reader->naming == NAMING_IDS)
        layer_set_subject(layer, "the shape of zone %lld", (long long)zone.id);
    else
        layer_set_subject(layer, "the shape of zone \"%.*s\"",
                          pg_mbcliplen(zone.label.text, (int)zone.label.length, QUOTED_MAX),
                          zone.label.text);
    return zone;
}
