# Writers, splits and VACUUM race readers on a primary and a standby, and the primary is killed at random.
# PTLOC_SEED changes the seed, and PTLOC_ROUNDS multiplies the number of kills.
use strict;
use warnings FATAL => 'all';

use IPC::Run;
use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;
use Time::HiRes 'sleep';

my $seed = $ENV{PTLOC_SEED} // 1;
my $primary = start_server('primary', 'ptloc.debug_tile_corners = 48', 'ptloc.debug_page_bytes = 400',
    "wal_consistency_checking = 'generic'", 'restart_after_crash = on', 'wal_keep_size = 2GB', 'max_standby_streaming_delay = 100ms');

srand $seed;
run_sql($primary, q{
    CREATE TABLE zones (key int PRIMARY KEY, id int, shape polygon);
    CREATE FUNCTION some_shape(reach float8) RETURNS polygon LANGUAGE sql
    RETURN polygon(3 + (9 * random())::int, circle(point(reach * random(), reach * random()), 0.3 + 2 * random() ^ 4));
    INSERT INTO zones SELECT n, n / 2, some_shape(10) FROM generate_series(1, 60) AS n;
    CREATE INDEX lowest ON zones USING ptloc (shape) INCLUDE (id);
    CREATE INDEX smallest ON zones USING ptloc (shape) INCLUDE (id) WITH (overlap = smallest_area) WHERE key % 3 > 0;

    -- Both sides are read under one snapshot. A few points are scanned, and many get maps.
    CREATE FUNCTION compare(points int) RETURNS void STABLE LANGUAGE plpgsql AS $$
    DECLARE
        lowest subdivision := (SELECT ptloc_agg(shape, id) FROM zones);
        smallest subdivision := (SELECT ptloc_agg(shape, id, '{"overlap": "smallest_area"}') FROM zones WHERE key % 3 > 0);
    BEGIN
        ASSERT NOT EXISTS (
            SELECT FROM (SELECT n, point(16 * random(), 16 * random()) AS pt FROM generate_series(1, points) AS n) AS p
            WHERE (locate_all_in('lowest', pt), locate_in('smallest', pt)) IS DISTINCT FROM (locate_all(lowest, pt), locate(smallest, pt))
               OR n % 50 = 0 AND locate_margin_in('lowest', pt) IS DISTINCT FROM locate_margin(lowest, pt)), 'WRONG ANSWER';
    END $$});
$primary->backup('base');
my $standby = PostgreSQL::Test::Cluster->new('standby');
$standby->init_from_backup($primary, 'base', has_streaming => 1);
$standby->append_conf('postgresql.conf', 'wal_retrieve_retry_interval = 100ms');
$standby->start;

my $folder = PostgreSQL::Test::Utils::tempdir();
my %scripts = (
    write => q{\set key random(1, 150)
        \set fate random(1, 8)
        BEGIN;
        INSERT INTO zones VALUES (:key, :key / 2, some_shape(10 + :key / 25.0)) ON CONFLICT (key) DO UPDATE SET shape = excluded.shape;
        \if :fate = 1
        DELETE FROM zones WHERE key = :key;
        \endif
        \if :fate = 2
        ROLLBACK;
        \else
        COMMIT;
        \endif},
    vacuum => 'VACUUM (INDEX_CLEANUP on, TRUNCATE off) zones;',
    read => 'SELECT compare(2), compare(300);',
    verify => "SELECT ptloc_verify_tracked('lowest');");
append_to_file("$folder/$_", "$scripts{$_}\n") for keys %scripts;

sub start_clients {
    my ($node, $output, $count, @mix) = @_;

    return IPC::Run::start([ 'pgbench', '--no-vacuum', "--client=$count", '--time=60', '--max-tries=100', '--random-seed=' . $seed++,
        (map { "--file=$folder/$_" } @mix), $node->connstr('postgres') ], '>', $output, '2>&1');
}

# poll_query_until would die of a broken pipe if psql were refused before it had read its input.
sub await_recovery {
    my ($node) = @_;

    for (1 .. 10 * $PostgreSQL::Test::Utils::timeout_default) {
        return if run_log([ 'pg_isready', '--quiet', '--dbname', $node->connstr('postgres') ]);
        sleep 0.1;
    }
    die 'no recovery';
}

my $sound = "SELECT compare(2000); SELECT ptloc_verify_tracked('lowest') AND ptloc_verify_tracked('smallest')";

for my $round (1 .. 4 * ($ENV{PTLOC_ROUNDS} // 1)) {
    my ($writers, $readers, $followers) = ('') x 3;
    my @clients = (start_clients($primary, \$writers, 3, 'write@30', 'vacuum@1'), start_clients($primary, \$readers, 2, 'read@9', 'verify@1'));
    my $following = start_clients($standby, \$followers, 2, 'read@9', 'verify@1');

    sleep 1.5 + rand 1;
    my $victim = run_sql($primary, "SELECT pid FROM pg_stat_activity WHERE backend_type = 'client backend' AND pid <> pg_backend_pid() ORDER BY random() LIMIT 1");

    if ($round % 2) {
        kill 'KILL', $victim;
    } else {
        $primary->stop('immediate');
    }
    $_->finish for @clients;
    $primary->start if $round % 2 == 0;
    await_recovery($primary);
    is(run_sql($primary, $sound), "\nt", "round $round: the primary recovers, and its indexes are sound");
    $primary->wait_for_catchup($standby);
    $following->kill_kill;
    is(run_sql($standby, $sound), "\nt", "round $round: so are the standby's");
    unlike("$writers$readers$followers", qr/ERROR:(?!.*conflict with recovery)/, "round $round: no client got an error or a wrong answer");
}

ok(run_sql($primary, 'SELECT count(*) FROM zones WHERE key > 60') > 40, 'the writers have been at work');
unlike(slurp_file($standby->logfile), qr/inconsistent page|terminated by signal|WRONG ANSWER/, 'the standby has replayed each page as it was written');
is(run_sql($primary, q{DELETE FROM zones; VACUUM zones; SELECT pg_relation_size('lowest') AS before \gset
        INSERT INTO zones SELECT n, n, some_shape(10) FROM generate_series(1, 30) AS n;
        SELECT pg_relation_size('lowest') = :before}), 't', 'VACUUM gives pages back for reuse');

done_testing();
