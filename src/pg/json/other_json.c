/* Telling kinds of JSON apart by the names of their members. */
#include "pg/json/other_json.h"

#include "utils/builtins.h"

#include "format/foreign.h"

/* The number of objects that may wrap GeoJSON, or the text of an error, for it to be found. */
#define WRAPPERS_MAX 4

#define QUOTED_BYTES_MAX 200

#define ESRI_HINT                                                                                  \
    "Ask the service for f=geojson, or convert its whole answer with \"ogr2ogr out.geojson "       \
    "in.json\"."
#define OSM_HINT                                                                                   \
    "Ask for XML, with [out:xml] and \"(._;>;); out;\" in Overpass, and convert it with "          \
    "\"ogr2ogr out.geojson in.osm multipolygons\"."
#define RECORD_HINT "Take its numbers with ->>, and pass point(longitude, latitude)."

/* A kind fits an object that has the member, and either the second one or else no "type". */
static const struct {
    const char *name;
    const char *remedy;
    const char *member;
    const char *second_member;
} kinds[] = {
    {"the description of an ArcGIS service",
     "Ask one of its layers for features, by adding /query?where=1%3D1&outFields=*&f=geojson to "
     "the layer's address.",
     "currentVersion", "capabilities"},
    {"Esri JSON", ESRI_HINT, "rings", NULL},
    {"Esri JSON", ESRI_HINT, "paths", NULL},
    {"Esri JSON", ESRI_HINT, "points", NULL},
    {"Esri JSON", ESRI_HINT, "curveRings", NULL},
    {"Esri JSON", ESRI_HINT, "curvePaths", NULL},
    {"Esri JSON", ESRI_HINT, "attributes", NULL},
    {"Esri JSON", ESRI_HINT, "geometryType", "features"},
    {"an Esri JSON point", ESRI_HINT " For one point, pass point(x, y).", "x", "y"},
    {"Esri JSON", ESRI_HINT, "spatialReference", NULL},
    {"Overpass or OpenStreetMap JSON", OSM_HINT, "elements", NULL},
    {"Overpass or OpenStreetMap JSON", OSM_HINT, "nodes", "id"},
    {"Overpass or OpenStreetMap JSON", OSM_HINT, "members", "id"},
    {"CityJSON", "Export its footprints as GeoJSON.", "CityObjects", "vertices"},
    {"a description of map tiles", "Get the data that they were made from.", "tilejson", "tiles"},
    {"a map's style", "Get the data that its \"sources\" name.", "sources", "layers"},
    {"GitHub's description of a file", "Download the file from its \"download_url\".",
     "download_url", "sha"},
    {"a record with a latitude and a longitude", RECORD_HINT, "lat", "lon"},
    {"a record with a latitude and a longitude", RECORD_HINT, "lat", "lng"},
    {"a record with a latitude and a longitude", RECORD_HINT, "latitude", "longitude"},
};

static _Noreturn void fail_as(const char *subject, const char *name, const char *remedy)
{
    host_fail(FAULT_TEXT, remedy, "%s holds %s, not GeoJSON", subject, name);
}

static bool is_geojson(const JsonNode *value)
{
    return json_member(value, "type") &&
           (json_member(value, "features") || json_member(value, "geometry") ||
            json_member(value, "coordinates") || json_member(value, "geometries") ||
            json_member(value, "objects"));
}

/* The operators that lead from an object to GeoJSON within it, or NULL. */
static const char *path_to_geojson(const JsonNode *object, int depth)
{
    if (!json_is_object(object) || depth == WRAPPERS_MAX)
        return NULL;
    foreach_json (member, object) {
        const char *rest = is_geojson(member) ? "" : path_to_geojson(member, depth + 1);

        host_check_interrupt();
        if (rest)
            return psprintf(" -> %s%s", quote_literal_cstr(member->name), rest);
    }
    return NULL;
}

/* The text of an error, under the names that services give it, or NULL. */
static const char *error_text(const JsonNode *value, int depth)
{
    static const char *const names[] = {"error",  "errors", "exceptions",  "message",
                                        "detail", "text",   "description", "title"};

    if (!value || depth > WRAPPERS_MAX)
        return NULL;
    if (json_is_array(value))
        return value->size > 1 && !value->hides_elements ? error_text(value + 1, depth + 1) : NULL;
    if (*value->start == '"')
        return json_text(value);
    for (size_t i = 0; i < lengthof(names); i++) {
        const char *text = error_text(json_member(value, names[i]), depth + 1);

        if (text)
            return text;
    }
    return NULL;
}

static bool is_error(const JsonNode *object)
{
    return !json_is_null(json_member(object, "error")) || json_member(object, "errors") ||
           json_member(object, "exceptions") || json_member(object, "message") ||
           json_member(object, "detail") ||
           (json_member(object, "code") && json_member(object, "description")) ||
           (json_member(object, "status") && json_member(object, "title"));
}

static void report_error(const char *subject, const JsonNode *object)
{
    static const char remedy[] = "Correct the request, and download the data again.";
    const char *text = error_text(object, 0);

    if (!text)
        fail_as(subject, "a service's error", remedy);
    host_fail(FAULT_TEXT, remedy, "%s holds a service's error, not GeoJSON: \"%.*s\"", subject,
              pg_mbcliplen(text, (int)strlen(text), QUOTED_BYTES_MAX), text);
}

static void report_object(const char *subject, const JsonNode *object)
{
    const char *path = path_to_geojson(object, 0);

    if (path)
        host_fail(FAULT_TEXT, psprintf("Pass that part, as in doc::jsonb%s.", path),
                  "%s is not GeoJSON, but has some within it", subject);
    for (size_t i = 0; i < lengthof(kinds); i++) {
        if (json_member(object, kinds[i].member) &&
            (kinds[i].second_member ? json_member(object, kinds[i].second_member) != NULL
                                    : !json_member(object, "type")))
            fail_as(subject, kinds[i].name, kinds[i].remedy);
    }
    if (json_is_array(json_member(object, "features")) && !json_member(object, "type"))
        host_fail(FAULT_TEXT, DOCUMENT_HINT, "%s is a whole document, not one geometry or Feature",
                  subject);
    if (is_error(object))
        report_error(subject, object);
}

void other_json_report(const char *subject, const JsonNode *value)
{
    if (json_is_object(value)) {
        /* GeoJSON with a faulty type is better described by its own reader. */
        if (!is_geojson(value) && !json_member(value, "coordinates") &&
            !json_member(value, "geometries"))
            report_object(subject, value);
    } else if (json_is_array(value)) {
        if (value->hides_elements)
            fail_as(subject, "a bare array of coordinates", COORDINATES_HINT);
    } else if (value && *value->start == '"') {
        bool is_json = value->start[1] == '{' || value->start[1] == '[';

        fail_as(subject, is_json ? "JSON encoded twice" : "a JSON string",
                "Take the text out of the string, as in doc::jsonb #>> '{}', or for a feature "
                "with feature ->> 'geometry'.");
    }
}
