# Maps survive a crash, and reach a streaming replica.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my $primary = start_server('primary', 'restart_after_crash = on');
my $shared = "SELECT count(*) FROM ptloc_cache WHERE cache = 'server'";

add_map($primary, 1);
$primary->backup('base');
my $replica = PostgreSQL::Test::Cluster->new('replica');
$replica->init_from_backup($primary, 'base', has_streaming => 1);
$replica->start;

add_map($primary, 2);
$primary->wait_for_catchup($replica);
is(run_sql($replica, right_answers(1) . right_answers(2)), "100\n100", 'a replica answers');
is(run_sql($replica, $shared), 2, 'a replica shares its maps');

my $reader = $replica->background_psql('postgres');
$reader->query_safe(right_answers(2));
run_sql($primary, 'UPDATE maps SET map = squares(3) WHERE k = 2; VACUUM maps');
$primary->wait_for_catchup($replica);
is($reader->query_safe(right_answers(2, 3)), 100, 'a warm connection to the replica sees an update');
$reader->quit;

run_sql($primary, 'CHECKPOINT');
add_map($primary, 4);
my $writer = $primary->background_psql('postgres');
$writer->query_safe('BEGIN; UPDATE maps SET map = squares(5) WHERE k = 4;' . right_answers(4, 5));
$primary->stop('immediate');
$writer->{run}->kill_kill;
$primary->start;
is(run_sql($primary, right_answers(4)), 100, 'recovery has the committed map, not the other');
is(run_sql($primary, 'SELECT count(*) FROM maps WHERE ptloc_verify(map)'), 3, 'every map is whole');

# The server starts afresh when a backend is killed, and with it the shared cache.
my $victim = $primary->background_psql('postgres');
my $pid = $victim->query_safe('SELECT pg_backend_pid()');
my $log_size = -s $primary->logfile;
$victim->query_safe(right_answers(1));
kill 'KILL', $pid;
$victim->{run}->kill_kill;
$primary->wait_for_log(qr/ready to accept connections/, $log_size);
is(run_sql($primary, $shared), 0, 'the shared cache is empty after a backend is killed');
is(run_sql($primary, right_answers(1) . $shared), "100\n1", 'and it fills again');

$replica->promote;
is(run_sql($replica, right_answers(2, 3)), 100, 'a promoted replica answers');

done_testing();
