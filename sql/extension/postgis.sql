\echo Use "CREATE EXTENSION ptloc_postgis" to load this file. \quit

-- These overloads read a PostGIS point in place, where ptloc alone goes through its text.
