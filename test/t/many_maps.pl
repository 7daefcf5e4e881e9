# Thousands of small maps in the shared cache: its bound, idle connections, and backends that leave.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my $MAPS = 4000;
my $node = start_server('many', 'ptloc.progress_interval = -1', 'max_connections = 12');

run_sql($node, qq{
    INSERT INTO maps SELECT k, squares(k, 5 + k % 4) FROM generate_series(1, $MAPS) AS k;
    CREATE TABLE pings AS SELECT n * 7919 % $MAPS + 1 AS k, n % 5 AS x FROM generate_series(1, 5 * $MAPS) AS n;
    ANALYZE maps, pings;

    -- The rows are passed in the order of the pings, so that each has another map than the last.
    CREATE FUNCTION wrong(first int = 1, last int = $MAPS) RETURNS bigint LANGUAGE sql AS \$\$
        SELECT count(*) FROM pings p
        WHERE k BETWEEN first AND last
          AND locate((SELECT map FROM maps WHERE k = p.k), x + 0.5, 1.5) IS DISTINCT FROM 1000000 * k::bigint + 1000 * x + 1
    \$\$;
    CREATE VIEW shared AS SELECT * FROM ptloc_cache WHERE cache = 'server';
    CREATE VIEW own AS SELECT * FROM ptloc_cache WHERE cache = 'connection';
    CREATE VIEW chunks AS SELECT pg_stat_get_xact_tuples_returned(indexrelid) AS read
                          FROM pg_index JOIN pg_class ON indrelid = reltoastrelid WHERE relname = 'maps'});
my $total = run_sql($node, q{SELECT sum((ptloc_info(map::text::subdivision)->'bytes')::int) FROM maps});

sub empty_the_cache {
    my ($name, $bytes_afterwards) = @_;
    set_shared_cache_size($node, 0);
    ok($node->poll_query_until('postgres', 'SELECT count(*) = 0 FROM shared'), $name);
    set_shared_cache_size($node, $bytes_afterwards);
    return;
}

# The kilobytes of dynamic shared memory that a backend has in memory, without the table of contents.
sub resident {
    my $kilobytes = 0;
    $kilobytes += $_ for slurp_file("/proc/$_[0]/smaps") =~ m{ r--s .*/dev/shm/.*\n(?:.*\n)*?Rss: +(\d+)}g;
    return $kilobytes;
}

is( run_sql($node, q{SELECT wrong(); SELECT count(*), bool_and(memory = 'shared') FROM own; SELECT count(*) FROM shared}),
    "0\n$MAPS|t\n$MAPS", 'all the maps are shared');
is(run_sql($node, 'BEGIN; SELECT wrong(); TABLE chunks'), "0\n$MAPS", 'a new connection reads one chunk of each');

# The bound has room for the maps and a little more, and the slots are far fewer than they.
empty_the_cache('a bound of 0 empties the cache', 1.15 * $total);
is(run_sql($node, 'SELECT wrong(); SELECT count(*) FROM shared'), "0\n$MAPS", 'only bytes bound it');

my @idle = map { $node->background_psql('postgres') } 1 .. 5;
my $idle_pid = $idle[0]->query_safe('SELECT pg_backend_pid()');
is(join('', map { $_->query_safe('SELECT wrong()') } @idle), '00000', 'five connections read every map');
$idle[1]->query_safe('BEGIN; SELECT wrong()');
is(run_sql($node, 'SELECT sum(connections) FROM shared'), 0, 'and then hold none, in a transaction or not');
my $before = $^O eq 'linux' ? resident($idle_pid) : 0;
empty_the_cache('so all can be evicted', $total / 4);
SKIP: {
    skip 'only Linux keeps aliases', 1 if $^O ne 'linux';
    ok($before > 0 && resident($idle_pid) == 0, 'which frees the memory at once');
}
is(join('', map { $_->query_safe('SELECT wrong(1, 500)') } @idle), '00000', 'they load them again');
$_->quit for @idle;

# From here on, the cache has room for a quarter of the maps.
my $within = "SELECT sum(bytes) BETWEEN $total / 6 AND $total / 4 FROM shared;";
my $reader = $node->background_psql('postgres');
$reader->query_safe('BEGIN; DECLARE open CURSOR FOR
                     SELECT locate(map, x + 0.5, 0.5) FROM maps, generate_series(0, 1) AS x WHERE k = 1; FETCH open');
is( run_sql($node, "SELECT wrong(2); $within SELECT bool_and(memory = 'shared') FROM own"),
    "0\nt\nt", 'one query goes through more maps than fit');
is( run_sql($node, 'SELECT in_use FROM shared JOIN maps ON digest = ptloc_digest(map) WHERE k = 1'),
    't', 'without evicting the map of another');
is($reader->query_safe('FETCH open'), 1001000, 'which goes on');
$reader->quit;

is( run_sql($node, "SELECT sum(wrong(1, 20) + wrong(first, first + 199)) FROM generate_series(201, $MAPS, 200) AS first;
                    BEGIN; TABLE chunks \\gset
                    SELECT wrong(1, 20); SELECT read - :read FROM chunks"),
    "0\n0\n20", 'maps that are often used outlast a stream of others');

is( run_sql($node, 'SET parallel_setup_cost = 0; SET parallel_tuple_cost = 0; SET min_parallel_table_scan_size = 0;
                    SET enable_mergejoin = off;
                    SELECT count(*) FROM pings JOIN maps USING (k)
                    WHERE locate(map, x + 0.5, 1.5) = 1000000 * k::bigint + 1000 * x + 1'),
    5 * $MAPS, 'parallel workers evict and load beside each other');

# Backends are cancelled and terminated at random moments, while another checks its answers.
sub disturb {
    my ($rounds) = @_;
    my $witness = $node->background_psql('postgres');

    $witness->query_until(qr/sent/, "\\echo sent\nSELECT sum(wrong(n)) AS wrong FROM generate_series(1, 2) AS n \\gset\n");
    for my $round (1 .. $rounds) {
        my $victim = $node->background_psql('postgres', on_error_stop => 0);
        my $pid = $victim->query_safe('SELECT pg_backend_pid()');
        my $ending = $round % 2 ? 'pg_terminate_backend' : 'pg_cancel_backend';

        $victim->query_until(qr/sent/, "\\echo sent\nSELECT sum(wrong(n)) FROM generate_series(1, 1000) AS n;\n");
        $node->poll_query_until('postgres', "SELECT state = 'active' FROM pg_stat_activity WHERE pid = $pid");
        run_sql($node, "SELECT pg_sleep(random() / 50); SELECT $ending($pid)");
        $node->poll_query_until('postgres',
            "SELECT NOT EXISTS (SELECT FROM pg_stat_activity WHERE pid = $pid AND state = 'active')");
        $victim->{run}->kill_kill;
    }
    my $wrong = $witness->query_safe('\\echo :wrong');
    $witness->quit;
    return $wrong;
}

is(disturb(12), 0, 'answers stay right while backends are cancelled and terminated');
is(run_sql($node, q{SELECT count(*) FROM shared WHERE in_use OR state <> 'ready'}), 0, 'those leave nothing held');
empty_the_cache('or unevictable', $total / 4);
is(run_sql($node, "SELECT wrong(); $within"), "0\nt", 'and no room is lost');

# These kinds of shared memory have no aliases, as on other systems than Linux.
for my $setting ('dynamic_shared_memory_type = mmap', "dynamic_shared_memory_type = posix\nmin_dynamic_shared_memory = 8MB") {
    $node->append_conf('postgresql.conf', $setting);
    $node->restart;
    my $idle = $node->background_psql('postgres');
    my ($name) = $setting =~ /(\w+ = \w+)$/;

    is($idle->query_safe('SELECT wrong(1, 900); SELECT wrong(1, 900); SELECT count(*) FROM shared'),
        "0\n0\n900", "maps are shared under $name");
    is(disturb(2), 0, 'and evicted');
    is($idle->query_safe("DO \$\$ BEGIN FOR n IN 1 .. 3 LOOP
                              ASSERT locate(map, 0.5, 0.5) = 1000000 FROM maps WHERE k = 1; COMMIT;
                          END LOOP; END \$\$; SELECT wrong(1, 900)"), 0, 'and found again by each transaction');
    $idle->quit;
}
unlike(slurp_file($node->logfile), qr/terminated by signal|does without shared memory|WARNING/, 'the log is clean');

done_testing();
