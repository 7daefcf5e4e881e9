-- Loads the map named :map_name as the table zones. What belongs to one map lives in the
-- schema layer, which this file empties first.
DROP SCHEMA IF EXISTS layer CASCADE;
CREATE SCHEMA layer;
SET search_path = layer, public;

CREATE TABLE zones (
    id int PRIMARY KEY,
    geom geometry NOT NULL,
    valid boolean GENERATED ALWAYS AS (ST_IsValid(geom, 0)) STORED
);
ALTER TABLE zones ALTER geom SET STORAGE external;
\ir maps/:map_name.sql
ANALYZE zones;
