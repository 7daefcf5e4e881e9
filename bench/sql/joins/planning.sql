-- Planning a join of eight tables of the catalog.
\ir connect.sql
CALL contest('none', 'planning', 1001, $$
    SELECT count(*) FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace JOIN pg_index ON indrelid = c.oid
    JOIN pg_attribute ON attrelid = indexrelid JOIN pg_type t ON t.oid = atttypid JOIN pg_proc p ON p.oid = typinput
    JOIN pg_language l ON l.oid = prolang JOIN pg_authid a ON a.oid = lanowner WHERE c.oid = 0$$);
