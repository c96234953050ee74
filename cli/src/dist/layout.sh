# Sourced after build.sh, with $jdk set and the jar built. An installation has these files under its prefix:
#   bin/bfork             a link to lib/bfork/bfork
#   lib/bfork/bfork       the executable, with its libraries in native/; without an executable, a link to bfork-jvm
#   lib/bfork/bfork-jvm   the JVM form's start script, beside its jar, a trimmed Java runtime and the start-up cache
#   share/                the examples, the licences, the man page, and completions for bash and zsh

. "$root/cli/src/dist/executable.sh"

# Writes a trimmed Java runtime to the folder $1. JLine and LSP4J need the logging, and JLine the signals of
# jdk.unsupported; --encoding needs the character sets, and debug --web the server.
# shellcheck disable=SC2046,SC2086 # $fit is a list of flags.
make_runtime() (
    unset JAVA_TOOL_OPTIONS _JAVA_OPTIONS JDK_JAVA_OPTIONS
    LC_ALL=C.UTF-8 "$jdk/bin/jlink" $(printf ' -J%s' -XX:+UseSerialGC $fit) \
        --add-modules java.base,java.logging,jdk.charsets,jdk.httpserver,jdk.unsupported \
        --strip-java-debug-attributes --no-header-files --no-man-pages --output "$1" >&2
)

# Fills the folder $1 with a self-contained bfork, laid out as under a prefix. The folder may be moved afterwards.
# $2 is the form that bin/bfork is to be: jvm, or executable if that can be had.
# shellcheck disable=SC2086 # $fit is a list of flags.
make_layout() {
    umask 022
    form=$2
    lib=$1/lib/bfork
    doc=$1/share/doc/bfork
    rm -rf "$1"
    mkdir -p "$1/bin" "$lib" "$doc/examples" "$doc/licenses"

    # This comes before the long build, as some JDKs are shipped without the files that jlink needs.
    make_runtime "$lib/runtime" || fail "jlink cannot make a Java runtime from $jdk. Install that JDK's jmods, \
or set JAVA_HOME to another, such as Temurin 25. ./bfork and ./install.sh --here need no jlink."
    if [ "$form" = executable ] && ! make_executable; then
        echo "bfork: note: using the JVM form, as there is no executable: $obstacle" >&2
        form=jvm
    fi
    unset JAVA_TOOL_OPTIONS _JAVA_OPTIONS JDK_JAVA_OPTIONS
    { export LC_ALL=C.UTF-8; } 2>/dev/null
    make_lib "$lib/runtime/bin/java" "$lib"
    if [ "$form" = executable ]; then
        place_executable "$lib"
        cp "$root"/cli/src/licenses/executable/* "$doc/licenses"
    else
        ln -s bfork-jvm "$lib/bfork"
    fi
    ln -s ../lib/bfork/bfork "$1/bin/bfork"

    "$lib/runtime/bin/java" "@$lib/jvm.options" $fit -cp "$lib/bfork.jar" \
        org.bfork.cli.dist.Documents "$1/share"
    cp "$root"/examples/*.bf "$doc/examples"
    cp "$root/LICENSE" "$doc"
    cp "$root"/cli/src/licenses/jar/* "$doc/licenses"
    chmod -R u+w,go-w,a+rX "$1"
}
