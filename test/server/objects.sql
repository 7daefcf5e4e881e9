-- Describes each object of the two extensions, without OIDs.
WITH members AS (
    SELECT classid, objid FROM pg_depend JOIN pg_extension e ON e.oid = refobjid
    WHERE deptype = 'e' AND extname LIKE 'ptloc%'
), definitions (classid, objid, definition) AS (
    SELECT tableoid, oid, concat_ws(' ', pg_get_functiondef(oid), proacl)
    FROM pg_proc WHERE prokind <> 'a' AND oid IN (SELECT objid FROM members)
    UNION ALL
    SELECT p.tableoid, oid, concat_ws(' ', pg_get_function_arguments(oid), proparallel, proacl,
                                      to_jsonb(a) - 'aggtranstype')
    FROM pg_proc p JOIN pg_aggregate a ON aggfnoid = oid
    UNION ALL
    SELECT tableoid, oid, concat(to_jsonb(t) - '{oid,typarray,typrelid,typelem,typbasetype}'::text[], typbasetype::regtype) FROM pg_type t
    UNION ALL
    SELECT tableoid, oid, concat_ws(' ', oprcode, oprcom::regoperator, oprnegate::regoperator,
                                    oprrest, oprjoin, oprcanhash, oprcanmerge) FROM pg_operator
    UNION ALL
    SELECT tableoid, oid, concat_ws(' ', castfunc::regprocedure, castcontext) FROM pg_cast
    UNION ALL
    SELECT tableoid, oid, opcdefault::text FROM pg_opclass
    UNION ALL
    SELECT 'pg_opfamily'::regclass, amopfamily, pg_describe_object(tableoid, oid, 0) FROM pg_amop
    UNION ALL
    SELECT 'pg_opfamily'::regclass, amprocfamily, pg_describe_object(tableoid, oid, 0) FROM pg_amproc
    UNION ALL
    SELECT tableoid, oid, concat_ws(' ', pg_get_viewdef(oid), relacl)
    FROM pg_class WHERE oid IN (SELECT objid FROM members)
    UNION ALL
    SELECT 'pg_type'::regclass, reltype, concat_ws(' ', attnum, attname, atttypid::regtype)
    FROM pg_class c JOIN pg_attribute ON attrelid = c.oid
    UNION ALL
    SELECT classoid, objoid, description FROM pg_description
)
SELECT pg_describe_object(classid, objid, 0), definition
FROM members LEFT JOIN definitions USING (classid, objid)
ORDER BY 1, 2;
