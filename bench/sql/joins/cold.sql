-- Sets :cold to the median time of :query in three new connections.
\ir connect.sql
SELECT seconds(:'query') AS first \gset
\ir connect.sql
SELECT seconds(:'query') AS second \gset
\ir connect.sql
SELECT median(ARRAY[:first, :second, seconds(:'query')]) AS cold \gset
