#!/usr/bin/env bash
# Usage: test/debian/packages.sh [VERSION]    (17 by default)
#
# In a Debian root, installs ptloc in the two ways that its users do: as a .deb
# built from "make dist", and from a git URL. After each, it runs the README's
# first query and the tagger from outside the checkout.
set -euo pipefail

cd "$(dirname "$0")/../.."
if [[ ${1-} != --inside ]]; then
    exec test/debian/in-root.sh "${1:-17}" test/debian/packages.sh --inside
fi

checkout=$PWD
scripts/packages.sh deb
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

first_query() {
    (cd / && pg_virtualenv "$checkout/test/server/readme.sh") | tee "$work/output"
    grep -q '^ok ' "$work/output"
}

first_tag() {
    printf 'WKT,name\n"POLYGON((0 0,4 0,0 4,0 0))",West\n' >"$work/zones.csv"
    printf 'lon,lat\n1,1\n' | (cd / && ptloc-tag "$work/zones.csv" - name) | grep -x '1,1,West'
}

make --no-print-directory dist
version=$(sed -n "s/^default_version = '\(.*\)'/\1/p" ptloc.control)
cp "build/ptloc-$version.tar.gz" "$work/ptloc_$version.orig.tar.gz"
cd "$work"
tar -xf "ptloc_$version.orig.tar.gz"
cd "ptloc-$version"
# The package's own tests run too, although only root may enter this folder.
{ apt-get build-dep --yes --no-install-recommends . && pg_buildext updatecontrol && dpkg-buildpackage -b --no-sign; } >"$work/log" 2>&1 || {
    tail -n 30 "$work/log"
    exit 1
}
grep 'All [0-9]* tests passed' "$work/log"
cd "$work"
package=$(echo postgresql-*-ptloc_*.deb)
dpkg --install "$package" ptloc-tag_*.deb
first_query
first_tag
dpkg --listfiles ptloc-tag | grep man1/ptloc-tag.1
dpkg --purge "${package%%_*}" ptloc-tag
hash -r

git clone --quiet "file://$checkout" clone
make --silent -C clone -j "$(nproc)" install install-tag
first_query
first_tag
make --silent -C clone uninstall uninstall-tag
echo '2 passed, 0 failed'
