# Sourced with $java and $lib set: becomes the JVM that runs $lib/bfork.jar on the arguments.

# The JVM announces these on standard error, and they are meant for other programs.
unset JAVA_TOOL_OPTIONS _JAVA_OPTIONS JDK_JAVA_OPTIONS
# In the C locale the JVM cannot open its own files under a name with accents.
export LC_ALL=C.UTF-8
# If standard input is closed, the first file that the JVM opens would take its place.
{ true 3<&0; } 2>/dev/null || exec </dev/null
set -f
exec "$java" "@$lib/jvm.options" "-XX:AOTCache=$lib/bfork.aot" ${BFORK_JAVA_OPTIONS-} \
    -cp "$lib/bfork.jar" org.bfork.cli.Main "$@"
