-- One build of each layer.
\set layer provinces
\ir build.sql
\set layer buffers
\ir build.sql
\set layer catchments
\ir build.sql
\set layer more_buffers
\ir build.sql
\set layer on_the_sphere
\ir build.sql
\set layer circles
\ir build.sql
\set layer segments
\ir build.sql
\set layer collinear
\ir build.sql
\set layer repeated
\ir build.sql
\set layer concentric
\ir build.sql
