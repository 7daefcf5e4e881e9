# Writers and readers of a tracked table race under each isolation level.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my $node = start_server('isolation', 'ptloc.debug_tile_corners = 40', 'deadlock_timeout = 50ms');
run_sql($node, q{
    CREATE TABLE zones (id int, shape box);
    INSERT INTO zones SELECT n, box(point(n % 8, n / 8), point(n % 8 + 1, n / 8 + 1)) FROM generate_series(0, 63) AS n;
    SELECT ptloc_track('zones', 'shape', 'id');
    -- Both sides are read under one snapshot.
    CREATE FUNCTION differences() RETURNS bigint STABLE LANGUAGE sql
    RETURN (SELECT count(*) FROM generate_series(0, 16) AS x, generate_series(0, 16) AS y
            WHERE locate_all_in('zones', x / 2.0, y / 2.0)
                  <> locate_all((SELECT ptloc_agg(shape, id) FROM zones), x / 2.0, y / 2.0))});

my ($first, $second, $reader) = map { $node->background_psql('postgres', on_error_stop => 0) } 1 .. 3;
my $ask = "SELECT locate_all_in('zones', 0.5, 0.5), differences();";

for my $level ('read committed', 'repeatable read', 'serializable') {
    my $keeps_snapshot = $level ne 'read committed';

    $_->query_safe("BEGIN ISOLATION LEVEL $level; $ask") for $first, $second, $reader;
    $first->query_safe("INSERT INTO zones VALUES (101, '(0,0),(1,1)')");
    is($first->query_safe($ask), '{0,101}|0', "$level: a writer sees its own change");
    is($reader->query_safe($ask), '{0}|0', "$level: a reader neither waits nor sees it");
    $second->query_until(qr/started/, "\\echo started\nINSERT INTO zones VALUES (102, '(0,0),(1,1)');\n");
    $node->poll_query_until('postgres', "SELECT count(*) = 1 FROM pg_locks WHERE NOT granted") or die 'no wait';
    $first->query_safe('COMMIT');
    is($second->query("\\echo :SQLSTATE\nCOMMIT"), $keeps_snapshot ? '40001' : '00000', "$level: a second writer waits for it");
    $second->{stderr} = '';
    is($reader->query_safe("$ask COMMIT"), $keeps_snapshot ? '{0}|0' : '{0,101,102}|0', "$level: a reader keeps to its snapshot");
    is( run_sql($node, "$ask SELECT ptloc_verify_tracked('zones'); DELETE FROM zones WHERE id > 100"),
        $keeps_snapshot ? "{0,101}|0\nt" : "{0,101,102}|0\nt", "$level: no change is lost");
}

$reader->query_safe("BEGIN; DECLARE open CURSOR FOR SELECT locate_in('zones', n + 0.5, 0.5) FROM generate_series(0, 7) AS n; MOVE open");
run_sql($node, 'UPDATE zones SET id = id + 200');
run_sql($node, 'VACUUM');
is($reader->query_safe("MOVE 6 open; FETCH open; SELECT locate_in('zones', 7.5, 0.5); COMMIT"), "7\n207",
    'a cursor loads the tiles of its own snapshot');
$_->quit for $first, $second, $reader;

# A reader divides by zero if it sees a difference.
for my $level ('read committed', 'repeatable read', 'serializable') {
    my $script = $node->basedir . '/race.sql';

    unlink $script;
    append_to_file($script, "\\set id random(200, 263)\n\\set x random(0, 7)\n\\set y random(0, 7)
        BEGIN ISOLATION LEVEL $level;
        SELECT 1 / (differences() = 0)::int;
        DELETE FROM zones WHERE id = :id;
        SAVEPOINT maybe;
        INSERT INTO zones VALUES (:id, box(point(:x, :y), point(:x + 1.5, :y + 0.5)));
        \\if :x = 0\nROLLBACK TO maybe;\n\\endif
        SELECT 1 / (differences() = 0)::int;
        COMMIT;\n");
    $node->command_ok([ 'pgbench', '--no-vacuum', '--client=4', '--transactions=25', '--max-tries=20', "--file=$script", 'postgres' ],
        "$level: four clients race, and each sees tiles that match its rows");
    is(run_sql($node, "SELECT ptloc_verify_tracked('zones')"), 't', "$level: the tiles are sound afterwards");
}

done_testing();
