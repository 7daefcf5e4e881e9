# What each release stored and dumped, in test/golden, still opens and gives the same answers.
use strict;
use warnings FATAL => 'all';

use PostgreSQL::Test::Utils;
use Ptloc;
use Test::More;
use version;

my $node = start_server('golden');
my $questions = slurp_file('golden/questions.sql');
my @releases = sort { version->parse($a =~ s/.*\///r) <=> version->parse($b =~ s/.*\///r) }
  grep { -d } glob 'golden/*';

ok(@releases > 0, 'there are golden files');
for my $release (@releases) {
    my $answers = slurp_file("$release/answers.txt") =~ s/\n\z//r;
    my $fresh = 'DROP TABLE IF EXISTS golden; CREATE TABLE golden (name text, map subdivision, pt exact_point);';
    my $hex = "CREATE TEMP TABLE hex (name text, map bytea, pt bytea);\n\\copy hex FROM '$release";
    my $copy = $node->basedir . '/copy';

    run_sql($node, "DROP TABLE IF EXISTS golden;\n\\i $release/dump.sql");
    is(run_sql($node, $questions), $answers, "the dump of $release");

    run_sql($node, "$fresh $hex/binary.tsv'
        COPY hex TO '$copy' (FORMAT binary); COPY golden FROM '$copy' (FORMAT binary)");
    is(run_sql($node, $questions), $answers, "the binary forms of $release");

  SKIP: {
        skip 'the stored values are little-endian', 1 if pack('S', 1) ne pack('v', 1);
        run_sql($node, "$fresh $hex/stored.tsv'
            CREATE FUNCTION pg_temp.as_point(bytea) RETURNS exact_point LANGUAGE internal AS 'byteasend';
            INSERT INTO golden SELECT name, from_stored(map), pg_temp.as_point(pt) FROM hex");
        is(run_sql($node, $questions), $answers, "the stored values of $release");
    }

    next if version->parse($release =~ s/.*\///r) < version->parse('0.3.0');
    run_sql($node, "DROP SCHEMA IF EXISTS tracked CASCADE;\n\\i $release/tracked_dump.sql\nSELECT public.ptloc_migrate()");
    is( run_sql($node, slurp_file('golden/tracked_questions.sql')),
        slurp_file("$release/tracked_answers.txt") =~ s/\n\z//r,
        "the tracked tables of $release");
}

# At sea, on an island and in Antarctica, 0.3.0 gave NULL, 1 and 1 for the belt and the oceans.
my $corrected = join "\n", 'band|{NULL,NULL,NULL}', map { "$_|{1,NULL,NULL}" } 'belt', 'drawn ocean', 'polar ocean';
my $probes = 'ARRAY[point(-30, 2), point(10, 10), point(0, -89)]';

run_sql($node, "\\i golden/0.3.0/rings_dump.sql");
is(run_sql($node, "SELECT name, locate_many(map, $probes) FROM rings.rings ORDER BY 1"),
    $corrected, 'dumped rings get their corrected insides');
SKIP: {
    skip 'the stored values are little-endian', 1 if pack('S', 1) ne pack('v', 1);
    is( run_sql($node, "CREATE TEMP TABLE hex (name text, map bytea);\n\\copy hex FROM 'golden/0.3.0/rings_stored.tsv'
            SELECT name, locate_many(from_stored(map), $probes) FROM hex ORDER BY 1"),
        $corrected, 'stored rings get their corrected insides');
}

is( run_sql($node, "SELECT count(DISTINCT ptloc_info(map)->>'method') FROM golden"),
    10, 'the latest release has each method');

done_testing();
