# Damaged bytes give XX001, never a crash or an answer.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

my $node = start_server('damage');

run_sql($node, q{
    INSERT INTO maps VALUES (1, squares(1)), (2, ptloc_index(squares(2, 1), 'ric'));
    CREATE FUNCTION outcome(bytes bytea) RETURNS text LANGUAGE plpgsql AS $$
    BEGIN
        RETURN locate(from_stored(bytes), 0.5, 0.5);
    EXCEPTION WHEN OTHERS THEN
        RETURN SQLSTATE;
    END $$});
is( run_sql($node, q{
        SELECT DISTINCT outcome(damaged)
        FROM maps, stored_bytes(map) AS bytes, generate_series(0, length(bytes) - 1) AS n,
             unnest(ARRAY[set_bit(bytes, 8 * n + n % 8, 1 - get_bit(bytes, 8 * n + n % 8)),
                          substr(bytes, 1, n)]) AS damaged
        WHERE k = 2}),
    'XX001', 'a change to any byte is noticed, and so is any cut');

# Inverts a byte of a map within the file that holds it.
sub invert {
    my ($path, $offset) = @_;
    open my $file, '+<:raw', $node->data_dir . "/$path" or die "cannot open $path: $!";
    seek $file, $offset, 0;
    read $file, my $byte, 1;
    seek $file, $offset, 0;
    print {$file} ~$byte;
    close $file or die "cannot write $path: $!";
    return;
}

my $toast = "(SELECT reltoastrelid FROM pg_class WHERE relname = 'maps')";
my @places = (
    [ 'the magic number', 1, $toast, 4 ], [ 'the digest', 1, $toast, 20 ],
    [ 'the table of sections', 1, $toast, 64 ], [ 'the ids', 1, $toast, 1000 ],
    [ 'a map within its row', 2, "'maps'", 90 ]);
for my $place (@places) {
    my ($name, $k, $relation, $offset) = @$place;
    my ($path, $start) = split /\|/, run_sql($node, "
        SELECT pg_relation_filepath($relation), encode(substr(stored_bytes(map), 1, 44), 'hex')
        FROM maps WHERE k = $k");

    $node->stop;
    my $found = index slurp_file($node->data_dir . "/$path"), pack 'H*', $start;
    die "$name is not in $path" if $found < 0;
    invert($path, $found + $offset);
    $node->start;
    is( join(' ',
            map { sqlstate_of($node, "SELECT $_ FROM maps WHERE k = $k") }
              'locate(map, 0.5, 0.5)', 'map::text', 'ptloc_verify(map)'),
        'XX001 XX001 XX001', "damage on disk to $name");
    is(run_sql($node, 'SELECT count(*) FROM ptloc_cache'), 0, 'leaves nothing in the caches');
    $node->stop;
    invert($path, $found + $offset);
    $node->start;
}
is(run_sql($node, right_answers(1)), 100, 'the repaired file answers again');

done_testing();
