# Long work obeys statement_timeout and ptloc.max_build_memory, and the connection goes on after it.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my $node = start_server('cancel');

# About 4 million crossings: within the limits, and many seconds of work for the full overlay.
run_sql($node, q{
    CREATE TABLE streets AS
    SELECT n, lseg(point(0, n), point(1, (n * 7919) % 4001)) AS shape FROM generate_series(1, 4000) AS n});
my $session = $node->background_psql('postgres', on_error_stop => 0);
my $build = 'SELECT ptloc_agg(shape) IS NULL FROM streets;';
my $memory = 'SELECT sum(total_bytes) < 8e6 FROM pg_backend_memory_contexts;';

for my $case ([ "statement_timeout = '300ms'", '57014' ], [ "ptloc.max_build_memory = '20MB'", '54000' ]) {
    my ($setting, $sqlstate) = @$case;

    is($session->query("SET $setting; $build\n\\echo :SQLSTATE\nRESET ALL;"), $sqlstate, "a build stops at $setting");
    $session->{stderr} = '';
    is( $session->query_safe("SELECT locate(ptloc_agg(shape, n), 0, 7) FROM streets WHERE n < 9; $memory"),
        "7\nt", 'and leaves no memory behind');
}

# With ids the map is kept in sheets, and only a call that needs its cells overlays them.
$session->query_safe('INSERT INTO maps SELECT 0, ptloc_agg(shape, n) FROM streets');
for my $call ('locate_cell(map, 0, 7)', 'ptloc_info(map)') {
    is($session->query("SET statement_timeout = '300ms'; SELECT $call FROM maps;\n\\echo :SQLSTATE\nRESET ALL;"),
        '57014', "$call stops while it overlays sheets");
    $session->{stderr} = '';
}
is( $session->query_safe("SET ptloc.max_build_memory = '20MB';
        SELECT ptloc_info(map)->'edges', locate(map, 0, 7) FROM maps; RESET ALL; $memory"),
    "null|7\nt", 'an overlay past the memory limit has no counts, and leaves no memory behind');
$session->quit;

add_map($node, 1);
is( run_sql($node, "SET ptloc.max_build_memory = '300kB';" . right_answers(1)
          . 'SELECT length(map::text) > 3e5, length(subdivision_send(map)) > 3e5 FROM maps WHERE k = 1'),
    "100\nt|t", 'that setting never stops a stored map from being read or dumped');

done_testing();
