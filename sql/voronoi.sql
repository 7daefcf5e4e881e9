-- The nearest site.
\pset format unaligned
\pset footer off
CREATE FUNCTION diagram(VARIADIC sites text[]) RETURNS subdivision LANGUAGE sql
RETURN (SELECT ptloc_voronoi_agg(site, id) FROM unnest(sites) WITH ORDINALITY AS s(site, id));

-- Four sites on a circle share one vertex, where the lowest id wins.
SELECT pt, under_every_method(m, format('locate(m, %L::point)', pt)) AS nearest, locate_all(m, pt::point)
FROM diagram('(0,0)', '(2,0)', '(2,2)', '(0,2)') AS m,
     unnest(ARRAY['(1,1)', '(1,5)', '(1.0000000000000002,1e300)', '(-3,0.5)']) AS pt;

SELECT name, counts(m), locate(m, 1e9, 1), locate_all(m, point(1, 1)), ptloc_verify(m)
FROM (VALUES ('one site', diagram('(5,5)')),
             ('the same twice', diagram('(5,5)', '(5,5)', '(9,9)')),
             ('in a row', diagram('(0,0)', '(2,0)', '(4,0)')),
             ('in a column', diagram('(0,0)', '(0,2)', '(0,4)')),
             ('two for one id', diagram('MULTIPOINT(0 0,4 0)', '(2,0)')),
             ('fractions', diagram('(1/3,1)', '(5/3,1)'))) AS v(name, m);

-- A lattice of 30 by 30 has 29 by 29 vertices. Every answer is that of a plain search.
CREATE TABLE sites AS
SELECT 30 * x + y AS id, point(x, y) AS site FROM generate_series(0, 29) AS x, generate_series(0, 29) AS y;
SELECT counts(m),
       (SELECT bool_and(locate(m, pt) = (SELECT id FROM sites
                                         ORDER BY (site[0] - pt[0]) ^ 2 + (site[1] - pt[1]) ^ 2, id LIMIT 1))
        FROM generate_series(1, 500) AS n, point(n % 73 / 2.0 - 3, n % 139 / 4.0 - 3) AS pt) AS is_right
FROM (SELECT ptloc_voronoi_agg(site, id) AS m FROM sites) AS s;

-- The cells. Only the middle one is bounded.
SELECT id, ids, area FROM ptloc_faces(diagram('(0,0)', '(2,0)', '(-2,0)', '(0,2)', '(0,-2)'));
SELECT id, pt, ids FROM ptloc_vertices(diagram('(0,0)', '(3,0)', '(1,3)'));

-- Labels, options and edits.
SELECT m, locate_label(m, 1, 0), locate_label(ptloc_insert(m, point(1, 1), 'Hull'), 1, 0) AS with_hull,
       locate_label(ptloc_delete(m, 'York'), 1, 0) AS without_york, ptloc_info(m)->>'diagram' AS diagram,
       m::text::subdivision = m AS text_form
FROM (SELECT ptloc_voronoi_agg(site, name, '{"method": "ric"}') AS m
      FROM (VALUES (point(-1, 0), 'York'), (point(9, 0), 'Bath'), (NULL, 'Avalon')) AS v(site, name)) AS s;

SELECT call, try(call) FROM unnest(ARRAY[
    $$diagram('LINESTRING(0 0,1 1)')$$,
    $$ptloc_insert(diagram('(0,0)'), 'ELLIPSE(0 0,1 1)', 2)$$,
    $$ptloc_index(diagram('(0,0)'), 'kirkpatrick')$$,
    $$ptloc_voronoi_agg(point(0, 0), 1, '{"surface": "sphere"}')$$,
    $$ptloc_voronoi_agg(point(0, 0), 1, '{"overlap": "smallest_area"}')$$]) AS call;

DROP TABLE sites;
