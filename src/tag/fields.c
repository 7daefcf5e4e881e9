#include "tag/fields.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <float.h>
#include <math.h>

/* From here on, a double has lost the last digits of a code. Far beyond, it is no code. */
#define EXACT_INTEGERS_END 0x1p53
#define CODES_END 1e24

static const char *name_of(OGRFeatureDefnH fields, int index)
{
    return OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, index));
}

static void add_recoded(Bytes *out, const char *text, const char *encoding)
{
    char *recoded = CPLRecode(text, encoding ? encoding : CPL_ENC_UTF8, CPL_ENC_UTF8);

    bytes_add_text(out, recoded);
    CPLFree(recoded);
}

/* GDAL numbers the features of GeoJSON itself if they have no ids, so only their text tells. */
static bool has_id(OGRFeatureH feature)
{
    const char *text = OGR_F_GetNativeData(feature);

    return text && strstr(text, "\"id\"");
}

static bool has_ids_in_json(OGRLayerH layer)
{
    OGR_L_ResetReading(layer);
    OGRFeatureH first = OGR_L_GetNextFeature(layer);
    bool has_ids = first && has_id(first);

    OGR_F_Destroy(first);
    return has_ids;
}

int field_find(OGRLayerH layer, const char *name, const char *encoding)
{
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);
    int found = FIELD_ABSENT;
    Bytes own = {0};

    for (int i = 0; i < OGR_FD_GetFieldCount(fields); i++) {
        own.count = 0;
        add_recoded(&own, name_of(fields, i), encoding);
        if (strcmp(bytes_as_string(&own), name) == 0 ||
            (found == FIELD_ABSENT && names_match(own.items, name)))
            found = i;
    }
    vector_free(&own);
    if (found != FIELD_ABSENT)
        return found;
    if (names_match(name, "fid") || names_match(name, OGR_L_GetFIDColumn(layer)))
        return FIELD_OF_FIDS;
    return names_match(name, "id") && has_ids_in_json(layer) ? FIELD_OF_JSON_IDS : FIELD_ABSENT;
}

void fields_list(OGRLayerH layer, Bytes *list)
{
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);

    for (int i = 0; i < OGR_FD_GetFieldCount(fields); i++)
        list_add(list, name_of(fields, i));
    list_add(list, *OGR_L_GetFIDColumn(layer) ? OGR_L_GetFIDColumn(layer) : "fid");
}

static _Noreturn void fail_on_value(OGRFeatureH feature, int field, const char *cause)
{
    fail("The \"%s\" of the zone with the fid %lld %s", name_of(OGR_F_GetDefnRef(feature), field),
         (long long)OGR_F_GetFID(feature), cause);
}

static void add_single(Bytes *out, float value)
{
    char text[DOUBLE_TEXT_SIZE];
    int digits = FLT_DIG;

    do
        snprintf(text, sizeof(text), "%.*g", digits++, value);
    while (digits <= FLT_DECIMAL_DIG && strtof(text, NULL) != value);
    bytes_add_double(out, strtod(text, NULL));
}

static bool has_lost_digits(OGRFeatureH feature, int field, OGRFieldType type)
{
    double size = type == OFTReal ? fabs(OGR_F_GetFieldAsDouble(feature, field)) : 0;
    GIntBig whole = type == OFTInteger64 ? OGR_F_GetFieldAsInteger64(feature, field) : 0;

    return (size >= EXACT_INTEGERS_END && size < CODES_END) || whole == INT64_MAX ||
           whole == INT64_MIN;
}

/* GDAL prints 2021/06/15 12:30:00, and this makes it ISO 8601. */
static void add_date(Bytes *out, const char *text)
{
    for (; *text; text++)
        vector_push(out, (char)(*text == '/' ? '-' : *text == ' ' ? 'T' : *text));
}

static void add_value(Bytes *out, OGRFeatureH feature, int field, const char *encoding)
{
    OGRFieldDefnH definition = OGR_F_GetFieldDefnRef(feature, field);
    OGRFieldType type = OGR_Fld_GetType(definition);
    OGRFieldSubType subtype = OGR_Fld_GetSubType(definition);

    if (has_lost_digits(feature, field, type))
        fail_on_value(feature, field,
                      "has more digits than GDAL keeps in a number. Store that field as text.");
    if (type == OFTInteger && subtype == OFSTBoolean)
        bytes_add_text(out, OGR_F_GetFieldAsInteger(feature, field) ? "true" : "false");
    else if (type == OFTReal && isfinite(OGR_F_GetFieldAsDouble(feature, field)) &&
             subtype == OFSTFloat32)
        add_single(out, (float)OGR_F_GetFieldAsDouble(feature, field));
    else if (type == OFTReal && isfinite(OGR_F_GetFieldAsDouble(feature, field)))
        bytes_add_double(out, OGR_F_GetFieldAsDouble(feature, field));
    else if (type == OFTDate || type == OFTDateTime)
        add_date(out, OGR_F_GetFieldAsString(feature, field));
    else
        add_recoded(out, OGR_F_GetFieldAsString(feature, field), encoding);
    if (!CPLIsUTF8(bytes_as_string(out), -1))
        fail_on_value(
            feature, field,
            "is not UTF-8. Give the zones' encoding, as in --zones-encoding WINDOWS-1252.");
}

/* Where the value of a key starts in a feature's JSON, if just one key has that name; or NULL. */
static const char *value_in_json(OGRFeatureH feature, const char *name, Bytes *scratch)
{
    const char *text = OGR_F_GetNativeData(feature);

    if (!text)
        return NULL;
    bytes_printf(scratch, "\"%s\":", name);
    const char *key = strstr(text, bytes_as_string(scratch));
    const char *value = key && !strstr(key + 1, scratch->items) ? key + scratch->count : NULL;

    scratch->count = 0;
    return value ? value + strspn(value, " ") : NULL;
}

/* GDAL gives a field of GeoJSON one type. This adds a value of another as it was written. */
static bool add_odd_value(Bytes *out, OGRFeatureH feature, int field)
{
    if (field < 0 && field != FIELD_OF_JSON_IDS)
        return false;
    const char *text =
        value_in_json(feature, field < 0 ? "id" : name_of(OGR_F_GetDefnRef(feature), field), out);
    OGRFieldType type =
        field < 0 ? OFTInteger64 : OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature, field));

    if (text && *text == '"' && (type == OFTInteger || type == OFTInteger64) &&
        text[1 + strcspn(text + 1, "\"\\")] == '"')
        bytes_add(out, text + 1, strcspn(text + 1, "\""));
    else if (text && strchr(type == OFTString ? "tf-0123456789" : "tf", *text) && field >= 0 &&
             OGR_F_IsFieldSetAndNotNull(feature, field))
        bytes_add(out, text, strcspn(text, ",} "));
    return out->count > 0;
}

const char *field_value(OGRFeatureH feature, int field, const char *encoding, Bytes *value)
{
    value->count = 0;
    if (add_odd_value(value, feature, field))
        return bytes_as_string(value);
    if (OGR_F_GetFID(feature) != OGRNullFID &&
        (field == FIELD_OF_FIDS || (field == FIELD_OF_JSON_IDS && has_id(feature))))
        bytes_add_integer(value, OGR_F_GetFID(feature));
    else if (field >= 0 && OGR_F_IsFieldSetAndNotNull(feature, field))
        add_value(value, feature, field, encoding);
    return bytes_as_string(value);
}
