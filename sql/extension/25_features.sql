
-- Reading GeoJSON and TopoJSON.

CREATE FUNCTION ptloc_features(doc text, object text DEFAULT NULL)
    RETURNS TABLE (n bigint, id text, properties jsonb, shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_features_text' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_features(text, text) IS
    'the features of GeoJSON, a GeoJSON sequence or TopoJSON';

CREATE FUNCTION ptloc_features(doc bytea, object text DEFAULT NULL)
    RETURNS TABLE (n bigint, id text, properties jsonb, shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_features_bytea' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_features(bytea, text) IS
    'the features of GeoJSON, a GeoJSON sequence or TopoJSON';

CREATE FUNCTION ptloc_features(doc json, object text DEFAULT NULL)
    RETURNS TABLE (n bigint, id text, properties jsonb, shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_features_text' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_features(json, text) IS
    'the features of GeoJSON, a GeoJSON sequence or TopoJSON';

CREATE FUNCTION ptloc_features(doc jsonb, object text DEFAULT NULL)
    RETURNS TABLE (n bigint, id text, properties jsonb, shape bytea)
    AS 'MODULE_PATHNAME', 'ptloc_features_jsonb' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION ptloc_features(jsonb, text) IS
    'the features of GeoJSON, a GeoJSON sequence or TopoJSON';
