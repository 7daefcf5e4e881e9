-- Maps of random conics, beside CGAL's Arr_conic_traits_2.
\ir ../settings.sql
CREATE EXTENSION ptloc;
\ir ../stopwatch.sql
\ir setup.sql

\set curve_count 62
\ir measure.sql
\set curve_count 110
\ir measure.sql
\set curve_count 228
\ir measure.sql

\ir report.sql
