# Building an index in parallel and in bounded memory, and asking it with caches that are too small.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my $node = start_server('scale', 'ptloc.debug_tile_corners = 200', 'min_parallel_table_scan_size = 0', 'maintenance_work_mem = 96MB');
run_sql($node, tracked_squares('{}') . "SELECT ptloc_untrack('zones')");
my $track = "SELECT ptloc_track('zones', 'shape', 'id');";
my $sound = right_answers_in() . "SELECT ptloc_verify_tracked('zones');";

like(($node->psql('postgres', "SET client_min_messages = debug1; $track"))[2], qr/launched 2 workers/, 'a build has workers');
is(run_sql($node, $sound), "100\nt", 'its tiles are sound');
is(run_sql($node, "SET max_parallel_workers = 0; $track $sound"), "\n100\nt", 'without workers the leader builds them');
is(run_sql($node, "SET maintenance_work_mem = '1MB'; $track $sound"), "\n100\nt", 'with little memory it inserts several bags');
is(run_sql($node, "REINDEX INDEX CONCURRENTLY zones_ptloc; $sound"), "100\nt", 'a concurrent build with workers is sound');

my $builder = $node->background_psql('postgres');
run_sql($node, q{CREATE FUNCTION held(shape box) RETURNS box IMMUTABLE LANGUAGE plpgsql AS $$
                 BEGIN IF shape @> point(80.5, 0.5) THEN PERFORM pg_advisory_xact_lock(1); END IF; RETURN shape; END $$});
my $holder = $node->background_psql('postgres');
$holder->query_safe('SELECT pg_advisory_lock(1)');
$builder->query_until(qr/started/, "\\echo started\nSET maintenance_work_mem = '1MB'; CREATE INDEX held ON zones USING ptloc (held(shape));\n");
ok($node->poll_query_until('postgres', "SELECT phase = 'building index: scanning table' AND blocks_done > 0 AND tuples_done > 0
                                        FROM pg_stat_progress_create_index"), 'a build shows its progress');
$holder->quit;
$builder->query_safe('DROP INDEX held');
$builder->quit;

is( run_sql($node, "UPDATE zones SET shape = shape + point(0.25, 0.25); INSERT INTO zones SELECT -1 - id, shape + point(90, 0) FROM zones;
                    DELETE FROM zones WHERE id < 0; $sound"),
    "100\nt", 'large changes go the same way');
my $failed = ($node->psql('postgres', "INSERT INTO zones SELECT id + 500000, shape FROM zones;
    BEGIN; SELECT ptloc_untrack('zones'); ALTER TABLE zones ALTER shape TYPE text USING format('POLYGON((%s 0,1 1,2 0))', id);
    UPDATE zones SET shape = 'ELLIPSE(5 5,-1 1)' WHERE id = 77; $track"))[2];
like($failed, qr/zone 77 has an ELLIPSE with a negative radius/, "a worker's error names the row");
run_sql($node, 'DELETE FROM zones WHERE id >= 500000');

my $session = $node->background_psql('postgres', on_error_stop => 0);
for my $milliseconds (5, 30, 60, 100) {
    $session->query("BEGIN; SET LOCAL statement_timeout = $milliseconds; SELECT count(ptloc_track('zones', 'shape', 'id')) FROM generate_series(1, 999);");
    is($session->query("\\echo :LAST_ERROR_SQLSTATE\nROLLBACK;" . right_answers_in()), "57014\n100", "a build obeys a cancel after $milliseconds ms");
    $session->{stderr} = '';
}
$session->quit;
ok($node->poll_query_until('postgres', "SELECT count(*) = 0 FROM pg_stat_activity WHERE backend_type = 'parallel worker'"), 'and leaves no worker');

run_sql($node, $track . 'CREATE TABLE shuffled AS SELECT id, center(shape) AS pt FROM zones ORDER BY md5(id::text) LIMIT 3000');
my $one_by_one = "SELECT count(*) FROM shuffled, generate_series(1, 20) WHERE locate_in('zones', pt) = id;";
my $blocks = "SELECT pg_stat_get_xact_blocks_fetched('zones_ptloc'::regclass)";
my $private_maps = "SELECT count(*) FROM ptloc_cache WHERE cache = 'connection';";

is(run_sql($node, "BEGIN; SELECT locate_in('zones', 5.5, 5.5); $private_maps $blocks < 60"), "5005\n0\nt", 'one point reads a few pages, and builds no map');
run_sql($node, "VACUUM zones; $one_by_one $one_by_one");
my $tiles = run_sql($node, 'SELECT tiles FROM ptloc_tracked');
is(run_sql($node, "SET max_parallel_workers_per_gather = 0; BEGIN; $one_by_one $blocks < 10 * $tiles"), "60000\nt", 'a later connection finds the maps in shared memory');

set_shared_cache_size($node, 0);
my (undef, $answers, $warnings) = $node->psql('postgres', "SET ptloc.cache_size = '200kB';
    SELECT count(*), max(bytes) < 3e6 FROM (
        SELECT CASE WHEN row_number() OVER () % 1000 = 0 THEN (SELECT sum(total_bytes) FROM pg_backend_memory_contexts WHERE name LIKE 'ptloc%' AND s.id >= 0) END AS bytes
        FROM generate_series(1, 100), shuffled s WHERE locate_label_in('zones', pt) = s.id::text OFFSET 0) AS asked;
    SELECT count(*) FROM shuffled WHERE locate_margin_in('zones', pt) = 0.25 OR locate_margin_in('zones', pt) = 0.5");
is("$answers$warnings", "300000|t\n3000", 'with a small cache queries are right and quiet, and their memory bounded');

done_testing();
