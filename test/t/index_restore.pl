# An index through dumps, a crash, replicas and pg_upgrade: it answers, and takes changes.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my $node = start_server('tracked', 'ptloc.debug_tile_corners = 400', 'wal_level = logical', 'max_prepared_transactions = 2');
my $folder = PostgreSQL::Test::Utils::tempdir();

run_sql($node, q{CREATE ROLE surveyor; ALTER TABLE probes OWNER TO surveyor;} . tracked_squares('{"overlap": "smallest_area"}')
      . 'ALTER TABLE zones OWNER TO surveyor');

sub check_database {
    my ($server, $database, $way) = @_;

    is( $server->safe_psql($database, right_answers_in() . "
            INSERT INTO zones VALUES (-1, '(0.25,0.25),(0.75,0.75)');
            SET session_replication_role = replica;
            DELETE FROM zones WHERE id = 9;
            SELECT locate_in('zones', 0.5, 0.5), locate_in('zones', 0.5, 9.5), ptloc_verify_tracked('zones');
            DROP TABLE zones;
            SELECT count(*) FROM pg_class WHERE relname LIKE 'zones%'"),
        "100\n-1||t\n0", "after $way it answers, follows, and goes with its table");
    return;
}

# Each further argument is a list of options for one run of pg_restore.
sub restore {
    my ($database, @runs) = @_;

    run_sql($node, "CREATE DATABASE $database");
    system_or_bail('pg_restore', '--exit-on-error', '--dbname', $node->connstr($database), @$_, "$folder/dump") for @runs;
    return $database;
}

system_or_bail('pg_dump', '--format=custom', "--file=$folder/dump", $node->connstr('postgres'));
check_database($node, restore('serial', []), 'a restore');
check_database($node, restore('again', [], ['--clean']), 'a restore over itself');
check_database($node, restore('side_by_side', ['--jobs=3']), 'a parallel restore');
check_database($node, restore('fired', ['--schema-only'], [ '--data-only', '--jobs=2' ]), 'a data-only restore');
check_database($node, restore('unfired', ['--schema-only'], [ '--data-only', '--disable-triggers' ]), 'one without triggers');

run_sql($node, 'CREATE DATABASE alone');
$node->safe_psql('alone', 'CREATE EXTENSION ptloc');
system_or_bail('pg_dump', '--table=zones', '--table=probes', "--file=$folder/alone.sql", $node->connstr('postgres'));
$node->safe_psql('alone', slurp_file("$folder/alone.sql"));
check_database($node, 'alone', 'a dump of the table alone');

run_sql($node, 'CREATE ROLE archivist LOGIN IN ROLE pg_read_all_data');
system_or_bail('pg_dump', '--format=custom', '--exclude-table-data=zones', '--role=archivist', "--file=$folder/dump", $node->connstr('postgres'));
is($node->safe_psql(restore('emptied', []), right_answers_in()), 0, 'a dump by pg_read_all_data, without the rows, has no zones');

my $subscriber = start_server('subscriber', 'ptloc.debug_tile_corners = 300', 'max_prepared_transactions = 2');
run_sql($subscriber, q{TRUNCATE probes; CREATE TABLE zones (id int PRIMARY KEY, shape box); SELECT ptloc_track('zones', 'shape', 'id')});
run_sql($node, 'CREATE PUBLICATION everything FOR ALL TABLES');
run_sql($subscriber, "CREATE SUBSCRIPTION copied CONNECTION '" . $node->connstr . " dbname=postgres' PUBLICATION everything WITH (two_phase)");
$subscriber->wait_for_subscription_sync($node, 'copied');
$subscriber->poll_query_until('postgres', "SELECT subtwophasestate = 'e' FROM pg_subscription") or die 'no two-phase commits';

$node->backup('base');
my $standby = PostgreSQL::Test::Cluster->new('standby');
$standby->init_from_backup($node, 'base', has_streaming => 1);
$standby->start;
is(run_sql($standby, right_answers_in()), 100, 'a standby answers');

run_sql($node, "BEGIN; INSERT INTO zones VALUES (-2, '(100,0),(101,1)'), (-3, '(102,0),(103,1)');
                UPDATE zones SET id = -4 WHERE id = -2; DELETE FROM zones WHERE id = -3; PREPARE TRANSACTION 'first';
                UPDATE zones SET shape = '(99,9),(100,10)' WHERE id = 89089; COMMIT PREPARED 'first'");
my $changed = "SELECT locate_in('zones', 100.5, 0.5), locate_in('zones', 102.5, 0.5), ptloc_verify_tracked('zones');";
$node->wait_for_catchup($standby);
$node->wait_for_catchup('copied');
is(run_sql($standby, $changed), '-4||t', 'it sees later changes');
is(run_sql($subscriber, right_answers_in() . $changed), "100\n-4||t", 'a logical subscriber keeps an index of its own, also with two-phase commits');
run_sql($subscriber, 'DROP SUBSCRIPTION copied');
$standby->stop;
$subscriber->stop;

run_sql($node, 'CREATE UNLOGGED TABLE fleeting (LIKE zones INCLUDING ALL); INSERT INTO fleeting TABLE zones; CHECKPOINT');
my $unfinished = $node->background_psql('postgres');
$unfinished->query_safe('BEGIN; DELETE FROM zones WHERE id < 40000');
run_sql($node, 'SELECT pg_switch_wal()');
$node->stop('immediate');
eval { $unfinished->quit };
$node->start;
is(run_sql($node, right_answers_in() . $changed), "100\n-4||t", 'a crash keeps what was committed, and nothing else');
is( run_sql($node, "SELECT locate_in('fleeting', 0.5, 0.5); INSERT INTO fleeting VALUES (5, '(0,0),(1,1)'); SELECT locate_in('fleeting', 0.5, 0.5)"),
    "\n5", 'it empties the index of an unlogged table');

run_sql($node, "DROP DATABASE $_") for qw(serial again side_by_side fired unfired alone emptied);
check_database(pg_upgraded($node), 'postgres', 'pg_upgrade');

done_testing();
