# Maps and exact points come back equal from pg_dump and from binary COPY, also in a database with
# another encoding.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my $node = start_server('dump');
my $folder = PostgreSQL::Test::Utils::tempdir;
local $ENV{PGCLIENTENCODING} = 'UTF8';

run_sql($node, <<'END');
CREATE TABLE shapes AS
SELECT n, format('POLYGON((%s %s,%s 1/3,0.1 %s))', n, n % 7, n % 11, n / 3.0) AS shape
FROM generate_series(1, 60) AS n;
ALTER TABLE maps ADD pt exact_point DEFAULT '(10/3,3.5)';
INSERT INTO maps
SELECT 1, ptloc_tune(ptloc_agg(shape, -n, '{"method": "ric", "seed": 9}'),
                     array_agg(point(3 + n / 99.0, 3.5))) FROM shapes
UNION ALL SELECT 2, ptloc_agg(shape) FROM shapes
UNION ALL SELECT 3, ptloc_agg('SRID=4326;' || shape, E'Zürich "\\\t\n' || n,
                              '{"overlap": "smallest_area"}') FROM shapes
UNION ALL SELECT 4, squares(4, 160);
SET ptloc.debug_max_stored_size = 0;
INSERT INTO maps SELECT 5, ptloc_agg(shape, n) FROM shapes;
CREATE INDEX ON maps USING hash (map);
END

# Everything that a user can see of the maps, whatever the database's encoding.
sub contents {
    return $node->safe_psql(shift, q{
        SELECT k, md5(convert_to(map::text, 'UTF8')), ptloc_info(map) - 'bytes', pt,
               locate_label(map, pt), locate_all(map, pt), locate_cell(map, pt),
               (SELECT count(*) FROM ptloc_explain(map, pt))
        FROM maps ORDER BY k});
}
my $expected = contents('postgres');

is(run_sql($node, 'SELECT count(locate(map, pt)) FROM maps'), 5, 'the dumped maps hold the point');
like(
    run_sql($node, 'SELECT substr(map::text, 1, 200) FROM maps WHERE k = 4'),
    qr/\Q4000000 POLYGON((0 0,1 0,1 1,0 1,#1)); 4000001 POLYGON((#4,#3,1 2,0 2,#4))\E/,
    'a large map writes each point once');

run_sql($node, q{CREATE DATABASE from_plain; CREATE DATABASE from_archive TEMPLATE template0 ENCODING LATIN1});
$node->command_ok([ 'pg_dump', '--file', "$folder/plain", 'postgres' ], 'a plain dump is written');
$node->safe_psql('from_plain', "\\i $folder/plain");
is(contents('from_plain'), $expected, 'a plain dump restores');

$node->command_ok([ 'pg_dump', '--format=custom', '--file', "$folder/archive", 'postgres' ],
    'an archive is written');
$node->command_ok([ 'pg_restore', '--exit-on-error', '--dbname=from_archive', "$folder/archive" ],
    'an archive is read');
is(contents('from_archive'), $expected, 'an archive restores into LATIN1');

run_sql($node, "\\copy maps TO '$folder/binary' (FORMAT binary)");
for my $database ('from_plain', 'from_archive') {
    $node->safe_psql($database, "TRUNCATE maps;\n\\copy maps FROM '$folder/binary' (FORMAT binary)");
    is(contents($database), $expected, "binary COPY loads into $database");
}

my $bytes = 'SELECT md5(stored_bytes(map)) FROM maps WHERE k < 5 ORDER BY k';
is($node->safe_psql('from_plain', $bytes), run_sql($node, $bytes), 'the copies have the same bytes');

run_sql($node,
    "COPY (SELECT 9, substr(subdivision_send(map), 1, 200), NULL FROM maps) TO '$folder/cut' (FORMAT binary)");
is(sqlstate_of($node, "COPY maps FROM '$folder/cut' (FORMAT binary)"),
    '22P03', 'a cut binary form is refused');

done_testing();
