-- The sizes of etl.sh, its instruments, and tables for its results.
\set point_count 1000000
-- The slower forms and searches cost the same for each point, so a sample measures them.
\set text_count 100000
\set nearest_count 10000
\set query_runs 5

CREATE EXTENSION ptloc_postgis;

-- The seconds from statement_timeout to the error; NULL if the statement ended before it.
CREATE FUNCTION timeout_delay(statement text) RETURNS float8
LANGUAGE plpgsql AS $$
DECLARE
    deadline timestamptz := statement_timestamp() + current_setting('statement_timeout')::interval;
    ended timestamptz;
BEGIN
    EXECUTE statement;
    ended := clock_timestamp();
    -- The timeout has to strike inside this block.
    PERFORM pg_sleep_until(deadline + '1 minute');
    RAISE 'statement_timeout never struck';
EXCEPTION WHEN query_canceled THEN
    RETURN CASE WHEN ended < deadline THEN NULL
                ELSE extract(epoch FROM clock_timestamp() - deadline) END;
END $$;

CREATE FUNCTION peak_bytes() RETURNS bigint LANGUAGE sql AS $$
    SELECT substring(pg_read_file('/proc/self/status') FROM 'VmHWM:\s*(\d+) kB')::bigint * 1024
$$;

CREATE TABLE point_types (
    n serial,
    map_name text,
    point_ns float8,
    geometry_ns float8,
    cast_ns float8,
    text_ns float8,
    wkt_ns float8,
    geojson_ns float8,
    wrong bigint
);

CREATE TABLE nearest (
    n serial,
    map_name text,
    points bigint,
    ptloc_ns float8,
    postgis_ns float8,
    other_zone bigint,
    wrong bigint
);

CREATE TABLE query_forms (n serial, form text, unit text, slow_ns float8, fast_ns float8);

CREATE TABLE timeouts (method text, build_seconds float8, timeout_ms int, delay float8);

CREATE TABLE files (
    n serial,
    bytes bigint,
    features bigint,
    features_read bigint,
    seconds float8,
    peak_growth bigint
);
