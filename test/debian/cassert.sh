#!/usr/bin/env bash
# Usage: test/debian/cassert.sh [VERSION]    (15 by default)
#
# In a Debian root, builds PostgreSQL from Debian's source with its assertions on, and runs the
# regression and TAP tests on it. Those that need PostGIS or pgmp are skipped.
set -euo pipefail

cd "$(dirname "$0")/../.."
if [[ ${1-} != --inside ]]; then
    exec test/debian/in-root.sh "${1:-15}" test/debian/cassert.sh --inside "${1:-15}"
fi
prefix=/opt/cassert

build_server() (
    sed -n 's/^deb /deb-src /p' /etc/apt/sources.list >/etc/apt/sources.list.d/source.list
    apt-get update -qq
    apt-get install -qq --no-install-recommends dpkg-dev bison flex pkg-config libipc-run-perl zlib1g-dev liblz4-dev
    cd "$(mktemp -d)"
    apt-get source -qq --download-only "postgresql-$1"
    tar -xf postgresql-*.orig.tar.bz2 --strip-components 1
    ./configure --prefix=$prefix --enable-cassert --enable-tap-tests --with-lz4 --without-icu --without-readline CFLAGS=-O1
    make -j "$(nproc)"
    make install
    make -C contrib/postgres_fdw install
    touch $prefix/ready
)

scripts/packages.sh build
mkdir -p build
[[ -e $prefix/ready ]] || build_server "$2" >build/server.log
export PG_CONFIG=$prefix/bin/pg_config
scripts/with-server.sh bash -c 'make --silent installcheck && test/tap.sh'
