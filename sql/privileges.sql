-- The extension is trusted: the owner of a database may install it, and gains nothing by it.
CREATE ROLE regress_ptloc_owner;
CREATE DATABASE regress_ptloc OWNER regress_ptloc_owner TEMPLATE template0;
\set home :DBNAME
\connect regress_ptloc
SET ROLE regress_ptloc_owner;
CREATE EXTENSION ptloc;
SELECT locate(ptloc_agg('POINT(1 2)'::text, 7), 1, 2);
SELECT cache, memory, state, connections, in_use FROM ptloc_cache;

\set VERBOSITY sqlstate
SET ptloc.max_build_memory = '1TB';
SET ptloc.shared_cache_size = 0;
CREATE CAST (bytea AS subdivision) WITHOUT FUNCTION;

-- A label is a cast to text, whose function the caller must be allowed to run.
CREATE TYPE secret AS ENUM ('a');
CREATE FUNCTION reveal(secret) RETURNS text RETURN 'revealed';
CREATE CAST (secret AS text) WITH FUNCTION reveal;
SELECT locate_label(ptloc_agg(point(1, 2), 'a'::secret), 1, 2);
REVOKE EXECUTE ON FUNCTION reveal FROM PUBLIC, regress_ptloc_owner;
SELECT locate_label(ptloc_agg(point(1, 2), 'a'::secret), 1, 2);

\connect :home
DROP DATABASE regress_ptloc WITH (FORCE);
DROP ROLE regress_ptloc_owner;
