-- Builds the loaded map under :method once in full, then under :timeout_count timeouts that are
-- spread evenly over that time.
\warn :map_name: timeouts under :method
SELECT format('SELECT ptloc_agg(geom, id, %L) IS NULL FROM zones',
              jsonb_build_object('method', :'method')) AS build \gset
SELECT seconds(:'build') AS build_seconds \gset

SELECT format('SET statement_timeout = %s', ms),
       format('INSERT INTO timeouts VALUES (%L, %s, %s, timeout_delay(%L))',
              :'method', :build_seconds, ms, :'build'),
       'RESET statement_timeout'
FROM generate_series(1, :timeout_count) AS i,
     ceil(1000 * :build_seconds * (i - 0.5) / :timeout_count) AS ms \gexec
