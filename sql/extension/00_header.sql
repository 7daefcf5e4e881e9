\echo Use "CREATE EXTENSION ptloc" to load this file. \quit
