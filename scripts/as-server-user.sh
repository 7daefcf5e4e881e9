#!/usr/bin/env bash
# Usage: scripts/as-server-user.sh COMMAND...
#
# PostgreSQL refuses to run as root. So this runs COMMAND as nobody if the caller
# is root, and otherwise as the caller. It starts in /, since that user may be
# barred from the caller's working folder.
set -euo pipefail

cd /
if ((EUID == 0)); then
    exec setpriv --reuid nobody --regid "$(id -g nobody)" --clear-groups "$@"
fi
exec "$@"
