-- What the tests of joins share.

-- One line for each of ptloc's nodes in a query's plan, with the named fields of EXPLAIN ANALYZE.
CREATE FUNCTION pg_temp.nodes(query text, VARIADIC fields text[] DEFAULT '{}') RETURNS SETOF text LANGUAGE plpgsql AS $$
DECLARE
    plan jsonb;
BEGIN
    EXECUTE format('EXPLAIN (ANALYZE %s, FORMAT json) %s', (fields <> '{}')::text, query) INTO plan;
    RETURN QUERY
    SELECT concat_ws(', ', node->>'Custom Plan Provider', node->>'Join Type', 'split by ' || (node->>'Split By'), node->>'Index Name',
                     (SELECT string_agg(field || ' ' || (node->field)::float8, ', ') FROM unnest(fields) AS field))
    FROM jsonb_path_query(plan, 'strict $.** ? (exists(@."Custom Plan Provider"))') AS node;
END $$;

-- The number of a query's rows, if they are the same with and without ptloc's plans. An error counts as a row.
CREATE FUNCTION pg_temp.agreed(query text) RETURNS text LANGUAGE plpgsql SET ptloc.enable_joins = on AS $$
DECLARE
    digest text := format('SELECT count(*) || '' '' || coalesce(sum(hashtext(q::text)), 0) FROM (%s) AS q', query);
    is_used boolean := EXISTS (SELECT pg_temp.nodes(query));
    ours text := try(digest);
BEGIN
    SET LOCAL ptloc.enable_joins = off;
    RETURN CASE WHEN ours <> try(digest) THEN format('DIFFERENT: %s, against %s', ours, try(digest))
                WHEN ours ~ '^\d+ -?\d+$' THEN split_part(ours, ' ', 1) || ' rows'
                ELSE 'error ' || left(ours, 5) END || CASE WHEN is_used THEN '' ELSE ', without a node' END;
END $$;
