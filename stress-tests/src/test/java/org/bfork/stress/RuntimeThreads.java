package org.bfork.stress;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Finds the runtime's threads, platform and virtual. */
final class RuntimeThreads {
    private RuntimeThreads() { }

    /** The stacks of the threads that are inside the runtime, each after its thread's name in quotes. */
    static List<String> stacks() {
        return allThreads().map(thread -> '"' + thread.getName() + '"' + Arrays.toString(thread.getStackTrace()))
                .filter(stack -> stack.contains("\"bfork-") || stack.contains("org.bfork.scheduler.")).toList();
    }

    /** How many of the program's threads wait for the funnel. */
    static long waitingForOutput() {
        return count("Funnel.enqueue", "Funnel.awaitWritten");
    }

    /** Whether a thread of the program has asked for a key that has not come. */
    static boolean isWaitingForInput() {
        return count("Keyboard.read", "await") > 0;
    }

    /** Whether a thread waits for input, and no other has anything to do. */
    static boolean areAllWaiting() {
        return isWaitingForInput() && stacks().stream()
                .allMatch(stack -> stack.contains("LockSupport.park(") || stack.contains("\"bfork-"));
    }

    private static long count(String caller, String callee) {
        return stacks().stream().filter(stack -> stack.contains(caller) && stack.contains(callee)).count();
    }

    /** The public way to list virtual threads, a thread dump, can crash JDK 25 while one of them unmounts. */
    private static Stream<Thread> allThreads() {
        try {
            Object root = Class.forName("jdk.internal.vm.ThreadContainers").getMethod("root").invoke(null);
            Object threads = Class.forName("jdk.internal.vm.ThreadContainer").getMethod("threads").invoke(root);
            return ((Stream<?>) threads).map(Thread.class::cast);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("the tests need the --add-exports that the module's POM gives", e);
        }
    }
}
