-- Draws the README's chart in build/bench/chart.svg: a million towns counted by zone, on each map.
WITH bars AS (
    SELECT layer, dense_rank() OVER (ORDER BY n) - 1 AS place, bar.*, took(layer, job, bar.rival) AS seconds,
           max(took(layer, job, bar.rival)) OVER () AS longest, took(layer, job, 'PostGIS') / seconds AS factor
    FROM medians m,
         (VALUES (0, 'PostGIS', 'PostGIS, with GiST on both tables', '#7b8794'), (1, 'pieces', 'PostGIS, on zones cut into pieces', '#b4bdc7'),
                 (2, 'ptloc', 'ptloc', '#1f6feb')) AS bar (line, rival, name, colour)
    WHERE job = 'count' AND m.rival = 'ptloc'
), placed AS (
    SELECT *, 44 + 62 * place + 17 * line AS y, greatest(round(400 * seconds / longest), 1) AS width FROM bars
)
SELECT format(E'<svg xmlns="http://www.w3.org/2000/svg" width="760" height="%s" font-family="sans-serif" font-size="12" fill="#24292f">\n'
              '<rect width="100%%" height="100%%" fill="white"/>\n'
              '<text x="12" y="24" font-size="15">Seconds to count a million towns by zone, on two cores</text>\n%s</svg>',
              max(y) + 26,
              string_agg(
                  CASE line WHEN 0 THEN format('<text x="12" y="%s" font-size="14">%s</text>', y + 29, layer) ELSE '' END
                  || format(E'<rect x="100" y="%s" width="%s" height="14" fill="%s"/><text x="%s" y="%s">%s %s%s</text>\n',
                            y, width, colour, 106 + width, y + 11, round(seconds, CASE line WHEN 0 THEN 1 ELSE 2 END), name,
                            CASE line WHEN 2 THEN format(', %s times as fast as the first', round(factor)) END),
                  '' ORDER BY y))
FROM placed
\g (format=unaligned tuples_only) build/bench/chart.svg
\echo 'The chart is in build/bench/chart.svg.'
