# Long work obeys statement_timeout and ptloc.max_build_memory, and the connection goes on after it.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my $node = start_server('cancel');

# About 4 million crossings: within the limits, and many seconds of work.
run_sql($node, q{
    CREATE TABLE streets AS
    SELECT n, lseg(point(0, n), point(1, (n * 7919) % 4001)) AS shape FROM generate_series(1, 4000) AS n});
my $session = $node->background_psql('postgres', on_error_stop => 0);
my $build = 'SELECT ptloc_agg(shape, n) IS NULL FROM streets;';
my $memory = 'SELECT sum(total_bytes) < 8e6 FROM pg_backend_memory_contexts;';

for my $case ([ "statement_timeout = '300ms'", '57014' ], [ "ptloc.max_build_memory = '20MB'", '54000' ]) {
    my ($setting, $sqlstate) = @$case;

    is($session->query("SET $setting; $build\n\\echo :SQLSTATE\nRESET ALL;"), $sqlstate, "a build stops at $setting");
    $session->{stderr} = '';
    is( $session->query_safe("SELECT locate(ptloc_agg(shape, n), 0, 7) FROM streets WHERE n < 9; $memory"),
        "7\nt", 'and leaves no memory behind');
}
$session->quit;

add_map($node, 1);
is( run_sql($node, "SET ptloc.max_build_memory = '300kB';" . right_answers(1)
          . 'SELECT length(map::text) > 3e5, length(subdivision_send(map)) > 3e5 FROM maps'),
    "100\nt|t", 'that setting never stops a stored map from being read or dumped');

done_testing();
