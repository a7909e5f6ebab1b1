#!/bin/sh
# Makes one Debian package of all that `make install` installs. It needs dpkg-dev, and no root.
set -eu
umask 022

command -v dpkg-shlibdeps >/dev/null || {
    echo "make deb needs the package dpkg-dev" >&2
    exit 2
}
architecture=$(dpkg --print-architecture)
package=$BUILD/precede_${VERSION}_$architecture.deb
work=$(mktemp -d)
trap 'rm -rf "$work" "$package.new"' EXIT
root=$work/debian/precede
lib=/usr/lib/$(dpkg-architecture -qDEB_HOST_MULTIARCH)

DESTDIR=$root PREFIX=/usr BINDIR=/usr/bin LIBDIR=$lib INCLUDEDIR=/usr/include DATADIR=/usr/share \
    ZSHDIR=/usr/share/zsh/vendor-completions VIMDIR=/usr/share/vim/vimfiles \
    sh cli/packaging/install.sh install >/dev/null
strip --strip-unneeded -R .comment "$root/usr/bin/precede" "$root$lib/$SHARED_LIBRARY"
strip --strip-debug -D -R .comment "$root$lib/libprecede.a"
gzip -9n "$root/usr/share/man/man1/precede.1"
mv "$root/usr/share/doc/precede/LICENSE" "$root/usr/share/doc/precede/copyright"

mkdir "$root/DEBIAN"
echo "libprecede ${SONAME##*.} precede (>= $VERSION)" >"$root/DEBIAN/shlibs"
echo "activate-noawait ldconfig" >"$root/DEBIAN/triggers"
(cd "$root" && find usr -type f -print0 | LC_ALL=C sort -z | xargs -0 md5sum >DEBIAN/md5sums)
: >"$work/debian/control"
depends=$(cd "$work" && dpkg-shlibdeps -O "$root/usr/bin/precede" "$root$lib/$SHARED_LIBRARY")
cat >"$root/DEBIAN/control" <<END
Package: precede
Version: $VERSION
Architecture: $architecture
Maintainer: ${DEBFULLNAME:-The Precede contributors}${DEBEMAIL:+ <$DEBEMAIL>}
Installed-Size: $(du -sk "$root/usr" | cut -f1)
Depends: ${depends#*=}
Recommends: libedit2
Suggests: libcsv-dev, libgmp-dev, libutf8proc-dev
Section: science
Priority: optional
Description: compiler and parser for grammars with free word order
 Precede compiles linear precedence statements into the features of a grammar,
 so that a plain unification parser enforces word order over head domains.
 This package holds the program, its grammars, the C library and the manual.
END
dpkg-deb --root-owner-group -Zgzip -z6 --build "$root" "$package.new" >/dev/null
mv "$package.new" "$package"
echo "$package"
