# A logical subscriber builds each map again, which can outlast the publisher's wal_sender_timeout.
# The manual's connection option lifts that limit.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my $publisher = start_server('publisher', 'wal_level = logical', 'wal_sender_timeout = 100ms');
my $subscriber = start_server('subscriber');
my $connection = $publisher->connstr . " dbname=postgres options=''-c wal_sender_timeout=0''";

run_sql($publisher, 'CREATE PUBLICATION maps FOR TABLE maps');
run_sql($subscriber, "CREATE SUBSCRIPTION maps CONNECTION '$connection' PUBLICATION maps WITH (copy_data = false)");
run_sql($publisher, 'INSERT INTO maps VALUES (1, squares(1, 400))');
$publisher->wait_for_catchup('maps');

is(run_sql($subscriber, right_answers(1)), 100, 'the subscriber answers');
is( run_sql($subscriber, 'SELECT ptloc_digest(map) FROM maps'),
    run_sql($publisher, 'SELECT ptloc_digest(map) FROM maps'), 'from an equal map');
unlike(slurp_file($publisher->logfile), qr/replication timeout/, 'and the publisher never gave up on it');

done_testing();
