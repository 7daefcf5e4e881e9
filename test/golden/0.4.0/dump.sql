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
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.golden (
    name text,
    map public.subdivision,
    pt public.exact_point DEFAULT '(-1/2,1/3)'::public.exact_point
);
COPY public.golden (name, map, pt) FROM stdin;
auto	PTLOC(1, IDS; method=auto, overlap=lowest_id, srid=0, seed=0; 1 POLYGON((0 0,6 0,6 6,0 6,0 0),(1 1,2 1,1 2,1 1)); 2 POLYGON((4 4,8 8,8 4,4 7,4 4)); 3 GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1/3,7 1/3)))	(-1/2,1/3)
ric	PTLOC(1, IDS; method=ric, overlap=lowest_id, srid=0, seed=0; 1 POLYGON((0 0,6 0,6 6,0 6,0 0),(1 1,2 1,1 2,1 1)); 2 POLYGON((4 4,8 8,8 4,4 7,4 4)); 3 GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1/3,7 1/3)))	(-1/2,1/3)
landmarks	PTLOC(1, IDS; method=landmarks, overlap=lowest_id, srid=0, seed=0; 1 POLYGON((0 0,6 0,6 6,0 6,0 0),(1 1,2 1,1 2,1 1)); 2 POLYGON((4 4,8 8,8 4,4 7,4 4)); 3 GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1/3,7 1/3)))	(-1/2,1/3)
kirkpatrick	PTLOC(1, IDS; method=kirkpatrick, overlap=lowest_id, srid=0, seed=0; 1 POLYGON((0 0,6 0,6 6,0 6,0 0),(1 1,2 1,1 2,1 1)); 2 POLYGON((4 4,8 8,8 4,4 7,4 4)); 3 GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1/3,7 1/3)))	(-1/2,1/3)
triangulation	PTLOC(1, IDS; method=triangulation, overlap=lowest_id, srid=0, seed=0; 1 POLYGON((0 0,6 0,6 6,0 6,0 0),(1 1,2 1,1 2,1 1)); 2 POLYGON((4 4,8 8,8 4,4 7,4 4)); 3 GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1/3,7 1/3)))	(-1/2,1/3)
slab	PTLOC(1, IDS; method=slab, overlap=lowest_id, srid=0, seed=0; 1 POLYGON((0 0,6 0,6 6,0 6,0 0),(1 1,2 1,1 2,1 1)); 2 POLYGON((4 4,8 8,8 4,4 7,4 4)); 3 GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1/3,7 1/3)))	(-1/2,1/3)
chain	PTLOC(1, IDS; method=chain, overlap=lowest_id, srid=0, seed=0; 1 POLYGON((0 0,6 0,6 6,0 6,0 0),(1 1,2 1,1 2,1 1)); 2 POLYGON((4 4,8 8,8 4,4 7,4 4)); 3 GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1/3,7 1/3)))	(-1/2,1/3)
fusion	PTLOC(1, IDS; method=fusion, overlap=lowest_id, srid=0, seed=0; 1 POLYGON((0 0,6 0,6 6,0 6,0 0),(1 1,2 1,1 2,1 1)); 2 POLYGON((4 4,8 8,8 4,4 7,4 4)); 3 GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1/3,7 1/3)))	(-1/2,1/3)
walk	PTLOC(1, IDS; method=walk, overlap=lowest_id, srid=0, seed=0; 1 POLYGON((0 0,6 0,6 6,0 6,0 0),(1 1,2 1,1 2,1 1)); 2 POLYGON((4 4,8 8,8 4,4 7,4 4)); 3 GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1/3,7 1/3)))	(-1/2,1/3)
naive	PTLOC(1, IDS; method=naive, overlap=lowest_id, srid=0, seed=0; 1 POLYGON((0 0,6 0,6 6,0 6,0 0),(1 1,2 1,1 2,1 1)); 2 POLYGON((4 4,8 8,8 4,4 7,4 4)); 3 GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1/3,7 1/3)))	(-1/2,1/3)
faces	PTLOC(1, FACES; method=auto, overlap=lowest_id, srid=0, seed=0; POLYGON((0 0,6 0,6 6,0 6,0 0),(1 1,2 1,1 2,1 1)))	(-1/2,1/3)
labels	PTLOC(1, LABELS; method=landmarks, overlap=smallest_area, srid=4326, seed=0, generator=halton, count=3; 1 "Zürich ""\\1" POLYGON((0 0,6 0,6 6,0 6,0 0),(1 1,2 1,1 2,1 1)); 2 "Zürich ""\\2" POLYGON((4 4,8 8,8 4,4 7,4 4)); 3 "Zürich ""\\3" GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1/3,7 1/3)))	(-1/2,1/3)
tuned	PTLOC(1, IDS; method=ric, overlap=lowest_id, srid=0, seed=5, guarantee=ply; -3 GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1/3,7 1/3)); -2 POLYGON((4 4,8 8,8 4,4 7,4 4)); -1 POLYGON((0 0,6 0,6 6,0 6,0 0),(1 1,2 1,1 2,1 1)); SAMPLE(1 1,5 5))	(-1/2,1/3)
references	PTLOC(1, IDS; method=auto, overlap=lowest_id, srid=0, seed=0; 1 POLYGON((0 0,6 0,0 6,0 0)); 2 POLYGON((6 0,6 6,0 6,6 0)))	(-1/2,1/3)
edited ric	PTLOC(1, IDS; method=ric, overlap=lowest_id, srid=0, seed=0; 1 POLYGON((0 0,6 0,6 6,0 6,0 0),(1 1,2 1,1 2,1 1)); 2 POLYGON((3 3,5 3,5 6,3 6,3 3)); 3 GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1/3,7 1/3)))	(-1/2,1/3)
edited auto	PTLOC(1, IDS; method=auto, overlap=lowest_id, srid=0, seed=0; 1 POLYGON((0 0,6 0,6 6,0 6,0 0),(1 1,2 1,1 2,1 1)); 2 POLYGON((3 3,5 3,5 6,3 6,3 3)); 3 GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1/3,7 1/3)))	(-1/2,1/3)
edited landmarks	PTLOC(1, IDS; method=landmarks, overlap=lowest_id, srid=0, seed=0; 1 POLYGON((0 0,6 0,6 6,0 6,0 0),(1 1,2 1,1 2,1 1)); 2 POLYGON((3 3,5 3,5 6,3 6,3 3)); 3 GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1/3,7 1/3)))	(-1/2,1/3)
unbounded	PTLOC(1, IDS; method=auto, overlap=lowest_id, srid=0, seed=0; 1 LINE(0 0,1 1); 2 RAY(1 1/3,0 1/3); 3 POLYGON((4 4,8 4,4 8,4 4)))	(-1/2,1/3)
voronoi	PTLOC(1, IDS; method=auto, overlap=lowest_id, srid=0, seed=0, diagram=voronoi; 1 POINT(0 0); 2 POINT(6 0); 3 POINT(6 6); 4 POINT(0 6); 5 POINT(9 8))	(-1/2,1/3)
sphere	PTLOC(1, IDS; method=auto, overlap=lowest_id, srid=0, seed=0, surface=sphere; 1 POLYGON((0 0,6 0,6 6,0 6,0 0)); 2 POLYGON((170 -9,-170 -9,0 -90,170 -9)); 3 LINESTRING(9 -20,9 5))	(-1/2,1/3)
cylinder	PTLOC(1, IDS; method=auto, overlap=lowest_id, srid=0, seed=0, surface=cylinder, period=360; 1 POLYGON((356 0,6 0,6 6,356 6,356 0)); 2 POLYGON((0 -7,120 -9,-120 -9,0 -7)); 3 LINESTRING(170 1,-170 2))	(-1/2,1/3)
torus	PTLOC(1, IDS; method=auto, overlap=lowest_id, srid=0, seed=0, surface=torus, period=10x7.5; 1 POLYGON((9 6,1 6,1 1,9 1,9 6)); 2 LINESTRING(3 3,13 4); 3 POINT(-0.1 2))	(-1/2,1/3)
curves	PTLOC(1, IDS; method=auto, overlap=lowest_id, srid=0, seed=0; 1 ELLIPSE(0 -1,5 5); 2 CURVEPOLYGON(COMPOUNDCURVE(CONICARC(4 5,6 9,9 5,1/3),(9 5,4 5))); 3 CIRCULARSTRING(9 1,10 2,9 9))	(-1/2,1/3)
sheets	PTLOC(1, IDS; method=auto, overlap=smallest_area, srid=0, seed=0; 1 POLYGON((0 0,6 0,6 6,0 6,0 0),(1 1,2 1,1 2,1 1)); 2 POLYGON((4 4,8 8,8 4,4 7,4 4)); 3 GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1/3,7 1/3)))	(-1/2,1/3)
sphere in sheets	PTLOC(1, IDS; method=auto, overlap=lowest_id, srid=0, seed=0, surface=sphere; 1 POLYGON((0 0,6 0,6 6,0 6,0 0)); 2 POLYGON((170 -9,-170 -9,0 -90,170 -9)); 3 LINESTRING(9 -20,9 5))	(-1/2,1/3)
curves in sheets	PTLOC(1, IDS; method=auto, overlap=lowest_id, srid=0, seed=0; 1 ELLIPSE(0 -1,5 5); 2 CURVEPOLYGON(COMPOUNDCURVE(CONICARC(4 5,6 9,9 5,1/3),(9 5,4 5))); 3 CIRCULARSTRING(9 1,10 2,9 9))	(-1/2,1/3)
curves without index	PTLOC(1, IDS; method=auto, overlap=lowest_id, srid=0, seed=0; 1 ELLIPSE(0 -1,5 5); 2 CURVEPOLYGON(COMPOUNDCURVE(CONICARC(4 5,6 9,9 5,1/3),(9 5,4 5))); 3 CIRCULARSTRING(9 1,10 2,9 9))	(-1/2,1/3)
without index	PTLOC(1, IDS; method=auto, overlap=lowest_id, srid=0, seed=0; 1 POLYGON((0 0,6 0,6 6,0 6,0 0),(1 1,2 1,1 2,1 1)); 2 POLYGON((4 4,8 8,8 4,4 7,4 4)); 3 GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1/3,7 1/3)))	(-1/2,1/3)
\.
