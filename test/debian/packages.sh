#!/usr/bin/env bash
# Usage: test/debian/packages.sh [VERSION]    (17 by default)
#
# In a Debian root, installs ptloc in the two ways that its users do: as a .deb
# built from "make dist", and from a git URL. After each, it runs the README's
# first query from outside the checkout.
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
dpkg --install "$package"
first_query
dpkg --purge "${package%%_*}"

git clone --quiet "file://$checkout" clone
make --silent -C clone -j "$(nproc)" install
first_query
make --silent -C clone uninstall
echo '2 passed, 0 failed'
