#!/usr/bin/env bash
# Usage: scripts/packages.sh GROUP...    (probe_group lists them)
#
# Makes sure that the tools and headers of each group are there. On Debian and
# Ubuntu, as root or with sudo, it installs the missing ones; elsewhere it names
# them and fails. It prints nothing when nothing is missing.
#
# The PostgreSQL is that of $PG_CONFIG, or else the distribution's default. No
# installed server is upgraded, and no cluster is created, started or stopped.
set -euo pipefail

top=$(cd "$(dirname "$0")/.." && pwd)
pg_config=${PG_CONFIG:-pg_config}

# What is missing, as "Debian package: description". NN is the major version.
missing=()

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

has_tool() {
    command -v "$1"
}

has_header() {
    echo "#include <$1>" | cc -E -x c -
}

has_cxx_header() {
    echo "#include <$1>" | c++ -E -x c++ -
}

has_sanitizer() {
    echo 'int main(void) { return 0; }' | cc "-fsanitize=$1" -x c - -o /dev/null
}

has_fuzzer() {
    echo 'int LLVMFuzzerTestOneInput(void) { return 0; }' | clang -fsanitize=fuzzer,address -x c - -o /dev/null
}

has_gmp() {
    local flags
    read -ra flags < <(pkg-config --cflags --libs gmp || echo -lgmp)
    echo '#include <gmp.h>
          int main(void) { return !gmp_version; }' | cc -x c - -o /dev/null "${flags[@]}"
}

# Debian's packages are for its own Python, which another may hide.
has_python_module() {
    /usr/bin/python3 -c "import $1" || python3 -c "import $1"
}

# has_pg_file PG_CONFIG_OPTION FILE
has_pg_file() {
    local folder
    folder=$("$pg_config" "$1") && [[ -e $folder/$2 ]]
}

# need PACKAGE DESCRIPTION PROBE...
need() {
    local entry="$1: $2"
    if [[ ${missing[*]-} != *"$entry"* ]] && ! "${@:3}" &>/dev/null; then
        missing+=("$entry")
    fi
}

probe_group() {
    case $1 in
    core)
        need gcc 'a C compiler' has_tool cc
        need libc6-dev "the C library's headers" has_header stdio.h
        need make 'GNU make' has_tool make
        need libgmp-dev "GMP's headers" has_gmp
        ;;
    build)
        probe_group core
        need postgresql-NN 'the PostgreSQL server' has_pg_file --bindir initdb
        need postgresql-server-dev-NN "pg_config and the server's headers" \
            has_pg_file --includedir-server postgres.h
        ;;
    demo)
        probe_group build
        need sqlite3 'the sqlite3 shell' has_tool sqlite3
        need postgresql-NN-postgis-3 PostGIS has_pg_file --sharedir extension/postgis.control
        ;;
    tag)
        probe_group core
        need libgdal-dev "GDAL's headers" has_tool gdal-config
        ;;
    real-maps)
        probe_group demo
        need npm 'npm, to download maps' has_tool npm
        ;;
    server-tests)
        probe_group build
        probe_group tag
        need gdal-bin "GDAL's ogr2ogr" ogr2ogr --version
        need postgresql-NN-postgis-3 PostGIS has_pg_file --sharedir extension/postgis.control
        need postgresql-NN-pgmp pgmp has_pg_file --sharedir extension/pgmp.control
        need postgresql-NN-repack pg_repack has_pg_file --sharedir extension/pg_repack.control
        need postgis "PostGIS's shp2pgsql" has_tool shp2pgsql
        need python3-psycopg "Python's psycopg 3" has_python_module psycopg
        need python3-shapely "Python's shapely" has_python_module shapely
        need libipc-run-perl "Perl's IPC::Run" perl -MIPC::Run -e 1
        ;;
    fuzz)
        probe_group build
        need clang 'the compiler clang' has_tool clang
        need libclang-rt-dev "clang's libFuzzer" has_fuzzer
        need g++ 'the C++ library, for libFuzzer' has_tool c++
        ;;
    test)
        probe_group real-maps
        probe_group server-tests
        probe_group fuzz
        # Debian's gcc brings both runtimes with it.
        need gcc 'the ASan runtime' has_sanitizer address
        need gcc 'the UBSan runtime' has_sanitizer undefined
        ;;
    bench)
        probe_group real-maps
        need g++ 'a C++ compiler' has_tool c++
        need libcgal-dev "CGAL's headers" has_cxx_header CGAL/version.h
        need libmpfr-dev "MPFR's headers" has_header mpfr.h
        need libgeos-dev "GEOS's headers" has_header geos_c.h
        need libs2-dev "S2's headers" has_cxx_header s2/s2debug.h
        need libabsl-dev "Abseil's headers, for S2" has_cxx_header absl/base/macros.h
        need libssl-dev "OpenSSL's headers, for S2" has_header openssl/bn.h
        ;;
    tag-bench)
        need time 'GNU time' test -x /usr/bin/time
        ;;
    roots)
        need debootstrap debootstrap test -x /usr/sbin/debootstrap
        need debian-archive-keyring "Debian's keys" \
            test -e /usr/share/keyrings/debian-archive-keyring.gpg
        ;;
    deb)
        probe_group build
        probe_group tag
        need build-essential "Debian's build tools" is_installed build-essential
        need debhelper debhelper has_tool dh
        need postgresql-server-dev-all pg_buildext is_installed postgresql-server-dev-all
        ;;
    lint)
        probe_group build
        probe_group tag
        need libgeos-dev "GEOS's headers, to lint a benchmark" has_header geos_c.h
        need clang-format 'the C formatter' has_tool clang-format
        need clang-tidy 'the C linter' has_tool clang-tidy
        need shellcheck 'the shell linter' has_tool shellcheck
        ;;
    *)
        fail "Unknown group \"$1\". The main ones are build, demo, tag, test, lint and bench."
        ;;
    esac
}

probe() {
    local group
    missing=()
    for group; do
        probe_group "$group"
    done
}

as_root() {
    if ((EUID == 0)); then
        "$@"
    else
        sudo "$@"
    fi
}

can_install() {
    [[ -e /etc/debian_version ]] && has_tool apt-get >/dev/null && as_root true 2>/dev/null
}

is_installed() {
    [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
}

# Prints nothing for a PostgreSQL that did not come from the distribution's
# packages, since they could add nothing to it.
packaged_major_version() {
    local bindir
    if bindir=$("$pg_config" --bindir 2>/dev/null); then
        sed -n 's|^/usr/lib/postgresql/\([0-9]*\)/bin$|\1|p' <<<"$bindir"
    else
        apt-cache depends postgresql | sed -n 's/^ *Depends: postgresql-\([0-9]*\)$/\1/p'
    fi
}

server_upgrade='^Inst postgresql-[0-9]+ \['
apt_install=(apt-get install --yes --no-install-recommends --no-remove -o APT::Get::Upgrade-By-Source-Package=false)

# The newest headers or extension may need the newest server. This names the newest that do not.
with_version() {
    local version plan
    for version in $([[ $1 != postgresql-* ]] || apt-cache madison "$1" | awk '/Packages$/ { print $3 }'); do
        if plan=$(LC_ALL=C "${apt_install[@]}" --simulate "$1=$version" 2>&1) && ! grep -Eq "$server_upgrade" <<<"$plan"; then
            echo "$1=$version"
            return
        fi
    done
    echo "$1"
}

missing_packages() {
    local major entry package
    major=$(packaged_major_version)
    for entry in "${missing[@]}"; do
        package=${entry%%:*}
        if [[ $package != *NN* || -n $major ]] && ! is_installed "${package/NN/$major}"; then
            with_version "${package/NN/$major}"
        fi
    done | sort -u
}

# The server's package creates a cluster and starts every cluster on the
# machine. Putting stubs first on dpkg's PATH prevents both, and changes no
# configuration that would have to be put back.
make_stubs() {
    local command
    mkdir -p "$1"
    for command in pg_createcluster invoke-rc.d deb-systemd-invoke; do
        echo '#!/bin/sh' >"$1/$command"
        chmod 755 "$1/$command"
    done
}

install_packages() {
    local stubs=$top/build/dpkg-stubs log=$top/build/packages.log plan
    local install=("${apt_install[@]}" -o DPkg::Lock::Timeout=300
        -o "DPkg::Path=$stubs:/usr/sbin:/usr/bin:/sbin:/bin" "$@")

    plan=$(LC_ALL=C "${install[@]}" --simulate) || fail "$plan"
    if grep -E "$server_upgrade" <<<"$plan" >&2; then
        fail "Installing $* would upgrade the PostgreSQL server above." \
            'Upgrade it when that suits you, then run this again.'
    fi

    echo "Installing packages: $*"
    make_stubs "$stubs"
    as_root env DEBIAN_FRONTEND=noninteractive NEEDRESTART_SUSPEND=1 "${install[@]}" \
        </dev/null &>"$log" || fail "$(tail -n 20 "$log")" "The installation failed; see $log."
}

install_missing() {
    local packages
    echo 'Updating the package lists'
    # One unreachable source fails the update, yet the others may be enough.
    as_root apt-get update -qq || true
    mapfile -t packages < <(missing_packages)
    if ((${#packages[@]} > 0)); then
        install_packages "${packages[@]}"
    fi
}

(($# > 0)) || fail "Usage: $0 GROUP...    (build, demo, test, lint, bench)"
if [[ $pg_config != pg_config ]] && ! has_tool "$pg_config" >/dev/null; then
    fail "PG_CONFIG is \"$pg_config\", which is not a program."
fi

probe "$@"
if ((${#missing[@]} > 0)) && can_install; then
    install_missing
    probe "$@"
fi
if ((${#missing[@]} > 0)); then
    fail 'Please install these, named as on Debian (NN is the major version of PostgreSQL):' \
        "${missing[@]/#/  }"
fi
