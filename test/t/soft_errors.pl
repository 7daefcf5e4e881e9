# From PostgreSQL 16, bad input can be told from good without an error.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my $node = start_server('soft_errors');
plan skip_all => 'soft errors need PostgreSQL 16' if $node->pg_version < 16;

for my $case (
    [ 'exact_point', '(1/3,2)', 't|' ],
    [ 'exact_point', '(1/3,', 'f|22P02' ],
    [ 'exact_point', '(1e9999,0)', 'f|54000' ],
    [ 'subdivision', 'POLYGON((0 0,1 0,0 1))', 't|' ],
    [ 'subdivision', 'POLYGON((0 0,1 0,0', 'f|22P02' ],
    [ 'subdivision', '{"type": "Point", "coordinates": [1,', 'f|22P02' ],
    [ 'subdivision', '{"type": "Point", "\u0000": 1}', 'f|22P02' ],
    [ 'subdivision', 'POINT(NaN 0)', 'f|22023' ],
    [ 'subdivision', 'PTLOC(1, IDS; method=slab; 1 RAY(0 0,1 1))', 'f|0A000' ])
{
    my ($type, $text, $expected) = @$case;
    is( run_sql($node, "SELECT pg_input_is_valid('$text', '$type'), sql_error_code
                        FROM pg_input_error_info('$text', '$type')"),
        $expected, "$type $text");
}
like(run_sql($node, q{SELECT message, hint FROM pg_input_error_info('POINT(1', 'subdivision')}),
    qr/cut off at offset 7.*\|Give WKT/, 'the message and the hint are kept');

my $large = 'SELECT pg_input_is_valid(map::text, \'subdivision\') FROM maps';
add_map($node, 1);
is(run_sql($node, $large), 't', 'a large map is valid');
is(sqlstate_of($node, "SET ptloc.max_build_memory = '300kB'; $large"), '54000', 'and a lack of memory stays an error');

SKIP: {
    skip 'ON_ERROR needs PostgreSQL 17', 1 if $node->pg_version < 17;
    is( run_sql($node, "CREATE TABLE loaded (n int, map subdivision, pt exact_point);
COPY loaded FROM STDIN (ON_ERROR ignore);
1\tPOLYGON((0 0,4 0,0 4))\t(1,1)
2\tPOLYGON((0 0\t(1,1)
3\tPOINT(1 1)\t(1,
4\tPOLYGON((0 0,4 0,0 4))\t(9,9)
\\.
SELECT n, locate(map, pt) FROM loaded ORDER BY n"),
        "1|1\n4|", 'COPY skips the bad rows');
}

done_testing();
