/* Arrays of coordinates go to the server, and arrays of zones come back, in binary form. */
#include "server.h"

#include <inttypes.h>
#include <libpq-fe.h>
#include <stdio.h>
#include <stdlib.h>

#define FLOAT8_TYPE 701
#define ARRAY_HEADER_BYTES 20
#define NULL_LENGTH UINT32_MAX

static const char *const TABLES[] = {"tag_zones", "tag_outlines"};

static PGconn *connection;

static PGresult *checked(PGresult *result)
{
    const char *message = PQresultErrorField(result, PG_DIAG_MESSAGE_PRIMARY);
    const char *hint = PQresultErrorField(result, PG_DIAG_MESSAGE_HINT);

    if (PQresultStatus(result) == PGRES_FATAL_ERROR)
        fail("The server says: %s. %s", message ? message : PQerrorMessage(connection),
             hint ? hint : "");
    return result;
}

static void run(const char *statements)
{
    PQclear(checked(PQexec(connection, statements)));
}

void server_connect(void)
{
    connection = PQconnectdb("");
    if (PQstatus(connection) != CONNECTION_OK)
        fail("There is no server: %s", PQerrorMessage(connection));
    run("BEGIN; CREATE EXTENSION ptloc; LOAD 'ptloc'; SET ptloc.cache_size = '4GB'");
}

void server_begin_layer(Layer layer)
{
    char statements[256];

    snprintf(statements, sizeof(statements),
             "CREATE UNLOGGED TABLE %s (id bigint, shape text); ALTER TABLE %s ALTER shape SET "
             "STORAGE external;"
             "COPY %s FROM STDIN",
             TABLES[layer], TABLES[layer], TABLES[layer]);
    run(statements);
}

static void send_text(const char *text)
{
    if (PQputCopyData(connection, text, (int)strlen(text)) != 1)
        fail("The server is gone: %s", PQerrorMessage(connection));
}

void server_add_shape(int64_t zone, const char *wkt)
{
    char id[32];

    if (strpbrk(wkt, "\\\t\r\n"))
        fail("Zone %" PRId64 " has a shape that is not WKT.", zone);
    snprintf(id, sizeof(id), "%" PRId64 "\t", zone);
    send_text(id);
    send_text(wkt);
    send_text("\n");
}

void server_end_layer(Layer layer, const char *surface)
{
    const char *parameters[] = {TABLES[layer], surface};

    PQputCopyEnd(connection, NULL);
    for (PGresult *result; (result = PQgetResult(connection));)
        PQclear(checked(result));
    PQclear(checked(PQexecParams(
        connection,
        "SELECT ptloc_track($1, 'shape', 'id', jsonb_build_object('surface', $2::text))",
        COUNT_OF(parameters), NULL, parameters, NULL, NULL, 0)));
}

static void put_number(Text *out, uint64_t number, size_t bytes)
{
    char *place = text_reserve(out, bytes);

    for (size_t i = 0; i < bytes; i++)
        place[i] = (char)(number >> 8 * (bytes - 1 - i));
    out->length += bytes;
}

static uint64_t take_number(const char **in, size_t bytes)
{
    uint64_t number = 0;

    for (size_t i = 0; i < bytes; i++)
        number = number << 8 | (unsigned char)*(*in)++;
    return number;
}

/*
 * An array has its dimensions, a flag for NULLs, its type, length and first index, and then each
 * element's size and bytes.
 */
static Text array_along(const Point *points, size_t count, int axis)
{
    const uint64_t header[] = {1, 0, FLOAT8_TYPE, count, 1};
    Text array = {0};

    for (size_t i = 0; i < COUNT_OF(header); i++)
        put_number(&array, header[i], sizeof(uint32_t));
    for (size_t i = 0; i < count; i++) {
        uint64_t bits;

        memcpy(&bits, axis == 0 ? &points[i].x : &points[i].y, sizeof(bits));
        put_number(&array, sizeof(bits), sizeof(uint32_t));
        put_number(&array, bits, sizeof(bits));
    }
    return array;
}

/* The query takes the table, x, y and a distance, and gives an array of zones. */
static void ask(const char *query, Layer layer, const char *distance, const Point *points,
                size_t count, int64_t *zones)
{
    if (count == 0)
        return;
    Text x = array_along(points, count, 0);
    Text y = array_along(points, count, 1);
    const char *parameters[] = {TABLES[layer], x.bytes, y.bytes, distance};
    const int lengths[] = {0, (int)x.length, (int)y.length, 0};
    const int are_binary[] = {false, true, true, false};
    PGresult *result = checked(PQexecParams(connection, query, distance ? 4 : 3, NULL, parameters,
                                            lengths, are_binary, true));

    if (PQgetisnull(result, 0, 0))
        fail("The zones have no shapes.");
    const char *in = PQgetvalue(result, 0, 0) + ARRAY_HEADER_BYTES;

    for (size_t i = 0; i < count; i++)
        zones[i] = take_number(&in, sizeof(uint32_t)) == NULL_LENGTH
                       ? NO_ZONE
                       : (int64_t)take_number(&in, sizeof(int64_t));
    PQclear(result);
    free(x.bytes);
    free(y.bytes);
}

void server_locate(const Point *points, size_t count, int64_t *zones)
{
    ask("SELECT locate_many_in($1, $2::float8[], $3::float8[])", ZONES, NULL, points, count, zones);
}

void server_locate_nearest(Layer layer, const char *max_distance, const Point *points, size_t count,
                           int64_t *zones)
{
    ask("SELECT array_agg(locate_nearest_in($1, x, y, $4::float8) ORDER BY n)"
        " FROM unnest($2::float8[], $3::float8[]) WITH ORDINALITY AS points(x, y, n)",
        layer, max_distance, points, count, zones);
}
