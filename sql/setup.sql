-- The extension, and what the other tests share.
CREATE EXTENSION ptloc;

-- A map of the shapes, with the ids 1, 2, ...
CREATE FUNCTION map_of(VARIADIC shapes text[]) RETURNS subdivision LANGUAGE sql
RETURN (SELECT ptloc_agg(shape, id) FROM unnest(shapes) WITH ORDINALITY AS s(shape, id));

-- Vertices, edges and faces.
CREATE FUNCTION counts(map subdivision) RETURNS text LANGUAGE sql
RETURN (SELECT concat_ws(' ', i->'vertices', i->'edges', i->'faces') FROM ptloc_info(map) AS i);

-- The zones of a map's text form.
CREATE FUNCTION zones_of(map subdivision) RETURNS text LANGUAGE sql
RETURN substring(map::text FROM '^[^;]*;[^;]*; (.*)\)$');

-- The value of an expression, or the SQLSTATE and message of its error.
CREATE FUNCTION try(expression text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    result text;
BEGIN
    EXECUTE format('SELECT (%s)::text', expression) INTO result;
    RETURN result;
EXCEPTION WHEN OTHERS THEN
    RETURN SQLSTATE || ' ' || SQLERRM;
END $$;

-- The values that a field of EXPLAIN has in a query's plan.
CREATE FUNCTION plan_fields(query text, field text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    plan jsonb;
BEGIN
    EXECUTE 'EXPLAIN (FORMAT json) ' || query INTO plan;
    RETURN jsonb_path_query_array(plan, format('strict $.**.%I', field)::jsonpath);
END $$;

-- The methods that every answer is checked under.
CREATE TABLE methods AS
SELECT unnest(ARRAY['auto', 'ric', 'landmarks', 'kirkpatrick', 'triangulation', 'slab',
                    'chain', 'fusion', 'walk', 'naive']) AS method;

-- The map under a method, or NULL if that does not serve it.
CREATE FUNCTION indexed(map subdivision, method text) RETURNS subdivision LANGUAGE plpgsql AS $$
BEGIN
    RETURN ptloc_index(map, method);
EXCEPTION WHEN feature_not_supported THEN
    RETURN NULL;
END $$;

-- The distinct values of an expression in m, over the map under each method. There must be one.
CREATE FUNCTION under_every_method(map subdivision, expression text) RETURNS text
LANGUAGE plpgsql AS $$
DECLARE
    result text;
BEGIN
    EXECUTE format('SELECT string_agg(DISTINCT coalesce((%s)::text, ''NULL''), '' BUT '')
                    FROM methods, indexed($1, method) AS m WHERE m IS NOT NULL', expression)
    INTO result USING map;
    RETURN result;
END $$;
