-- Runs random queries with ptloc.enable_joins on and off, and notes what came of each in trials.

CREATE TABLE real_zones (id serial, geom geometry, valid boolean);
CREATE UNLOGGED TABLE trials (scene int, nodes text[], outcome text, query text, ours text, theirs text);

-- A digest of the query's rows after the statement, which is then undone; or else an error.
CREATE FUNCTION answer(with_ptloc boolean, statement text, query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    result text;
BEGIN
    PERFORM set_config('ptloc.enable_joins', with_ptloc::text, true);
    IF statement IS NOT NULL THEN
        EXECUTE statement;
    END IF;
    EXECUTE format('SELECT count(*) || '' rows '' || coalesce(sum(hashtextextended(q::text, 0)), 0) FROM (%s) AS q', query) INTO result;
    RAISE SQLSTATE 'UNDO0';
EXCEPTION WHEN SQLSTATE 'UNDO0' THEN
    RETURN result;
WHEN OTHERS THEN
    RETURN 'ERROR ' || SQLERRM;
END $$;

-- The kinds of ptloc's nodes in a plan.
CREATE FUNCTION nodes_of(statement text) RETURNS text[] LANGUAGE plpgsql AS $$
DECLARE
    plan jsonb;
BEGIN
    EXECUTE 'EXPLAIN (VERBOSE, FORMAT json) ' || statement INTO plan;
    RETURN ARRAY(SELECT CASE WHEN node ? 'Index Cond' THEN 'scan'
                             ELSE concat_ws(' ', CASE WHEN (node->'Parallel Aware')::boolean THEN 'parallel' END, CASE WHEN node ? 'Split By' THEN 'split' WHEN node ? 'Points Split By' THEN 'blockwise' END, lower(node->>'Join Type'),
                                            CASE WHEN node->'Plans' @? '$[1] ? (exists(@."Index Name") && @."Custom Plan Provider" == "ptloc scan" && !exists(@."Index Cond"))'
                                                 THEN 'with an index'
                                                 WHEN node->'Plans' @? '$[1] ? (@."Custom Plan Provider" == "ptloc scan" && !exists(@."Index Name"))'
                                                 THEN 'on a table' ELSE 'on a plan' END) END
                 FROM jsonb_path_query(plan, 'strict $.** ? (exists(@."Custom Plan Provider"))') AS node
                 WHERE node ?| '{Index Cond,Join Type}');
END $$;

-- PostGIS prepares an argument that comes twice in a row, and may then answer otherwise, or fail.
-- This gives the answers for a pair with neither prepared, and with each.
CREATE FUNCTION answers_of_postgis(name text, a geometry, b geometry) RETURNS SETOF text LANGUAGE plpgsql AS $$
DECLARE
    around geometry := ST_ForceCollection(ST_Expand(ST_Collect(ST_Force2D(a), ST_Force2D(b)), 1)); -- always goes to GEOS
    answers boolean[];
BEGIN
    FOR way IN 0 .. 2 LOOP
        BEGIN
            EXECUTE format('SELECT array_agg(%s(a, b)) FROM unnest($1, $2) AS pair (a, b)', name) INTO answers
            USING CASE way WHEN 0 THEN ARRAY[a] WHEN 1 THEN ARRAY[a, a, a] ELSE ARRAY[around, ST_ForceCollection(ST_Expand(around, 1)), a] END,
                  CASE way WHEN 0 THEN ARRAY[b] ELSE ARRAY[b, b, b] END;
            RETURN NEXT answers[cardinality(answers)];
        EXCEPTION WHEN OTHERS THEN
            RETURN NEXT 'error';
        END;
    END LOOP;
END $$;

-- Removes the points on which PostGIS contradicts itself in a query, and returns whether there were any.
-- Under EXISTS or beside another join, the order of rows and joins decides whether a pair is reached.
-- There a pair on which the condition always fails counts too.
CREATE FUNCTION remove_contradictions(query text) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    is_order_free boolean := query ~ 'EXISTS|points a|zones [ay]';
    ids int[] := ARRAY(
        SELECT p.id FROM points p, (SELECT DISTINCT m[1] AS name FROM regexp_matches(query, '(ST_(Inter|Co[nv]|With)\w*)\(', 'g') AS m) AS f
        WHERE EXISTS (SELECT FROM zones z, LATERAL (VALUES (z.geom, p.geom), (p.geom, z.geom)) AS pair (a, b)
                      WHERE z.geom && p.geom AND (SELECT count(DISTINCT x) > 1 OR bool_or(x = 'error') AND is_order_free
                                                  FROM answers_of_postgis(f.name, a, b) AS x) OFFSET 0)
        UNION SELECT id FROM points WHERE is_order_free AND query ~ 'ptloc_covers' AND GeometryType(geom) <> 'POINT');
BEGIN
    DELETE FROM points WHERE id = ANY (ids);
    DELETE FROM parted_points WHERE id = ANY (ids);
    RETURN ids <> '{}';
END $$;

CREATE PROCEDURE choose_settings() LANGUAGE plpgsql AS $$
BEGIN
    PERFORM set_config('work_mem', one_of('4MB', '4MB', '64kB'), false),
            set_config('hash_mem_multiplier', '1', false),
            set_config('enable_nestloop', one_of('on', 'off', 'off'), false),
            set_config('enable_hashjoin', one_of('on', 'off'), false),
            set_config('enable_mergejoin', one_of('on', 'off'), false),
            set_config('enable_partitionwise_join', one_of('on', 'off'), false),
            set_config('max_parallel_workers_per_gather', CASE WHEN chance(0.04) THEN '2' ELSE '0' END, false);
END $$;

CREATE PROCEDURE try_query(scene int) LANGUAGE plpgsql AS $$
DECLARE
    statement text;
    query text;
    ours text;
    theirs text;
    outcome text;
BEGIN
    IF chance(0.12) THEN
        SELECT * FROM random_change() INTO statement, query;
    ELSE
        query := random_select();
    END IF;
    CALL choose_settings();
    LOOP
        ours := answer(true, statement, query);
        theirs := answer(false, statement, query);
        EXIT WHEN ours = theirs OR theirs LIKE 'ERROR%' OR NOT remove_contradictions(coalesce(statement, query));
        outcome := 'agrees where PostGIS agrees with itself';
    END LOOP;
    INSERT INTO trials VALUES (scene, nodes_of(coalesce(statement, query)),
        CASE WHEN theirs LIKE 'ERROR%' THEN 'fails without ptloc' WHEN ours <> theirs THEN 'differs' ELSE coalesce(outcome, 'agrees') END,
        coalesce(statement, query), ours, theirs);
END $$;

-- A scene and its queries depend only on its number.
CREATE PROCEDURE try_scenes(first int, count int, queries_each int) LANGUAGE plpgsql AS $$
BEGIN
    SET search_path = scene, public;
    SET parallel_setup_cost = 0;
    SET parallel_tuple_cost = 0;
    SET min_parallel_table_scan_size = 0;
    FOR scene IN first .. first + count - 1 LOOP
        SET max_parallel_workers_per_gather = 0;
        PERFORM setseed(scene / 2147483648.0);
        CALL draw_scene();
        COMMIT;
        FOR n IN 1 .. queries_each LOOP
            CALL try_query(scene);
            COMMIT;
        END LOOP;
    END LOOP;
END $$;
