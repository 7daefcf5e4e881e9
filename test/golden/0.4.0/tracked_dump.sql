SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA tracked;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE tracked.discs (
    id text,
    shape text
);
CREATE TABLE tracked.globe (
    id integer,
    shape text
);
CREATE TABLE tracked.indexed (
    id integer,
    shape text,
    is_active boolean
);
CREATE TABLE tracked.squares (
    id integer,
    shape text
);
CREATE TABLE tracked.wrapped (
    id integer,
    shape text
);
COPY tracked.discs (id, shape) FROM stdin;
A	CURVEPOLYGON(CIRCULARSTRING(0 1,5 1,0 1))
B	CURVEPOLYGON(CIRCULARSTRING(0 5,5 5,0 5))
C	CURVEPOLYGON(CIRCULARSTRING(0 9,5 9,0 9))
D	CURVEPOLYGON(CIRCULARSTRING(4 1,9 1,4 1))
E	CURVEPOLYGON(CIRCULARSTRING(4 5,9 5,4 5))
F	CURVEPOLYGON(CIRCULARSTRING(4 9,9 9,4 9))
G	CURVEPOLYGON(CIRCULARSTRING(8 1,13 1,8 1))
H	CURVEPOLYGON(CIRCULARSTRING(8 5,13 5,8 5))
I	CURVEPOLYGON(CIRCULARSTRING(8 9,13 9,8 9))
\.
COPY tracked.globe (id, shape) FROM stdin;
1	POLYGON((0 0,8 0,8 8,0 8))
2	POLYGON((170 -10,-170 -10,-170 10,170 10))
3	POLYGON((0 70,90 70,180 70,-90 70))
4	POLYGON((4 4,12 4,12 12,4 12))
\.
COPY tracked.indexed (id, shape, is_active) FROM stdin;
1	POLYGON((358 0,8 0,8 8,358 8))	f
2	POLYGON((170 -10,-170 -10,-170 10,170 10))	t
3	POLYGON((0 70,120 70,-120 70))	t
4	POLYGON((4 4,12 4,12 12,4 12))	t
\.
COPY tracked.squares (id, shape) FROM stdin;
0	POLYGON((0 0,6 0,6 6,0 6))
1	POLYGON((0 4,6 4,6 10,0 10))
2	POLYGON((0 8,6 8,6 14,0 14))
3	POLYGON((4 0,9 0,9 5,4 5))
4	POLYGON((4 4,9 4,9 9,4 9))
5	POLYGON((4 8,9 8,9 13,4 13))
6	POLYGON((8 0,12 0,12 4,8 4))
7	POLYGON((8 4,12 4,12 8,8 8))
8	POLYGON((8 8,12 8,12 12,8 12))
4	POLYGON((4 4,9 4,9 9,4 9))
\.
COPY tracked.wrapped (id, shape) FROM stdin;
1	POLYGON((358 0,8 0,8 8,358 8))
2	POLYGON((170 -10,-170 -10,-170 10,170 10))
3	POLYGON((0 70,120 70,-120 70))
4	POLYGON((4 4,12 4,12 12,4 12))
\.
CREATE INDEX discs_ptloc ON tracked.discs USING ptloc (shape) INCLUDE (id) WITH (tracked='true');
CREATE INDEX globe_ptloc ON tracked.globe USING ptloc (shape) INCLUDE (id) WITH (tracked='true', surface=sphere);
CREATE INDEX indexed_lower_id_idx ON tracked.indexed USING ptloc (lower(shape)) INCLUDE (id) WITH (surface=cylinder, period='360', overlap=smallest_area, srid='4326') WHERE is_active;
CREATE INDEX squares_ptloc ON tracked.squares USING ptloc (shape) INCLUDE (id) WITH (tracked='true', overlap=smallest_area);
CREATE INDEX wrapped_ptloc ON tracked.wrapped USING ptloc (shape) INCLUDE (id) WITH (tracked='true', surface=cylinder);
