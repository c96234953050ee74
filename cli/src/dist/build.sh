# Sourced with $root set to the clone: what the launcher and the installer need to build it.

. "$root/cli/src/dist/limits.sh"
. "$root/cli/src/dist/sources.sh"

fail() {
    printf 'bfork: error: %s\n' "$1" >&2
    exit 1
}

is_jdk_25() {
    [ -x "$1/bin/javac" ] && grep -qs '^JAVA_VERSION="25[".]' "$1/release"
}

# Sets $jdk, and $fit and $ulimit for it.
find_jdk() {
    on_path=$(readlink -f "$(command -v javac)" 2>/dev/null) || on_path=
    for jdk in "${JAVA_HOME-}" "${on_path%/bin/javac}" /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/* \
        "${HOME-}"/.sdkman/candidates/java/* "${HOME-}"/.jdks/* "${HOME-}"/.asdf/installs/java/* \
        "${HOME-}"/.local/share/mise/installs/java/* /Library/Java/JavaVirtualMachines/*/Contents/Home \
        "${HOME-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
        /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
        /usr/local/opt/openjdk*/libexec/openjdk.jdk/Contents/Home /usr/local/openjdk*; do
        if is_jdk_25 "$jdk"; then
            jdk=$(CDPATH='' cd -- "$jdk" && pwd)
            fit_limits "$jdk/bin/java"
            return
        fi
    done
    fail 'no JDK 25 was found. Install one (the package openjdk-25-jdk, or Temurin 25), or set JAVA_HOME to it.'
}

# Waits for any other build of this clone. The lock lasts as long as the shell that calls this.
lock_build() {
    mkdir -p "$root/target" 2>/dev/null && [ -w "$root/target" ] || fail "cannot build: $root/target is not writable"
    exec 9>"$root/target/build.lock"
    if command -v flock >/dev/null; then
        flock 9
    elif command -v perl >/dev/null; then
        # macOS has no flock, and only its newest versions have lockf.
        perl -MFcntl=:flock -e 'flock STDOUT, LOCK_EX' >&9
    elif command -v lockf >/dev/null; then
        lockf 9
    fi
}

# Runs Maven with $jdk, and without checks or tests.
maven() (
    cd "$root" && ulimit -S -c 0 && JAVA_HOME=$jdk LC_ALL=C.UTF-8 \
        MAVEN_OPTS="-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:+ErrorFileToStderr $fit ${MAVEN_OPTS-}" \
        mvn -B -Dquick -Dmaven.test.skip "$@" </dev/null
)

# Builds the jar of the module $1. Maven's output is shown only if it fails.
package() {
    command -v mvn >/dev/null || fail 'Maven was not found. Install it (the package maven), version 3.8 or later.'
    log=$root/target/build.log
    if ! maven -pl "$1" -am package >"$log" 2>&1; then
        grep '^\[ERROR\]' "$log" >&2 || cat "$log" >&2
        fail "the build failed${ulimit:+, and may need more memory than ulimit $ulimit allows}; its log is $log"
    fi
}

# Fills the folder $2 with the JVM form, but for its runtime, for the java $1. The folder may be moved afterwards.
# shellcheck disable=SC2086 # $fit is a list of flags.
make_lib() (
    unset JAVA_TOOL_OPTIONS _JAVA_OPTIONS JDK_JAVA_OPTIONS
    { export LC_ALL=C.UTF-8; } 2>/dev/null
    cd "$2"
    for file in bfork-jvm start.sh limits.sh jvm.options; do
        cp "$root/cli/src/dist/$file" .
    done
    jar=$root/cli/target/bfork.jar
    "$1" @jvm.options $fit -cp "$jar" org.bfork.cli.dist.CacheableJar "$jar" plain.jar
    # A jar may start with anything. This line tells start.sh which cache is the jar's own.
    stamp=$(cksum <plain.jar | tr ' ' -)
    echo "$stamp" | cat - plain.jar >bfork.jar
    cache=bfork-$stamp.aot
    # The JDK reserves 3 GiB of address space to make the cache, so this step can fail under ulimit.
    classes=-Xbootclasspath/a:$2/bfork.jar
    {
        "$1" @jvm.options $fit -XX:AOTMode=record -XX:AOTConfiguration=bfork.record "$classes" \
            org.bfork.cli.dist.Training &&
            "$1" @jvm.options $fit -XX:AOTMode=create -XX:AOTConfiguration=bfork.record "$classes" \
                -XX:AOTCache="$cache" &&
            touch -c -r bfork.jar "$cache"
    } </dev/null >/dev/null 2>&1 || {
        rm -f "$cache"
        echo "bfork: note: the start-up cache could not be made${ulimit:+ under ulimit $ulimit}," \
            'so bfork will start more slowly' >&2
    }
    rm -f plain.jar bfork.record
)
