/*
 * Finding the SRID of a coordinate system from its name. A name has an authority and, last, a code:
 * EPSG:3857, urn:ogc:def:crs:EPSG::3857, or a URL that ends in /EPSG/0/3857. PostGIS uses the codes
 * of EPSG and ESRI as its SRIDs.
 */
#include "pg/json/crs.h"

#define CODE_DIGITS_MAX 9

static const struct {
    const char *code;
    int32 srid;
} ogc_codes[] = {{"CRS84", 4326}, {"CRS84H", 4326}, {"CRS83", 4269}, {"CRS27", 4267}};

static int32 srid_of_digits(const char *code)
{
    size_t length = code ? strlen(code) : 0;

    if (length == 0 || length > CODE_DIGITS_MAX || strspn(code, "0123456789") != length)
        return 0;
    return (int32)strtol(code, NULL, 10);
}

static int32 srid_of_name(char *name)
{
    const char *code = name;

    for (char *c = name; *c; c++) {
        *c = (char)pg_ascii_toupper((unsigned char)*c);
        if (*c == ':' || *c == '/' || *c == '#')
            code = c + 1;
    }
    for (size_t i = 0; i < lengthof(ogc_codes); i++) {
        if (strcmp(code, ogc_codes[i].code) == 0)
            return ogc_codes[i].srid;
    }

    /* In a compound name, after a comma or a plus, the last code is that of the heights. */
    if (strpbrk(name, ",+") || (!strstr(name, "EPSG") && !strstr(name, "ESRI")))
        return 0;
    return srid_of_digits(code);
}

int32 json_srid(const JsonNode *object, int32 inherited)
{
    const JsonNode *crs = json_member(object, "crs");

    if (json_is_null(crs))
        return inherited;
    const JsonNode *properties = json_member(crs, "properties");

    if (json_has_type(crs, "EPSG"))
        return srid_of_digits(json_text(json_member(properties, "code")));
    const char *member = json_has_type(crs, "link") ? "href" : "name";
    char *name = json_text(json_is_object(crs) ? json_member(properties, member) : crs);

    return name ? srid_of_name(name) : 0;
}
