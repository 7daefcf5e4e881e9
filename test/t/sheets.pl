# A map in sheets across connections: one shared overlay, parallel workers, and a dump.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my $node = start_server('sheets');

# Each square crosses each other twice, which makes 200 * 199 vertices beside the 800 corners.
run_sql($node, q{
    INSERT INTO maps SELECT 1, ptloc_agg(box(point(n, n), point(n + 300, n + 300)), n) FROM generate_series(1, 200) AS n});
my $copies = "SELECT count(*) FROM ptloc_cache WHERE cache = 'server';";
my $right = 'SELECT count(*) FROM probes
             WHERE cardinality(locate_all((SELECT map FROM maps), pt)) = floor(least(pt[0], pt[1]));';
my $parallel = 'SET parallel_setup_cost = 0; SET min_parallel_table_scan_size = 0;
                SET parallel_leader_participation = off; SET parallel_tuple_cost = 0;';

is(run_sql($node, $parallel . $right . $copies), "100\n1", 'parallel workers share the sheets');
is( run_sql($node, "$parallel SELECT count(*) FROM probes
                    WHERE (locate_cell((SELECT map FROM maps), pt)).kind = 'face'; $copies"),
    "100\n2", 'they build one overlay between them');
is( run_sql($node, "SET ptloc.max_build_memory = '300kB'; SELECT ptloc_info(map)->'vertices' FROM maps"),
    200 * 199 + 800, 'a later connection finds that overlay, and builds none');

my $dump = PostgreSQL::Test::Utils::tempdir() . '/maps.sql';
$node->command_ok([ 'pg_dump', '--data-only', '--table=maps', "--file=$dump", 'postgres' ], 'it dumps');
my $stored = 'SELECT md5(stored_bytes(map)) FROM maps;';
my $before = run_sql($node, $stored);
run_sql($node, 'TRUNCATE maps;' . slurp_file($dump));
is(run_sql($node, $stored), $before, 'it is restored byte for byte');

run_sql($node, 'SET ptloc.debug_max_stored_size = 0; UPDATE maps SET map = map::text::subdivision');
is( run_sql($node, $right . "SELECT ptloc_info(map) ? 'sheets', ptloc_info(map)->'vertices' FROM maps"),
    "100\nt|40600", 'stored without its index, it is cut into sheets again as it loads');

done_testing();
