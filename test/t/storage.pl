# A query on a cached map reads only its header, even if its column is compressed by pglz.
# Of a value that lz4 has compressed, the server fetches all.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my $node = start_server('storage');

for my $method ('pglz', 'lz4') {
  SKIP: {
        skip 'the server has no lz4', 2 if $method eq 'lz4' && !check_pg_config('#define USE_LZ4 1');
        run_sql($node, "DROP TABLE maps; CREATE TABLE maps (k int, map subdivision);
                        ALTER TABLE maps ALTER map SET STORAGE extended, ALTER map SET COMPRESSION $method");
        add_map($node, 1);
        is( run_sql($node, 'SELECT pg_column_compression(map), pg_column_size(map) > 400000, map = squares(1) FROM maps'),
            "$method|t|t", "a map of over 50 pages is compressed by $method");
        my $query = 'SELECT locate(map, 1.5, 2.5) FROM maps';
        my $output = run_sql($node, "$query; EXPLAIN (ANALYZE, BUFFERS) $query");

        like($output, qr/\A1001002\n/, 'it answers');
        next if $method eq 'lz4';
        my ($hit, $read) = $output =~ /Buffers: shared(?: hit=(\d+))?(?: read=(\d+))?/ or die $output;
        cmp_ok(($hit // 0) + ($read // 0), '<', 10, 'and the next query reads a few pages');
    }
}

done_testing();
