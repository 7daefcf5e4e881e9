
-- The type subdivision: a map.

CREATE TYPE subdivision;

CREATE FUNCTION subdivision_in(cstring) RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_subdivision_in' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION subdivision_in(cstring) IS
    'reads a map from text';

CREATE FUNCTION subdivision_out(subdivision) RETURNS cstring
    AS 'MODULE_PATHNAME', 'ptloc_subdivision_out' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION subdivision_out(subdivision) IS
    'writes a map as text';

-- Labels travel in the client's encoding, so these two depend on a setting.
CREATE FUNCTION subdivision_recv(internal) RETURNS subdivision
    AS 'MODULE_PATHNAME', 'ptloc_subdivision_recv' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION subdivision_recv(internal) IS
    'reads a map from its binary form';

CREATE FUNCTION subdivision_send(subdivision) RETURNS bytea
    AS 'MODULE_PATHNAME', 'ptloc_subdivision_send' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION subdivision_send(subdivision) IS
    'writes a map in its binary form';

CREATE TYPE subdivision (
    INPUT = subdivision_in, OUTPUT = subdivision_out,
    RECEIVE = subdivision_recv, SEND = subdivision_send,
    INTERNALLENGTH = variable, ALIGNMENT = double, STORAGE = external
);
COMMENT ON TYPE subdivision IS 'a map: an exact arrangement of shapes, its zones and an index';

CREATE FUNCTION subdivision_eq(subdivision, subdivision) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_subdivision_eq' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION subdivision_eq(subdivision, subdivision) IS
    'implements =';
CREATE OPERATOR = (
    LEFTARG = subdivision, RIGHTARG = subdivision, FUNCTION = subdivision_eq,
    COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES
);
COMMENT ON OPERATOR = (subdivision, subdivision) IS 'same shapes, ids and options';

CREATE FUNCTION subdivision_ne(subdivision, subdivision) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_subdivision_ne' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION subdivision_ne(subdivision, subdivision) IS
    'implements <>';
CREATE OPERATOR <> (
    LEFTARG = subdivision, RIGHTARG = subdivision, FUNCTION = subdivision_ne,
    COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON OPERATOR <> (subdivision, subdivision) IS 'different shapes, ids or options';

CREATE FUNCTION subdivision_hash(subdivision) RETURNS integer
    AS 'MODULE_PATHNAME', 'ptloc_subdivision_hash' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION subdivision_hash(subdivision) IS
    'hash';

CREATE FUNCTION subdivision_hash_extended(subdivision, bigint) RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_subdivision_hash_extended' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION subdivision_hash_extended(subdivision, bigint) IS
    'hash with a seed';

CREATE OPERATOR CLASS subdivision_ops DEFAULT FOR TYPE subdivision USING hash AS
    OPERATOR 1 =,
    FUNCTION 1 subdivision_hash(subdivision),
    FUNCTION 2 subdivision_hash_extended(subdivision, bigint);
