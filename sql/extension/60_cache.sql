
-- Looking at the caches.

CREATE FUNCTION ptloc_digest(map subdivision) RETURNS bytea
    AS 'MODULE_PATHNAME', 'ptloc_digest' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE
    SUPPORT ptloc_support;
COMMENT ON FUNCTION ptloc_digest(subdivision) IS
    'the SHA-256 that identifies a map, read without fetching the map';

-- A parallel worker would list its own maps.
CREATE FUNCTION ptloc_cache_entries()
    RETURNS TABLE (cache text, digest bytea, memory text, state text, bytes bigint,
                   connections integer, in_use boolean)
    AS 'MODULE_PATHNAME', 'ptloc_cache_entries' LANGUAGE c VOLATILE PARALLEL RESTRICTED ROWS 10;
COMMENT ON FUNCTION ptloc_cache_entries() IS
    'the rows of the view ptloc_cache';

CREATE VIEW ptloc_cache AS SELECT * FROM ptloc_cache_entries();
COMMENT ON VIEW ptloc_cache IS 'the maps that this connection and the server keep open';
GRANT SELECT ON ptloc_cache TO PUBLIC;
