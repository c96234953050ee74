#!/bin/sh
# Removes what install.sh put under the prefix that holds this script, and nothing else.
set -eu

lib=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
prefix=${lib%/lib/bfork}
while IFS= read -r file; do
    rm -f "$prefix/$file"
done <"$lib/installed-files"
rmdir "$prefix/share/doc/bfork/examples" "$prefix/share/doc/bfork" 2>/dev/null || true
rm -rf "$lib"
