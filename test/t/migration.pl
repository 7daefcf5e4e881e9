# The tables that 0.3.0 tracked carry over: through a restore, ALTER EXTENSION UPDATE and pg_upgrade.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my $node = start_server('migration');
my $restore = "\\i golden/0.3.0/tracked_dump.sql\n\\i golden/0.3.0/rings_dump.sql\nRESET search_path;";
my $leftovers = q{SELECT (SELECT count(*) FROM pg_trigger) + (SELECT count(*) FROM pg_event_trigger)
                         + (SELECT count(*) FROM pg_class WHERE relname LIKE '%\_ptloc' AND relkind = 'r')};

sub check_migrated {
    my ($server, $database, $way) = @_;

    # 0.3.0 took the ocean for the land. Its second row is a band that a new table may not have.
    is( $server->safe_psql($database, "REINDEX TABLE rings.seas;
            SELECT locate_many_in('rings.seas', ARRAY[point(-30, 2), point(10, 10), point(0, -89)]); DROP TABLE rings.seas; $leftovers"),
        "{1,NULL,NULL}\n0", "after $way an ocean is right, and nothing of the old tracking is left");
    is($server->safe_psql($database, slurp_file('golden/tracked_questions.sql')),
        slurp_file('golden/0.3.0/tracked_answers.txt') =~ s/\n\z//r, "after $way the tables answer as they did");
    return;
}

run_sql($node, "$restore CREATE ROLE surveyor; GRANT ALL ON SCHEMA tracked TO surveyor;
                ALTER TABLE tracked.discs OWNER TO surveyor; ALTER TABLE tracked.discs_ptloc OWNER TO surveyor");
like(($node->psql('postgres', "UPDATE tracked.squares SET id = id; SELECT locate_in('tracked.squares', 1, 1)"))[2],
    qr/HINT: .*ptloc_migrate/, 'a restored table can be written, and a query gets a hint');
is(run_sql($node, 'SET ROLE surveyor; SELECT ptloc_migrate(); RESET ROLE; SELECT ptloc_migrate(); SELECT ptloc_migrate()'),
    "1\n4\n0", 'each role migrates the tables that it owns');
check_migrated($node, 'postgres', 'a restore');

for my $database ('updated', 'upgraded') {
    run_sql($node, "CREATE DATABASE $database");
    $node->safe_psql($database, "CREATE EXTENSION ptloc VERSION '0.3.0'; $restore CREATE VIEW mine AS SELECT source FROM ptloc_tracked");
}
like(($node->psql('updated', "SELECT locate_in('tracked.squares', 1, 1)"))[2], qr/HINT: .*ALTER EXTENSION/, 'an old catalog gets a hint');
$node->safe_psql('updated', 'ALTER EXTENSION ptloc UPDATE');
check_migrated($node, 'updated', 'an update');

my $upgraded = pg_upgraded($node);
$upgraded->safe_psql('upgraded', 'ALTER TABLE tracked.globe ADD note text; ALTER EXTENSION ptloc UPDATE');
check_migrated($upgraded, 'upgraded', 'pg_upgrade');

done_testing();
