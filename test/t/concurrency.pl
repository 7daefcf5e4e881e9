# A warm cache never outlives the value that it stands for, and does not grow under load.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my $node = start_server('concurrency', 'ptloc.shared_cache_size = 5MB', 'ptloc.cache_size = 2MB');
add_map($node, 1);

my $snapshot = $node->background_psql('postgres');
my $reader = $node->background_psql('postgres');
my $writer = $node->background_psql('postgres');

$snapshot->query_safe('BEGIN ISOLATION LEVEL REPEATABLE READ;' . right_answers(1));
$writer->query_safe('BEGIN; UPDATE maps SET map = squares(2);');
is($writer->query_safe(right_answers(1, 2)), 100, 'a writer sees its own map');
is($reader->query_safe(right_answers(1)), 100, 'a reader sees the old map during an UPDATE');
$writer->query_safe('COMMIT; VACUUM maps;');
is($reader->query_safe(right_answers(1, 2)), 100, 'and the new one after it');
is($snapshot->query_safe(right_answers(1) . 'COMMIT;'), 100, 'an older snapshot keeps the old map');

$writer->query_safe('VACUUM FULL maps');
is($reader->query_safe(right_answers(1, 2)), 100, 'VACUUM FULL changes no answer');
$writer->query_safe('TRUNCATE maps; INSERT INTO maps VALUES (1, squares(3));');
is($reader->query_safe(right_answers(1, 3)), 100, 'a map stored after TRUNCATE is the new one');
is( $writer->query_safe(
        'BEGIN;' . right_answers(1, 3)
          . 'TRUNCATE maps; INSERT INTO maps VALUES (1, squares(4));' . right_answers(1, 4)
          . 'ROLLBACK;' . right_answers(1, 3)),
    "100\n100\n100",
    'TRUNCATE within a transaction, and its rollback');
$_->quit for $snapshot, $reader, $writer;

# Clients read six maps, of which three fit in shared memory, while others replace them. A wrong
# answer divides by zero. Each notes its memory, PostgreSQL's and the system's figure, as it goes.
run_sql($node, q{
    TRUNCATE maps;
    CREATE TABLE spares AS SELECT k, squares(k) AS map FROM generate_series(1, 9) AS k;
    ALTER TABLE maps ADD made_as int;
    INSERT INTO maps SELECT k, map, k FROM spares WHERE k <= 6;
    CREATE TABLE memory (client int, step int, contexts bigint, resident bigint)});
my $script = $node->basedir . '/script';
append_to_file($script, <<'END');
\set step :step + 1
\set k random_exponential(1, 6, 6)
\if :step % 100 = :client_id
    \set spare random(1, 9)
    UPDATE maps SET (map, made_as) = (SELECT map, k FROM spares WHERE k = :spare) WHERE k = :k;
\endif
SELECT 1 / (count(*) FILTER (WHERE locate(map, pt) = 1000000 * made_as + square) / 100)
FROM probes, maps WHERE k = :k;
\if :step % 20 = 0
    INSERT INTO memory
    SELECT :client_id, :step, sum(total_bytes),
           1024 * substring(pg_read_file('/proc/self/status', 0, 9999, true) FROM 'RssAnon.\s*(\d+)')::bigint
    FROM pg_backend_memory_contexts WHERE name <> 'ptloc map';
\endif
END
$node->command_like(
    [ 'pgbench', '--no-vacuum', '--client=32', '--transactions=200', '--define=step=0', '--file', $script, 'postgres' ],
    qr{processed: 6400/6400}, '32 clients');

my ($contexts, $resident) = split /\|/, run_sql($node, q{
    SELECT max(late.contexts - early.contexts), round(avg(late.resident - early.resident))
    FROM memory early JOIN memory late USING (client) WHERE early.step = 100 AND late.step = 200}), -1;
cmp_ok($contexts, '<', 200_000, "no client's memory contexts grow");
SKIP: {
    skip 'this system has no /proc to show resident memory', 1 if !-r '/proc/self/status';
    ok($resident ne '' && $resident < 1_000_000, 'resident memory is steady')
      or diag("it grew by '$resident' bytes");
}
is( run_sql($node, q{SELECT sum(bytes) <= 5 * 1024 * 1024, bool_or(in_use) FROM ptloc_cache}),
    't|f', 'the shared cache keeps its bound, and no use is left counted');

done_testing();
