#!/bin/sh
# `install.sh install|uninstall`, with the variables that packaging.mk sets. One list serves both.
set -eu
umask 022
action=$1

case $PREFIX in
/* | '') ;;
*)
    echo "PREFIX must be an absolute path, such as \$HOME/.local, and not '$PREFIX'" >&2
    exit 2
    ;;
esac

# place TARGET COMMAND...: the command makes the file that is named as its last argument. That is
# renamed, so a running program keeps its old file.
place() {
    target=$DESTDIR$1
    shift
    if [ "$action" = uninstall ]; then
        rm -f "$target"
        return
    fi
    mkdir -p "${target%/*}"
    trap 'rm -f "$target.new"' EXIT
    "$@" "$target.new"
    mv -f "$target.new" "$target"
    trap - EXIT
}

copy() { install -m 644 "$1" "$2"; }

# copy_files FOLDER TARGET: its files, but not its subfolders or its rules for make.
copy_files() {
    folder=$1 target=$DESTDIR$2
    set --
    for file in "$folder"/*; do
        [ -f "$file" ] && [ "$file" = "${file%.mk}" ] || continue
        [ "$action" = install ] || file=$target/${file##*/}
        set -- "$@" "$file"
    done
    if [ "$action" = uninstall ]; then
        rm -f "$@"
    elif [ $# -gt 0 ]; then
        mkdir -p "$target"
        install -m 644 "$@" "$target"
    fi
}

copy_folder() {
    find "$1" -name __pycache__ -prune -o -type d -print | while IFS= read -r inner; do
        copy_files "$inner" "$2${inner#"$1"}"
    done
}

write_help() { "$HOST_PRECEDE" help --format "$1" >"$2"; }

# pkg-config wants a backslash before a blank.
pc_path() {
    case $1 in "$PREFIX"/*) set -- "\${prefix}${1#"$PREFIX"}" ;; esac
    printf '%s' "$1" | sed 's/ /\\ /g'
}

write_pc() {
    cat >"$1" <<END
prefix=$(pc_path "$PREFIX")
libdir=$(pc_path "$LIBDIR")
includedir=$(pc_path "$INCLUDEDIR")

Name: precede
Description: Word-order grammars, compiled for a unification parser
Version: $VERSION
Cflags: -I\${includedir}
Libs: -L\${libdir} -lprecede
Libs.private: $LIBS -pthread
END
}

place "$BINDIR/precede" install -m 755 "$BUILD/precede"
place "$INCLUDEDIR/precede.h" copy include/precede.h
place "$LIBDIR/libprecede.a" copy "$BUILD/libprecede.a"
place "$LIBDIR/$SHARED_LIBRARY" copy "$BUILD/$SHARED_LIBRARY"
place "$LIBDIR/$SONAME" ln -sf "$SHARED_LIBRARY"
place "$LIBDIR/libprecede.so" ln -sf "$SONAME"
place "$LIBDIR/pkgconfig/precede.pc" write_pc
place "$DATADIR/man/man1/precede.1" write_help man
place "$DATADIR/bash-completion/completions/precede" write_help bash
place "$ZSHDIR/_precede" write_help zsh
copy_folder cli/editors/vim "$VIMDIR"
copy_folder cli/editors "$DATADIR/precede/editors"
copy_folder grammars "$DATADIR/precede/grammars"
copy_folder docs "$DATADIR/doc/precede/docs"
for file in README.md LICENSE; do
    [ ! -f $file ] || place "$DATADIR/doc/precede/$file" copy $file
done

if [ "$action" = install ]; then
    echo "Installed $DESTDIR$BINDIR/precede"
else
    for folder in "$DESTDIR$DATADIR/precede" "$DESTDIR$DATADIR/doc/precede"; do
        [ ! -d "$folder" ] || find "$folder" -depth -type d -empty -exec rmdir {} \;
    done
fi

if [ -z "$DESTDIR" ] && [ "$(id -u)" -eq 0 ] && command -v ldconfig >/dev/null; then
    ldconfig || true
fi
