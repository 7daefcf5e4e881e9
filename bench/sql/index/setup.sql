-- Tables for the results.
\ir ../setup.sql
\ir ../stopwatch.sql
CREATE TABLE builds (n serial, map text, tiles bigint, bytes_a_corner float8, stored float8, indexed float8,
                     stored_first float8, indexed_first float8, first_million float8);
CREATE TABLE queries (n serial, map text, points text, stored float8, indexed float8);
CREATE TABLE contests (n serial, measure text, ptloc float8, gist float8);
CREATE TABLE scales (n serial, edges bigint, tiles bigint, bytes float8, seconds float8, leader float8, worker float8, asking float8);
