/* The SQL function ptloc_features: the rows of a GeoJSON or TopoJSON document, or of a sequence. */
#include "pg/functions/rows.h"

#include "lib/stringinfo.h"
#include "utils/builtins.h"

#include "format/foreign.h"
#include "format/scanner.h"
#include "pg/json/crs.h"
#include "pg/json/encoding.h"
#include "pg/json/feature.h"

/* RFC 8142 puts the first before each value of a sequence. Some editors end a file with 0x1A. */
#define RECORD_SEPARATOR '\x1E'
#define END_OF_FILE '\x1A'

#define EXPECTED_DOCUMENT "GeoJSON or TopoJSON"

typedef struct Document {
    Rows rows;
    const char *object; /* the name of the topology's object that was asked for, or NULL */
    int64 count;
} Document;

static Datum jsonb_of(const JsonNode *node)
{
    return DirectFunctionCall1(jsonb_in, CStringGetDatum(json_strict(node)));
}

static void add_feature(Document *document, const JsonNode *feature, const Topology *topology,
                        int32 srid)
{
    Rows *rows = &document->rows;
    Bytes ewkb = varlena_start();

    rows_begin(rows);
    GeometryReader reader = {psprintf("feature " INT64_FORMAT, ++document->count), topology, &ewkb};
    const char *id = json_text(json_member(feature, "id"));
    const JsonNode *properties = json_member(feature, "properties");

    if (!json_is_object(feature))
        fail_as_foreign(FAULT_TEXT, reader.subject, "GeoJSON", feature->start, feature->length);
    feature_write(&reader, feature, srid);
    rows_put(rows, Int64GetDatum(document->count));
    rows_put_unless(rows, !id, CStringGetTextDatum(id ? id : ""));
    if (json_is_null(properties))
        rows_put_null(rows);
    else
        rows_put(rows, jsonb_of(properties));
    rows_put_unless(rows, ewkb.count == VARHDRSZ, varlena_from_bytes(&ewkb));
    rows_end(rows);
    vector_free(&ewkb);
}

static void add_features(Document *document, const JsonNode *list, const char *name,
                         const Topology *topology, int32 srid)
{
    if (!json_is_array(list) || list->hides_elements)
        json_fail("the document", "has no array of objects as its \"%s\"", name);
    foreach_json (feature, list)
        add_feature(document, feature, topology, srid);
}

static const JsonNode *choose_object(const Document *document, const JsonNode *objects)
{
    StringInfoData names;

    if (!json_is_object(objects) || objects->size == 1)
        json_fail("the topology", "has no objects");
    const JsonNode *named = document->object ? json_member(objects, document->object) : NULL;

    if (named || (!document->object && objects[1].size + 1 == objects->size))
        return named ? named : objects + 1;
    initStringInfo(&names);
    foreach_json (object, objects)
        appendStringInfo(
            &names, "%s'%s'",
            names.len ? ", " : "Name one of these as the second argument: ", object->name);
    appendStringInfoChar(&names, '.');
    if (document->object)
        host_fail(FAULT_ARGUMENT, names.data, "the topology has no object \"%s\"",
                  document->object);
    host_fail(FAULT_ARGUMENT, names.data, "the topology has several objects");
}

static void add_topology(Document *document, const JsonNode *root)
{
    const JsonNode *object = choose_object(document, json_member(root, "objects"));
    int32 srid = json_srid(object, json_srid(root, 0));
    Topology topology;

    topology_read(&topology, root);
    if (json_has_type(object, "GeometryCollection"))
        add_features(document, json_member(object, "geometries"), "geometries", &topology, srid);
    else
        add_feature(document, object, &topology, srid);
    vector_free(&topology.points);
    vector_free(&topology.arcs);
}

static void add_value(Document *document, const JsonNode *root)
{
    if (json_has_type(root, "Topology"))
        add_topology(document, root);
    else if (document->object)
        host_fail(FAULT_ARGUMENT, "Leave out the second argument.",
                  "the document is not TopoJSON, so it has no object \"%s\"", document->object);
    else if (json_is_collection(root))
        add_features(document, json_member(root, "features"), "features", NULL, json_srid(root, 0));
    else if (json_is_array(root) && !root->hides_elements)
        add_features(document, root, "top level", NULL, 0);
    else
        add_feature(document, root, NULL, 0);
}

/* What to call the place at which a tape ends. Its last nodes are the ones that were open. */
static const char *place_of_end(const Tape *tape)
{
    const JsonNode *whole = tape->nodes.items;
    const JsonNode *end = whole + whole->size;
    long long count = 0;
    bool in_feature = false;

    foreach_json (root, whole) {
        const JsonNode *list = json_is_array(root) ? root : json_member(root, "features");

        in_feature = !list && (json_member(root, "geometry") || json_member(root, "properties") ||
                               root > whole + 1);
        count += !list;
        for (const JsonNode *node = list ? list + 1 : end; list && node < list + list->size;
             node += node->size) {
            count++;
            in_feature = node->start + node->length >= whole->start + whole->length;
        }
    }
    return in_feature ? psprintf("feature %lld", count) : "the document";
}

/* Turns separators into spaces. One within a string stays, and makes the JSON malformed. */
static void blank_separators(Bytes json)
{
    bool in_string = false;

    for (size_t i = 0; i < json.count; i++) {
        char c = json.items[i];

        if (c == '"')
            in_string = !in_string;
        else if (in_string)
            i += c == '\\';
        else if (c == RECORD_SEPARATOR || c == END_OF_FILE)
            json.items[i] = ' ';
    }
}

static bool starts_as_json(Bytes text)
{
    Scanner scanner = scanner_make(text.items, text.count, "", "");

    return scanner_take(&scanner, '{') || scanner_take(&scanner, '[') ||
           scanner_take(&scanner, RECORD_SEPARATOR);
}

/* Raises the error of a document that is not valid Unicode, or not JSON. */
static _Noreturn void fail_malformed(const Tape *tape, Decoded decoded)
{
    Bytes json = decoded.text;

    if (!starts_as_json(json))
        fail_as_foreign(FAULT_TEXT, "the document", EXPECTED_DOCUMENT, json.items, json.count);
    if (decoded.is_cut && !(decoded.ends_early && tape->is_cut_off))
        host_fail(FAULT_TEXT, ENCODING_HINT,
                  "%s is not valid Unicode: it has the byte 0x%02X at line %lld",
                  place_of_end(tape), decoded.bad_byte,
                  line_of(json.items, json.items + json.count));
    tape_fail(tape, json.items, place_of_end(tape));
}

/* Returns the rows of a document. The decoded text is a private copy, which this changes. */
static Datum read_document(FunctionCallInfo fcinfo, Decoded decoded)
{
    Document document = {0};
    Bytes json = decoded.text;

    if (!PG_ARGISNULL(1))
        document.object = text_to_cstring(PG_GETARG_TEXT_PP(1));
    blank_separators(json);
    Tape tape = tape_parse(json.items, json.count);

    if (decoded.is_cut || tape.error_at)
        fail_malformed(&tape, decoded);
    if (tape.nodes.count == 1 && !PG_ARGISNULL(0))
        host_fail(FAULT_TEXT, "Check that the export which wrote it succeeded.",
                  "the document is empty");
    rows_init(&document.rows, fcinfo);
    foreach_json (root, tape.nodes.items)
        add_value(&document, root);
    vector_free(&tape.nodes);
    return rows_finish(&document.rows);
}

static Decoded decoded_from_cstring(char *text)
{
    return (Decoded){.text = {text, strlen(text), 0}};
}

/* The type json is stored as text. A NULL document reads as a sequence of nothing. */
SQL_FUNCTION(ptloc_features_text)
{
    char *json = PG_ARGISNULL(0) ? pstrdup("") : text_to_cstring(PG_GETARG_TEXT_PP(0));

    return read_document(fcinfo, decoded_from_cstring(json));
}

SQL_FUNCTION(ptloc_features_jsonb)
{
    if (PG_ARGISNULL(0))
        return ptloc_features_text(fcinfo);
    char *json = DatumGetCString(DirectFunctionCall1(jsonb_out, PG_GETARG_DATUM(0)));

    return read_document(fcinfo, decoded_from_cstring(json));
}

SQL_FUNCTION(ptloc_features_bytea)
{
    if (PG_ARGISNULL(0))
        return ptloc_features_text(fcinfo);
    bytea *file = PG_GETARG_BYTEA_PP(0);
    Decoded decoded = decode_unicode(VARDATA_ANY(file), VARSIZE_ANY_EXHDR(file));

    if (decoded.is_binary || (decoded.is_cut && !starts_as_json(decoded.text)))
        fail_as_foreign(FAULT_TEXT, "the document", EXPECTED_DOCUMENT, VARDATA_ANY(file),
                        VARSIZE_ANY_EXHDR(file));
    PG_FREE_IF_COPY(file, 0);
    return read_document(fcinfo, decoded);
}
