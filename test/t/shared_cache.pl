# The cache in shared memory: one copy, its bound, eviction, faults while loading, and privacy.
use strict;
use warnings FATAL => 'all';

use List::Util 'sum0';
use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my $node = start_server('shared');
add_map($node, 1 .. 4);
my $size = run_sql($node, q{SELECT ptloc_info(map::text::subdivision)->'bytes' FROM maps WHERE k = 1});

sub set_bound { return set_shared_cache_size($node, shift) }

# A query that lists the maps in a cache by their keys, each with an expression.
sub listing {
    my ($cache, $expression) = @_;
    return "SELECT string_agg(k || ':' || $expression, ' ' ORDER BY k, state)
            FROM ptloc_cache JOIN maps ON digest = ptloc_digest(map) WHERE cache = '$cache';";
}
my $shared = listing('server', 'state');
my $own = listing('connection', 'memory');
my $chunks = "SELECT pg_stat_get_xact_tuples_returned(indexrelid)
              FROM pg_index JOIN pg_class ON indrelid = reltoastrelid WHERE relname = 'maps';";

set_bound(2.5 * $size);
is(run_sql($node, right_answers(1) . $own), "100\n1:shared", 'a stored map is shared');
is(run_sql($node, 'BEGIN;' . right_answers(1) . $chunks), "100\n1", 'the next connection reads one chunk');
is( run_sql($node, "
        SET parallel_setup_cost = 0; SET min_parallel_table_scan_size = 0;
        SET parallel_leader_participation = off; SET parallel_tuple_cost = 0;
        SELECT sum(locate((SELECT map FROM maps WHERE k = 2), pt) - square) FROM probes; $own $shared"),
    "200000000\n\n1:ready 2:ready", 'parallel workers share too');

my $idle = $node->background_psql('postgres');
my $busy = $node->background_psql('postgres');
$busy->query_safe('BEGIN; DECLARE open CURSOR FOR
                   SELECT locate(map, pt) FROM probes, maps WHERE k = 1; FETCH open;');
my $idle_pid = $idle->query_safe('SELECT pg_backend_pid()');

# The kilobytes of a map's segment that the idle backend has in memory.
sub resident {
    my $mapped = 4 * int(($size + 4095) / 4096);
    my $segments = slurp_file("/proc/$idle_pid/smaps");
    return sum0($segments =~ m{/dev/shm/.*\nSize: +$mapped kB\n(?:.*\n)*?Rss: +(\d+)}g);
}

$idle->query_safe(right_answers(2));
my $before = $^O eq 'linux' ? resident() : 0;
is(run_sql($node, right_answers(3) . $shared), "100\n1:ready 3:ready",
    'a map in use is passed over for eviction');
SKIP: {
    skip 'only Linux frees memory that is still attached', 1 if $^O ne 'linux';
    ok($before > 0 && resident() == 0, 'an idle connection keeps no memory of an evicted map');
}
is($idle->query_safe(right_answers(2) . $own), "100\n2:shared", 'it loads that map again');
is($busy->query_safe('FETCH open'), 1000009, 'the running query goes on');

set_bound(1.5 * $size);
is(run_sql($node, right_answers(4) . $own), "100\n4:private", 'a map that does not fit stays private');
$_->quit for $idle, $busy;
set_bound(0);
ok($node->poll_query_until('postgres', 'SELECT count(*) = 0 FROM ptloc_cache'), 'a bound of 0 empties it');
set_bound(1000 * $size);

SKIP: {
    skip 'prlimit is missing', 3 if !run_log([ 'sh', '-c', 'command -v prlimit' ]);
    my $short = $node->background_psql('postgres');
    system_or_bail('prlimit', '--fsize=500000', '--pid', $short->query_safe('SELECT pg_backend_pid()'));
    is($short->query_safe('SELECT count(locate(map, 1, 1)) FROM maps WHERE k < 3;' . $own),
        "2\n1:private 2:private", 'so does one that the system refuses');
    is(scalar(() = slurp_file($node->logfile) =~ /does without shared memory: could not resize/g),
        1, 'which a statement logs once');
    is($short->query_safe('SELECT count(*) FROM ptloc_cache'), 2, 'and leaves nothing behind');
    $short->quit;
}

# A map without its index takes long enough to load that the loader can be stopped at it.
run_sql($node, 'SET ptloc.debug_max_stored_size = 0; INSERT INTO maps VALUES (5, squares(5, 400))');
for my $ending ('pg_terminate_backend', 'pg_cancel_backend') {
    my $loader = $node->background_psql('postgres', on_error_stop => 0);
    my $waiter = $node->background_psql('postgres');
    my $pid = $loader->query_safe('SELECT pg_backend_pid()');

    $loader->query_safe('SET client_min_messages = notice; SET ptloc.progress_interval = 0;');
    $loader->{stdin} .= right_answers(5) . "\n";
    pump_until($loader->{run}, $loader->{timeout}, \$loader->{stderr}, qr/building a map/);
    kill 'STOP', $pid;
    $waiter->query_until(qr/sent/, "\\echo sent\n" . right_answers(5) . "\n");
    ok( $node->poll_query_until('postgres', "SELECT count(*) = 1 FROM pg_stat_activity WHERE wait_event = 'Extension'"),
        'a second backend waits for the first');
    is(sqlstate_of($node, "SET statement_timeout = '100ms';" . right_answers(5)), '57014', 'a wait can be cancelled');
    run_sql($node, "SELECT $ending($pid)");
    kill 'CONT', $pid;
    is($waiter->query_safe($own), "100\n5:shared", "it takes over after $ending");
    $loader->{run}->kill_kill;
    $waiter->quit;
    set_bound(0);
    $node->poll_query_until('postgres', 'SELECT count(*) = 0 FROM ptloc_cache');
    set_bound(1000 * $size);
}

run_sql($node, 'CREATE ROLE guest; CREATE ROLE monitor IN ROLE pg_monitor; GRANT SELECT ON maps TO guest, monitor');
my $count = 'SELECT count(*), count(connections) FROM ptloc_cache;';
is(run_sql($node, right_answers(1) . "SET ROLE guest; $count"), "100\n0|0", "a guest sees nothing of others' maps");
is(run_sql($node, 'SET ROLE guest;' . right_answers(1) . $count), "100\n1|0", 'only its own, without other users');
is(run_sql($node, "SET ROLE monitor; $shared"), '1:ready', 'a monitoring role sees all');

run_sql($node, 'INSERT INTO maps SELECT 6, squares(6, 20)');
is( run_sql($node, "CREATE TEMP TABLE scratch AS SELECT squares(6, 20) AS map;
                    SELECT locate(map, 0.5, 0.5) FROM scratch; $own $shared"),
    "6000000\n6:private\n1:ready", 'a map in a temporary table stays private');

done_testing();
