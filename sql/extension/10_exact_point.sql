
-- The type exact_point: two rationals.

CREATE TYPE exact_point;

CREATE FUNCTION exact_point_in(cstring) RETURNS exact_point
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_in' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_in(cstring) IS
    'reads an exact_point from text';

CREATE FUNCTION exact_point_out(exact_point) RETURNS cstring
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_out' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_out(exact_point) IS
    'writes an exact_point as text';

CREATE FUNCTION exact_point_recv(internal) RETURNS exact_point
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_recv' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_recv(internal) IS
    'reads an exact_point from its binary form';

CREATE FUNCTION exact_point_send(exact_point) RETURNS bytea
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_send' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_send(exact_point) IS
    'writes an exact_point in its binary form';

CREATE TYPE exact_point (
    INPUT = exact_point_in, OUTPUT = exact_point_out,
    RECEIVE = exact_point_recv, SEND = exact_point_send,
    INTERNALLENGTH = variable, ALIGNMENT = double, STORAGE = plain
);
COMMENT ON TYPE exact_point IS 'a point with rational coordinates, such as (1/3,19/20)';

CREATE FUNCTION exact_point(point) RETURNS exact_point
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_from_point' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point(point) IS
    'the exact value of a point';

CREATE FUNCTION point(exact_point) RETURNS point
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_to_point' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION point(exact_point) IS
    'the nearest point of doubles';

CREATE CAST (point AS exact_point) WITH FUNCTION exact_point(point) AS ASSIGNMENT;
CREATE CAST (exact_point AS point) WITH FUNCTION point(exact_point) AS ASSIGNMENT;

CREATE FUNCTION exact_point_eq(exact_point, exact_point) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_eq' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_eq(exact_point, exact_point) IS
    'implements =';
CREATE OPERATOR = (
    LEFTARG = exact_point, RIGHTARG = exact_point, FUNCTION = exact_point_eq,
    COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON OPERATOR = (exact_point, exact_point) IS 'equal';

CREATE FUNCTION exact_point_ne(exact_point, exact_point) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_ne' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_ne(exact_point, exact_point) IS
    'implements <>';
CREATE OPERATOR <> (
    LEFTARG = exact_point, RIGHTARG = exact_point, FUNCTION = exact_point_ne,
    COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON OPERATOR <> (exact_point, exact_point) IS 'not equal';

CREATE FUNCTION exact_point_lt(exact_point, exact_point) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_lt' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_lt(exact_point, exact_point) IS
    'implements <';
CREATE OPERATOR < (
    LEFTARG = exact_point, RIGHTARG = exact_point, FUNCTION = exact_point_lt,
    COMMUTATOR = >, NEGATOR = >=, RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON OPERATOR < (exact_point, exact_point) IS 'before, by x and then y';

CREATE FUNCTION exact_point_le(exact_point, exact_point) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_le' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_le(exact_point, exact_point) IS
    'implements <=';
CREATE OPERATOR <= (
    LEFTARG = exact_point, RIGHTARG = exact_point, FUNCTION = exact_point_le,
    COMMUTATOR = >=, NEGATOR = >, RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON OPERATOR <= (exact_point, exact_point) IS 'before or equal';

CREATE FUNCTION exact_point_gt(exact_point, exact_point) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_gt' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_gt(exact_point, exact_point) IS
    'implements >';
CREATE OPERATOR > (
    LEFTARG = exact_point, RIGHTARG = exact_point, FUNCTION = exact_point_gt,
    COMMUTATOR = <, NEGATOR = <=, RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON OPERATOR > (exact_point, exact_point) IS 'after, by x and then y';

CREATE FUNCTION exact_point_ge(exact_point, exact_point) RETURNS boolean
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_ge' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_ge(exact_point, exact_point) IS
    'implements >=';
CREATE OPERATOR >= (
    LEFTARG = exact_point, RIGHTARG = exact_point, FUNCTION = exact_point_ge,
    COMMUTATOR = <=, NEGATOR = <, RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON OPERATOR >= (exact_point, exact_point) IS 'after or equal';

CREATE FUNCTION exact_point_cmp(exact_point, exact_point) RETURNS integer
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_cmp' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_cmp(exact_point, exact_point) IS
    'compares by x, then y';

CREATE OPERATOR CLASS exact_point_ops DEFAULT FOR TYPE exact_point USING btree AS
    OPERATOR 1 <,
    OPERATOR 2 <=,
    OPERATOR 3 =,
    OPERATOR 4 >=,
    OPERATOR 5 >,
    FUNCTION 1 exact_point_cmp(exact_point, exact_point);

CREATE FUNCTION exact_point_hash(exact_point) RETURNS integer
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_hash' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_hash(exact_point) IS
    'hash';

CREATE FUNCTION exact_point_hash_extended(exact_point, bigint) RETURNS bigint
    AS 'MODULE_PATHNAME', 'ptloc_exact_point_hash_extended' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION exact_point_hash_extended(exact_point, bigint) IS
    'hash with a seed';

CREATE OPERATOR CLASS exact_point_ops DEFAULT FOR TYPE exact_point USING hash AS
    OPERATOR 1 =,
    FUNCTION 1 exact_point_hash(exact_point),
    FUNCTION 2 exact_point_hash_extended(exact_point, bigint);
