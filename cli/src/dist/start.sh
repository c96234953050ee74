# Sourced with $java and $lib set: becomes the JVM that runs $lib/bfork.jar on the arguments.

# The programs that bfork starts get back what is changed below: each holds "=" and the user's value, or else nothing.
export BFORK_SAVED_LC_ALL="${LC_ALL+=$LC_ALL}" \
    BFORK_SAVED_MALLOC_ARENA_MAX="${MALLOC_ARENA_MAX+=$MALLOC_ARENA_MAX}" \
    BFORK_SAVED_JAVA_TOOL_OPTIONS="${JAVA_TOOL_OPTIONS+=$JAVA_TOOL_OPTIONS}" \
    BFORK_SAVED__JAVA_OPTIONS="${_JAVA_OPTIONS+=$_JAVA_OPTIONS}" \
    BFORK_SAVED_JDK_JAVA_OPTIONS="${JDK_JAVA_OPTIONS+=$JDK_JAVA_OPTIONS}"
# The JVM announces these on standard error, and they are meant for other programs.
unset JAVA_TOOL_OPTIONS _JAVA_OPTIONS JDK_JAVA_OPTIONS
# In the C locale the JVM cannot open its own files under a name with accents. Bash warns if this one is missing.
{ export LC_ALL=C.UTF-8; } 2>/dev/null
# If standard input is closed, the first file that the JVM opens would take its place.
{ true 3<&0; } 2>/dev/null || exec </dev/null

# The start-up cache is the JDK's ahead-of-time cache of the classes that a training run used. Without it, bfork only
# starts more slowly. BFORK_JAVA_OPTIONS=-XX:AOTMode=on bfork --version fails if the cache is not in use.
# JDK 25.0.3 runs the cache's classes whatever the jar holds. So a cache is named after its jar's first line, which
# tells builds apart, and has its jar's date, which shows an edit. A checksum at each start would cost milliseconds.
# A jar that was replaced, edited or copied without its date runs without a cache until the next install.
jar=$lib/bfork.jar
read -r stamp 2>/dev/null <"$jar"
cache=$lib/bfork-$stamp.aot
if [ "$jar" -nt "$cache" ] || [ "$jar" -ot "$cache" ]; then
    cache=/dev/null
fi

# shellcheck source=cli/src/dist/limits.sh
. "$lib/limits.sh"
fit_limits "$java"
# A crash or Ctrl-\ must leave no core file in the user's folder.
ulimit -S -c 0
set -f
# Until bfork has taken SIGQUIT over, the JVM answers it with a thread dump. Only someone who sets flags needs to hear it.
options=${BFORK_JAVA_OPTIONS:--XX:-DisplayVMOutput}
# For each cached class on the ordinary class path, the JVM would look for the jar where the cache was made. That path
# is still set, or it would be the user's folder.
boot=$jar
# Classes on the boot class path cannot see the JDK's HTTP server.
case "${1-} $* " in
    debug\ *\ --web[\ =]*) boot='' cache=/dev/null ;;
esac
# shellcheck disable=SC2086 # $fit and $options are lists of flags.
exec "$java" "@$lib/jvm.options" "-XX:AOTCache=$cache" $fit $options \
    ${boot:+"-Xbootclasspath/a:$boot"} -cp "$jar" org.bfork.cli.Main "$@"
