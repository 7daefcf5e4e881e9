-- Takes the layer :layer of :millions million edges from its rows to a restored dump.
CREATE UNLOGGED TABLE shapes AS SELECT * FROM layer(:'layer', :millions);

\connect
\ir ../settings.sql
SELECT seconds('CREATE TABLE maps AS SELECT ptloc_agg(shape, id) AS map FROM shapes') AS build,
       peak_megabytes() AS peak \gset

-- The first connection to ask fetches the map. The next ones find it in shared memory.
\connect
\ir ../settings.sql
SELECT seconds('SELECT locate(map, 1, 1) FROM maps') AS first \gset
\connect
\ir ../settings.sql
SELECT seconds('SELECT locate(map, 1, 1) FROM maps') AS next \gset

SELECT clock_timestamp() AS started \gset
\! pg_dump --table maps --file build/bench/dump.sql
SELECT extract(epoch FROM clock_timestamp() - :'started') AS dump \gset
\set dumped `wc -c <build/bench/dump.sql`
ALTER TABLE maps RENAME TO originals;
SELECT clock_timestamp() AS started \gset
\! PGOPTIONS='-c client_min_messages=warning' psql --no-psqlrc --quiet --output /dev/null --file build/bench/dump.sql
SELECT extract(epoch FROM clock_timestamp() - :'started') AS restore \gset

DO $$
BEGIN
    IF (SELECT map FROM maps) IS DISTINCT FROM (SELECT map FROM originals) OR
       EXISTS (SELECT FROM shapes WHERE locate((SELECT map FROM maps), centre) IS DISTINCT FROM id)
    THEN
        RAISE 'the restored map is wrong';
    END IF;
END $$;

INSERT INTO results (layer, edges, build, peak, stored, opened, first, next, dump, dumped, restore)
SELECT :'layer', (info->'edges')::numeric, :build, :peak, pg_column_size(map),
       (info->'bytes')::numeric, :first, :next, :dump, :dumped, :restore
FROM maps, ptloc_info(map) AS info;
DROP TABLE shapes, maps, originals;
