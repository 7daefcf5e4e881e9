-- A table for the times, and a race of one statement's rivals.
\ir ../setup.sql
\ir ../stopwatch.sql
CREATE TABLE times (n serial, layer text, job text, rival text, seconds float8);
CREATE TABLE sizes (layer text, bytes_an_edge float8);

CREATE FUNCTION on_cores(cores int, statement text) RETURNS text
RETURN format('SET max_parallel_workers_per_gather = %s; %s; RESET max_parallel_workers_per_gather', cores - 1, statement);

CREATE FUNCTION without_ptloc(statement text) RETURNS text
RETURN format('SET ptloc.enable_joins = off; %s; RESET ptloc.enable_joins', statement);

-- After a run that warms the caches, the rivals take turns, for as many runs as each has. One that gets a share of the points has its time scaled up, and
-- ptloc's statement is then run on that share too. The query `answer` gives a count and a digest. Repair changes an
-- invalid zone, so over pieces only the count is compared, and loosely.
CREATE TYPE rival AS (name text, runs int, statement text, share float8, peer text);
CREATE TYPE answer AS (count numeric, digest numeric);
CREATE PROCEDURE race(layer text, job text, preparation text, answer text, VARIADIC rivals rival[]) LANGUAGE plpgsql AS $$
DECLARE
    own rival;
    took float8;
    found answer;
    wanted answer;
    of_share answer;
BEGIN
    FOR run IN 0 .. (rivals[1]).runs LOOP
        FOREACH own IN ARRAY CASE run WHEN 0 THEN rivals[:1] ELSE rivals END LOOP
            CONTINUE WHEN run > own.runs;
            EXECUTE preparation;
            COMMIT;
            took := seconds(own.statement) / coalesce(own.share, 1);
            INSERT INTO times (layer, job, rival, seconds) SELECT layer, job, own.name, took WHERE run > 0;
            COMMIT;
            CONTINUE WHEN run > 1 OR own.name = 'constants';
            EXECUTE answer INTO found;
            IF run = 0 THEN
                wanted := found;
            ELSIF own.peer IS NOT NULL THEN
                EXECUTE preparation;
                EXECUTE own.peer;
                EXECUTE answer INTO of_share;
            END IF;
            ASSERT CASE WHEN own.name = 'pieces' THEN abs(found.count / wanted.count - 1) < 1e-3
                        WHEN own.peer IS NULL THEN found = wanted ELSE found = of_share END,
                   format('%s differs from ptloc in: %s', own.name, own.statement);
        END LOOP;
    END LOOP;
END $$;

-- The pairs of PostGIS's best plan. It has pieces of the zones ask an index on the points, and has both for free.
CREATE FUNCTION pairs(pieces text, points text, point text) RETURNS text
RETURN format('(SELECT n, id FROM %s z, LATERAL (SELECT n FROM %s q WHERE ST_Intersects(z.geom, q.%s) OFFSET 0) AS q)', pieces, points, point);
