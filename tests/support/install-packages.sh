#!/bin/sh
# Installs those Debian packages of the given lists (one name a line) that are missing.
# On other systems it only names them.
set -eu

packages=$(sed 's/#.*//' "$@" | xargs)

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian or Ubuntu. Please install your system's counterparts of:"
    echo "  $packages"
    exit 0
fi

missing=
for package in $packages; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing="$missing $package"
done
[ -n "$missing" ] || exit 0

sudo=
if [ "$(id -u)" -ne 0 ]; then
    if ! command -v sudo >/dev/null; then
        echo "Packages are missing, and there is no sudo. As root, run: apt-get install$missing" >&2
        exit 1
    fi
    sudo=sudo
fi

install_missing() {
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -q --no-install-recommends $missing
}

echo "Installing:$missing"
# The package index is fetched only if it is absent (the dry run fails) or stale (the real one does).
if ! { apt-get install --dry-run $missing >/dev/null 2>&1 && install_missing; }; then
    $sudo apt-get update -q
    install_missing
fi
