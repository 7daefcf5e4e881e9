# The pages of an index on disk: those of each version in test/golden still answer, and damage is an error.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;

use constant BLOCK => 8192;

my $node = start_server('pages', 'autovacuum = off');

plan skip_all => 'the golden pages are little-endian' if pack('S', 1) ne pack('v', 1);
run_sql($node, slurp_file('golden/pages.sql'));
my $file = $node->data_dir . '/' . run_sql($node, "SELECT pg_relation_filepath('paged_ptloc')");
my $compare = q{
    SELECT count(*) FILTER (WHERE (locate_all_in('paged', pt), locate_margin_in('paged', pt)) = (locate_all(map, pt), locate_margin(map, pt)))
    FROM (SELECT ptloc_agg(shape, id) AS map FROM paged) AS fresh, generate_series(0, 9) AS x, generate_series(0, 9) AS y, point(x * 1.3, y * 1.3) AS pt;
    SELECT ptloc_verify_tracked('paged');};

sub put_pages {
    my ($bytes, $path) = (@_, $file);

    $node->stop;
    open my $out, '>:raw', $path or die "$path: $!";
    print $out $bytes;
    close $out or die "$path: $!";
    $node->start;
    return;
}

# A line is one block in hexadecimal, without the zeros at its end.
sub read_pages {
    return join '', map { pack 'a' . BLOCK, pack 'H*', $_ } split /\n/, slurp_file($_[0]);
}

my @golden = glob 'golden/pages-[0-9]*.hex';
my @globes = glob 'golden/pages-globe-*.hex';
my $joined = q{
    SELECT count(*), sum(id * x) FROM generate_series(0, 40) AS x, generate_series(0, 40) AS y, paged WHERE ptloc_covers(shape, point(x * 0.325, y * 0.325))};
my $pages;

ok(@golden > 0 && @globes > 0, 'there are golden pages');
for my $version (@globes) {
    put_pages(read_pages($version), $node->data_dir . '/' . run_sql($node, "SELECT pg_relation_filepath('paged_globe_ptloc')"));
    is( run_sql($node, $compare =~ s/paged/paged_globe/gr =~ s/shape, id/shape, id, '{"surface": "sphere"}'/r =~ s/x \* 1.3, y \* 1.3/x ^ 2.36, y ^ 2/r),
        "100\nt", "$version answers as a fresh map");
}
for my $version (@golden) {
    $pages = read_pages($version);
    put_pages($pages);
    is(run_sql($node, $compare), "100\nt", "$version answers as a fresh map");
    like(run_sql($node, "LOAD 'ptloc'; EXPLAIN $joined"), qr/Index Name: paged_ptloc/, "$version serves a join");
    is(run_sql($node, $joined), run_sql($node, "LOAD 'ptloc'; SET ptloc.enable_joins = off; $joined"), "$version gives it the right rows");
    is( run_sql($node, "BEGIN; INSERT INTO paged SELECT id + 100, shape FROM paged; $compare ROLLBACK; VACUUM paged; $compare"),
        "100\nt\n100\nt", "$version takes changes");
}

my @used = grep { unpack('S', substr $pages, $_ * BLOCK + 12, 2) > 24 } 0 .. length($pages) / BLOCK - 1;
my %damages = (
    'a flipped bit' => sub { vec($_[0], 8 * ($_[1] + 24 + int rand 48), 1) ^= 1 },
    'zeros' => sub { substr $_[0], $_[1], BLOCK, "\0" x BLOCK },
    'noise' => sub { substr $_[0], $_[1], BLOCK, pack 'C*', map { rand 256 } 1 .. BLOCK },
    'another page' => sub { substr $_[0], $_[1], BLOCK, substr $_[0], $_[1] == 0 ? BLOCK : 0, BLOCK },
    'the end of the file' => sub { $_[0] = substr $_[0], 0, $_[1] });

srand 1;
for my $kind (sort keys %damages) {
    for my $block (0, 1, map { $used[ 2 + rand(@used - 2) ] } 1 .. 2) {
        my $damaged = $pages;

        $damages{$kind}->($damaged, $block * BLOCK);
        put_pages($damaged);
        like(sqlstate_of($node, $compare) . sqlstate_of($node, 'VACUUM paged'), qr/^(XX00[12]){2}$/, "$kind at block $block is an error");
    }
}
is(run_sql($node, "REINDEX TABLE paged; $compare"), "100\nt", 'REINDEX mends it');
unlike(slurp_file($node->logfile), qr/terminated by signal/, 'nothing has crashed');

done_testing();
