#!/usr/bin/env bash
# Usage: test/debian/enter.sh ROOT VERSION COMMAND...
#
# The second half of in-root.sh, which runs it in namespaces of its own.
set -euo pipefail

if [[ $1 != --inside ]]; then
    mount -t proc proc "$1/proc"
    mount --rbind /dev "$1/dev"
    mount -t tmpfs tmpfs "$1/dev/shm"
    cp --dereference /etc/resolv.conf /etc/hosts "$1/etc"
    # Behind a proxy, npm needs the authorities that this machine trusts.
    cp --dereference /etc/ssl/certs/ca-certificates.crt "$1/etc/ssl/host.crt"
    exec chroot "$1" env -i HOME=/root LC_ALL=C.UTF-8 DEBIAN_FRONTEND=noninteractive \
        PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin NODE_EXTRA_CA_CERTS=/etc/ssl/host.crt \
        /checkout/test/debian/enter.sh --inside "${@:2}"
fi

cd /checkout
git init --quiet --initial-branch main
git add --all
git -c user.name=ptloc -c user.email=noreply@ptloc.invalid commit --quiet --message 'The checkout'

# The command installs the server.
"${@:3}"
if [[ $(pg_config --version) != "PostgreSQL $2"[!0-9]* ]]; then
    echo "This Debian has $(pg_config --version), not version $2." >&2
    exit 1
fi
