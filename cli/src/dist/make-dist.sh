#!/bin/sh
# Run by the Maven profile "dist" with the version: writes the archive, the jar and the Debian package's control file.
set -eu

root=$(CDPATH='' cd -- "$(dirname -- "$0")/../../.." && pwd)
. "$root/cli/src/dist/build.sh"
. "$root/cli/src/dist/image.sh"
name=bfork-$1
target=$root/cli/target

find_jdk
rm -rf "$target/dist" "$target/image"
mkdir -p "$target/dist" "$target/deb"
make_image "$target/image/$name"
case $(tar --version) in
    bsdtar*) owner='--uid 0 --gid 0' ;;
    *) owner='--owner=0 --group=0' ;;
esac
tar -czf "$target/dist/$name.tar.gz" $owner --numeric-owner -C "$target/image" "$name"
cp "$target/bfork.jar" "$target/dist/$name.jar"

case $(uname -m) in
    x86_64) architecture=amd64 ;;
    aarch64) architecture=arm64 ;;
    ppc64le) architecture=ppc64el ;;
    *) architecture=$(uname -m) ;;
esac
# Whoever builds the package maintains it, and is found as Debian's own tools find them.
maintainer=${DEBFULLNAME:-$(git -C "$root" config user.name 2>/dev/null || id -un)}
address=${DEBEMAIL:-$(git -C "$root" config user.email 2>/dev/null || echo "$(id -un)@$(uname -n)")}
cat >"$target/deb/control" <<END
Package: bfork
Version: $1
Section: interpreters
Priority: optional
Architecture: $architecture
Depends: libc6, libstdc++6, zlib1g
Maintainer: $maintainer <$address>
Description: Brainfork and Brainfuck runtime
 Runs, checks, debugs and profiles programs. It brings its own Java runtime.
END
