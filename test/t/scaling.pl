# Runs the SQL of docs/scaling.md on a coordinator and two shards. A text block there is the output
# of the SQL block before it.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my %nodes = map { $_ => start_server($_) } 'coordinator', 'shard1', 'shard2';
run_sql($_, 'DROP TABLE maps; DROP EXTENSION ptloc CASCADE') for values %nodes;

my $page = slurp_file('docs/scaling.md');
my $printed;
while ($page =~ /^```(\w+)\n(.*?)^```$/msg) {
    my ($language, $block) = ($1, $2);

    if ($language eq 'text') {
        is(join("\n", $printed =~ /\S.*\S|\S/g), join("\n", $block =~ /\S.*\S|\S/g), 'an output of the page');
        next;
    }
    $block =~ s/host '(shard\d)', port '5432', dbname 'gis'/
        sprintf "host '%s', port '%d', dbname 'postgres'", $nodes{$1}->host, $nodes{$1}->port/ge;
    for my $name ($block =~ /^-- On each shard/ ? ('shard1', 'shard2') : 'coordinator') {
        $printed = run_sql($nodes{$name}, $block);
    }
}

my $plan = run_sql($nodes{coordinator}, 'EXPLAIN VERBOSE TABLE pings_per_zone');
is(scalar(() = $plan =~ /Remote SQL: SELECT .*public\.locate\(.*count\(\*\).* GROUP BY/g),
    2, 'each shard locates and counts');
is(scalar(() = $plan =~ /Remote SQL/g), 2, 'and sends nothing else');

my $bytes = q{CREATE FUNCTION pg_temp.bytes(subdivision) RETURNS bytea LANGUAGE internal AS 'byteasend';
              SELECT md5(pg_temp.bytes(map)) FROM maps};
is(run_sql($nodes{shard1}, $bytes), run_sql($nodes{shard2}, $bytes), 'the shards build the same bytes');

done_testing();
