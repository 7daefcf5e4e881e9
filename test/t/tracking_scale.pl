# Tracking a table in parallel and in bounded memory, and asking it with caches that are too small.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my $node = start_server('scale', 'ptloc.debug_tile_corners = 200');
run_sql($node, tracked_squares('{}') . "SELECT ptloc_untrack('zones')");
my $track = "SELECT ptloc_track('zones', 'shape', 'id');";
my $sound = right_answers_in() . "SELECT ptloc_verify_tracked('zones');";

my (undef, undef, $messages) = $node->psql('postgres',
    "SET client_min_messages = debug1; SET ptloc.progress_interval = 0; SET log_temp_files = 0; $track");
like($messages, qr/building tiles with 2 parallel workers/, 'a build of several batches has workers');
like($messages, qr/reading rows.*cutting shapes into tiles.*building tiles, \d+% done.*temporary file/s, 'it spills, and reports its progress');
is(run_sql($node, $sound), "100\nt", 'its tiles are sound');
is(run_sql($node, "SET max_parallel_workers = 0; $track $sound"), "\n100\nt", 'without workers the leader builds them');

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
my $fetches = "SELECT pg_stat_get_xact_tuples_fetched(indexrelid) FROM pg_index WHERE indrelid = 'zones_ptloc'::regclass;";
my $one_by_one = "SELECT count(*) FROM shuffled WHERE locate_in('zones', pt) = id;";
my $tiles = run_sql($node, 'SELECT tiles FROM ptloc_tracked');

# Beside tiles, a connection reads the version and the list of tiles.
is(run_sql($node, "BEGIN; SELECT locate_in('zones', 5.5, 5.5); $fetches"), "5005\n3", 'a query fetches only the tiles that it touches');
run_sql($node, $one_by_one);
is(run_sql($node, "BEGIN; $one_by_one $fetches"), "3000\n2", 'a later connection finds them all in shared memory');

set_shared_cache_size($node, 0);
my $small = "SET ptloc.cache_size = '200kB';";
my (undef, $answers, $warnings) = $node->psql('postgres', "$small
    SELECT count(*), max(bytes) < 3e6 FROM (
        SELECT CASE WHEN row_number() OVER () % 1000 = 0 THEN (SELECT sum(total_bytes) FROM pg_backend_memory_contexts WHERE name LIKE 'ptloc%' AND s.id >= 0) END AS bytes
        FROM shuffled s WHERE locate_in('zones', pt) = s.id) AS asked");
is($answers, '3000|t', 'with a small cache a query is right, and its memory bounded');
is(scalar(() = $warnings =~ /keeps reloading tiles/g), 1, 'it says once that it keeps reloading');
my ($same, $fetched) = split /\n/, run_sql($node, "$small BEGIN;
    SELECT locate_many_in('zones', array_agg(pt)) = array_agg(id::bigint) FROM shuffled; $fetches");
ok($same eq 't' && $fetched <= $tiles + 2 && $fetched > $tiles / 2, 'locate_many_in fetches each tile once');

done_testing();
