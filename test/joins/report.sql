-- Prints "ok" or "not ok" for what the trials show.
SELECT format('# %s: %s, of which %s with a node of ptloc', outcome, count(*), count(*) FILTER (WHERE nodes <> '{}'))
FROM trials GROUP BY outcome ORDER BY outcome;
SELECT format('# %s: %s', node, count(*)) FROM trials, unnest(nodes) AS node GROUP BY node ORDER BY node;
SELECT '# scenes that differ: ' || string_agg(DISTINCT scene::text, ' ') FROM trials WHERE outcome = 'differs' HAVING count(*) > 0;
SELECT format('# in scene %s, %s against %s: %s', scene, ours, theirs, replace(query, E'\n', ' '))
FROM trials WHERE outcome = 'differs' LIMIT 10;

SELECT CASE WHEN holds THEN 'ok ' ELSE 'not ok ' END || 'random joins: ' || claim FROM (VALUES
    ('no query differs', NOT EXISTS (SELECT FROM trials WHERE outcome = 'differs')),
    ('most use a node of ptloc, and have rows to compare',
     (SELECT avg((nodes <> '{}' AND ours NOT LIKE 'ERROR%' AND ours NOT LIKE '0 rows%')::int) > 0.5 FROM trials)),
    ('every kind of node is used',
     ARRAY(SELECT unnest(nodes) FROM trials) @>
     ARRAY(SELECT kind || ' ' || way FROM unnest('{inner,left,semi,anti,right,right semi,right anti}'::text[]) AS kind,
                                          unnest('{with an index,on a table,on a plan}'::text[]) AS way
           UNION ALL VALUES ('scan'), ('ordered scan'), ('split inner on a plan'), ('split left on a table'),
                            ('blockwise inner on a table'), ('blockwise left on a table'), ('parallel inner with an index'), ('parallel inner on a plan')))
) AS claims (claim, holds);
