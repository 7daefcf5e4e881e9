
-- Two types that only steer the choice among overloads. Users never name them.
--
-- A PostGIS geometry casts implicitly to both text and bytea, so an overload for bytea would make a
-- call with a geometry ambiguous. Casts do not chain, so one for this type takes only a bytea.

CREATE TYPE ptloc_wkb;

CREATE FUNCTION ptloc_wkb_in(cstring) RETURNS ptloc_wkb
    AS 'byteain' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_wkb_in(cstring) IS
    'reads a ptloc_wkb from text';

CREATE FUNCTION ptloc_wkb_out(ptloc_wkb) RETURNS cstring
    AS 'byteaout' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_wkb_out(ptloc_wkb) IS
    'writes a ptloc_wkb as text';

CREATE FUNCTION ptloc_wkb_recv(internal) RETURNS ptloc_wkb
    AS 'bytearecv' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_wkb_recv(internal) IS
    'reads a ptloc_wkb from its binary form';

CREATE FUNCTION ptloc_wkb_send(ptloc_wkb) RETURNS bytea
    AS 'byteasend' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_wkb_send(ptloc_wkb) IS
    'writes a ptloc_wkb in its binary form';

CREATE TYPE ptloc_wkb (
    INPUT = ptloc_wkb_in, OUTPUT = ptloc_wkb_out,
    RECEIVE = ptloc_wkb_recv, SEND = ptloc_wkb_send, LIKE = bytea
);
COMMENT ON TYPE ptloc_wkb IS 'a bytea as the point of a call';
CREATE CAST (bytea AS ptloc_wkb) WITHOUT FUNCTION AS IMPLICIT;

-- A parameter that is passed as "any" gets no type, and is refused. The parser prefers a string type
-- for it, and nothing else casts implicitly to this one.

CREATE TYPE ptloc_untyped;

CREATE FUNCTION ptloc_untyped_in(cstring) RETURNS ptloc_untyped
    AS 'textin' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_untyped_in(cstring) IS
    'reads a ptloc_untyped from text';

CREATE FUNCTION ptloc_untyped_out(ptloc_untyped) RETURNS cstring
    AS 'textout' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_untyped_out(ptloc_untyped) IS
    'writes a ptloc_untyped as text';

CREATE FUNCTION ptloc_untyped_recv(internal) RETURNS ptloc_untyped
    AS 'textrecv' LANGUAGE internal STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_untyped_recv(internal) IS
    'reads a ptloc_untyped from its binary form';

CREATE FUNCTION ptloc_untyped_send(ptloc_untyped) RETURNS bytea
    AS 'textsend' LANGUAGE internal STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_untyped_send(ptloc_untyped) IS
    'writes a ptloc_untyped in its binary form';

CREATE TYPE ptloc_untyped (
    INPUT = ptloc_untyped_in, OUTPUT = ptloc_untyped_out,
    RECEIVE = ptloc_untyped_recv, SEND = ptloc_untyped_send, LIKE = text, CATEGORY = 'S'
);
COMMENT ON TYPE ptloc_untyped IS 'a literal or parameter without a type, as a shape or an id';

CREATE FUNCTION ptloc_support(internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'ptloc_support' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ptloc_support(internal) IS
    'loads the library before a query on a map is planned';
