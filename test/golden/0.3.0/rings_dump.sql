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
CREATE SCHEMA rings;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE rings.rings (
    name text,
    map public.subdivision
);
CREATE TABLE rings.seas (
    id integer,
    shape text
);
CREATE TABLE rings.seas_ptloc (
    key bytea NOT NULL,
    map public.subdivision,
    data bytea
);
ALTER TABLE ONLY rings.seas_ptloc ALTER COLUMN data SET STORAGE EXTERNAL;
COMMENT ON TABLE rings.seas_ptloc IS 'the tiles of a table that ptloc tracks';
COPY rings.rings (name, map) FROM stdin;
band	PTLOC(1, IDS; method=auto, overlap=lowest_id, srid=0, seed=0, surface=sphere; 1 POLYGON((-180 -10,180 -10,180 10,-180 10,-180 -10)))
belt	PTLOC(1, IDS; method=auto, overlap=lowest_id, srid=0, seed=0, surface=cylinder, period=360; 1 POLYGON((0 -70,120 -70,-120 -70,0 -70),(0 5,120 5,-120 5,0 5)))
drawn ocean	PTLOC(1, IDS; method=auto, overlap=lowest_id, srid=0, seed=0, surface=sphere; 1 POLYGON((-180 -70,-60 -70,60 -70,180 -70,180 90,-180 90,-180 -70),(0 0,20 0,20 20,0 20,0 0)))
polar ocean	PTLOC(1, IDS; method=auto, overlap=lowest_id, srid=0, seed=0, surface=sphere; 1 POLYGON((0 -70,120 -70,-120 -70,0 -70),(0 0,20 0,20 20,0 20,0 0)))
\.
COPY rings.seas (id, shape) FROM stdin;
1	POLYGON((0 -70,120 -70,-120 -70),(0 0,20 0,20 20,0 20))
2	POLYGON((-180 -10,180 -10,180 10,-180 10))
\.
COPY rings.seas_ptloc (key, map, data) FROM stdin;
\\x540000000000000001	PTLOC(1, IDS; method=auto, overlap=lowest_id, srid=0, seed=0, role=tile; 1 POLYGON((4.000000000000001 -7.999999999999999,-4.000000000000002 -7.999999999999999,-4.000000000000002 -1.606938044258991e+60,4.000000000000001 -1.606938044258991e+60,4.000000000000001 -7.999999999999999)))	\N
\\x540000000000000003	PTLOC(1, IDS; method=auto, overlap=lowest_id, srid=0, seed=0, role=tile; 1 POLYGON((4 -6405014725613991/824215936045867,2.7320508075688776 -2.844397928575933,2 -21634216448683286733335896355611/3214633109688422014220383551488,0 -3.8855198289065602,-2 -21634216448683286733335896355611/3214633109688422014220383551488,-2.7320508075688776 -2.844397928575933,-4 -6405014725613991/824215936045867,-4.000000007450581 -7.771039657813115,-4.000000000000002 8.000000000000002,4.000000000000001 8.000000000000002,4.000000007450581 -7.771039657813115,4 -6405014725613991/824215936045867),(0 0,0.5336923418450015 0,0.5336923418450015 0.40159671964893284,0 0.5147316415993759,0 0),(4.000000000000001 8.000000000000002,-4.000000000000002 8.000000000000002,-4.000000000000002 -8.000000000000004,4.000000000000001 -8.000000000000004,4.000000000000001 8.000000000000002)); 2 POLYGON((-4 -0.24936400753021026,-4 0.24936400753021026,-4 -0.24936400753021026)))	\N
\\x56	\N	\\x5afd229aade2d92365a6f59573e9e575d7fcae5c
\\x4c	\N	\\x50544c54000100000000000000030000000000000002000000000000000b0000000001c02000000000000002000000000000000100000000000003d80000000400000000c5e5627dad0e5669b08786a0eca91577397bd06192e4f5b7e76e5b9af70acb0d0140200000000000000200000000000000030000000000000b3800000015000000003e0333d3ad1fc1043e7b4b3f1cfe0dd4b7bb26da6486cea480312a107e56f99203
\.
ALTER TABLE ONLY rings.seas_ptloc
    ADD CONSTRAINT seas_ptloc_pkey PRIMARY KEY (key);
CREATE TRIGGER ptloc_delete AFTER DELETE ON rings.seas REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION public.ptloc_follow();
ALTER TABLE rings.seas ENABLE ALWAYS TRIGGER ptloc_delete;
CREATE TRIGGER ptloc_guard BEFORE INSERT OR DELETE OR UPDATE ON rings.seas_ptloc FOR EACH ROW EXECUTE FUNCTION public.ptloc_follow();
ALTER TABLE rings.seas_ptloc ENABLE ALWAYS TRIGGER ptloc_guard;
CREATE TRIGGER ptloc_insert AFTER INSERT ON rings.seas REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION public.ptloc_follow();
ALTER TABLE rings.seas ENABLE ALWAYS TRIGGER ptloc_insert;
CREATE TRIGGER ptloc_lock BEFORE INSERT OR DELETE OR UPDATE OF shape, id ON rings.seas FOR EACH STATEMENT EXECUTE FUNCTION public.ptloc_follow('method=auto, overlap=lowest_id, srid=0, seed=0, surface=sphere', '{"surface": "sphere"}');
ALTER TABLE rings.seas ENABLE ALWAYS TRIGGER ptloc_lock;
CREATE TRIGGER ptloc_replica_delete AFTER DELETE ON rings.seas REFERENCING OLD TABLE AS old_rows FOR EACH ROW EXECUTE FUNCTION public.ptloc_follow();
ALTER TABLE rings.seas ENABLE REPLICA TRIGGER ptloc_replica_delete;
CREATE TRIGGER ptloc_replica_insert AFTER INSERT ON rings.seas REFERENCING NEW TABLE AS new_rows FOR EACH ROW EXECUTE FUNCTION public.ptloc_follow();
ALTER TABLE rings.seas ENABLE REPLICA TRIGGER ptloc_replica_insert;
CREATE TRIGGER ptloc_replica_update AFTER UPDATE ON rings.seas REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH ROW EXECUTE FUNCTION public.ptloc_follow();
ALTER TABLE rings.seas ENABLE REPLICA TRIGGER ptloc_replica_update;
CREATE CONSTRAINT TRIGGER ptloc_source AFTER DELETE ON rings.seas_ptloc FROM rings.seas NOT DEFERRABLE INITIALLY IMMEDIATE FOR EACH ROW EXECUTE FUNCTION public.ptloc_follow();
ALTER TABLE rings.seas_ptloc ENABLE ALWAYS TRIGGER ptloc_source;
CREATE TRIGGER ptloc_truncate AFTER TRUNCATE ON rings.seas FOR EACH STATEMENT EXECUTE FUNCTION public.ptloc_follow();
ALTER TABLE rings.seas ENABLE ALWAYS TRIGGER ptloc_truncate;
CREATE TRIGGER ptloc_update AFTER UPDATE ON rings.seas REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION public.ptloc_follow();
ALTER TABLE rings.seas ENABLE ALWAYS TRIGGER ptloc_update;
ALTER TABLE rings.seas_ptloc ENABLE ROW LEVEL SECURITY;
