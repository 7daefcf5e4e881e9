# Writers and readers of an indexed table under each isolation level, and queries that wait for TRUNCATE.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my $node = start_server('isolation', 'ptloc.debug_tile_corners = 40', 'lock_timeout = 20s');
run_sql($node, q{
    CREATE TABLE zones (id int, shape box);
    INSERT INTO zones SELECT n, box(point(n % 8, n / 8), point(n % 8 + 1, n / 8 + 1)) FROM generate_series(0, 63) AS n;
    SELECT ptloc_track('zones', 'shape', 'id');
    -- Both sides are read under one snapshot.
    CREATE FUNCTION differences() RETURNS bigint STABLE LANGUAGE sql
    RETURN (SELECT count(*) FROM generate_series(0, 16) AS x, generate_series(0, 16) AS y
            WHERE locate_all_in('zones', x / 2.0, y / 2.0)
                  IS DISTINCT FROM locate_all((SELECT ptloc_agg(shape, id) FROM zones), x / 2.0, y / 2.0))});

my ($first, $second, $reader) = map { $node->background_psql('postgres', on_error_stop => 0) } 1 .. 3;
my $ask = "SELECT locate_all_in('zones', 0.5, 0.5), differences();";

sub last_sqlstate {
    my ($session, $sql) = @_;
    my $state = $session->query("$sql;\n\\echo :SQLSTATE") =~ s/.*\n//sr;

    $session->{stderr} = '';
    return $state;
}

for my $level ('read committed', 'repeatable read') {
    $_->query_safe("BEGIN ISOLATION LEVEL $level; $ask") for $first, $second, $reader;
    $second->query_safe('SELECT FROM zones WHERE id = 1 FOR UPDATE');
    $first->query_safe("INSERT INTO zones VALUES (101, '(0,0),(1,1)')");
    is($first->query_safe($ask), '{0,101}|0', "$level: a writer sees its own change");
    is($reader->query_safe($ask), '{0}|0', "$level: a reader neither waits nor sees it");
    is($second->query_safe("INSERT INTO zones VALUES (102, '(0,0),(1,1)'); UPDATE zones SET shape = shape WHERE id = 1; $ask COMMIT"),
        '{0,102}|0', "$level: a second writer in the same tile does not wait");
    $first->query_safe('COMMIT');
    is($reader->query_safe("$ask COMMIT"), $level eq 'read committed' ? '{0,101,102}|0' : '{0}|0', "$level: a reader keeps to its snapshot");
    is(run_sql($node, "$ask SELECT ptloc_verify_tracked('zones'); DELETE FROM zones WHERE id > 100"), "{0,101,102}|0\nt", "$level: no change is lost");
}

# Each finds the spot free, and takes it.
$_->query_safe("BEGIN ISOLATION LEVEL serializable; SELECT locate_in('zones', 50, 50)") for $first, $second;
$_->query_safe("INSERT INTO zones VALUES (500, '(49,49),(51,51)')") for $first, $second;
is(join(' ', map { last_sqlstate($_, 'COMMIT') } $first, $second), '00000 40001', 'serializable: an answer counts as a read');

$reader->query_safe("BEGIN; DECLARE open CURSOR FOR SELECT locate_in('zones', n + 0.5, 0.5) FROM generate_series(0, 7) AS n; MOVE open");
run_sql($node, 'UPDATE zones SET id = id + 200; VACUUM');
is($reader->query_safe("MOVE 6 open; SELECT locate_in('zones', 7.5, 0.5); FETCH open; COMMIT"), "207\n7", 'a cursor keeps its own snapshot');

run_sql($node, "CREATE TABLE late (id int, shape box); INSERT INTO late VALUES (1, '(0,0),(1,1)')");
$reader->query_safe('BEGIN ISOLATION LEVEL repeatable read; SELECT 1');
run_sql($node, "UPDATE late SET shape = '(5,5),(6,6)'; CREATE INDEX ON late USING ptloc (shape) INCLUDE (id)");
is(last_sqlstate($reader, "SELECT locate_in('late', 0.5, 0.5)"), '40001', 'an index that lacks the versions of an old snapshot refuses it');
$reader->query_safe('ROLLBACK');

run_sql($node, q{
    CREATE TABLE spots AS SELECT point(0.5, 0.5) AS pt, 'zones'::regclass AS source FROM generate_series(1, 2000);
    CREATE FUNCTION tagged() RETURNS bigint LANGUAGE plpgsql AS $$ BEGIN RETURN 2000 * (locate_in('zones', 0.5, 0.5) = 7)::int; END $$});
my $tag = "SELECT count(*) FILTER (WHERE locate_in('zones', pt) = 7) FROM spots";
my %waiting = (
    'a query' => $tag,
    'a prepared query' => 'EXECUTE tag',
    'a function' => 'SELECT tagged()',
    'CREATE TABLE AS' => "CREATE TABLE counted AS $tag; TABLE counted; DROP TABLE counted",
    'a query whose table is a column' => $tag =~ s/'zones'/source/r);

$reader->query_safe("PREPARE tag AS $tag; EXECUTE tag; SELECT tagged()");
for my $parallel (0, 1) {
    $reader->query_safe('SET parallel_setup_cost = 0; SET min_parallel_table_scan_size = 0; DISCARD PLANS; EXECUTE tag') if $parallel;
    for my $way (grep { !$parallel || !/column/ } sort keys %waiting) {
        run_sql($node, 'UPDATE zones SET id = 0');
        $first->query_safe("BEGIN; TRUNCATE zones; INSERT INTO zones VALUES (7, '(0,0),(1,1)')");
        $reader->query_until(qr/started\n/, "\\echo started\n$waiting{$way};\n");
        $node->poll_query_until('postgres', 'SELECT count(*) > 0 FROM pg_locks WHERE NOT granted') or die 'no wait';
        $first->query_safe('COMMIT');
        is($reader->query_safe(''), 2000, "$way that waits for a reload sees the new rows" . ($parallel ? ', with workers allowed' : ''));
    }
}
$_->quit for $first, $second, $reader;

done_testing();
