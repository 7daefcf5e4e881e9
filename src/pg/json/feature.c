/* Finding the geometry of a Feature, and reading one as a shape. */
#include "pg/json/feature.h"

#include "format/wkb.h"
#include "pg/json/crs.h"

bool json_is_feature(const JsonNode *node)
{
    return json_has_type(node, "Feature") ||
           (!json_member(node, "type") && json_member(node, "geometry"));
}

bool json_is_collection(const JsonNode *node)
{
    return json_has_type(node, "FeatureCollection") ||
           (json_is_null(json_member(node, "type")) && json_member(node, "features"));
}

/* Writers that drop nulls leave "geometry" out. Beside a foreign member, it may be misspelt. */
static void check_missing_geometry(const char *subject, const JsonNode *feature)
{
    static const char *const known[] = {"type", "id", "properties", "bbox", "crs"};

    foreach_json (member, feature) {
        bool is_known = false;

        for (size_t i = 0; i < lengthof(known); i++)
            is_known |= strcmp(member->name, known[i]) == 0;
        if (!is_known && (json_is_object(member) || json_is_array(member)))
            host_fail(FAULT_TEXT, "Name that member \"geometry\", or add \"geometry\": null.",
                      "%s has no \"geometry\", but has \"%s\"", subject, member->name);
    }
}

void feature_write(const GeometryReader *reader, const JsonNode *feature, int32 srid)
{
    if (reader->topology || !json_is_feature(feature)) {
        geometry_write(reader, feature, srid);
        return;
    }
    const JsonNode *geometry = json_member(feature, "geometry");

    if (!geometry)
        check_missing_geometry(reader->subject, feature);
    geometry_write(reader, geometry, json_srid(feature, srid));
}

long long line_of(const char *text, const char *place)
{
    long long line = 1;

    for (; text < place; text++)
        line += *text == '\n';
    return line;
}

void tape_fail(const Tape *tape, const char *text, const char *subject)
{
    if (tape->is_cut_off) {
        const JsonNode *whole = tape->nodes.items;

        host_fail(FAULT_TEXT,
                  "Download or export it again, and check that nothing on the way limits its "
                  "length.",
                  "%s is cut off at line %lld, offset %u", subject,
                  line_of(text, text + whole->length), whole->length);
    }
    ereport(ERROR, errcode(ERRCODE_INVALID_TEXT_REPRESENTATION),
            errmsg("%s cannot be read as JSON at line %lld, offset %lld", subject,
                   line_of(text, tape->error_at), (long long)(tape->error_at - text)),
            errdetail_internal("%s", tape->error),
            errhint("Remove any comments, trailing commas, single quotes or \\u0000."));
}

void geojson_read_shape(const char *text, size_t length, Layer *layer)
{
    Tape tape = tape_parse(text, length);
    const JsonNode *root = tape.nodes.items + 1;
    Bytes ewkb = {0};
    GeometryReader reader = {layer->subject, NULL, &ewkb};

    if (tape.error_at)
        tape_fail(&tape, text, layer->subject);
    if (root->size + 1 < tape.nodes.count || json_is_collection(root) ||
        json_has_type(root, "Topology"))
        host_fail(FAULT_ARGUMENT, "Read its features with ptloc_features.",
                  "%s is a whole document, not one geometry or Feature", layer->subject);
    feature_write(&reader, root, 0);
    wkb_read(ewkb.items, ewkb.count, layer);
    vector_free(&ewkb);
    vector_free(&tape.nodes);
}
