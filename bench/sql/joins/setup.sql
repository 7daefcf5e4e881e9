-- A table for the results, and ways to time a query with and without ptloc's plans.
\ir ../setup.sql
\ir ../stopwatch.sql
CREATE EXTENSION btree_gist;
CREATE TABLE results (n serial, layer text, measure text, ptloc float8, postgis float8);

CREATE FUNCTION without_ptloc(query text) RETURNS text
RETURN format('SET ptloc.enable_joins = off; %s; RESET ptloc.enable_joins', query);

CREATE PROCEDURE check_answer(query text) LANGUAGE plpgsql AS $$
DECLARE
    digest text := format('SELECT md5(string_agg(q::text, '''' ORDER BY q::text)) FROM (%s) AS q', query);
    ours text;
    theirs text;
BEGIN
    EXECUTE digest INTO ours;
    SET ptloc.enable_joins = off;
    EXECUTE digest INTO theirs;
    RESET ptloc.enable_joins;
    ASSERT ours IS NOT DISTINCT FROM theirs, 'ptloc and PostGIS differ in ' || query;
END $$;

-- For queries that are quick in both plans, which take turns.
CREATE PROCEDURE contest(layer text, measure text, runs int, query text) LANGUAGE sql AS $$
    CALL check_answer(query);
    INSERT INTO results (layer, measure, ptloc, postgis)
    SELECT layer, measure, times[1], times[2]
    FROM seconds_in_turns(runs, replace(without_ptloc(query), '= off', '= on'), without_ptloc(query)) AS times;
$$;

-- For queries of one row that PostGIS takes long over. It runs once, and ptloc's caches are warm.
CREATE PROCEDURE race(layer text, measure text, query text) LANGUAGE plpgsql AS $$
DECLARE
    postgis float8 := seconds(without_ptloc('CREATE TEMP TABLE theirs AS ' || query));
BEGIN
    EXECUTE 'CREATE TEMP TABLE ours AS ' || query;
    INSERT INTO results (layer, measure, ptloc, postgis) VALUES (layer, measure, (seconds_in_turns(5, query))[1], postgis);
    ASSERT NOT EXISTS (TABLE ours EXCEPT TABLE theirs), 'ptloc and PostGIS differ in ' || query;
    DROP TABLE ours, theirs;
END $$;
