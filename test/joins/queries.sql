-- Random queries on a scene. Each gives the same rows under every plan.

CREATE FUNCTION distance(z text, p text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    RETURN one_of(z || '.reach', p || '.reach', p || '.reach / 2', '(SELECT reach FROM points WHERE id = 1)',
                  (SELECT quote_nullable(reach) || '::float8' FROM points WHERE id = 1 + (SELECT dice(6)) UNION ALL SELECT '0' LIMIT 1))
           || CASE WHEN is_on_globe() THEN one_of('', '', ', false') ELSE '' END;
END $$;

CREATE FUNCTION operand(name text, is_point boolean) RETURNS text VOLATILE
RETURN format(CASE WHEN chance(CASE WHEN is_point THEN 0.8 ELSE 0.9 END) THEN '%s.geom'
                   WHEN is_on_globe() THEN '%s.geom::geometry::geography'
                   WHEN is_point AND chance(0.5) THEN 'ST_SetSRID(ST_Point(%1$s.x, %1$s.y), ST_SRID(%1$s.geom))'
                   ELSE 'ST_Force2D(%s.geom)' END, name);

-- A condition on the zone z and the point p.
CREATE FUNCTION spatial(z text DEFAULT 'z', p text DEFAULT 'p') RETURNS text VOLATILE
RETURN format(CASE WHEN chance(CASE WHEN is_on_globe() THEN 0.6 ELSE 0.3 END) THEN one_of('ST_DWithin(%1$s, %2$s, %4$s)', 'ST_DWithin(%2$s, %1$s, %4$s)')
                   WHEN is_on_globe() THEN one_of('ST_Intersects(%1$s, %2$s)', 'ST_Intersects(%2$s, %1$s)', 'ST_Covers(%1$s, %2$s)', 'ST_CoveredBy(%2$s, %1$s)')
                   ELSE one_of('ST_Intersects(%1$s, %2$s)', 'ST_Intersects(%2$s, %1$s)', 'ST_Contains(%1$s, %2$s)', 'ST_Within(%2$s, %1$s)',
                               'ST_Covers(%1$s, %2$s)', 'ST_CoveredBy(%2$s, %1$s)', 'ST_ContainsProperly(%1$s, %2$s)',
                               '%1$s && %2$s AND ST_Intersects(%1$s, %2$s)',
                               one_of('ptloc_covers(%1$s, %3$s.x, %3$s.y)', 'ptloc_covers(%1$s, point(%3$s.x, %3$s.y))', 'ptloc_covers(%1$s, %2$s)')) END,
              operand(z, false), operand(p, true), p, distance(z, p));

CREATE FUNCTION other() RETURNS text VOLATILE
RETURN one_of('z.tenant = p.tenant', 'z.tenant = p.tenant', 'z.level = p.kind', 'p.tenant = z.tenant', 'z.tenant = p.tenant AND z.level::text = p.kind::text',
              'z.level < 2', 'z.level = 1', 'p.kind <> 1', 'z.level <> p.kind', '(z.level = 0 OR p.kind = 0)', 'z.name IS NULL',
              'z.id > (SELECT min(id) FROM points)', 'z.level IN (SELECT kind FROM points q WHERE q.id = p.id + 1 OFFSET 0)',
              'now() IS NOT NULL', 'ST_NPoints(z.geom::geometry) > p.id % 7');

CREATE FUNCTION conditions() RETURNS text VOLATILE
RETURN concat_ws(' AND ', CASE WHEN chance(0.3) THEN other() END, spatial(), CASE WHEN chance(0.3) THEN other() END);

CREATE FUNCTION zone_source() RETURNS text VOLATILE
RETURN one_of('zones', 'zones', 'zones', 'zones', 'parted_zones', 'parted_zones', 'barred_zones',
              '(TABLE zones OFFSET 0)', '(SELECT id, tenant, level, geom, coalesce(name, ''none'') AS name, reach FROM zones)',
              '(SELECT * FROM zones WHERE level = 0 UNION ALL SELECT id + 100, tenant, level, geom, ''twin'', reach FROM parted_zones)',
              '(WITH kept AS MATERIALIZED (TABLE zones) TABLE kept)',
              '(SELECT a.* FROM zones a LEFT JOIN zones b ON b.id = a.id + 1 WHERE b.level IS DISTINCT FROM 0)');

CREATE FUNCTION point_source() RETURNS text VOLATILE
RETURN one_of('points', 'points', 'points', 'parted_points', '(SELECT * FROM points ORDER BY id DESC LIMIT 40)',
              '(SELECT id, tenant, coalesce(kind, 0) AS kind, geom, x, y, 7 AS tag, reach FROM points)',
              '(SELECT b.* FROM points a LEFT JOIN points b ON b.id = 2 * a.id)');

CREATE FUNCTION result_columns() RETURNS text VOLATILE
RETURN one_of('p.id, z.id', 'p.id, z.id', 'p.id, z.name, p.tag', 'z.*, p.id', 'p, z.id', 'z, p.id', '1', 'p.id + z.level, upper(z.name)');

CREATE FUNCTION random_select() RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    template text := one_of(
        'SELECT %4$s FROM %1$s p JOIN %2$s z ON %3$s',
        'SELECT %4$s FROM %2$s z, %1$s p WHERE %3$s',
        'SELECT z.level, count(*), sum(p.id) FROM %1$s p JOIN %2$s z ON %3$s GROUP BY 1',
        'SELECT %4$s FROM %1$s p LEFT JOIN %2$s z ON %3$s',
        'SELECT %4$s FROM %1$s p LEFT JOIN %2$s z ON %3$s WHERE z.id IS NULL OR %5$s',
        'SELECT %4$s FROM %1$s p RIGHT JOIN %2$s z ON %3$s',
        'SELECT %4$s FROM %2$s z LEFT JOIN %1$s p ON %3$s WHERE p.id IS NULL OR %5$s',
        'SELECT p.id FROM %1$s p WHERE EXISTS (SELECT FROM %2$s z WHERE %3$s)',
        'SELECT p.id FROM %1$s p WHERE NOT EXISTS (SELECT FROM %2$s z WHERE %3$s)',
        'SELECT z.id, z.name FROM %2$s z WHERE EXISTS (SELECT FROM %1$s p WHERE %3$s)',
        'SELECT z.id, z.name FROM %2$s z WHERE NOT EXISTS (SELECT FROM %1$s p WHERE %3$s)',
        'SELECT p.id, (SELECT array_agg(z.id ORDER BY z.id) FROM %2$s z WHERE %3$s) FROM %1$s p',
        'SELECT p.id, s.* FROM %1$s p LEFT JOIN LATERAL (SELECT z.name FROM %2$s z WHERE %3$s ORDER BY z.id LIMIT 1) s ON true',
        'SELECT z.id FROM %2$s z, (SELECT * FROM %1$s q WHERE id = 3) p WHERE %3$s',
        'SELECT %4$s, y.id FROM %1$s p LEFT JOIN %2$s z ON %3$s LEFT JOIN zones y ON %6$s',
        'SELECT %4$s, y.id FROM %1$s p JOIN %2$s z ON %3$s LEFT JOIN zones y ON y.id = z.id + 1 AND %6$s',
        'SELECT a.id, s.* FROM points a LEFT JOIN (SELECT p.id AS n, coalesce(z.level + p.kind, 9) FROM %1$s p JOIN %2$s z ON %3$s) s ON s.n = a.id',
        'SELECT a.id, s.* FROM points a LEFT JOIN (SELECT p.id AS n, coalesce(z.level + p.kind, 9) FROM %1$s p LEFT JOIN %2$s z ON %3$s) s ON s.n = a.id',
        'SELECT a.id, %4$s FROM points a LEFT JOIN %1$s p ON p.id = a.id + 1 LEFT JOIN %2$s z ON %3$s',
        'SELECT n, (SELECT count(*) || '' '' || sum(z.id) FROM %1$s p ' || one_of('', 'LEFT', 'RIGHT') || ' JOIN %2$s z ON %3$s AND '
            || one_of('p.kind', 'z.level', 'p.kind + z.level') || ' <> n) FROM generate_series(0, 2) AS n');
BEGIN
    RETURN format(template, point_source(), zone_source(), conditions(), result_columns(), other(), spatial('y'));
END $$;

-- Among equal distances any order will do, so this gives only the distances unless it breaks the ties.
CREATE FUNCTION random_nearest() RETURNS text VOLATILE
RETURN format(one_of('SELECT p.id, ARRAY(SELECT %3$s FROM %2$s z WHERE %4$s ORDER BY %3$s LIMIT %5$s) FROM %1$s p',
                     'SELECT p.id, s.* FROM %1$s p, LATERAL (SELECT z.id, z.name FROM %2$s z WHERE %4$s ORDER BY %3$s, z.id LIMIT %5$s) s',
                     'SELECT p.id, ARRAY(SELECT %3$s FROM (SELECT geom FROM %2$s z WHERE %4$s ORDER BY %3$s LIMIT %5$s) z) FROM %1$s p',
                     'SELECT p.id, (SELECT %3$s FROM %2$s z WHERE %4$s ORDER BY 1 LIMIT 1 OFFSET %5$s - 1) FROM %1$s p'),
              point_source(), one_of('zones', 'zones', 'parted_zones'),
              format(one_of('%1$s <-> %2$s', '%2$s <-> %1$s'), 'z.geom', operand('p', true)),
              CASE WHEN chance(0.5) THEN 'true' ELSE other() END, one_of('1', '1', '2', '3', '7', '40'));

-- A statement, and a query for its effect.
CREATE FUNCTION random_change(OUT statement text, OUT effect text) LANGUAGE plpgsql AS $$
DECLARE
    p text := one_of('points', 'parted_points');
    z text := one_of('zones', 'parted_zones');
    is_of_zones boolean := chance(0.4);
BEGIN
    statement := format(CASE WHEN is_of_zones
        THEN one_of('UPDATE %2$s z SET id = z.id + 1000 FROM %1$s p WHERE %3$s', 'DELETE FROM %2$s z USING %1$s p WHERE %3$s',
                    'DELETE FROM %2$s z WHERE NOT EXISTS (SELECT FROM %1$s p WHERE %3$s)')
        ELSE one_of('UPDATE %1$s p SET tag = z.level FROM %2$s z WHERE %3$s AND z.level = 1', 'DELETE FROM %1$s p USING %2$s z WHERE %3$s',
                    'MERGE INTO %1$s p USING (SELECT * FROM %2$s WHERE id = 2) z ON %3$s WHEN MATCHED THEN UPDATE SET tag = z.id
                     WHEN NOT MATCHED THEN INSERT (id, tenant) VALUES (-z.id, 0)') END, p, z, conditions());
    effect := CASE WHEN is_of_zones THEN 'SELECT id FROM ' || z ELSE 'SELECT id, tag FROM ' || p END;
END $$;
