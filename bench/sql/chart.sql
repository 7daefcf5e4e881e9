-- Draws the README's chart in build/bench/chart.svg: a million towns in SQL, on each map.
WITH bars AS (
    SELECT map_name, dense_rank() OVER (ORDER BY n) - 1 AS place, bar.*,
           max(bar.ms) OVER () AS longest, ratio(on_points, ptloc) AS factor
    FROM queries,
         LATERAL (VALUES (0, 'PostGIS, best plan', '#9aa5b1', median(on_points)),
                         (1, 'ptloc', '#1f6feb', median(ptloc)),
                         (2, 'only reading the rows', '#d0d7de', median(floor)))
             AS bar(line, name, colour, ms)
    WHERE points = 'towns'
), placed AS (
    SELECT *, 44 + 62 * place + 17 * line AS y, round(470 * ms / longest) AS width FROM bars
)
SELECT format(E'<svg xmlns="http://www.w3.org/2000/svg" width="760" height="%s" '
              'font-family="sans-serif" font-size="12" fill="#24292f">\n'
              '<rect width="100%%" height="100%%" fill="white"/>\n'
              '<text x="12" y="24" font-size="15">Milliseconds to tag a million towns in SQL, '
              'on one core</text>\n%s</svg>',
              max(y) + 26,
              string_agg(
                  CASE line WHEN 0 THEN format('<text x="12" y="%s" font-size="14">%s</text>',
                                               y + 29, map_name) ELSE '' END
                  || format(E'<rect x="100" y="%s" width="%s" height="14" fill="%s"/>'
                            '<text x="%s" y="%s">%s %s%s</text>\n',
                            y, width, colour, 106 + width, y + 11, round(ms), name,
                            CASE line WHEN 1 THEN format(', %s times as fast', round(factor)) END),
                  '' ORDER BY y))
FROM placed
\g (format=unaligned tuples_only) build/bench/chart.svg
\echo 'The chart is in build/bench/chart.svg.'
