package org.bfork.cli.process;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;

/** What has to be asked differently on Windows. */
public final class Windows {
    private static final int STD_OUTPUT_HANDLE = -11;
    private static final int FILE_TYPE_PIPE = 3;

    private Windows() {
    }

    public static boolean isHost() {
        return System.getProperty("os.name").startsWith("Windows");
    }

    /** The old console window prints escape codes as text, and sets neither variable. */
    static boolean terminalTakesEscapes() {
        return System.getenv("WT_SESSION") != null || System.getenv("TERM") != null;
    }

    @SuppressWarnings("restricted")
    static boolean outputIsPipe() {
        try (Arena arena = Arena.ofConfined()) {
            Linker linker = Linker.nativeLinker();
            SymbolLookup kernel = SymbolLookup.libraryLookup("kernel32", arena);
            MemorySegment output = (MemorySegment) linker.downcallHandle(kernel.findOrThrow("GetStdHandle"),
                    FunctionDescriptor.of(ADDRESS, JAVA_INT)).invokeExact(STD_OUTPUT_HANDLE);
            return FILE_TYPE_PIPE == (int) linker.downcallHandle(kernel.findOrThrow("GetFileType"),
                    FunctionDescriptor.of(JAVA_INT, ADDRESS)).invokeExact(output);
        } catch (Throwable _) {
            // The failed write is then reported in the system's words.
            return false;
        }
    }
}
