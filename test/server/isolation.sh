#!/usr/bin/env bash
# Runs test/isolation/joins.spec under PostGIS's plans and under each of ptloc's. All must print the same.
set -euo pipefail

cd "$(dirname "$0")/../isolation"
pgxs=$("${PG_CONFIG:-pg_config}" --pgxs)
export PGDATABASE=isolation

createdb --template template0 isolation
psql --no-psqlrc --quiet --set ON_ERROR_STOP=1 <<'SQL'
CREATE EXTENSION postgis;
CREATE EXTENSION ptloc;

-- Checks that a statement gets the plan that is under test, runs it, and tells its rows.
CREATE PROCEDURE run(statement text, has_no_join boolean DEFAULT false) LANGUAGE plpgsql AS $$
DECLARE
    is_on boolean := current_setting('ptloc.enable_joins');
    is_indexed boolean := is_on AND current_setting('enable_indexscan')::boolean;
    plan text;
    line record;
    lines text[] := '{}';
BEGIN
    EXECUTE 'EXPLAIN (FORMAT json) ' || statement INTO plan;
    ASSERT (plan ~ 'ptloc join') = (is_on AND NOT has_no_join) AND (plan ~ 'ptloc scan') = is_indexed, plan;
    IF statement NOT LIKE 'SELECT%' THEN
        EXECUTE statement;
        RETURN;
    END IF;
    FOR line IN EXECUTE statement LOOP
        lines := lines || line::text;
    END LOOP;
    RAISE NOTICE 'rows: %', (SELECT string_agg(x, ' ' ORDER BY x) FROM unnest(lines) AS x);
END $$;
SQL

while IFS=: read -r name setting; do
    if PGOPTIONS="-c session_preload_libraries=ptloc -c enable_nestloop=off -c $setting" \
        "${pgxs%/makefiles/*}/test/isolation/isolationtester" dbname=isolation <joins.spec 2>&1 |
        diff -u joins.out - | sed 's/^/# /'; then
        echo "ok joins beside a writer, $name"
    else
        echo "not ok joins beside a writer, $name"
    fi
done <<'END'
without ptloc:ptloc.enable_joins=off
with an index:enable_indexscan=on
without one:enable_indexscan=off
END
