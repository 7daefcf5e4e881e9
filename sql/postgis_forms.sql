-- Every form of point resolves as it does in point_forms.sql, beside PostGIS and then beside ptloc_postgis too.
\getenv folder PG_ABS_SRCDIR
\set tables :folder/sql/include/form_tables.sql
\set calls :folder/sql/include/forms.sql
BEGIN;
CREATE EXTENSION postgis;
\set ECHO none
\i :tables
INSERT INTO forms VALUES ($$geometry 'POINT(2 1)'$$), ($$ST_AsBinary(ST_Point(2, 1))$$), ($$ST_AsEWKB(ST_Point(2, 1))$$);
\i :calls
\set ECHO all
CREATE EXTENSION ptloc_postgis;
\set ECHO none
\i :calls
\set ECHO all
ROLLBACK;
