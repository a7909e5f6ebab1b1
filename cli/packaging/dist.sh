#!/bin/sh
# `dist.sh BUILD VERSION` packs the source: in a git clone the files that git tracks, as they stand,
# and elsewhere all but what was built. The same files and date give the same bytes.
set -eu
name=precede-$2
mkdir -p "$1"
archive=$1/$name.tar
trap 'rm -f "$archive" "$archive.list"' EXIT

if [ -e .git ] && git rev-parse HEAD >/dev/null 2>&1; then
    git ls-files -z |
        xargs -0 sh -c 'for file; do [ ! -e "$file" ] || printf "%s\0" "$file"; done' - >"$archive.list"
    date=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct)}
else
    find . \( -name .git -o -name __pycache__ -o -path ./build -o -samefile "$1" \) -prune -o \
        ! -type d -printf '%P\0' | LC_ALL=C sort -z >"$archive.list"
    date=${SOURCE_DATE_EPOCH:-$(stat -c %Y Makefile)}
fi
tar -cf "$archive" --transform "s,^,$name/,S" --owner=0 --group=0 --numeric-owner \
    --mode=u+w,go=rX --mtime="@$date" --null -T "$archive.list"
gzip -nf "$archive"
echo "$archive.gz"
