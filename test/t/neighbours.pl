# pgmp replaces GMP's allocator, and PostGIS brings many symbols. ptloc works beside both, whichever
# library a backend loads first.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my $node = start_server('neighbours');
plan skip_all => 'this server lacks pgmp or PostGIS'
    if run_sql($node, q{SELECT count(*) FROM pg_available_extensions WHERE name IN ('pgmp', 'postgis')}) < 2;
run_sql($node, 'CREATE EXTENSION pgmp; CREATE EXTENSION postgis; CREATE EXTENSION ptloc_postgis');

# The point is the crossing (1/3, 1/3), moved by one part in 10^600.
my $tiny = '1' . '0' x 600;
my %work = (
    ptloc => [
        "SELECT locate_all(map, '(1/3,1/3)'::exact_point), locate_all(map, 'POINT(1/$tiny 1/$tiny)')
         FROM (SELECT ptloc_agg(shape, id) AS map
               FROM (VALUES ('LINESTRING(0 0,1 1)', 1), ('LINESTRING(0 1,1/2 0)', 2)) AS s(shape, id)) AS m;",
        '{1,2}|{1}'
    ],
    pgmp => [ "SELECT length((7::mpz ^ 5000)::text), '1/3'::mpq + '1/6'::mpq;", '4226|1/2' ],
    postgis => [ "SELECT ST_Area(ST_Buffer('POLYGON((0 0,2 0,2 2,0 2,0 0))'::geometry, 0));", '4' ]);

for my $order (
    [qw(ptloc pgmp postgis)], [qw(ptloc postgis pgmp)], [qw(pgmp ptloc postgis)],
    [qw(pgmp postgis ptloc)], [qw(postgis ptloc pgmp)], [qw(postgis pgmp ptloc)])
{
    my @steps = @work{ @$order, @$order };
    is( run_sql($node, join('', map { $_->[0] } @steps)
              . "SELECT locate(ptloc_agg(ST_MakeEnvelope(0, 0, 1, 1), 7), ST_Point(1, 1))"),
        join("\n", (map { $_->[1] } @steps), 7), "loaded as @$order");
}

done_testing();
