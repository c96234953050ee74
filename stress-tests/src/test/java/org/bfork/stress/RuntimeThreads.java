package org.bfork.stress;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds the runtime's threads in a thread dump, which alone lists virtual threads too. */
final class RuntimeThreads {
    private RuntimeThreads() { }

    /** The stacks of the threads that are inside the runtime. */
    static List<String> stacks() throws IOException {
        Path folder = Files.createTempDirectory("bfork-threads");
        Path dump = folder.resolve("dump");
        try {
            ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .dumpThreads(dump.toString(), HotSpotDiagnosticMXBean.ThreadDumpFormat.TEXT_PLAIN);
            return Stream.of(Files.readString(dump).split("\\R#"))
                    .filter(stack -> stack.contains("\"bfork-") || stack.contains("org.bfork.scheduler.")).toList();
        } finally {
            Files.deleteIfExists(dump);
            Files.delete(folder);
        }
    }

    /** How many of the program's threads wait for the funnel. */
    static long waitingForOutput() throws IOException {
        return count("Funnel.enqueue", "Funnel.awaitWritten");
    }

    /** How many of the program's threads wait for input. */
    static long waitingForInput() throws IOException {
        return count("SharedInput.take", "await");
    }

    /** Whether a thread waits for input, and no other has anything to do. */
    static boolean areAllWaiting() throws IOException {
        return waitingForInput() > 0 && stacks().stream()
                .allMatch(stack -> stack.contains("LockSupport.park(") || stack.contains("\"bfork-"));
    }

    private static long count(String caller, String callee) throws IOException {
        return stacks().stream().filter(stack -> stack.contains(caller) && stack.contains(callee)).count();
    }
}
