#!/bin/sh
# Builds a self-contained bfork and installs it, or removes it.
set -eu

usage='Usage: install.sh [--prefix DIR] [--uninstall]

Builds bfork with a Java runtime of its own, and installs or upgrades it under DIR (default: ~/.local).'

self=$(readlink -f -- "$0")
root=${self%/*}
. "$root/cli/src/dist/build.sh"
. "$root/cli/src/dist/image.sh"

wrong_usage() {
    printf 'bfork: error: %s\n%s\n' "$1" "$usage" >&2
    exit 2
}

prefix=${HOME:+$HOME/.local}
action=install_bfork
while [ $# -gt 0 ]; do
    case $1 in
        --prefix)
            [ $# -gt 1 ] || wrong_usage '--prefix takes a folder'
            shift
            prefix=$1
            ;;
        --prefix=*) prefix=${1#*=} ;;
        --uninstall) action=uninstall_bfork ;;
        -h | --help)
            echo "$usage"
            exit
            ;;
        *) wrong_usage "unknown argument $1" ;;
    esac
    shift
done
case $prefix in
    '') wrong_usage '--prefix takes a folder' ;;
    \~ | \~/*) prefix=$HOME${prefix#?} ;;
    /*) ;;
    *) prefix=$PWD/$prefix ;;
esac
prefix=${prefix%/}
home=$prefix/lib/bfork

is_installed() {
    [ -f "$home/installed-files" ]
}

check_prefix() {
    case $prefix in
        *:*) fail "Java cannot run from a folder with a colon in its name: $prefix" ;;
    esac
    if ! is_installed && [ -e "$home" ]; then
        fail "$home is in the way, and was not made by this script"
    fi
    if [ -e "$prefix/bin/bfork" ] && [ ! -h "$prefix/bin/bfork" ]; then
        fail "$prefix/bin/bfork is in the way, and was not made by this script"
    fi
    for folder in "$prefix/bin" "$prefix/lib" "$prefix/share"; do
        mkdir -p "$folder" 2>/dev/null && [ -w "$folder" ] || fail "cannot write to $folder; choose another --prefix"
    done
}

install_bfork() {
    find_jdk
    umask 022
    check_prefix
    lock_build
    echo "Building bfork with $jdk" >&2
    package
    image=$root/target/image
    make_image "$image"
    cp "$root/cli/src/dist/uninstall.sh" "$image/lib/bfork"
    (cd "$image" && echo bin/bfork && find share -type f) >"$image/lib/bfork/installed-files"

    # The old version goes only once the new one is beside it. The start-up cache needs the jar's date, so keep dates.
    new=$prefix/lib/.bfork-new
    trap 'rm -rf "$new"' EXIT
    rm -rf "$new"
    cp -RPp "$image/lib/bfork" "$new"
    ! is_installed || "$home/uninstall.sh"
    mv "$new" "$home"
    (cd "$image" && find share -type f) | while IFS= read -r file; do
        mkdir -p "$prefix/${file%/*}"
        cp "$image/$file" "$prefix/$file"
    done
    ln -sfn "$home/bfork" "$prefix/bin/bfork"

    version=$("$prefix/bin/bfork" --version)
    echo "Installed $version as $prefix/bin/bfork, with examples in $prefix/share/doc/bfork/examples"
    case :$PATH: in
        *:"$prefix/bin":*) ;;
        *) echo "Add $prefix/bin to your PATH." ;;
    esac
}

uninstall_bfork() {
    is_installed || fail "no bfork is installed under $prefix"
    "$home/uninstall.sh"
    echo "Removed bfork from $prefix"
}

$action
