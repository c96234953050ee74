package org.bfork.stress;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import org.bfork.Program;
import org.bfork.model.Engine;
import org.bfork.model.Result;
import org.bfork.model.RunOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Generated classes go when their program does. {@code -Ddropped=N} makes a longer run. */
@Timeout(1_800)
class ClassUnloadingTest extends StressTest {
    private static final int PROGRAMS = Integer.getInteger("dropped", 1_500);
    private static final RunOptions BYTECODE = RunOptions.DEFAULT.withEngine(Engine.BYTECODE);
    /** What some hundred of the classes take. */
    private static final long METASPACE_NOISE = 500_000;

    @Test
    @Tag("slow")
    void programsThatAreDroppedLeaveMetaspaceFlat() {
        compileAndDrop(PROGRAMS / 3);
        long before = liveMetaspace();
        long loaded = ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount();

        compileAndDrop(PROGRAMS);

        assertTrue(ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount() >= loaded + PROGRAMS);
        eventually("metaspace is as it was", () -> liveMetaspace() < before + METASPACE_NOISE);
    }

    private static void compileAndDrop(int programs) {
        for (int i = 0; i < programs; i++) {
            Result result = Program.compile(",[.[-],]" + ">+".repeat(i % 20)).run(new byte[] {'x'}, BYTECODE);
            assertEquals("x", text(result));
            assertEquals(Engine.BYTECODE, result.engineUsed());
        }
    }

    private static long liveMetaspace() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream().filter(pool -> pool.getName().equals("Metaspace"))
                .map(MemoryPoolMXBean::getUsage).findAny().orElseThrow().getUsed();
    }
}
