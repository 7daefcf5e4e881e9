/* The SQL functions of the type subdivision: input, output, equality and hashing. */
#include "pg/cache/call_site.h"

#include "common/hashfn.h"
#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"

#include "format/external.h"
#include "format/scanner.h"
#include "pg/server/memory_limit.h"
#include "pg/server/progress.h"
#include "pg/server/soft_errors.h"
#include "pg/types/shape.h"

static Datum build_and_free(Layer *layer, Options options)
{
    Map map;

    progress_start();
    map_build(&map, layer, options);
    layer_free(layer);
    return value_from_map(&map);
}

/* Whether the text could name a table. No shape is one word, except in hexadecimal. */
static bool is_plain_name(const char *text)
{
    bool is_quoted = false;

    for (const char *at = text; *at; at++) {
        is_quoted ^= *at == '"';
        if (!is_quoted && !IS_HIGHBIT_SET(*at) && !isalnum((unsigned char)*at) &&
            !strchr("\"_.$", *at))
            return false;
    }
    return !is_quoted &&
           (IS_HIGHBIT_SET(*text) || isalpha((unsigned char)*text) || *text == '_' || *text == '"');
}

static Datum read_map(const char *text)
{
    size_t length = strlen(text);
    Options options = options_default();
    Layer layer = {0};

    if (is_plain_name(text))
        host_fail(FAULT_TEXT,
                  "To ask a table of zones, use the function whose name ends in _in, such as "
                  "locate_in. To ask a stored map, give (SELECT map FROM its table).",
                  "%.*s is a name, and not a map",
                  pg_mbcliplen(text, (int)Min(length, INT_MAX), 2 * NAMEDATALEN), text);
    if (!external_read_text(text, length, &layer, &options)) {
        Scanner scanner = scanner_make(text, length, "the text of the map", "Use NULL for no map.");

        if (scanner_at_end(&scanner))
            scanner_fail(&scanner, "a map or a shape");
        layer_set_subject(&layer, "the shape");
        shape_read_text(text, length, &layer);
        layer_end_row(&layer, 0, (Label){0});
    }
    return build_and_free(&layer, options);
}

SQL_FUNCTION(ptloc_subdivision_in)
{
    return read_softly(fcinfo, read_map);
}

/* As for text, the binary form of a label is in the client's encoding. */
static Label label_to_client(Label label)
{
    const char *text = pg_server_to_client(label.text, (int)label.length);

    return text == label.text ? label : (Label){text, strlen(text)};
}

static Label label_from_client(Label label)
{
    const char *text = pg_client_to_server(label.text, (int)label.length);

    return text == label.text ? label : (Label){text, strlen(text)};
}

SQL_FUNCTION(ptloc_subdivision_recv)
{
    StringInfo buffer = (StringInfo)PG_GETARG_POINTER(0);
    Options options;
    Layer layer = {0};

    external_read_binary(buffer->data + buffer->cursor, (size_t)(buffer->len - buffer->cursor),
                         label_from_client, &layer, &options);
    buffer->cursor = buffer->len;
    return build_and_free(&layer, options);
}

typedef struct Export {
    Datum datum;
    bool is_text;
    Bytes out;
} Export;

/*
 * The server keeps the call sites of output functions for as long as it likes, and a dump visits
 * each map once. So this bypasses the cache, and loads the value into short-lived memory.
 */
static void write_out(void *context)
{
    Export *export = context;
    Value value;

    value_fetch(&value, export->datum);
    if (export->is_text) {
        external_write_text(&export->out, &value.map);
        vector_push(&export->out, '\0');
    } else {
        external_write_binary(&export->out, &value.map, label_to_client);
    }
    value_free(&value);
}

SQL_FUNCTION(ptloc_subdivision_out)
{
    Export export = {PG_GETARG_DATUM(0), true, {0}};

    without_memory_limit(write_out, &export);
    PG_RETURN_CSTRING(export.out.items);
}

SQL_FUNCTION(ptloc_subdivision_send)
{
    Export export = {PG_GETARG_DATUM(0), false, varlena_start()};

    without_memory_limit(write_out, &export);
    return varlena_from_bytes(&export.out);
}

static bool arguments_are_equal(FunctionCallInfo fcinfo)
{
    ValueKey a = value_key(PG_GETARG_DATUM(0));
    ValueKey b = value_key(PG_GETARG_DATUM(1));

    return memcmp(a.digest, b.digest, DIGEST_SIZE) == 0;
}

SQL_FUNCTION(ptloc_subdivision_eq)
{
    PG_RETURN_BOOL(arguments_are_equal(fcinfo));
}

SQL_FUNCTION(ptloc_subdivision_ne)
{
    PG_RETURN_BOOL(!arguments_are_equal(fcinfo));
}

SQL_FUNCTION(ptloc_subdivision_hash)
{
    ValueKey key = value_key(PG_GETARG_DATUM(0));

    return hash_any(key.digest, DIGEST_SIZE);
}

SQL_FUNCTION(ptloc_subdivision_hash_extended)
{
    ValueKey key = value_key(PG_GETARG_DATUM(0));

    return hash_any_extended(key.digest, DIGEST_SIZE, (uint64)PG_GETARG_INT64(1));
}
