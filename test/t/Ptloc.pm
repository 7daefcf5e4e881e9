# What the TAP tests share: servers that have the extension, and maps whose answers are known.
package Ptloc;

use strict;
use warnings FATAL => 'all';

use Exporter 'import';
use PostgreSQL::Test::Cluster;
use PostgreSQL::Test::Utils;

our @EXPORT = qw(start_server run_sql sqlstate_of add_map right_answers set_shared_cache_size
  tracked_squares right_answers_in pg_upgraded);

# In squares(k), the unit square at (x, y) has the id 1000000 k + 1000 x + y. It takes over 1 MB.
my $helpers = q{
    CREATE EXTENSION ptloc;
    CREATE TABLE maps (k int PRIMARY KEY, map subdivision);
    CREATE FUNCTION squares(k int, side int DEFAULT 90) RETURNS subdivision LANGUAGE sql
    RETURN (SELECT ptloc_agg(box(point(x, y), point(x + 1, y + 1)), 1000000::bigint * k + 1000 * x + y)
            FROM generate_series(0, side - 1) AS x, generate_series(0, side - 1) AS y);
    CREATE TABLE probes AS
    SELECT point(x + 0.5, y + 0.5) AS pt, 1000 * x + y AS square
    FROM generate_series(0, 89, 9) AS x, generate_series(0, 89, 9) AS y;
    GRANT SELECT ON probes TO PUBLIC;
    CREATE FUNCTION stored_bytes(subdivision) RETURNS bytea LANGUAGE internal STRICT AS 'byteasend';
    CREATE FUNCTION from_stored(bytea) RETURNS subdivision LANGUAGE internal STRICT AS 'byteasend';
};

# Further arguments are lines for postgresql.conf.
sub start_server {
    my ($name, @settings) = @_;
    my $node = PostgreSQL::Test::Cluster->new($name);

    # Without the server's checksums, which version 18 turns on, only ptloc can notice damage.
    my @options = ('--encoding=UTF8', '--no-locale');
    push @options, '--no-data-checksums' if $node->pg_version >= 18;
    $node->init(allows_streaming => 1, extra => \@options);
    $node->append_conf('postgresql.conf', join "\n", 'log_statement = none', 'shared_buffers = 32MB',
        'max_connections = 50', 'jit = off', 'client_min_messages = warning', @settings);
    $node->start;
    run_sql($node, $helpers);
    return $node;
}

# Each call is a new connection.
sub run_sql {
    my ($node, $sql) = @_;
    return $node->safe_psql('postgres', $sql);
}

sub sqlstate_of {
    my ($node, $sql) = @_;
    my (undef, undef, $error) = $node->psql('postgres', "\\set VERBOSITY sqlstate\n$sql");
    return $error =~ /ERROR: +(\w{5})/ ? $1 : "no error: $error";
}

sub set_shared_cache_size {
    my ($node, $bytes) = @_;
    my $kilobytes = int($bytes / 1024);
    $node->append_conf('postgresql.conf', "ptloc.shared_cache_size = ${kilobytes}kB");
    $node->reload;
    $node->poll_query_until('postgres',
        "SELECT pg_size_bytes(current_setting('ptloc.shared_cache_size')) = 1024::bigint * $kilobytes") or die 'no reload';
    return;
}

sub add_map {
    my ($node, @keys) = @_;
    run_sql($node, "INSERT INTO maps VALUES ($_, squares($_))") for @keys;
    return;
}

# A query that gives 100 if the map in row $k answers as squares($as) does.
sub right_answers {
    my ($k, $as) = @_;
    $as //= $k;
    return "SELECT count(*) FROM probes
            WHERE locate((SELECT map FROM maps WHERE k = $k), pt) = 1000000 * $as + square;";
}

# Statements that make and track the table zones, with the squares and ids of squares(0).
sub tracked_squares {
    my ($options) = @_;
    return "CREATE TABLE zones (id int PRIMARY KEY, shape box);
            INSERT INTO zones SELECT 1000 * x + y, box(point(x, y), point(x + 1, y + 1))
            FROM generate_series(0, 89) AS x, generate_series(0, 89) AS y;
            SELECT ptloc_track('zones', 'shape', 'id', '$options');";
}

sub right_answers_in {
    return "SELECT count(*) FROM probes WHERE locate_in('zones', pt) = square;";
}

# Stops a server, and returns a running one that pg_upgrade has made of it.
sub pg_upgraded {
    my ($node) = @_;
    my $upgraded = PostgreSQL::Test::Cluster->new('upgraded');
    chomp(my $programs = `dirname "\$(command -v postgres)"`);
    chomp(my $here = `pwd`);

    $node->stop;
    $upgraded->init(extra => [ '--encoding=UTF8', '--no-locale', $node->pg_version >= 18 ? '--no-data-checksums' : () ]);
    chdir PostgreSQL::Test::Utils::tempdir();
    system_or_bail('pg_upgrade', '--no-sync', '--old-bindir', $programs, '--new-bindir', $programs, '--old-datadir', $node->data_dir,
        '--new-datadir', $upgraded->data_dir, '--socketdir', $node->host, '--old-port', $node->port, '--new-port', $upgraded->port);
    chdir $here;
    $upgraded->start;
    return $upgraded;
}

1;
