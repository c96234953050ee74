# Sourced after build.sh, with $jdk set and the jar built.

# Fills the folder $1 with a self-contained bfork, laid out as under a prefix. The folder may be moved afterwards.
make_image() {
    umask 022
    unset JAVA_TOOL_OPTIONS _JAVA_OPTIONS JDK_JAVA_OPTIONS
    { export LC_ALL=C.UTF-8; } 2>/dev/null
    lib=$1/lib/bfork
    doc=$1/share/doc/bfork
    rm -rf "$1"
    mkdir -p "$1/bin" "$lib" "$doc/examples"

    # JLine needs the logging and the signals of jdk.unsupported; --encoding needs the character sets,
    # and debug --web the server.
    "$jdk/bin/jlink" $(printf ' -J%s' -XX:+UseSerialGC $fit) \
        --add-modules java.base,java.logging,jdk.charsets,jdk.httpserver,jdk.unsupported \
        --strip-java-debug-attributes --no-header-files --no-man-pages --output "$lib/runtime"
    make_lib "$lib/runtime/bin/java" "$lib"
    cp "$root/cli/src/dist/start.sh" "$lib"
    cp "$root/cli/src/dist/installed-bfork" "$lib/bfork"
    ln -s ../lib/bfork/bfork "$1/bin/bfork"

    "$lib/runtime/bin/java" "@$lib/jvm.options" $fit -cp "$lib/bfork.jar" \
        org.bfork.cli.dist.Documents "$1/share"
    cp "$root"/examples/*.bf "$doc/examples"
    cp "$root/LICENSE" "$doc"
    chmod -R u+w,go-w,a+rX "$1"
}
