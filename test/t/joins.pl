# Joins in parallel, within little memory, on a standby, beside VACUUM, and on shards.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my $node = start_server('joins', 'session_preload_libraries = ptloc', 'max_parallel_workers_per_gather = 0', 'autovacuum = off');
plan skip_all => 'PostGIS is not installed' unless run_sql($node, "SELECT count(*) FROM pg_available_extensions WHERE name = 'postgis'");

# 10,000 discs of 65 corners. Each has four points in it and one beside it, in random order.
run_sql($node, q{
    CREATE EXTENSION postgis;
    CREATE TABLE zones AS
    SELECT 100 * x + y AS id, x % 10 AS tenant, repeat(md5(x || ' ' || y), 8) AS name, ST_Buffer(ST_Point(x, y), 0.4, 16) AS geom
    FROM generate_series(0, 99) AS x, generate_series(0, 99) AS y;
    CREATE TABLE pings AS
    SELECT CASE WHEN n < 5 THEN id END AS home, tenant, id % 1000 AS lot, ST_Point(id / 100 + n * 0.09, id % 100 + 0.1) AS geom
    FROM zones, generate_series(1, 5) AS n ORDER BY random();
    ANALYZE});

my $join = 'SELECT count(*) FILTER (WHERE id IS NOT DISTINCT FROM home), count(name) FROM pings p LEFT JOIN zones z ON ST_Contains(z.geom, p.geom)';
my $right = '50000|40000';
my $parallel = 'SET max_parallel_workers_per_gather = 2; SET parallel_setup_cost = 0; SET min_parallel_table_scan_size = 0;';

# The figures that EXPLAIN ANALYZE gives for a join.
sub counts {
    my ($settings, $query) = @_;
    my $plan = run_sql($node, "$settings EXPLAIN (ANALYZE) $query");

    return { plan => $plan, map { $_ => $plan =~ /$_: (\d+)/ ? $1 : 0 } 'Tiles Built', 'Tiles Cached', 'Points Postponed', 'Disk Usage' };
}

# The memory that a cursor's query and the connection's own cache take, when its first and its last row have been read.
sub megabytes {
    my ($query) = @_;
    my $gauge = 'SELECT sum(total_bytes) / 1e6 FROM pg_backend_memory_contexts;';
    my @sizes = split /\n/, run_sql($node, "SET work_mem = '1MB'; SELECT FROM ($query LIMIT 1) AS warm_up WHERE name = ''; BEGIN; $gauge
        DECLARE c CURSOR FOR $query; MOVE 1 c; $gauge MOVE 49000 c; $gauge");

    return (sort { $b <=> $a } @sizes)[0] - $sizes[0];
}

my $first = counts($parallel, $join);
like($first->{plan}, qr/Parallel Custom Scan \(ptloc join\).*Workers Launched|Workers Launched: [12].*Parallel Custom Scan \(ptloc join\)/s, 'a join runs in workers');
cmp_ok($first->{'Disk Usage'}, '>', 10000, 'zones beyond work_mem go to disk');
is(run_sql($node, "$parallel $join"), $right, 'the workers give the right rows');
my $second = counts($parallel, $join);
is("$second->{'Tiles Built'} " . ($second->{'Tiles Cached'} > 0), '0 1', 'they build no sieve that another has built');
is(run_sql($node, "SELECT count(*) FROM ptloc_cache WHERE cache = 'server'") <= $first->{'Tiles Built'}, 1, 'the cache has one of each');

set_shared_cache_size($node, 0);
my $listing = 'SELECT id, name FROM pings p LEFT JOIN zones z ON ST_Contains(z.geom, p.geom)';
for my $split ('', ' AND z.tenant = p.tenant') {
    my ($join, $listing) = map { $split ? s/JOIN zones/JOIN (TABLE zones OFFSET 0)/r : $_ } $join, $listing;
    my $spilled = counts("SET work_mem = '1MB';", $join . $split);

    cmp_ok($spilled->{'Points Postponed'}, '>', 10000, "without a shared cache, points wait for their tiles$split");
    cmp_ok($spilled->{'Tiles Built'}, '<', 400, "so few sieves are built twice$split");
    is(run_sql($node, "SET work_mem = '1MB'; $join$split"), $right, "and the rows are right$split");
    cmp_ok(megabytes($listing . $split), '<', 3.3, "13 MB of zones take about twice work_mem$split");
}

# With small groups, the points are hashed instead, a block at a time.
my $keyed = "$join AND z.id % 1000 = p.lot";
my $blockwise = counts("SET work_mem = '1MB';", $keyed);
like($blockwise->{plan}, qr/Points Split By.*ptloc scan\) on zones z .*loops=([3-9]|\d\d)\)/s, 'a join with keys passes over small zones for each block of points');
is("$blockwise->{'Disk Usage'} " . run_sql($node, "SET work_mem = '1MB'; $keyed"), "0 $right", 'it needs no file, and the rows are right');
cmp_ok(megabytes("$listing AND z.id % 1000 = p.lot"), '<', 3.3, 'it takes about twice work_mem');
like(run_sql($node, "BEGIN; INSERT INTO zones SELECT z.* FROM zones z, generate_series(1, 3); SET work_mem = '1MB'; EXPLAIN $keyed; $keyed; ROLLBACK"),
    qr/Points Split By.*\n170000\|160000$/s, 'points with more pairs than fit are taken in several passes');
run_sql($node, 'VACUUM FULL zones');

is(sqlstate_of($node, "SET temp_file_limit = '1MB'; $join"), '53400', 'temp_file_limit applies');
is(sqlstate_of($node, "SET statement_timeout = '20ms'; SELECT count(*) FROM (SELECT geom FROM pings, generate_series(1, 1000)) p
                       JOIN zones z ON ST_Contains(z.geom, p.geom)"), '57014', 'a join can be cancelled');
is(run_sql($node, 'SELECT count(*) FROM pg_ls_tmpdir()'), 0, 'no file is left');
set_shared_cache_size($node, 250e6);

# A sieve serves any snapshot, and must not outlive the TIDs in it.
run_sql($node, 'CREATE INDEX ON zones USING ptloc (geom)');
$node->backup('base');
my $standby = PostgreSQL::Test::Cluster->new('standby');
$standby->init_from_backup($node, 'base', has_streaming => 1);
$standby->start;
is(run_sql($_, $join), $right, 'an index serves the join on ' . $_->name) for $node, $standby;
like(counts('', $join)->{plan}, qr/Tiles Built: 0\n.*Index Name: zones_geom_idx/s, 'a second connection finds its sieves');

my $reader = $node->background_psql('postgres');
$reader->query_safe('BEGIN ISOLATION LEVEL repeatable read; SELECT 1');
run_sql($node, 'DELETE FROM zones WHERE id % 2 = 0');
is(run_sql($node, $join) . ' ' . $reader->query_safe("$join; COMMIT"), "30000|20000 $right", 'two snapshots share the sieves, and see their own rows');
$reader->quit;
run_sql($node, "VACUUM zones; INSERT INTO zones SELECT -n, 0, repeat(md5(n::text), 8), ST_Buffer(ST_Point(-5, n), 0.4, 16) FROM generate_series(1, 5000) AS n");
$node->wait_for_catchup($standby);
is(run_sql($_, $join), '30000|20000', 'new rows in the places of old ones are not taken for those on ' . $_->name) for $node, $standby;
$standby->stop;

# Each shard has the zones and the points of some tenants. The coordinator needs no ptloc.
my $coordinator = PostgreSQL::Test::Cluster->new('coordinator');
$coordinator->init(extra => [ '--encoding=UTF8', '--no-locale' ]);
$coordinator->append_conf('postgresql.conf', "enable_partitionwise_join = on\njit = off");
$coordinator->start;
run_sql($coordinator, q{
    CREATE EXTENSION postgis;
    CREATE EXTENSION postgres_fdw;
    CREATE TABLE zones (id int, tenant int, name text, geom geometry) PARTITION BY LIST (tenant);
    CREATE TABLE pings (home int, tenant int, geom geometry) PARTITION BY LIST (tenant)});
for my $tenant (1, 2) {
    run_sql($node, "CREATE DATABASE shard_$tenant TEMPLATE postgres");
    $node->safe_psql("shard_$tenant", "DELETE FROM zones WHERE tenant <> $tenant; DELETE FROM pings WHERE tenant <> $tenant; VACUUM FULL ANALYZE zones, pings;
        ALTER DATABASE shard_$tenant SET session_preload_libraries = auto_explain;
        ALTER DATABASE shard_$tenant SET auto_explain.log_min_duration = 0");
    run_sql($coordinator, "
        CREATE SERVER shard_$tenant FOREIGN DATA WRAPPER postgres_fdw
            OPTIONS (host '@{[ $node->host ]}', port '@{[ $node->port ]}', dbname 'shard_$tenant', extensions 'postgis', use_remote_estimate 'true');
        CREATE USER MAPPING FOR CURRENT_USER SERVER shard_$tenant;
        CREATE FOREIGN TABLE zones_$tenant PARTITION OF zones FOR VALUES IN ($tenant) SERVER shard_$tenant OPTIONS (table_name 'zones');
        CREATE FOREIGN TABLE pings_$tenant PARTITION OF pings FOR VALUES IN ($tenant) SERVER shard_$tenant OPTIONS (table_name 'pings')");
}
my $sharded = "$join AND z.tenant = p.tenant";
my $log_start = -s $node->logfile;
is(scalar(() = run_sql($coordinator, "EXPLAIN (VERBOSE) $sharded") =~ /Remote SQL: .*LEFT JOIN.*st_contains/g), 2, 'postgres_fdw sends the join to each shard');
is(run_sql($coordinator, $sharded), '6000|4000', 'the shards give the right rows');
is(scalar(() = slurp_file($node->logfile, $log_start) =~ /Query Text: DECLARE[^;]*?Custom Scan \(ptloc join\)/g), 2, 'each runs it with ptloc, which its index has loaded');

# Foreign zones that stay where they are.
run_sql($node, "CREATE EXTENSION postgres_fdw;
    CREATE SERVER shard FOREIGN DATA WRAPPER postgres_fdw OPTIONS (host '@{[ $node->host ]}', port '@{[ $node->port ]}', dbname 'shard_1');
    CREATE USER MAPPING FOR CURRENT_USER SERVER shard;
    CREATE FOREIGN TABLE far_zones (id int, name text, geom geometry) SERVER shard OPTIONS (table_name 'zones')");
my $far = $join =~ s/JOIN zones/JOIN far_zones/r;
like(run_sql($node, "EXPLAIN $far; $far"), qr/ptloc join.*Foreign Scan.*\n12000\|2000$/s, 'a foreign table may have the zones');

done_testing();
