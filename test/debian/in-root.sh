#!/usr/bin/env bash
# Usage: test/debian/in-root.sh VERSION COMMAND...
#
# Runs COMMAND as root in a Debian whose PostgreSQL is VERSION (15, 17, 18 or 19), at
# the top of a fresh git repository that has this checkout's files as they are now.
#
# debootstrap makes that system in build/roots, from the Debian mirror that this
# machine's apt uses, or from $PTLOC_MIRROR. It is kept for the next run, unless
# that sets $PTLOC_FRESH_ROOT. COMMAND has its own mounts and processes, so none outlives it. Needs root or sudo.
set -euo pipefail

cd "$(dirname "$0")/../.."
case ${1-} in
15) suite=bookworm ;;
17) suite=trixie ;;
18) suite=sid ;;
19) suite=experimental ;;
*)
    echo "Usage: $0 15|17|18|19 COMMAND..." >&2
    exit 2
    ;;
esac
version=$1
root=$PWD/build/roots/$suite
shift

as_root=()
((EUID == 0)) || as_root=(sudo)

find_mirror() {
    # shellcheck disable=SC2016 # apt expands it
    apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p | grep .
}

make_root() {
    local mirror=${PTLOC_MIRROR-} setting
    scripts/packages.sh roots
    [[ $mirror ]] || mirror=$(find_mirror) || {
        echo 'apt knows no Debian mirror. Run "apt-get update", or set PTLOC_MIRROR.' >&2
        exit 1
    }
    echo "Making a Debian $suite in ${root#"$PWD/"}"
    mkdir -p "${root%/*}"
    "${as_root[@]}" rm -rf --one-file-system "$root"
    "${as_root[@]}" unshare --mount debootstrap --variant=minbase --include=git,ca-certificates \
        "${suite/experimental/sid}" "$root" "$mirror" >"$root.log" || {
        tail "$root.log" >&2
        exit 1
    }
    if [[ $suite == experimental ]]; then
        echo "deb $mirror experimental main" | "${as_root[@]}" tee "$root/etc/apt/sources.list.d/experimental.list" >/dev/null
    fi
    for setting in Acquire::http::Proxy Acquire::https::Proxy Acquire::Check-Valid-Until \
        Acquire::Check-Date; do
        apt-config dump --no-empty "$setting"
    done | "${as_root[@]}" tee "$root/etc/apt/apt.conf.d/90host" >/dev/null
    echo force-unsafe-io | "${as_root[@]}" tee "$root/etc/dpkg/dpkg.cfg.d/throwaway" >/dev/null
    "${as_root[@]}" touch "$root/ready"
}

[[ -e $root/ready && ! ${PTLOC_FRESH_ROOT-} ]] || make_root
"${as_root[@]}" rm -rf --one-file-system "$root/checkout"
"${as_root[@]}" mkdir "$root/checkout"
git ls-files -z --cached --others --exclude-standard |
    tar --create --null --files-from - --ignore-failed-read |
    "${as_root[@]}" tar --extract --no-same-owner --directory "$root/checkout"

exec "${as_root[@]}" unshare --mount --ipc --pid --fork --kill-child \
    "$root/checkout/test/debian/enter.sh" "$root" "$version" "$@"
