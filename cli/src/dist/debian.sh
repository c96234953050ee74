# Sourced by make-dist.sh: what Debian's policy asks of a package beyond the archive's files.

# Takes the version, a folder that is laid out as /usr, and one for the control file. Changes the first to suit Debian.
make_debian() {
    usr=$2
    doc=$usr/share/doc/bfork
    # Whoever builds the package maintains it, and is found as Debian's own tools find them.
    maintainer=${DEBFULLNAME:-$(git -C "$root" config user.name 2>/dev/null || id -un)}
    maintainer="$maintainer <${DEBEMAIL:-$(git -C "$root" config user.email 2>/dev/null || echo "$(id -un)@$(uname -n)")}>"

    gzip -9n "$usr/share/man/man1/bfork.1"
    mv "$usr/share/zsh/site-functions" "$usr/share/zsh/vendor-completions"
    copyright "$doc" >"$doc/copyright"
    printf 'bfork (%s) unstable; urgency=medium\n\n  * Built from the sources.\n\n -- %s  %s\n' \
        "$1" "$maintainer" "$(LC_ALL=C date -u '+%a, %d %b %Y %T +0000')" | gzip -9n >"$doc/changelog.gz"
    mkdir -p "$usr/share/lintian/overrides"
    cp "$root/cli/src/dist/lintian-overrides" "$usr/share/lintian/overrides/bfork"
    strip_binaries "$usr/lib/bfork"
    # A library is loaded, never run.
    find "$usr" -name '*.so' -exec chmod 644 {} +
    chmod -R u+w,go-w,a+rX "$usr"

    cat >"$3/control" <<END
Package: bfork
Version: $1
Section: interpreters
Priority: optional
Architecture: $(architecture)
Depends: libc6 (>= $(newest_glibc "$usr/lib/bfork")), libstdc++6, zlib1g
Maintainer: $maintainer
Description: Brainfork and Brainfuck runtime
 Runs, checks, debugs and profiles programs in Brainfork, which is Brainfuck
 with a command that forks a thread. It needs no other Java runtime.
END
}

# Debian has the texts of the common licences in one place, and wants them referred to.
copyright() {
    cat "$1/LICENSE"
    cat <<END

The Java runtime in /usr/lib/bfork/runtime is OpenJDK, by Oracle and others,
under the GNU General Public License 2 with the Classpath Exception. Its
notices are in /usr/lib/bfork/runtime/legal.

The files that are named below are in /usr/share/doc/bfork/licenses. Two of the
licences are also in /usr/share/common-licenses/Apache-2.0 and
/usr/share/common-licenses/GPL-2.
END
    for text in libraries native-image JLine Ace LSP4J UPL-1.0; do
        [ ! -f "$1/licenses/$text.txt" ] || { printf '\n%s.txt:\n\n' $text && cat "$1/licenses/$text.txt"; }
    done
}

# A JDK's programs and libraries may come with their symbols.
strip_binaries() {
    [ "$(uname -s)" = Linux ] && command -v strip >/dev/null || return 0
    find "$1" -type f \( -name '*.so' -o -path '*/runtime/*' -perm -u+x \) -exec strip --strip-unneeded {} +
}

architecture() {
    case $(uname -m) in
        x86_64) echo amd64 ;;
        aarch64) echo arm64 ;;
        ppc64le) echo ppc64el ;;
        *) uname -m ;;
    esac
}

# The latest version of the C library whose symbols a program or library in the folder asks for.
newest_glibc() {
    minor=$(find "$1" -type f \( -name '*.so' -o -perm -u+x \) -exec env LC_ALL=C grep -aoh 'GLIBC_2\.[0-9]*' {} + |
        cut -d . -f 2 | sort -n | tail -n 1)
    echo "2.${minor:-17}"
}
